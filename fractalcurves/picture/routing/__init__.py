"""One stroke over all of a drawing. This is the route inspection problem, with bridges between the separate pieces."""
