title: Fractal canopy
description: >-
  Each branch forks into two shorter ones. The params set the angle of the fork and the shrinking.
source: A classical example
aliases: [binary-tree]
tags: [plant, tree]
style: {stroke: '#3d2b1f', stroke-width: 0.4 + 10 * 0.79^n}

kind: lsystem
order: 10
params: {fork: 28, ratio: 0.74}
angle: fork
heading: 90
axiom: T
rules:
  T: F @(ratio) [+T] [-T]
