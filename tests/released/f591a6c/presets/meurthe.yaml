title: Meurthe curve
description: >-
  Peano's three-by-three path with some blocks turned, which keeps neighbours much nearer.
source: Described by Herman Haverkort and Freek van Walderveen
tags: [space-filling, square]
style: {stroke: '#0d5c63'}

kind: lsystem
order: 3
angle: 90
frame: [-1/2, -1/2, 3^n - 1/2, 3^n - 1/2]
axiom: A
rules:
  # Each F steps from one block to the next. A block between two ! is mirrored.
  A: +!A! F A F -A F -A F !A! F +!A! F +!A! F A F -A
