title: Self-affine carpet
description: >-
  Three cells of a grid three wide and two high. Its copies are ever more squashed, so its box and Hausdorff
  dimensions differ.
source: A classical example
tags: [gasket, closed]
style: {stroke: '#0d5c63', fill: '#3fb0a8'}

kind: ifs
order: 5
shape: [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]]
maps:
  - {matrix: [1/3, 0, 0, 1/2]}
  - {matrix: [1/3, 0, 0, 1/2], offset: [1/3, 1/2]}
  - {matrix: [1/3, 0, 0, 1/2], offset: [2/3, 0]}
