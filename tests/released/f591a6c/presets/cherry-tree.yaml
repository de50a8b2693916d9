title: Cherry tree
description: >-
  Each bough forks unequally, and the next fork leans the other way. The twigs end in leaves and five-petalled
  blossom.
source: Made for this catalogue
tags: [plant, tree, flower]
pens:
  - '#4a3226'
  - {stroke: '#4d7c2f', fill: '#86b05a'}
  - {stroke: '#c2477a', fill: '#f2a0bd'}

kind: lsystem
dialect: book
order: 8
params: {wide: 38, narrow: 19}
taper: 0.68
heading: 90
actions: {'@': scale, '~': swap}
axiom: F(0.4) T
rules:
  T: F(0.55) +(5) F(0.45) ! [+(wide) @(0.64) T] [-(narrow) @(0.78) ~ T]
finally:
  T: F(0.6) ['(2) +(50) @(0.3) L] '(3) @(0.22) B
macros:
  # A leaf is two arcs that meet at its tip.
  L: '{ +(40) f -(20) f -(20) f -(20) f -(20) f -(100) f -(20) f -(20) f -(20) f -(20) f }'
  B: '[L] +(72) [L] +(72) [L] +(72) [L] +(72) [L]'
