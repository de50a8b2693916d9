title: Singular function
description: >-
  Rises all the way from 0 to 1, with a slope of zero almost everywhere. It is the chance that tosses of a coin
  with bias p spell a binary number below x.
source: A classical example
tags: [graph]
style: {stroke: '#0d5c63'}

kind: ifs
params: {p: 1/4}
order: 10
shape: [[0, 0], [1, 1]]
maps:
  - {matrix: [1/2, 0, 0, p]}
  - {matrix: [1/2, 0, 0, 1 - p], offset: [1/2, p]}
