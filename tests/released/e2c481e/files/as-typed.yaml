```yaml
Axiom: X
Angle: 35
Order: 3
draw: F Y
Rules:
	X → F[+X][−X]Y  # a fork
	F=FZ
	Y: [+F]-F
	  F+F
	Z: !F
	+: +
```
