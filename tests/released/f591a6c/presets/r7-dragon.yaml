title: R7 dragon
description: >-
  A dragon of seven edges on the triangular grid.
source: After Jörg Arndt
tags: [space-filling, dragon, triangle]
style: {gradient: forest, round: n < 6}

kind: substitution
order: 3
params: {h: sqrt(3)/2}
generator: [[0, 0], [1, 0], [2, 0], [3/2, h], [1, 0], [1/2, h], [3/2, h], [5/2, h]]
