"""The larger commands, which are built on drawing and searching: analyse, gallery, halftone, sort and view."""
