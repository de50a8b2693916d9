"""Where figures come from. Only this package in `picture` tells an L-system, a substitution and an IFS apart."""

from fractalcurves.generators.family import Family
from fractalcurves.picture.sources.source import Fineness, Source, Span, as_pictured


def source_of(family: Family, order: int, span: Span, fineness: Fineness | None) -> Source:
    """Work out one order of a curve, over a span of t.

    With a `fineness` the tree is made to suit a picture. With none, it has just the vertices that the definition gives.
    """
    if family.is_chaos:
        from fractalcurves.picture.sources.dots import ChaosGame

        return ChaosGame(family, order, span, fineness)
    whole, (_, to_raw, frame) = family.drawn(order), family.compiled(order)
    return Source(family, order, span, as_pictured(family, whole) if fineness else whole, to_raw, frame)
