title: Vicsek fractal
description: >-
  The four corner ninths of a square, and the middle one.
source: A classical example
aliases: [box-fractal]
tags: [gasket, square, closed]
style: {stroke: '#0d5c63', fill: '#3fb0a8'}

kind: ifs
order: 4
shape: [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]]
maps:
  - {scale: 1/3, about: [0, 0]}
  - {scale: 1/3, about: [1, 0]}
  - {scale: 1/3, about: [1/2, 1/2]}
  - {scale: 1/3, about: [0, 1]}
  - {scale: 1/3, about: [1, 1]}
