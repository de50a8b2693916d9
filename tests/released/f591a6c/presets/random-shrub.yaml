title: Random shrub
description: >-
  Shoots fork or put out a leaf by chance, and now and then one is cut back. Every --seed grows another
  specimen.
source: Made for this catalogue
tags: [plant, random]
pens:
  - '#5a4630'
  - {stroke: '#1f6b37', fill: '#2f8048'}
  - {stroke: '#5c9e31', fill: '#8fc046'}

kind: lsystem
dialect: book
order: 8
taper: 0.76
angle: 27
heading: 90
actions: {'@': scale}
axiom: F(0.5) [+ ! S] [- ! S] ! S
rules:
  S:
    - {weight: 8, to: 'F ! @(0.84) [+ S] -(14) S'}
    - {weight: 8, to: 'F ! @(0.84) [- S] +(14) S'}
    - {weight: 5, to: "F ['(2) ++ @(0.14) L] ['(2) -- @(0.14) L] ! @(0.9) S"}
    - {weight: 1, to: "F(0.5) ['(2) @(0.16) L] % S"}
finally:
  S: F(0.5) '(3) @(0.25) [+(40) L] [-(40) L] L
macros:
  # A leaf is two arcs that meet at its tip.
  L: '{ +(40) f -(20) f -(20) f -(20) f -(20) f -(100) f -(20) f -(20) f -(20) f -(20) f }'
