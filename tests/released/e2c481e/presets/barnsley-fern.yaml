title: Barnsley fern
description: >-
  Four affine maps: the stem, the rest of the frond, and its two lowest leaves.
source: Michael Barnsley, 1988
aliases: [fern]
tags: [plant, chaos-game, classic]
style: {stroke: '#1e6b2e'}

kind: ifs
method: chaos
points: 150000
maps:
  - {matrix: [0, 0, 0, 0.16], weight: 0.01}
  - {matrix: [0.85, 0.04, -0.04, 0.85], offset: [0, 1.6], weight: 0.85}
  - {matrix: [0.2, -0.26, 0.23, 0.22], offset: [0, 1.6], weight: 0.07}
  - {matrix: [-0.15, 0.28, 0.26, 0.24], offset: [0, 0.44], weight: 0.07}
