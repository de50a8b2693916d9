title: Golden spiral
description: >-
  A quarter circle in each of a row of squares that shrink by the golden ratio.
source: A classical example
tags: [spiral]
pens: ['#c9b48a', '#9c1f2e']

kind: lsystem
order: 10
angle: 90
actions: {P: colour}
axiom: S
rules:
  S: P(1) [F+F+F+F] P(2) Q(30) @(2/(1 + sqrt(5))) S
macros:
  # A quarter of a unit circle, in 30 chords.
  Q(m) if m > 0: +(1.5) F(2*sin(1.5)) +(1.5) Q(m - 1)
