title: Quadratic Koch curve
description: >-
  The middle third of each segment becomes three sides of a square.
source: After Helge von Koch, 1904
tags: [koch, square]
style: {stroke: '#8a3b12'}

kind: substitution
order: 4
generator: [[0, 0], [1, 0], [1, 1], [2, 1], [2, 0], [3, 0]]
