title: Ford circles
description: >-
  On each fraction p/q stands a circle of diameter 1/q². Two touch exactly where their fractions are neighbours
  among those with denominators up to the order.
source: A classical example
tags: [gasket, circle, closed]
style: {stroke: '#7a1f4b', fill: '#f7e3ec'}

kind: lsystem
order: 14
angle: 90
axiom: O(2, 0, 1) O(2, 2, 1) B(0, 1, 1, 1)
rules:
  # Between a/b and c/d comes their mediant.
  B(a, b, c, d) if b + d <= n: O(2*(b + d)^2, 2*(a + c)*(b + d), 1) B(a, b, a + c, b + d) B(a + c, b + d, c, d)
macros:
  # A circle of curvature k about (x/k, y/k), and a unit circle of 96 chords.
  O(k, x, y): '[f(x/k) + f(y/k) - @(1/abs(k)) f +(90 + 180/96) C(96)]'
  C(m) if m > 1: C(floor(m/2)) C(m - floor(m/2))
  C(m): F(2*sin(180/96)) +(360/96)
