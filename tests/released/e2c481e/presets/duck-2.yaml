title: Duck curve, second variant
description: >-
  The first half of the duck curve, as a curve of its own.
source: Herman Haverkort, 2022
tags: [space-filling, duck]
style: {gradient: ember, round: n < 16}

kind: substitution
order: 10
refine: longest
generator:
  - [0, 0]
  - [3/8, sqrt(7)/8]
  - {to: [3/4, sqrt(7)/4], reverse: true}
  - [1, 0]
