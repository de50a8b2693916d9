title: Sierpiński hexagon
description: >-
  Six hexagons in a ring, round a hole that is a Koch snowflake.
source: After Wacław Sierpiński
tags: [gasket, hexagon, closed]
style: {stroke: '#7a4a05', fill: '#f0b23c'}

kind: ifs
order: 3
shape: [[cos(0), sin(0)], [cos(60), sin(60)], [cos(120), sin(120)], [cos(180), sin(180)], [cos(240), sin(240)], [cos(300), sin(300)], [cos(0), sin(0)]]
maps:
  - {scale: 1/3, about: [cos(0), sin(0)]}
  - {scale: 1/3, about: [cos(60), sin(60)]}
  - {scale: 1/3, about: [cos(120), sin(120)]}
  - {scale: 1/3, about: [cos(180), sin(180)]}
  - {scale: 1/3, about: [cos(240), sin(240)]}
  - {scale: 1/3, about: [cos(300), sin(300)]}
