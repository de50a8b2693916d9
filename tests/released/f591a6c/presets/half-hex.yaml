title: Half-hex tiling
description: >-
  Half a hexagon is four smaller ones.
source: A classical rep-tile
tags: [tiling, hexagon, closed]
pens:
  - {stroke: '#123c4a', fill: '#d8eef0'}
  - {stroke: '#123c4a', fill: '#2f8f9d'}
  - {stroke: '#123c4a', fill: '#8ccfd0'}

kind: ifs
params: {h: sqrt(3)/2}
order: 4
shape: [[0, 0], [2, 0], [1.5, h], [0.5, h], [0, 0]]
maps:
  - {scale: 1/2, rotate: 120, offset: [2, 0], pen: 1}
  - {scale: 1/2, offset: [0.5, 0], pen: 2}
  - {scale: 1/2, rotate: 180, offset: [1.5, h], pen: 3}
  - {scale: 1/2, rotate: 240, offset: [0.5, h], pen: 1}
