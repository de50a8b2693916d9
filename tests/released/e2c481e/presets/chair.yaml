title: Chair tiling
description: >-
  An L of three squares is four smaller ones, in a pattern that never repeats.
source: After Solomon Golomb's rep-tiles, 1964
aliases: [l-tromino]
tags: [tiling, square, closed]
style: {stroke: '#17493b', fill: '#e3f1dc'}

kind: ifs
order: 4
shape: [[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2], [0, 0]]
maps:
  - {scale: 1/2, rotate: -90, offset: [0, 2]}
  - {scale: 1/2}
  - {scale: 1/2, offset: [1/2, 1/2]}
  - {scale: 1/2, rotate: 90, offset: [2, 0]}
