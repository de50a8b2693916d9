title: Z-order curve
description: >-
  The cells of a grid in the order of their interleaved binary digits, as databases and textures store them.
source: Guy Morton, 1966
aliases: [morton, lebesgue]
tags: [space-filling, square, index]
style: {gradient: even}

kind: lsystem
order: 4
frame: [-1/2, -1/2, 2^n - 1/2, 2^n - 1/2]
axiom: Z(2^n)
rules:
  Z(s): Z(s/2) V(1, 1 - s/2) Z(s/2) | V(s - 1, -1) | Z(s/2) V(1, 1 - s/2) Z(s/2)
macros:
  # A straight line to a point x ahead and y to the left.
  V(x, y): +(atan(y/x)) F(sqrt(x^2 + y^2)) -(atan(y/x))
