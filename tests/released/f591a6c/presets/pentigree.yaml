title: McWorter's pentigree
description: >-
  A filigree of five curves, each made of six pieces that turn by multiples of 36 degrees.
source: William McWorter
tags: [koch, pentagon, closed]
style: {gradient: cycle}

kind: lsystem
order: 4
angle: 72
axiom: F+F+F+F+F
rules:
  F: +(36) F+F--F-F+F+F -(36)
