title: Campion
description: >-
  Each stem ends in a flower, and two new stems spring from the pair of leaves below it.
source: Made for this catalogue
tags: [plant, flower]
pens:
  - {stroke: '#3f6b2a', fill: '#6fa04a'}
  - {stroke: '#a81f5e', fill: '#d9407f'}
  - {stroke: '#c99a12', fill: '#f7d354'}

kind: lsystem
dialect: book
order: 4
taper: 0.72
heading: 90
actions: {'@': scale}
axiom: F(0.3) S
rules:
  S: +(4) F(0.5) -(8) F(0.5) [+(75) @(0.11) L] [-(75) @(0.11) L] ! [+(38) @(0.74) S] [-(30) @(0.8) S] ! F(0.5) B
finally:
  S: F(0.7) B
macros:
  # A leaf is two arcs that meet at its tip.
  L: '{ +(40) f -(20) f -(20) f -(20) f -(20) f -(100) f -(20) f -(20) f -(20) f -(20) f }'
  # Five petals about an eye.
  B: "'(2) @(0.036) [L] +(72) [L] +(72) [L] +(72) [L] +(72) [L] '(3) E"
  E: '{ [f.] +(60) [f.] +(60) [f.] +(60) [f.] +(60) [f.] +(60) [f.] }'
