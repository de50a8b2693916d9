title: Hilbert curve
description: >-
  Visits every cell of a square grid once, from the lower left corner to the lower right. Points that are near
  along it are near in the plane.
source: David Hilbert, 1891
aliases: [usual-halftone]
tags: [space-filling, square, classic]

kind: lsystem
order: 5
angle: 90
frame: [-1/2, -1/2, 2^n - 1/2, 2^n - 1/2]
axiom: A
rules:
  A: +BF-AFA-FB+
  B: -AF+BFB+FA-
