title: Lévy tapestry
description: >-
  Four Lévy C curves on the sides of a square, turned inwards.
source: After Paul Lévy, 1938
tags: [koch, dragon]
style: {gradient: cycle}

kind: substitution
order: 10
initiator: [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]]
generator:
  - [0, 0]
  - [1, 1]
  - [2, 0]
