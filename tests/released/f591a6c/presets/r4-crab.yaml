title: Crab curve
description: >-
  Four edges of the triangular grid that fill a ragged region and use no edge twice.
source: After Jörg Arndt
tags: [space-filling, dragon, triangle]
style: {gradient: ember, round: n < 8}

kind: lsystem
order: 5
angle: 120
axiom: 'F'
rules:
  F: F+FF-F
