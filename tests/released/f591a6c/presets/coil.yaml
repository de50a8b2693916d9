title: Coil curve
description: >-
  Peano's three-by-three path with every block turned across the one around it.
source: Described by Herman Haverkort and Freek van Walderveen
tags: [space-filling, square]
style: {stroke: '#8a3b12'}

kind: lsystem
order: 3
angle: 90
frame: [-1/2, -1/2, 3^n - 1/2, 3^n - 1/2]
axiom: A
rules:
  # Each F steps from one block to the next. A block between two ! is mirrored.
  A: +!A! F A F !A!- F -A F !A! F A+ F +!A! F A F !A!-
