title: Gosper island
description: >-
  A hexagon whose sides are bent until seven copies of it make one larger copy.
source: William Gosper
tags: [koch, tiling, hexagon, closed]
style: {stroke: '#0d5c63', fill: '#c9e8d5'}

kind: substitution
order: 4
params: {h: sqrt(3)/2}
initiator: [[1, 0], [1/2, h], [-1/2, h], [-1, 0], [-1/2, -h], [1/2, -h], [1, 0]]
generator: [[0, 0], [1, 0], [3/2, h], [5/2, h]]
