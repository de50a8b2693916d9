title: Twindragon
description: >-
  Two Heighway dragons, back to back. Their outline is that of the fractions in base i - 1.
source: After the Heighway dragon
aliases: [davis-knuth-dragon]
tags: [space-filling, dragon, closed]
style: {gradient: cycle, round: n < 15}

kind: substitution
order: 10
initiator: [[0, 0], [1, 0], [0, 0]]
generator: [[0, 0], [1, 1], {to: [2, 0], reverse: true}]
