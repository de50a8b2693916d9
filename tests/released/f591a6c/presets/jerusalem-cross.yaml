title: Jerusalem cross
description: >-
  A square loses a cross, which leaves four large squares and four small.
source: A classical example
tags: [gasket, square, closed]
pens:
  - {stroke: '#6e1423', fill: '#b3283c'}
  - {stroke: '#6e1423', fill: '#e9b44c'}

kind: ifs
params: {k: sqrt(2) - 1}
refine: longest
order: 4
shape: [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]]
maps:
  - {scale: k, about: [0, 0], pen: 1}
  - {scale: k, about: [0, 1], pen: 1}
  - {scale: k, about: [1, 0], pen: 1}
  - {scale: k, about: [1, 1], pen: 1}
  - {scale: k^2, about: [1/2, 0], pen: 2}
  - {scale: k^2, about: [1/2, 1], pen: 2}
  - {scale: k^2, about: [0, 1/2], pen: 2}
  - {scale: k^2, about: [1, 1/2], pen: 2}
