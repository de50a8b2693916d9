title: R5 dragon
description: >-
  A dragon of five pieces on the square grid: two turns left, then two turns right.
source: Jörg Arndt
tags: [space-filling, dragon]
style: {gradient: even, round: n < 7}

kind: substitution
order: 5
generator: [[0, 0], [1, 0], [1, 1], [0, 1], [0, 2], [1, 2]]
