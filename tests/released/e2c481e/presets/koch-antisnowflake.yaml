title: Koch antisnowflake
description: >-
  Three Koch curves that point into their triangle, and leave 2/5 of it.
source: After Helge von Koch, 1904
tags: [koch, closed]
style: {stroke: '#4a2160', fill: '#d9c2ec'}

kind: substitution
order: 4
initiator: [[0, 0], [1, 0], [1/2, sqrt(3)/2], [0, 0]]
generator: [[0, 0], [1, 0], [3/2, sqrt(3)/2], [2, 0], [3, 0]]
