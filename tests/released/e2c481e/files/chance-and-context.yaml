order: 5
angle: 22
heading: 90
ignore: + -
axiom: bFF A(1) B(2)
rules:
  b < F: F[+F]
  '* < A(x) > B(y) if y > x': F(x) A(x + 0.5)
  F:
    - {weight: 2, to: F[+F]F}
    - weight: 1
      to: F[-F]!F
