title: Koch island of 32 pieces
description: >-
  A coast so deeply cut that its dimension is 5/3, round an area that never changes.
source: After Helge von Koch, 1904
tags: [koch, square, closed]
style: {stroke: '#17493b', fill: '#bfe3c9'}

kind: lsystem
order: 2
angle: 90
axiom: F+F+F+F
rules:
  F: -F+F-F-F+F+FF-F+F+FF+F-F-FF+FF-FF+F+F-FF-F-F+FF-F-F+F+F-F+
