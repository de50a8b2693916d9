title: Random plant
description: >-
  Each stem branches to the left, to the right or to both sides, by chance. Every --seed grows another
  specimen.
source: A textbook L-system
tags: [plant, random]
style: {stroke: '#1f6b4a'}

kind: lsystem
order: 6
angle: 180/7
heading: 90
axiom: F
rules:
  F:
    - {weight: 1, to: 'F[+F]F[-F]F'}
    - {weight: 1, to: 'F[+F]F'}
    - {weight: 1, to: 'F[-F]F'}
