title: Bush
description: >-
  Every stem doubles and puts out two curved twigs, one to each side.
source: A textbook L-system
tags: [plant]
style: {stroke: '#4a6b1c'}

kind: lsystem
order: 4
angle: 22.5
heading: 90
axiom: F
rules:
  F: FF-[-F+F+F]+[+F-F-F]
