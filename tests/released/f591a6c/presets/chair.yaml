title: Chair tiling
description: >-
  An L of three squares is four smaller ones, in a pattern that never repeats.
source: A classical rep-tile
aliases: [l-tromino]
tags: [tiling, square, closed]
pens:
  - {stroke: '#17493b', fill: '#e3f1dc'}
  - {stroke: '#17493b', fill: '#5fa87a'}
  - {stroke: '#17493b', fill: '#b5dcb0'}

kind: ifs
order: 4
shape: [[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2], [0, 0]]
maps:
  - {scale: 1/2, rotate: -90, offset: [0, 2], pen: 1}
  - {scale: 1/2, pen: 2}
  - {scale: 1/2, offset: [1/2, 1/2], pen: 3}
  - {scale: 1/2, rotate: 90, offset: [2, 0], pen: 1}
