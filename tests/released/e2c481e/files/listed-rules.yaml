axiom: A(1) B C
angle: 60
order: 3
rules:
  - A(s) : s > 0.2 -> F(s) + A(s / 2)
  - B = F - B
  - "C => [F] + C"
