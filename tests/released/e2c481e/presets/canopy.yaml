title: Fractal canopy
description: >-
  Each branch forks into two shorter ones. The params set the angle of the fork and the shrinking.
source: Benoit Mandelbrot, 1982
aliases: [binary-tree]
tags: [tree, plant]
style: {stroke: '#3d2b1f', stroke-width: 0.4 + 10 * 0.79^n}

kind: lsystem
order: 10
params: {fork: 28, ratio: 0.74}
angle: fork
heading: 90
axiom: T
rules:
  T: F @(ratio) [+T] [-T]
