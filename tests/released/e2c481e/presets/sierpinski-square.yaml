title: Sierpiński square curve
description: >-
  The Sierpiński curve in steps along a square grid, which turn it into a diamond.
source: After Wacław Sierpiński
tags: [space-filling, closed, kolam]
style: {stroke: '#5c1a2b', fill: '#f4cfc4'}

kind: lsystem
order: 4
angle: 90
axiom: F+XF+F+XF
rules:
  X: XF-F+F-XF+F+XF-F+F-X
