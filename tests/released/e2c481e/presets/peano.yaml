title: Peano curve
description: >-
  The first space-filling curve. It crosses a three-by-three grid in switchbacks, from one corner to the
  opposite one.
source: Giuseppe Peano, 1890
tags: [space-filling, square, classic]
style: {stroke: '#1f4e79'}

kind: lsystem
order: 3
angle: 90
heading: 90
frame: [-1/2, -1/2, 3^n - 1/2, 3^n - 1/2]
axiom: X
rules:
  X: XFYFX-F-YFXFY+F+XFYFX
  Y: YFXFY+F+XFYFX-F-YFXFY
