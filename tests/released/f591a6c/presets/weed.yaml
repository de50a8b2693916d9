title: Weed
description: >-
  Every shoot forks to both sides and grows on, while the older stems double in length.
source: A textbook L-system
tags: [plant]
style: {stroke: '#3f6b2a'}

kind: lsystem
order: 7
angle: 25.7
heading: 90
axiom: 'X'
rules:
  X: 'F[+X][-X]FX'
  F: FF
