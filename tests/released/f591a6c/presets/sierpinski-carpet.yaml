title: Sierpiński carpet
description: >-
  A square without its middle ninth, and likewise for the eight ninths that are left.
source: Wacław Sierpiński, 1916
aliases: [carpet]
tags: [gasket, square, closed, classic]
style: {stroke: '#6e1423', fill: '#6e1423'}

kind: ifs
order: 4
shape: [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]]
maps:
  - {scale: 1/3, about: [0, 0]}
  - {scale: 1/3, about: [1/2, 0]}
  - {scale: 1/3, about: [1, 0]}
  - {scale: 1/3, about: [1, 1/2]}
  - {scale: 1/3, about: [1, 1]}
  - {scale: 1/3, about: [1/2, 1]}
  - {scale: 1/3, about: [0, 1]}
  - {scale: 1/3, about: [0, 1/2]}
