title: YE curve
description: >-
  Of the five-by-five curves of one motif, this keeps neighbours nearest.
source: Yuri Malykhin and Evgeny Shchepin
tags: [space-filling, square]
style: {stroke: '#9c1f2e'}

kind: lsystem
order: 2
angle: 90
axiom: A
rules:
  # Each F steps from one block to the next, and a is A run backwards.
  A: -a++ F -A F A- F ++a- F -a++ F ++a++ F ++a- F A F A- F ++a++ F -A F A- F ++a- F -a++ F -A F A F A- F -A F -a++ F ++a- F A- F -A F -a++ F ++a- F A
  a: a++ F -A F A- F ++a- F -a++ F -A F A- F ++a- F -a++ F ++a++ F ++a- F A- F -A F -a++ F ++a- F A F -a++ F ++a++ F -A F A F A- F -A F -a++ F ++a- F A+
