title: Koch rings
description: >-
  Each side carries a small loop, so the curve is a ring of rings.
source: After Helge von Koch, 1904
tags: [koch, square]
style: {gradient: cycle}

kind: lsystem
order: 4
angle: 90
axiom: F-F-F-F
rules:
  F: FF-F-F-F-F-F+F
