title: Generalised Hilbert curve
description: >-
  Visits every cell of any rectangle once: give its sides with --set w= and --set h=. Some odd sizes need one
  diagonal step. The order has no effect.
source: Jakub Červený, 2018
aliases: [generalised-hilbert]
tags: [space-filling, rectangle]
style: {stroke: '#1f3a63'}

kind: lsystem
order: 0
params: {w: 55, h: 31}
angle: 90
axiom: T(floor(w), floor(h))
macros:
  # Start along the longer side.
  T(a, b) if a >= b: R(a, b, 0, 0, 2)
  T(a, b): +! R(b, a, 0, 0, 2)
  # R fills a rectangle a long and b across. p and q are 1 where that side runs backwards, which decides how its
  # half is rounded. e is the step out of it: 0 ahead, 1 to the right, 2 none.
  R(a, b, p, q, e) if b <= 1: N(a - 1) E(e)
  R(a, b, p, q, e) if a <= 1 and e == 0: + N(b - 1) -(135) F(sqrt(2)) +(45)
  R(a, b, p, q, e) if a <= 1: + N(b - 1) -
  R(a, b, p, q, e) if 2*a > 3*b: L(a, b, p, q, e, floor((a + p)/2) + (a > 2) * (floor((a + p)/2) % 2))
  R(a, b, p, q, e): U(a, b, p, q, e, floor((a + p)/2), floor((b + q)/2) + (b > 2) * (floor((b + q)/2) % 2))
  # A long rectangle is two in a row. Any other is a U of three. Both prefer to cut at an even number.
  L(a, b, p, q, e, c): R(c, b, p, q, 0) R(a - c, b, p, q, e)
  U(a, b, p, q, e, c, d): +! R(d, c, q, p, 0) !- R(a, b - d, p, q, 1) -! R(d, a - c, 1 - q, 1 - p, (e == 0) + 2*(e == 2)) !+
  # k steps ahead.
  N(k) if k > 1: N(floor(k/2)) N(k - floor(k/2))
  N(k) if k == 1: F
  E(e) if e == 0: F
  E(e) if e == 1: -F+
