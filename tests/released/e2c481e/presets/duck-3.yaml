title: Duck curve, third variant
description: >-
  The duck curve from an eighth to a half of its way, as a curve of its own.
source: Herman Haverkort, 2022
tags: [space-filling, duck]
style: {gradient: even, round: n < 16}

kind: substitution
order: 10
refine: longest
generator:
  - [0, 0]
  - {to: [3/8, sqrt(7)/8], reverse: true}
  - [3/4, sqrt(7)/4]
  - [1, 0]
