"""Changing a curve by hand: the handles that lie over the picture, and what a gesture on one does to the text."""
