title: Pythagoras tree
description: >-
  On each square stands a right triangle, with a smaller square on each of its other sides. Every generation
  has the area of the trunk.
source: Albert Bosman, 1942
tags: [plant, tree, closed, classic]
style: {stroke: '#16351f', fill: '#8fc46a', stroke-width: 0.2 + 4 * 0.78^n}

kind: lsystem
order: 9
angle: 90
params: {lean: 36}
axiom: T
rules:
  T: S +f- +(lean) [@(cos(lean)) T] f(cos(lean)) - @(sin(lean)) T
finally:
  T: S
macros:
  S: F+F+F+F+
