title: Terdragon
description: >-
  A strip folded in three, again and again, and opened on a triangular grid.
source: Chandler Davis and Donald Knuth, 1970
tags: [space-filling, dragon, paper-folding]
style: {gradient: ember, round: n < 10}

kind: substitution
order: 6
generator: [[0, 0], [3, sqrt(3)], [3, -sqrt(3)], [6, 0]]
