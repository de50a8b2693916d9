title: Peano curve by half steps
description: >-
  The Peano curve, tripling one side at a time, so that two of its orders make one of peano.
source: The program recurves.lgo, University of Ljubljana
tags: [space-filling, square, logo]
style: {stroke: '#0d6f73', round: 0.7 * (n < 11)}

kind: lsystem
order: 6
heading: 90
axiom: P(90)
rules:
  P(a): -(a) P(-a) F P(a) F P(-a) +(a)
