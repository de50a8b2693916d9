title: Three-piece triangle curve
description: >-
  Fills half an equilateral triangle with three equal copies of itself.
source: Herman Haverkort
tags: [space-filling, triangle]
style: {gradient: ocean, round: n < 10}

kind: substitution
order: 6
generator:
  - [0, 0]
  - {to: [1, 0], mirror: true}
  - {to: [2, 0], reverse: true}
  - {to: [3/2, sqrt(3)/2], mirror: true}
