title: H-tree antenna
description: >-
  An H-tree walked as one closed stroke, so that every edge is drawn twice. Use --no-retrace for a plotter.
source: The program recurves.lgo, University of Ljubljana
aliases: [h-tree]
tags: [pattern, tree, closed, logo]
style: {stroke: '#7a4316'}

kind: lsystem
order: 10
params: {q: 1/sqrt(2)}
angle: 90
axiom: T(1)
rules:
  T(h): F(h) + T(q*h) + F(2*h) + T(q*h) + F(h)
