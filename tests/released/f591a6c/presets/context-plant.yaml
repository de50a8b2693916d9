title: Context-sensitive plant
description: >-
  Each cell is 0 or 1, and its two neighbours decide whether it changes, divides or branches.
source: Hogeweg and Hesper, 1974
aliases: [hogeweg]
tags: [plant, context]
style: {stroke: '#56611c'}

kind: lsystem
order: 34
angle: 22.5
heading: 90
ignore: + - F
axiom: F1F1F1
rules:
  0 < 0 > 1: 1[+F1F1]
  1 < 0 > 1: 1F1
  1 < 1 > 0: 0
  1 < 1 > 1: 0
  +: '-'
  '-': +
