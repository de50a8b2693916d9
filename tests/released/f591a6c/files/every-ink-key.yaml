dialect: book
order: 4
angle: 32
heading: 90
taper: 0.8
pens: [saddlebrown, {stroke: darkgreen, fill: yellowgreen}]
axiom: A(1)
rules:
  A(s): F(s) ! [+A(0.7*s) % F] [-# A(0.6*s)] F(s/2)
finally:
  A(s): "'(2) { . [+f(s).] [f(2.5*s).] [-f(s).] }"
