order: 3
angle: 40
ignore: + -
axiom: A B [+C F] D F
rules:
  A > B[C]D: F+A
