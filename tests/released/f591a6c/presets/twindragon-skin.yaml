title: Twindragon skin
description: >-
  One stretch of the twindragon's edge, as a curve of three pieces.
source: After the Heighway dragon
tags: [koch, dragon]
style: {gradient: ember}

kind: substitution
order: 12
refine: longest
generator:
  - [0, 0]
  - [1/4, 1/4]
  - [3/4, -1/4]
  - [1, 0]
