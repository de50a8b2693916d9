title: Tame twindragon
description: >-
  One of the few tiles that are two equal copies of themselves. It has the same rough edge as the duck.
source: A classical rep-tile
tags: [tiling, dragon, chaos-game]
pens: ['#14569e', '#f08a24']

kind: ifs
points: 600000
maps:
  - {scale: 1/sqrt(2), rotate: atan(sqrt(7)), pen: 1}
  - {scale: 1/sqrt(2), rotate: atan(sqrt(7)), offset: [1, 0], pen: 2}
