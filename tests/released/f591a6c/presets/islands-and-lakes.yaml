title: Islands and lakes
description: >-
  Each side leaves an island outside it and a lake inside, by lifting the pen.
source: After Helge von Koch, 1904
tags: [koch, square]
style: {stroke: '#14569e'}

kind: lsystem
order: 2
angle: 90
axiom: F+F+F+F
rules:
  F: F+f-FF+F+FF+Ff+FF-f+FF-F-FF-Ff-FFF
  f: ffffff
