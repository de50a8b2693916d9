title: Knuth's triangle curve
description: >-
  Fills a right isosceles triangle with steps along a square grid.
source: The program recurves.lgo, University of Ljubljana
tags: [space-filling, triangle, logo]
style: {stroke: '#1e5b3a'}

kind: lsystem
order: 9
heading: 180
axiom: K(-90, 45)
rules:
  K(a, t): -(2*t + a) K(2*t, -t) -(45 - 3*t - a) F +(45 - t + a) K(0, -t) -(a)
finally:
  K(a, t): -(45 + t) F +(45 + t)
