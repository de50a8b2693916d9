title: BMTV triangle curve, second form
description: >-
  The only other way in which these five pieces fill the fractal pinwheel tile without overlap.
source: Jeffrey Ventrella, Brainfilling Curves
tags: [space-filling, triangle]
style: {gradient: even, round: n < 7}

kind: substitution
order: 4
generator:
  - [0, 0]
  - {to: [0, 1], mirror: true}
  - [1, 1]
  - {to: [1, 2], mirror: true}
  - {to: [2, 2], reverse: true, mirror: true}
  - {to: [2, 1], mirror: true}
