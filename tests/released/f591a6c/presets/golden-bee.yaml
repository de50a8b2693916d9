title: Golden bee
description: >-
  A hexagon that is two smaller ones, whose areas are in the golden ratio. Only the larger tiles are cut at each
  order, so there are always two sizes.
source: A classical rep-tile
tags: [tiling, aperiodic, closed]
pens:
  - {stroke: '#4a3505', fill: '#f4c542'}
  - {stroke: '#4a3505', fill: '#fdf3d0'}

kind: ifs
params: {s: sqrt(2/(1 + sqrt(5)))}
refine: longest
order: 10
shape: [[0, 0], [s, 0], [s, s^2], [s^3, s^2], [s^3, 1], [0, 1], [0, 0]]
maps:
  - {scale: s, rotate: 90, offset: [s, 0], pen: 1}
  - {scale: s^2, mirror: true, offset: [0, 1], pen: 2}
