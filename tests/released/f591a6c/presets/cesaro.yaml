title: Cesàro curve
description: >-
  Koch curves with narrow spikes, tearing into a square. At an angle of 90 they would fill it.
source: After Helge von Koch, 1904
aliases: [torn-square]
tags: [koch, closed, square]
style: {stroke: '#6b2d0f', fill: '#f7dcb4'}

kind: substitution
order: 4
params: {angle: 85, side: 1 + cos(angle)}
initiator: [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]]
generator: [[0, 0], [1, 0], [side, sin(angle)], [2*side - 1, 0], [2*side, 0]]
