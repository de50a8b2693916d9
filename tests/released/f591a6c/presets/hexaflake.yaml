title: Hexaflake
description: >-
  Seven hexagons in a hexagon. Its outline, and each of its holes, is a Koch snowflake.
source: After Wacław Sierpiński
tags: [gasket, hexagon, closed]
style: {stroke: '#14569e', fill: '#8cc3ee'}

kind: ifs
order: 4
params: {h: sqrt(3)/2}
shape: [[0, 1], [h, 1/2], [h, -1/2], [0, -1], [-h, -1/2], [-h, 1/2], [0, 1]]
maps:
  - {scale: 1/3, about: [0, 1]}
  - {scale: 1/3, about: [h, 1/2]}
  - {scale: 1/3, about: [h, -1/2]}
  - {scale: 1/3, about: [0, -1]}
  - {scale: 1/3, about: [-h, -1/2]}
  - {scale: 1/3, about: [-h, 1/2]}
  - {scale: 1/3}
