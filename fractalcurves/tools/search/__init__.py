"""Finds plane-filling curves: those of one rule that cover a grid's edges, and generators with flipped pieces.

`finding` is the way in. docs/search.md explains both methods.
"""
