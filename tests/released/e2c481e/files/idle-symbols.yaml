# None of these symbols does anything, though each is a command in some other notation.
angle: 50
order: 3
axiom: "F{G.}'X"
rules:
  X: "F%+G&F^-g\\F/<F>#F$~,;3+F\"_`?:=X"
  G: "G{F}"
