title: Twisted duck curve
description: >-
  Its middle half fills the shape of the duck curve, by another path.
source: Herman Haverkort, 2022
tags: [space-filling, duck]
style: {gradient: trail, round: n < 16}

kind: substitution
order: 10
refine: longest
generator:
  - [0, 0]
  - {to: [3/8, sqrt(7)/8], reverse: true}
  - [3/4, sqrt(7)/4]
  - {to: [1, 0], reverse: true}
