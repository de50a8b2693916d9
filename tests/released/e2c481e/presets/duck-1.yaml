title: Duck curve, first variant
description: >-
  The first three quarters of the duck curve, as a curve of its own.
source: Herman Haverkort, 2022
tags: [space-filling, duck]
style: {gradient: ocean, round: n < 16}

kind: substitution
order: 10
refine: longest
generator:
  - [0, 0]
  - [3/8, sqrt(7)/8]
  - [3/4, sqrt(7)/4]
  - {to: [1, 0], reverse: true}
