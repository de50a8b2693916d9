title: My substitution
# Every piece of the generator becomes a copy of the whole generator.
# Drag its points on the picture, or change them here.
kind: substitution
order: 5
style: {gradient: dusk}
generator:
  - [0, 0]
  - [1, 0]
  - [2, 1]
  - [3, 0]
  - [4, 0]
