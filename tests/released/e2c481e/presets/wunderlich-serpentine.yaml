title: Wunderlich serpentine
description: >-
  The Peano curve with every other block turned across, which weaves it like a basket.
source: Walter Wunderlich, 1973
tags: [space-filling, square]
style: {stroke: '#5b2a86'}

kind: lsystem
order: 3
angle: 90
frame: [-1/2, -1/2, 3^n - 1/2, 3^n - 1/2]
axiom: X
rules:
  X: XF-X+FX +F X+FXF-X F- XF-X+FX
