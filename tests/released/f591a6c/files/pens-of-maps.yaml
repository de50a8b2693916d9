order: 3
shape: [[0, 0], [1, 0], [0, 1], [0, 0]]
pens: [{stroke: red, fill: gold}, navy]
pen-from: outermost
maps:
  - {scale: 1/2, pen: 1}
  - {scale: 1/2, rotate: 90, offset: [1, 0], pen: 2}
