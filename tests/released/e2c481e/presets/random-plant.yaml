title: Random plant
description: >-
  Each stem branches to the left, to the right or to both sides, by chance. Every --seed grows another
  specimen.
source: Przemysław Prusinkiewicz and Aristid Lindenmayer, 1990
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
