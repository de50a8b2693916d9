kind: L-system
title: Every key
description: Of an L-system
source: These tests
aliases: [all-keys]
tags: a, b
order: 1 + k
params: {k: 2, r: 1 / (k + n)}
style: {stroke: navy, stroke-width: 0.3mm, background: white, fill: none, gradient: none, round: n < 2, style: line}
angle: 25°
heading: 10 * k
draw: F D
move: [f, m]
actions: {'&': swap, '*': scale, 'l': left, 'r': right, 'u': around, 'f': nothing}
frame: [-1, -1, 9, 9]
axiom: A(1) m M(2) u F
rules:
  A(x) if x < 3 and not x == 0: F(x) [l A(x + 1)] & *(0.9) [r(40) A(x + r)] f D
  D: D|(30)D@(1.1)!
macros:
  M(n) if n > 0: F + M(n - 1)
finally:
  A(x): F(x / 2)
