title: Maple leaf
description: >-
  Four affine maps: the stalk and three lobes.
source: A widely copied IFS
tags: [plant, chaos-game]
style: {stroke: '#a8321e'}

kind: ifs
points: 250000
maps:
  - {matrix: [0.14, 0.01, 0, 0.51], offset: [-0.08, -1.31]}
  - {matrix: [0.43, 0.52, -0.45, 0.5], offset: [1.49, -0.75]}
  - {matrix: [0.45, -0.49, 0.47, 0.47], offset: [-1.62, -0.74]}
  - {matrix: [0.49, 0, 0, 0.51], offset: [0.02, 1.62]}
