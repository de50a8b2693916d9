title: T-square
description: >-
  On each free corner of a square lies one of half its side.
source: A classical example
tags: [gasket, square, closed]
style: {stroke: '#14213d', fill: '#14213d'}

kind: lsystem
order: 5
angle: 90
axiom: Q(1) C(1)+C(1)+C(1)+C(1)
rules:
  # Q is a square of side s about the turtle, and C what grows on one of its corners.
  C(s): '[f(s/2)+f(s/2)- Q(s/2) C(s/2) [+C(s/2)] [-C(s/2)]]'
finally:
  Q(s): '[f(s/2)+f(s/2)+F(s)+F(s)+F(s)+F(s)]'
