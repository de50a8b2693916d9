"""Functions that take a tree and give another. What they leave alone stays shared."""
