title: Blancmange curve
description: >-
  The sum of ever smaller triangle waves: a function that is continuous everywhere and has a slope nowhere.
source: Teiji Takagi, 1901
aliases: [blancmange]
tags: [graph]
style: {stroke: '#7a1f4b'}

kind: ifs
order: 10
shape: [[0, 0], [1, 0]]
maps:
  - {matrix: [1/2, 0, 1/2, 1/2]}
  - {matrix: [1/2, 0, -1/2, 1/2], offset: [1/2, 1/2]}
