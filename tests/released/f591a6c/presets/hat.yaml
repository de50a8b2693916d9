title: Hat tiling
description: >-
  One tile that covers the plane, and only in ways that never repeat. The dark hats are the mirrored ones.
source: David Smith, Joseph Myers, Craig Kaplan and Chaim Goodman-Strauss, 2023
aliases: [einstein]
tags: [tiling, aperiodic, closed, classic]
pens:
  - {stroke: '#1b2a41', fill: '#eef3f7'}
  - {stroke: '#1b2a41', fill: '#8fc3e6'}
  - {stroke: '#1b2a41', fill: '#1f5fa8'}

kind: lsystem
order: 3
params: {r: sqrt(3)}
actions: {P: colour}
axiom: H
rules:
  # H and M are clusters of tiles. The moves a to d lead from one corner of a cluster to another.
  H: '[Ha -(120) c +(180) Ha -(120) c +(180) Hb +(60) b +(180) Mc +(60) c +(180) Ha -(120) c +(180) Ha -(120) c +(180) H]'
  M: '[Ha -(120) c +(180) Ha -(120) c +(180) Hb +(60) b +(180) Mc +(60) c +(180) Ha -(120) c +(180) H]'
  a: a -(120) c +(180) d -(60)
  b: a -(120) c +(180) a -(120) c +(180) a -(120)
  c: a -(120) c +(180) a -(120) c +(180) b +(60) b +(180) c +(60) c +(180) d +(120)
  d: a -(120) c +(180) a -(120) c +(180) b +(60) b +(180) c +(60) c +(180) a -(120) c +(180) a -(120) c +(180) a
finally:
  H: P(1) T
  M: P(2) T P(3) U
  # Round a single hat, the moves follow its edges.
  a: 'f'
  b: f +(60) f -(90) f(r) +(30)
  c: f +(60) f -(90) f(r) +(60) f(r) +(90) f -(60) f +(90) f(r) -(60) f(r) +(90) f +(180)
  d: f +(60) f -(90) f(r) +(60) f(r) +(90) f -(60) f +(90) f(r) -(60) f(r) +(90) f +(60) ff +(60) f -(90) f(r) +(150)
macros:
  # The hat, and the mirrored hat that lies against it.
  T: '[F +(60) F -(90) F(r) +(60) F(r) +(90) F -(60) F +(90) F(r) -(60) F(r) +(90) F +(60) FF +(60) F -(90) F(r) +(60) F(r)]'
  U: '[+(90) F(r) -(60) F(r) +(90) F -(60) F +(90) F(r) +(60) F(r) -(90) F +(60) F +(90) F(r) +(60) F(r) -(90) F +(60) FF +(60) F]'
