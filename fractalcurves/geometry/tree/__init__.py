"""The tree of parts itself: what it is made of, how it is walked, and how a changed one is built."""
