title: Sierpiński curve
description: >-
  A closed curve that fills the square and encloses 5/12 of it. Sorting points along it gives a short round
  trip.
source: Wacław Sierpiński
tags: [space-filling, closed, square, classic]
style: {stroke: '#14213d', fill: '#f6d77a'}

kind: lsystem
order: 4
angle: 45
heading: 135
frame: [-sqrt(2), -sqrt(1/2), (2^(n+2) - 2) / sqrt(2), (2^(n+2) - 1) / sqrt(2)]
axiom: F--XF--F--XF
rules:
  X: XF+G+XF--F--XF+G+X
finally:
  G: F(sqrt(2))
