title: Question mark function
description: >-
  Sends the mediants of fractions to midpoints, and so quadratic irrationals to fractions.
source: A classical example
tags: [graph]
style: {stroke: '#6e1423'}

kind: lsystem
order: 10
axiom: Q(1, 1, 1)
rules:
  # Q rises by y between neighbouring fractions with denominators b and d, which are 1/(b*d) apart.
  Q(b, d, y): Q(b, b + d, y/2) Q(b + d, d, y/2)
finally:
  Q(b, d, y): +(atan(y*b*d)) F(sqrt(y^2 + 1/(b*d)^2)) -(atan(y*b*d))
