title: Titanic curve
description: >-
  A family with 4k - 1 pieces, in which k = 1 is the duck. This is a reconstruction from the paper's text,
  which several generators fit; ours is a square wave.
source: After Herman Haverkort, 2022
tags: [space-filling, duck]
style: {gradient: dusk, round: n < 8}

kind: lsystem
order: 5
params: {k: 2, r: sqrt(2*k), a: acos(1 / (2*r))}
axiom: L(1)
rules:
  # A long edge becomes a square wave; a short edge is the next grid's long edge.
  L(s): +(180 - 2*a) S(s/r/r) W(s/r, 2*k - 1, a - 180) -(180 - 2*a)
  S(s): L(s)
macros:
  W(s, m, t) if m > 0: +(t) L(s) -(t) S(s/r) W(s, m - 1, 2*a - 180 - t)
finally:
  L(s): F(s)
  S(s): F(s)
