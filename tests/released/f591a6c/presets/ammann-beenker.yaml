title: Ammann–Beenker tiling
description: >-
  Squares and rhombs of 45 degrees that never repeat, with eightfold symmetry.
source: Robert Ammann; Frans Beenker, 1982
tags: [tiling, aperiodic]
pens:
  - {stroke: '#3b2a1a', fill: '#e9b44c'}
  - {stroke: '#3b2a1a', fill: '#fbf3df'}

kind: lsystem
order: 2
params: {s: 1 + sqrt(2)}
angle: 45
actions: {P: colour}
axiom: R+R+R+R+R+R+R+R
rules:
  # R is a rhomb and T is half a square, with sides of s steps. Each is cut into tiles s times smaller.
  R: >-
    [@(1/s) R] [+(22.5) f(2*s*cos(22.5)) +(157.5) @(1/s) R] [f(s) +++ @(1/s) !R]
    [f(s) | @(1/s) !T] [+ f(s) | @(1/s) T] [+ f(s) - @(1/s) !T] [f(s) + @(1/s) T]
  T: >-
    [@(1/s) R] [+ f(s) --- @(1/s) R]
    [+ f(s) | @(1/s) T] [f(s) | @(1/s) !T] [f(s + 1) +++ @(1/s) T]
finally:
  R: P(1) [F(s) + F(s) +++ F(s) + F(s)]
  T: P(2) [+ F(s) -- F(s)]
