title: Peano curve by substitution
description: >-
  Nine pieces replace each segment and fill a diamond. Rounded corners show the way through the places where
  it touches itself.
source: After Giuseppe Peano, 1890
tags: [space-filling, square]
style: {stroke: '#0f5c8c', round: n < 6}

kind: substitution
order: 3
generator: [[0, 0], [1, 0], [1, -1], [2, -1], [2, 0], [1, 0], [1, 1], [2, 1], [2, 0], [3, 0]]
