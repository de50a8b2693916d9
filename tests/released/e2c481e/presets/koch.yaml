title: Koch curve
description: >-
  The middle third of each segment becomes two sides of an equilateral triangle. It has a tangent nowhere.
source: Helge von Koch, 1904
aliases: [von-koch]
tags: [koch, classic]
style: {stroke: '#1f4e79'}

kind: substitution
order: 4
generator: [[0, 0], [1, 0], [3/2, sqrt(3)/2], [2, 0], [3, 0]]
