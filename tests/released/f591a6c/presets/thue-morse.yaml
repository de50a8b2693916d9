title: Thue–Morse turtle
description: >-
  A step for each 0 of the Thue–Morse word and a turn for each 1. From afar it is the Koch curve.
source: A classical example
tags: [koch, word]
style: {stroke: '#3e1e65'}

kind: lsystem
order: 12
angle: 60
axiom: A
rules:
  A: AB
  B: BA
finally:
  A: F
  B: +
