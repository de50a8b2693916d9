title: Devil's staircase
description: >-
  Climbs from 0 to 1 without a jump, though it is level everywhere but on the Cantor set.
source: After Georg Cantor
aliases: [cantor-function]
tags: [graph]
style: {stroke: '#6e1423'}

kind: lsystem
order: 7
axiom: S(1, 1)
rules:
  S(w, h): S(w/3, h/2) F(w/3) S(w/3, h/2)
finally:
  S(w, h): +(atan(h/w)) F(sqrt(w^2 + h^2)) -(atan(h/w))
