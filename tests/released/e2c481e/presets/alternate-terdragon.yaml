title: Alternate terdragon
description: >-
  The terdragon with every other fold made the opposite way.
source: Chandler Davis and Donald Knuth, 1970
tags: [space-filling, paper-folding]
style: {gradient: forest, round: n < 10}

kind: substitution
order: 6
generator:
  - [0, 0]
  - {to: [3, sqrt(3)], mirror: true}
  - {to: [3, -sqrt(3)], mirror: true}
  - {to: [6, 0], mirror: true}
