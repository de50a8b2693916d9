title: Minkowski island
description: >-
  Four Minkowski sausages round a square, whose area they keep at every order.
source: After Helge von Koch, 1904
aliases: [quadratic-koch-island]
tags: [koch, closed, square]
style: {stroke: '#17493b', fill: '#bfe0b8'}

kind: substitution
order: 3
initiator: [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]]
generator: [[0, 0], [1, 0], [1, 1], [2, 1], [2, 0], [2, -1], [3, -1], [3, 0], [4, 0]]
