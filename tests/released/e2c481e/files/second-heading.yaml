angle: 30
order: 3
actions: {D: draw2, M: move2, '\': left2, '/': right2, C: pen, '<': pen-next, '>': pen-previous}
axiom: C(3) X
rules:
  X: F + D \(20) <(1) X M /(45) [>(2) D] X
