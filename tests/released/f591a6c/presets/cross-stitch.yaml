title: Cross-stitch curve
description: >-
  A square grows a smaller one on each side, until the whole fills a square twice its area.
source: After Helge von Koch, 1904
tags: [koch, square, closed]
style: {stroke: '#8c1d55', fill: '#f9dfe9'}

kind: substitution
order: 4
initiator: [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]]
generator:
  - [0, 0]
  - [1, 0]
  - [1, -1]
  - [2, -1]
  - [2, 0]
  - [3, 0]
