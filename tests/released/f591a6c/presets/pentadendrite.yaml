title: Pentadendrite
description: >-
  Five branching arms of sixfold steps about a pentagon.
source: William McWorter
tags: [koch, pentagon]
style: {gradient: cycle}

kind: lsystem
order: 4
angle: 72
axiom: F-F-F-F-F
rules:
  F: F-F-F++F+F-F
