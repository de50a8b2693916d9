"""The tree of parts, and every question that it answers. Nothing here knows what kind of definition built it."""
