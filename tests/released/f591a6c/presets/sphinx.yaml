title: Sphinx tiling
description: >-
  A pentagon of six equilateral triangles is four smaller ones. The darker of each four is the one that is not
  mirrored.
source: A classical rep-tile
tags: [tiling, triangle, closed]
pens:
  - {stroke: '#5a3a14', fill: '#fbeedd'}
  - {stroke: '#5a3a14', fill: '#f3d9a8'}
  - {stroke: '#5a3a14', fill: '#e9c27a'}
  - {stroke: '#5a3a14', fill: '#c9823a'}

kind: ifs
params: {h: sqrt(3)/2}
order: 3
shape: [[0, 0], [3, 0], [2.5, h], [1.5, h], [1, 2*h], [0, 0]]
maps:
  - {scale: 1/2, mirror: true, offset: [1, h], pen: 1}
  - {scale: 1/2, rotate: 180, mirror: true, offset: [1.5, 0], pen: 2}
  - {scale: 1/2, rotate: 180, mirror: true, offset: [3, 0], pen: 3}
  - {scale: 1/2, rotate: 240, offset: [1, 2*h], pen: 4}
