title: My L-system
# Each order rewrites the word by the rules, and a turtle then draws it.
# F draws a step, + and - turn, and [ ] make a branch.
kind: lsystem
order: 6
style: {gradient: forest}
angle: 25
heading: 90
axiom: X
rules:
  X: F[+X]F[-X]X
  F: FF
