title: De Rham curve
description: >-
  Two mirrored copies that meet at the point (x, y). With x = 1/2 and y = sqrt(3)/6 it is the Koch curve.
source: A classical example
tags: [koch]
style: {gradient: dusk}

kind: substitution
order: 11
params: {x: 0.6, y: 0.37}
generator:
  - [0, 0]
  - {to: [x, y], mirror: true}
  - {to: [1, 0], mirror: true}
