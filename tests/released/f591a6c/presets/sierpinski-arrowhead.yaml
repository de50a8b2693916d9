title: Sierpiński arrowhead
description: >-
  One unbroken line whose limit is the Sierpiński gasket.
source: Wacław Sierpiński, 1915
aliases: [arrowhead]
tags: [gasket, triangle, classic]
style: {stroke: '#1f3a93'}

kind: lsystem
order: 6
angle: 60
heading: 60 * (n % 2)
draw: A B
axiom: A
rules:
  A: B-A-B
  B: A+B+A
