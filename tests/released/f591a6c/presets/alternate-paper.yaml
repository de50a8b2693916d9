title: Alternate paper-folding curve
description: >-
  A strip folded in half, to the left and to the right in turn. It fills a right isosceles triangle.
source: A classical example
tags: [space-filling, paper-folding, triangle]
style: {gradient: ocean, round: n < 16}

kind: substitution
order: 10
generator:
  - [0, 0]
  - {to: [1, 1], mirror: true}
  - {to: [2, 0], mirror: true, reverse: true}
