title: Spiral of spirals
description: >-
  One map turns and shrinks the whole a little; the other puts a small copy at its outer end.
source: An iterated function system of two similarities
tags: [spiral, chaos-game]
style: {gradient: dusk}

kind: ifs
method: chaos
points: 150000
params: {turn: 24, shrink: 0.93}
maps:
  - {scale: shrink, rotate: turn}
  - {scale: 0.19, offset: [1, 0]}
