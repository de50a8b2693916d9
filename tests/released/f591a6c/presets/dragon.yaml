title: Heighway dragon
description: >-
  A strip of paper folded in half again and again, then opened to right angles. It touches itself but never
  draws an edge twice.
source: John Heighway, Bruce Banks and William Harter
aliases: [heighway, jurassic-park]
tags: [space-filling, dragon, paper-folding, classic]
style: {stroke: '#9c1f2e', round: n < 16}

kind: lsystem
order: 11
angle: 90
heading: 45 * n
draw: A B
axiom: A
rules:
  A: A-B
  B: A+B
