title: BMTV triangle curve
description: >-
  Five pieces fill the fractal pinwheel tile. Unlike most curves it keeps to no grid: its segments take ever
  more directions.
source: Jeffrey Ventrella, Brainfilling Curves
tags: [space-filling, triangle]
style: {gradient: dusk, round: n < 7}

kind: substitution
order: 4
generator:
  - [0, 0]
  - {to: [0, 1], mirror: true}
  - [1, 1]
  - {to: [1, 2], reverse: true}
  - {to: [2, 2], reverse: true, mirror: true}
  - {to: [2, 1], reverse: true}
