title: Spiral of Theodorus
description: >-
  Right triangles with an outer side of 1, so that the spokes are the square roots of 1, 2, 3 and so on.
source: A classical example
tags: [spiral, triangle]
style: {stroke: '#8a5424'}

kind: lsystem
order: 16
axiom: '[F]T(1)'
rules:
  T(k): '[f(sqrt(k))+(90)F]+(atan(1/sqrt(k)))[F(sqrt(k + 1))]T(k + 1)'
