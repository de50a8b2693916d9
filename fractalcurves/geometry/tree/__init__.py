"""The tree of parts itself: what it is made of, and how it is walked."""
