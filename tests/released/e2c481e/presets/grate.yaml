title: Grate
description: >-
  One line that hatches ever smaller panels, across and along in turn. Orders above 4 need a larger size.
source: The program recurves.lgo, University of Ljubljana
tags: [space-filling, logo]
style: {stroke: '#3a2f2a', stroke-width: 0.9}

kind: lsystem
order: 4
params: {size: 320}
heading: 90
axiom: C(90, size, size)
rules:
  C(a, w, h): -(a) C(-a, h/4, w) F(h/8) C(a, h/4, w) F(h/8) C(-a, h/4, w) +(a)
finally:
  C(a, w, h): F(w) T(a, h - 1, w)
macros:
  T(a, c, w) if c > 1: -(a) F -(a) F(w) +(a) F +(a) F(w) T(a, c - 2, w)
  T(a, c, w) if c == 1: -(a) F -(a) F(w) +(2*a) F(w)
