title: Pólya curve
description: >-
  Fills a right triangle by splitting it along its altitude, again and again. The angle is at the left corner.
source: A classical example
aliases: [polya-sweep]
tags: [space-filling, triangle]
style: {gradient: ember, round: 0.9 * (n < 200)}

kind: substitution
order: 58
refine: longest
params: {angle: 35}
generator:
  - [0, 0]
  - {to: [cos(angle)^2, cos(angle) * sin(angle)], mirror: true}
  - {to: [1, 0], mirror: true}
