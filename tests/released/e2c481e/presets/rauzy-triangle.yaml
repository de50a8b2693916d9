title: Rauzy triangle curve
description: >-
  Three pieces, whose areas shrink by the tribonacci constant, its square and its cube.
source: Herman Haverkort, 2022
tags: [space-filling, duck]
style: {gradient: even, round: n < 16}

kind: substitution
order: 12
params: {x: 1.839286755214161, t: sqrt(1 + 2/x)}
refine: longest
generator:
  - [0, 0]
  - [1, t]
  - [1 - x, t + x*t]
  - {to: [1 - x + 2/(x - 1), t + x*t], reverse: true}
