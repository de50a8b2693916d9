angle: 70
order: 2
axiom: "!(2) F + '(3) F #(4) - &(90) F X"
rules:
  X: "{ F . + G(2) . } % F X"
