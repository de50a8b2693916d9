title: Wirth curve
description: >-
  A closed relative of the Sierpiński curve, with right angles only.
source: Niklaus Wirth, by way of the program recurves.lgo, University of Ljubljana
tags: [space-filling, closed, logo]
style: {stroke: '#4a2160', fill: '#e6d3f0'}

kind: lsystem
order: 4
params: {h: 7, k: 3}
heading: 90
axiom: Q Q Q Q
macros:
  Q: W(45) F(k) -(90) F(k)
  I(a): -(a) W(-a) F(k) +(2*a) F(k) W(-a) -(a)
rules:
  W(a): -(a) I(-a) +(a) F(h) +(a) I(-a) -(a)
finally:
  W(a): F(h)
