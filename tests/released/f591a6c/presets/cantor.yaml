title: Cantor set
description: >-
  What is left of a segment when every middle third is taken out.
source: Georg Cantor, 1883
tags: [gasket, dust, classic]
style: {stroke: '#1b2a41'}

kind: substitution
order: 4
generator: [[0, 0], [1, 0], {to: [2, 0], gap: true}, [3, 0]]
