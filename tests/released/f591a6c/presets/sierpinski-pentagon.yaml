title: Sierpiński pentagon
description: >-
  Five pentagons that just touch, which takes a scale of one over the golden ratio squared.
source: After Wacław Sierpiński
tags: [gasket, pentagon, closed]
style: {stroke: '#3e1e65', fill: '#9b7bd1'}

kind: ifs
order: 4
shape: [[cos(0), sin(0)], [cos(72), sin(72)], [cos(144), sin(144)], [cos(216), sin(216)], [cos(288), sin(288)], [cos(0), sin(0)]]
maps:
  - {scale: (3 - sqrt(5))/2, about: [cos(0), sin(0)]}
  - {scale: (3 - sqrt(5))/2, about: [cos(72), sin(72)]}
  - {scale: (3 - sqrt(5))/2, about: [cos(144), sin(144)]}
  - {scale: (3 - sqrt(5))/2, about: [cos(216), sin(216)]}
  - {scale: (3 - sqrt(5))/2, about: [cos(288), sin(288)]}
