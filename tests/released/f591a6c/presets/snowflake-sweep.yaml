title: Snowflake sweep
description: >-
  Seven pieces of two sizes, which fill the inside of the Koch snowflake.
source: A classical example
tags: [space-filling, koch]
style: {gradient: ocean, round: n < 11}

kind: substitution
order: 6
refine: longest
params: {h: sqrt(3)}
generator:
  - [0, 0]
  - {to: [1, h], reverse: true}
  - [2, 2*h]
  - [4, 2*h]
  - [5, h]
  - {to: [2, 0], reverse: true}
  - {to: [4, 0], reverse: true}
  - [6, 0]
