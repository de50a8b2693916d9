title: Bolzano function
description: >-
  A zigzag on every stretch of a zigzag: a function that is continuous everywhere and rises or falls on no
  interval.
source: A classical example
tags: [graph]
style: {stroke: '#1f3a63'}

kind: ifs
order: 6
shape: [[0, 0], [1, 1]]
maps:
  - {matrix: [3/8, 0, 0, 5/8]}
  - {matrix: [1/8, 0, 0, -1/8], offset: [3/8, 5/8]}
  - {matrix: [3/8, 0, 0, 5/8], offset: [1/2, 1/2]}
  - {matrix: [1/8, 0, 0, -1/8], offset: [7/8, 9/8]}
