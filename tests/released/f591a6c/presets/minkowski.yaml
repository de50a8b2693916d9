title: Minkowski sausage
description: >-
  Eight quarter-size pieces, in one period of a square wave. Its dimension is exactly 3/2.
source: After Helge von Koch, 1904
aliases: [quadric]
tags: [koch, square]
style: {stroke: '#1e5b3a'}

kind: substitution
order: 3
generator: [[0, 0], [1, 0], [1, 1], [2, 1], [2, 0], [2, -1], [3, -1], [3, 0], [4, 0]]
