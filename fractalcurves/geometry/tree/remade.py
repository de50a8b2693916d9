"""A leaf that is cheaper to make again than to hold."""

from collections.abc import Callable

from fractalcurves.geometry.blocks import Block
from fractalcurves.geometry.measures.hull import hull
from fractalcurves.geometry.tree.parts import Part


class RemadeLeaf(Part):
    """A leaf that keeps all the facts about its vertices, but calls `remake` whenever the vertices are needed."""

    def __init__(self, block: Block, remake: Callable[[], Block]) -> None:
        held = Part.leaf(block)
        hull(held)
        for name in set(Part.__slots__) - {"block"}:
            setattr(self, name, getattr(held, name))
        self._remake = remake

    @property
    def block(self) -> Block:  # type: ignore[override]
        return self._remake()
