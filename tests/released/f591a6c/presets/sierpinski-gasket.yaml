title: Sierpiński gasket
description: >-
  Three half-size copies of a triangle, one at each corner. The params move the corners.
source: Wacław Sierpiński, 1915
aliases: [sierpinski-triangle, gasket]
tags: [gasket, triangle, closed, classic]
style: {stroke: '#7d1d3f', fill: '#e8738f'}

kind: ifs
order: 6
params: {ax: 0, ay: 0, bx: 1, by: sqrt(3), cx: 2, cy: 0}
shape: [[ax, ay], [bx, by], [cx, cy], [ax, ay]]
maps:
  - {scale: 1/2, about: [ax, ay]}
  - {scale: 1/2, about: [bx, by]}
  - {scale: 1/2, about: [cx, cy]}
