title: Spectre tiling
description: >-
  The hat's relative with fourteen equal sides, which needs no mirrored copies. The coloured pairs are those in
  which one tile is turned by 30 degrees.
source: David Smith, Joseph Myers, Craig Kaplan and Chaim Goodman-Strauss, 2023
tags: [tiling, aperiodic, closed]
pens:
  - {stroke: '#23301c', fill: '#f1f4e6'}
  - {stroke: '#23301c', fill: '#b7d38a'}
  - {stroke: '#23301c', fill: '#4f8a3a'}

kind: lsystem
order: 3
actions: {P: colour}
axiom: S
rules:
  # S is a cluster of tiles, and M one that lacks a member. The moves a to d lead between a cluster's corners.
  # Every round mirrors the whole.
  S: '[!Sd -(120) b +(180) Sc +(180) a +(180) Sd -(120) b +(180) Sd -(120) b +(180) Sc +(180) a +(180) Sd -(120) b +(180) Sd +(60) d +(180) M]'
  M: '[!Sd -(120) b +(180) Sc +(180) a +(180) d -(120) b +(180) Sd -(120) b +(180) Sc +(180) a +(180) Sd -(120) b +(180) Sd +(60) d +(180) M]'
  a: '!d -(120) b +(180) c +(180) a +(180) d -(120) b +(180) d -(120) b +(180) c +(180) a +(180) d -(120) b +(180) c +(120) !'
  b: '!d -(120) b +(180) c +(180) a +(180) d -(120) b +(180) d -(120) b +(180) c +(180) a +(180) b +(180) !'
  c: '!d -(120) b +(180) c +(180) a +(180) d -(120) b +(180) c -(120) !'
  d: '!b!'
finally:
  S: P(1) T
  M: P(2) T P(3) [f -(60) f +(90) f +(60) f -(90) f +(60) f +(90) f +(60) f +(180) T]
  a: f -(60) f +(90) f -(30)
  b: f -(60) f +(90) f +(60) f -(90) f
  c: f -(60) f +(90) f +(60) f -(90) f +(60) f +(90) f -(150)
  d: f -(60) f +(90) f +(60) f -(90) f +(60) f +(90) f +(60) f -(90) f +(60) ff +(180)
macros:
  T: '[F -(60) F +(90) F +(60) F -(90) F +(60) F +(90) F +(60) F -(90) F +(60) FF +(60) F +(90) F -(60) F]'
