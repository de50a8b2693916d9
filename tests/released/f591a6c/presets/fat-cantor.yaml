title: Fat Cantor set
description: >-
  The gaps shrink so fast that half of the segment is left, though no interval is.
source: Smith, 1875; Volterra, 1881; Cantor, 1883
tags: [gasket, dust]
style: {stroke: '#1b2a41'}

kind: lsystem
order: 4
axiom: S(1, 1/4)
rules:
  # A stretch of length l loses g from its middle.
  S(l, g): S((l - g)/2, g/4) f(g) S((l - g)/2, g/4)
finally:
  S(l, g): F(l)
