title: Table tiling
description: >-
  A domino is four smaller ones: two lie across the middle like a table, between two that stand.
source: A classical rep-tile
tags: [tiling, square, closed]
pens:
  - {stroke: '#3d2b1f', fill: '#d9a066'}
  - {stroke: '#3d2b1f', fill: '#f7ead7'}

kind: ifs
order: 4
shape: [[0, 0], [2, 0], [2, 1], [0, 1], [0, 0]]
maps:
  - {scale: 1/2, rotate: 90, offset: [1/2, 0], pen: 1}
  - {scale: 1/2, offset: [1/2, 0], pen: 2}
  - {scale: 1/2, offset: [1/2, 1/2], pen: 2}
  - {scale: 1/2, rotate: 90, offset: [2, 0], pen: 1}
