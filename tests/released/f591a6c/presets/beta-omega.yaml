title: βΩ curve
description: >-
  A Hilbert curve of two motifs that enter and leave a third of the way along a side, which keeps neighbours
  nearer than Hilbert does.
source: Jens-Michael Wierum, 2002
tags: [space-filling, square]
style: {stroke: '#14569e'}

kind: lsystem
order: 5
angle: 90
axiom: A
rules:
  # Each F steps from one block to the next. A block between two ! is mirrored, and a small letter is its capital run backwards.
  A: '!B!+ F B- F +!b!++ F -b++'
  B: '!B!+ F B- F +!b!++ F A+'
  b: -a++ F !B!+ F -b++ F +!b!
  a: ++B- F !B!+ F -b++ F +!b!
