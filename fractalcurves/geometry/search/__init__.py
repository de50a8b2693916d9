"""From t to a point and from a point to t, for many queries at once."""
