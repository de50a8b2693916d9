title: Bakker's duck curve
description: >-
  Fills the shape of a duck with segments of two lengths, in two directions, and uses no edge twice.
source: Nico Bakker; described by Herman Haverkort, 2022
tags: [space-filling, duck]
style: {gradient: trail, round: n < 16}

kind: substitution
order: 10
refine: longest
generator: [[0, 0], [3/8, sqrt(7)/8], [5/8, -sqrt(7)/8], [1, 0]]
