title: Fractal plant
description: >-
  Each bud becomes a stem with four more buds, while the older stems double in length.
source: A textbook L-system
tags: [plant, classic]
style: {stroke: '#2c6e2f'}

kind: lsystem
order: 6
angle: 22.5
heading: 90
axiom: X
rules:
  X: F-[[X]+X]+F[+FX]-X
  F: FF
