"""The stage of `--pens`: a gradient as a few flat colours, each in layers of its own."""

from collections.abc import Sequence
from dataclasses import replace

from fractalcurves.options.colours import Colour
from fractalcurves.picture.drawing import Layer


def by_flat_colour(layers: list[Layer], pens: Sequence[Colour]) -> list[Layer]:
    """Divide the lines among some pens, and put them in the order of the pens, over any fills.

    A line with a gradient is cut into an equal span of t for each pen. One that has a pen's number goes to that
    pen. The layers of one pen all have its name, so a format makes one numbered layer of them.
    """
    halves = [half for layer in layers for half in layer.apart()]
    drawn = [pair for half in halves if half.colours for pair in _among(half, pens)]
    return [
        *(replace(half, number=0) for half in halves if not half.colours),
        *(
            replace(line, name=f"pen {pen + 1}", number=pen + 1)
            for pen, line in sorted(drawn, key=lambda pair: pair[0])
        ),
    ]


def _among(line: Layer, pens: Sequence[Colour]) -> list[tuple[int, Layer]]:
    """List what each pen draws of one line, with the pen's index. A pen that would draw nothing is left out."""
    if line.number:
        return [(line.number - 1, line)]
    spans = (replace(line, colours=(colour,), band=(pen, len(pens))) for pen, colour in enumerate(pens))
    return [(pen, span) for pen, span in enumerate(spans) if span.has_vertices()]
