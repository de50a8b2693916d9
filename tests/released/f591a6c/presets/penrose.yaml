title: Penrose rhomb tiling
description: >-
  Thick and thin rhombs that cover the plane and never repeat. T and K are halves of the thin and the thick
  rhomb, seen from the apex.
source: Roger Penrose
aliases: [penrose-tiling]
tags: [tiling, aperiodic, pentagon, classic]
pens:
  - {stroke: '#14294a', fill: '#3f78b5'}
  - {stroke: '#14294a', fill: '#dcebf7'}

kind: lsystem
order: 5
params: {q: (sqrt(5) - 1)/2}
angle: 72
heading: 90
actions: {C: colour}
axiom: P+P+P+P+P
macros:
  P: '[T][!T]'
rules:
  T: '[+(36) f +(216) @(q) T] [f(q) + @(q) K]'
  K: '[+ f(q) @(q) [+K] +(216) ! T] [f(q*q) +(108) @(q) ! K]'
finally:
  T: C(1) f | F -(144) F
  K: C(2) f | F -(72) F
