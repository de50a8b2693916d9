title: Penrose kites and darts
description: >-
  Penrose's other pair of tiles. There are more kites than darts, in the golden ratio.
source: Roger Penrose
tags: [tiling, aperiodic, pentagon, classic]
pens:
  - {stroke: '#2c1a3d', fill: '#f3e3c3'}
  - {stroke: '#2c1a3d', fill: '#b0487a'}

kind: lsystem
order: 4
params: {phi: (1 + sqrt(5))/2}
angle: 36
actions: {P: colour}
axiom: W++W++W++W++W
macros:
  W: K !K!
rules:
  # K and D are halves of a kite and of a dart, seen from the tip.
  K: '[+ @(1/phi) !D] [+ f(phi) ---- @(1/phi) [!K] K]'
  D: '[@(1/phi) K] [+ f(phi) | @(1/phi) D]'
finally:
  K: P(1) [+ F(phi) --- F]
  D: P(2) [+ F(phi) ---- F]
