title: Golden dragon
description: >-
  A dragon whose two pieces have the scales r and r squared, with r chosen so that its dimension is the golden
  ratio.
source: After the Heighway dragon
tags: [koch, dragon]
style: {gradient: ember}

kind: substitution
order: 17
refine: longest
params: {phi: (1 + sqrt(5))/2, r: phi^(-1/phi), x: (1 + r^2 - r^4)/2}
generator: [[0, 0], [x, sqrt(r^2 - x^2)], {to: [1, 0], reverse: true}]
