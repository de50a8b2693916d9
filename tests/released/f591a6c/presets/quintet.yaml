title: Quintet curve
description: >-
  Five pieces on the square grid, which fill a tile made of five smaller ones in a cross.
source: Benoit Mandelbrot
aliases: [quartet]
tags: [space-filling, square]
style: {gradient: dusk}

kind: substitution
order: 5
generator:
  - [0, 0]
  - [1, 0]
  - {to: [1, -1], reverse: true}
  - [2, -1]
  - [2, 0]
  - {to: [2, 1], reverse: true}
