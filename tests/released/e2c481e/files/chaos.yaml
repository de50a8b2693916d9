method: chaos
points: 9000
maps:
  - {scale: 0.5, weight: 3}
  - {scale: 0.5, rotate: 90, offset: [1, 0], weight: 1}
  - {matrix: [1.1, 0, 0, 0.3], offset: [0, 1], weight: 0.5}
