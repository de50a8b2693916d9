title: Pinwheel tiling
description: >-
  A right triangle with sides 1 and 2 is five smaller ones, which come to point in ever more directions.
source: John Conway and Charles Radin, 1994
tags: [tiling, triangle, closed]
pens:
  - {stroke: '#6e1423', fill: '#fbeedd'}
  - {stroke: '#6e1423', fill: '#f2c9a0'}
  - {stroke: '#6e1423', fill: '#d98a6a'}

kind: ifs
order: 4
params: {r: 1/sqrt(5), a: atan(1/2)}
shape: [[0, 0], [2, 0], [2, 1], [0, 0]]
maps:
  - {scale: r, rotate: a, mirror: true, pen: 1}
  - {scale: r, rotate: a + 180, offset: [8/5, 4/5], pen: 2}
  - {scale: r, rotate: a, offset: [1, 0], pen: 3}
  - {scale: r, rotate: a, mirror: true, offset: [1, 0], pen: 1}
  - {scale: r, rotate: a + 90, mirror: true, offset: [2, 0], pen: 2}
