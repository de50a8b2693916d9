title: Kochel curve
description: >-
  Two three-by-three motifs, chosen so that a disc meets few separate runs of the curve.
source: Herman Haverkort, 2011
tags: [space-filling, square]
style: {stroke: '#1f6b37'}

kind: lsystem
order: 3
angle: 90
frame: [-1/2, -1/2, 3^n - 1/2, 3^n - 1/2]
axiom: A
rules:
  # Each F steps from one block to the next, and a small letter is its capital run backwards.
  A: -a++ F -B+ F A- F -B+ F A- F -B F ++a- F B+ F A
  a: a++ F +b++ F -A F ++b- F -a++ F +b- F -a++ F +b- F A+
  B: -a++ F -B+ F A- F -B F -B+ F B+ F -a++ F -B+ F A-
  b: +a++ F +b- F A- F +b++ F +b- F ++b- F -a++ F +b- F A+
