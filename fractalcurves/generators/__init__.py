"""Compiles each kind of definition to a tree of parts."""
