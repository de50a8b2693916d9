; two headings
Weed {
  Angle 7
  Axiom ++C10X
  X=F[+X]@IQ2[--<3X]\20D|G!-X
  F=F
  F=F
}
