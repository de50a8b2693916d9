title: Lévy C curve
description: >-
  Each segment becomes the two short sides of a right isosceles triangle, always on the same side.
source: Paul Lévy, 1938
aliases: [levy, c-curve]
tags: [koch, classic]
style: {gradient: dusk}

kind: substitution
order: 12
generator: [[0, 0], [1, 1], [2, 0]]
