kind: ifs
order: 4
refine: longest
method: copies
shape: [[[0, 0], [1, 0], [0, 1], [0, 0]], [[1, 1]]]
maps:
  - {scale: 1/2, rotate: 30, mirror: true, about: [1, 0], offset: [0, 1]}
  - {matrix: [0.4, 0.1, 0, 0.3], offset: [1, 0], weight: 2}
