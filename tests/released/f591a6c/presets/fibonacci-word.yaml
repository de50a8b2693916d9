title: Fibonacci word fractal
description: >-
  One step for each letter of the Fibonacci word, with a turn after each 0: left at an even place, right at an
  odd one.
source: Alexis Monnerot-Dumaine, 2009
tags: [koch, word, square]
style: {stroke: '#7a1f4b'}

kind: lsystem
order: 18
angle: 90
axiom: 0
rules:
  0: 01
  1: 0
finally:
  0: F+!
  1: F!
