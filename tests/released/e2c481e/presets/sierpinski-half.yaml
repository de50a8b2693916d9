title: Sierpiński curve by half steps
description: >-
  The Sierpiński curve, doubling its segments at each order, so that two of its orders make one of sierpinski.
source: The program recurves.lgo, University of Ljubljana
tags: [space-filling, closed, logo]
style: {stroke: '#12475a', fill: '#bfe3e0'}

kind: lsystem
order: 7
params: {h: 12/sqrt(2), k: 10}
heading: 90
axiom: Q Q Q Q
macros:
  Q: S(45) -(45) F(h) -(45)
rules:
  S(a): -(a) S(-a) +(a) F(h) +(a) S(-a) -(a)
finally:
  S(a): F(k)
