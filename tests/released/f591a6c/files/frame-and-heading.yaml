params: {k: 3}
order: k
angle: -90
heading: 30
frame: [-1, -2, 2^n, 3]
axiom: F
rules: {F: F+F-F}
