title: Pentaflake
description: >-
  Six pentagons in a pentagon: one at each corner, and one upside down in the middle.
source: After Wacław Sierpiński
aliases: [durer-pentagon]
tags: [gasket, pentagon, closed]
style: {stroke: '#7a4316', fill: '#f2b84b'}

kind: ifs
order: 4
params: {r: (3 - sqrt(5))/2, x1: sin(72), y1: cos(72), x2: sin(144), y2: cos(144)}
shape: [[0, 1], [x1, y1], [x2, y2], [-x2, y2], [-x1, y1], [0, 1]]
maps:
  - {scale: r, about: [0, 1]}
  - {scale: r, about: [x1, y1]}
  - {scale: r, about: [x2, y2]}
  - {scale: r, about: [-x2, y2]}
  - {scale: r, about: [-x1, y1]}
  - {scale: r, rotate: 180}
