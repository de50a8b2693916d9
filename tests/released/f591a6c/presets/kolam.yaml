title: Anklets of Krishna
description: >-
  One closed line that loops round a grid of dots, as it is drawn in rice flour on a doorstep.
source: A traditional kolam of South India
aliases: [krishna-anklets]
tags: [pattern, kolam, closed]
style: {stroke: '#9c1f2e', round: n < 9}

kind: lsystem
order: 4
angle: 90
heading: 45
axiom: X-X
rules:
  X: XFX-XFX
