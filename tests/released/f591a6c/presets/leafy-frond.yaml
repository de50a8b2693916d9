title: Leafy frond
description: >-
  A curling stalk bears smaller copies of itself on both sides, down to the size at which a copy is one leaflet.
source: Made for this catalogue
tags: [plant]
pens:
  - {stroke: '#35511f', fill: '#3f8a3a'}

kind: lsystem
dialect: book
order: 30
params: {shrink: 0.88, side: 0.3, least: 0.035, curl: 2.5}
heading: 100
actions: {'~': swap}
axiom: A(1)
rules:
  # The width of a stalk goes with the size of what it bears.
  A(s) if s > least: '!(s) F(s/2) [+(62) ~ A(s*side)] -(curl) F(s/2) [-(62) A(s*side)] -(curl) A(s*shrink)'
finally:
  A(s): '{ . [+(24) f(3*s) .] [f(7*s) .] [-(24) f(3*s) .] }'
