axiom: >-
  F + X
  - Y
angle: 80
order: 3
rules:
  X: |
    F + Y
    - F
  Y: &same "F-X"
  Z:
  '-': '--'
  "F": 'F Z'
