title: Hata's tree
description: >-
  Two mirrored copies, of which one grows out of the side of the other.
source: A classical example
tags: [plant, tree]
style: {stroke: '#56611c'}

kind: ifs
order: 11
shape: [[1/2, sqrt(3)/6], [0, 0], [1, 0]]
maps:
  - {scale: 1/sqrt(3), rotate: 30, mirror: true}
  - {scale: 2/3, mirror: true, offset: [1/3, 0]}
