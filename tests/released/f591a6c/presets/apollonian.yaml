title: Apollonian gasket
description: >-
  Every gap between three touching circles gets the circle that touches all three. Here all their curvatures are
  whole numbers, up to the param most.
source: A classical example
aliases: [apollonian-gasket]
tags: [gasket, circle, closed, classic]
style: {stroke: '#1f3a63', stroke-width: 0.9}

kind: lsystem
order: 16
params: {most: 400}
angle: 90
axiom: O(-1, 0, 0) [H] [| H]
rules:
  # A gap has three circles, and is filled by a fourth. Each is its curvature, and its centre times that. By
  # Descartes' theorem, the next circle in each of the three new gaps is twice the sum of three, less the other.
  A(a,b,c, d,e,g, h,i,j, k,x,y) if k <= most: >-
    O(k,x,y)
    A(a,b,c, d,e,g, k,x,y, 2*(a+d+k)-h, 2*(b+e+x)-i, 2*(c+g+y)-j)
    A(a,b,c, h,i,j, k,x,y, 2*(a+h+k)-d, 2*(b+i+x)-e, 2*(c+j+y)-g)
    A(d,e,g, h,i,j, k,x,y, 2*(d+h+k)-a, 2*(e+i+x)-b, 2*(g+j+y)-c)
macros:
  # Half of the figure, and a gap at its rim that it has twice.
  H: O(2, 1, 0) O(3, 0, 2) A(2,-1,0, 2,1,0, 3,0,2, 15,0,4) [Q] [! Q]
  Q: A(-1,0,0, 2,1,0, 3,0,2, 6,3,4)
  # A circle of curvature k about (x/k, y/k), and a unit circle of 96 chords.
  O(k, x, y): '[f(x/k) + f(y/k) - @(1/abs(k)) f +(90 + 180/96) C(96)]'
  C(m) if m > 1: C(floor(m/2)) C(m - floor(m/2))
  C(m): F(2*sin(180/96)) +(360/96)
