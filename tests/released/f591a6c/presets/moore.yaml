title: Moore curve
description: >-
  Four Hilbert curves, joined into a loop through every cell of the grid.
source: E. H. Moore
tags: [space-filling, square, closed]
style: {gradient: cycle}

kind: lsystem
order: 4
angle: 90
heading: 90
frame: [1/2 - 2^n, -1/2, 1/2 + 2^n, 2^(n+1) - 1/2]
axiom: AFA-F-AFA-F
rules:
  A: +BF-AFA-FB+
  B: -AF+BFB+FA-
