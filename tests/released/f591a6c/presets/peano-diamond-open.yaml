title: Peano curve with open loops
description: >-
  The loops of peano-diamond, shifted apart so that the eye can follow the path, at the price of a skewed
  outline.
source: After Giuseppe Peano, 1890
tags: [pattern, square]
style: {stroke: '#0d6f73'}

kind: substitution
order: 3
params: {height: 0.9, shift: 1/20}
generator:
  - [0, 0]
  - [1/3, 0]
  - [1/3, -height/3]
  - [2/3, -height/3]
  - [2/3, 0]
  - [1/3 + shift, 0]
  - [1/3 + shift, height/3]
  - [2/3 + shift, height/3]
  - [2/3 + shift, 0]
  - [1, 0]
