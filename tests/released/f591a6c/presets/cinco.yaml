title: Cinco curve
description: >-
  Fills a five-by-five grid and ends beside its start, so it can be nested with the Hilbert curve.
source: John Dennis
tags: [space-filling, square]
style: {stroke: '#3e1e65'}

kind: lsystem
order: 2
angle: 90
frame: [-1/2, -1/2, 5^n - 1/2, 5^n - 1/2]
axiom: A
rules:
  # Each F steps from one block to the next. A block between two ! is mirrored.
  A: A F A F +!A! F !A! F !A!+ F +!A! F -A F A- F !A! F !A! F -A F A- F !A!+ F +!A! F -A F A F A- F -A F +!A! F !A!+ F A- F -A F +!A! F !A!+ F A
