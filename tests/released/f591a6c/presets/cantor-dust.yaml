title: Cantor dust
description: >-
  The Cantor set times itself: the four corner ninths of each square.
source: After Georg Cantor, 1883
tags: [gasket, dust, square, closed]
style: {stroke: '#1f3a93', fill: '#1f3a93'}

kind: ifs
order: 4
shape: [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]]
maps:
  - {scale: 1/3, about: [0, 0]}
  - {scale: 1/3, about: [1, 0]}
  - {scale: 1/3, about: [1, 1]}
  - {scale: 1/3, about: [0, 1]}
