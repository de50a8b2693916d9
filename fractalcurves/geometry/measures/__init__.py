"""Facts about a tree, worked out once for each distinct part and so without a walk."""
