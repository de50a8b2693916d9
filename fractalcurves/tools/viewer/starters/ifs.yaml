title: My IFS
# Each map makes a smaller copy of the whole figure.
# Move, turn and scale their boxes on the picture, or change them here.
kind: ifs
order: 6
style: {stroke: '#0d5c63', fill: '#8fd0c9'}
shape: [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]]
maps:
  - {scale: 1/2}
  - {scale: 1/2, rotate: 90, offset: [1, 0]}
  - {scale: 1/2, offset: [0, 1/2]}
