title: AR²W² curve
description: >-
  Four motifs, one with a diagonal step, arranged so that any square is covered by few runs of the curve.
source: Asano, Ranjan, Roos, Welzl and Widmayer, 1997
tags: [space-filling, square]
style: {stroke: '#7a1f4b'}

kind: lsystem
order: 5
angle: 90
frame: [-1/2, -1/2, 2^n - 1/2, 2^n - 1/2]
axiom: A
rules:
  # Each F steps from one block to the next. A block between two ! is mirrored, and a small letter is its capital run backwards.
  A: D F -b-(135) F(sqrt(2)) -(45)C- F !B!
  D: A+ F C- F -A F ++d-
  b: -!b!++ F -b++ F !C!+ F ++!d!-
  C: +!A! F B- F -A F !B!+
  B: +!D! F +!c!++ F B- F !B!+
  d: +D F ++a- F -c++ F +a
  c: -!b!++ F ++a- F -b++ F ++!a!-
  a: '!b!++ F -c-(135) F(sqrt(2)) -(45)B- F ++d'
