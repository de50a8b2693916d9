title: Dekking curve
description: >-
  Twenty-five edges of the square grid, each of which owns the square on one side of it.
source: Michel Dekking, 1982
aliases: [e-curve]
tags: [space-filling, square]
style: {gradient: ocean}

kind: substitution
order: 2
generator:
  - [0, 0]
  - [1, 0]
  - [2, 0]
  - {to: [2, 1], reverse: true}
  - {to: [1, 1], reverse: true}
  - [1, 2]
  - [2, 2]
  - {to: [2, 3], reverse: true}
  - {to: [1, 3], reverse: true}
  - [0, 3]
  - {to: [0, 4], reverse: true}
  - [1, 4]
  - [2, 4]
  - {to: [3, 4], reverse: true}
  - [3, 5]
  - {to: [4, 5], reverse: true}
  - [4, 4]
  - [4, 3]
  - {to: [3, 3], reverse: true}
  - [3, 2]
  - {to: [3, 1], reverse: true}
  - {to: [4, 1], reverse: true}
  - [4, 2]
  - [5, 2]
  - {to: [5, 1], reverse: true}
  - {to: [5, 0], reverse: true}
