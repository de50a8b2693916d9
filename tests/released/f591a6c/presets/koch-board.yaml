title: Koch board
description: >-
  Each side grows a square on its middle third, inside the figure.
source: After Helge von Koch, 1904
tags: [koch, square]
style: {stroke: '#3d2b1f'}

kind: lsystem
order: 3
angle: 90
axiom: F-F-F-F
rules:
  F: FF-F-F-F-FF
