title: Wunderlich meander
description: >-
  Crosses a three-by-three grid like a Greek key, and ends beside the corner where it began.
source: Walter Wunderlich, 1973
tags: [space-filling, square]
style: {stroke: '#8a3b12'}

kind: lsystem
order: 3
angle: 90
frame: [-1/2, -1/2, 3^n - 1/2, 3^n - 1/2]
axiom: A
rules:
  A: +BFBF-AFAFA-F-AF+BFB+FA
  B: -AFAF+BFBFB+F+BF-AFA-FB
