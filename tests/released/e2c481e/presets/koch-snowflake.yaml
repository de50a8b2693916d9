title: Koch snowflake
description: >-
  Three Koch curves round a triangle. An endless outline encloses 8/5 of the triangle's area.
source: After Helge von Koch, 1904
aliases: [snowflake]
tags: [koch, closed, classic]
style: {stroke: '#14569e', fill: '#d7ecfa'}

kind: substitution
order: 4
initiator: [[0, 0], [1/2, sqrt(3)/2], [1, 0], [0, 0]]
generator: [[0, 0], [1, 0], [3/2, sqrt(3)/2], [2, 0], [3, 0]]
