title: Rauzy fractal
description: >-
  The tile of the tribonacci number x, for which x³ = x² + x + 1. It is three copies of itself, of areas 1/x,
  1/x² and 1/x³.
source: Gérard Rauzy, 1982
tags: [tiling, chaos-game]
pens: ['#c8362f', '#2a8a4a', '#2753b8']

kind: ifs
params: {x: (1 + (19 + 3*sqrt(33))^(1/3) + (19 - 3*sqrt(33))^(1/3))/3, r: 1/sqrt(x), a: acos((1 - x)/2/r)}
points: 600000
maps:
  - {scale: r, rotate: a, pen: 1}
  - {scale: r^2, rotate: 2*a, offset: [1, 0], pen: 2}
  - {scale: r^3, rotate: 3*a, offset: [1 + r*cos(a), r*sin(a)], pen: 3}
