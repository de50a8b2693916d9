"""Whether a curve meets itself, whether it fills the plane, and how well.

`report` gathers the answers. `contact` is about the polyline of one order, and the other modules are about the limit.
"""

OFF_GRID = 0.3819  # of a grid's step: an offset that keeps tidy numbers off its lines, where rounding could part them


class UndecidedError(Exception):
    """A question that cannot be settled. Its text is the reason, for people."""
