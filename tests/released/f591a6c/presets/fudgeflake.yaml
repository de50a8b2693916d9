title: Fudgeflake
description: >-
  Three copies of itself about a point. The hexagons lie on a lattice, and their outline tends to a fractal.
source: A classical rep-tile
tags: [tiling, hexagon, closed]
pens:
  - {stroke: '#3d2b1f', fill: '#8a5424'}
  - {stroke: '#3d2b1f', fill: '#d9a066'}
  - {stroke: '#3d2b1f', fill: '#f7ead7'}

kind: ifs
order: 5
pen-from: outermost
shape: [[cos(0), sin(0)], [cos(60), sin(60)], [cos(120), sin(120)], [cos(180), sin(180)], [cos(240), sin(240)], [cos(300), sin(300)], [cos(0), sin(0)]]
maps:
  - {scale: 1/sqrt(3), rotate: 30, offset: [cos(90)/sqrt(3), sin(90)/sqrt(3)], pen: 1}
  - {scale: 1/sqrt(3), rotate: 30, offset: [cos(210)/sqrt(3), sin(210)/sqrt(3)], pen: 2}
  - {scale: 1/sqrt(3), rotate: 30, offset: [cos(330)/sqrt(3), sin(330)/sqrt(3)], pen: 3}
