title: Gosper curve
description: >-
  Seven pieces on a hexagonal grid. It fills the Gosper island and never touches itself.
source: William Gosper
aliases: [flowsnake, peano-gosper]
tags: [space-filling, hexagon, classic]
style: {stroke: '#0d5c63'}

kind: substitution
order: 4
params: {h: sqrt(3)}
generator:
  - [0, 0]
  - [2, 0]
  - {to: [3, h], reverse: true}
  - {to: [1, h], reverse: true}
  - [0, 2*h]
  - [2, 2*h]
  - [4, 2*h]
  - {to: [5, h], reverse: true}
