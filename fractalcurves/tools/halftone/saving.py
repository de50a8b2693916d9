"""From an image and a curve to files."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import Any, NamedTuple

from fractalcurves.basics.files import write_files
from fractalcurves.errors import CallError, CurveError, quoted
from fractalcurves.generators.family import Family
from fractalcurves.geometry.blocks import step_lengths, with_previous
from fractalcurves.geometry.plane import Affine, Box
from fractalcurves.geometry.tree.parts import Part, from_block
from fractalcurves.options.table import HALFTONE_OPTIONS, OPTIONS, Options
from fractalcurves.options.units import PIXELS_PER, parse_size
from fractalcurves.options.values import between
from fractalcurves.picture.drawing import Drawing, Progress, unwatched
from fractalcurves.picture.ink.mixing import is_dark
from fractalcurves.picture.ink.pens import laid_out
from fractalcurves.picture.page import Paper
from fractalcurves.picture.plan.compose import finished
from fractalcurves.picture.plan.request import Figure, Request, View
from fractalcurves.tools.halftone.cells import Cells
from fractalcurves.tools.halftone.line import Line
from fractalcurves.tools.halftone.tones import Photograph, Tones
from fractalcurves.writers import PAGE_OPTIONS
from fractalcurves.writers.saving import Target, stated_options

_PENS_ACROSS = 700  # the page, unless the pen's width is given
_SHAPING = PAGE_OPTIONS | {"stroke_width"}  # these decide the line itself, so every format honours them


class Length(NamedTuple):
    amount: float
    unit: str


def save_halftone(
    family: Family,
    image: Any,
    targets: Sequence[Target],
    given: Mapping[str, object],
    *,
    invert: bool | None,
    gamma: object,
    whole: bool,
    progress: Progress = unwatched,
) -> Length:
    """Gives the length of the line in the first file."""
    if unfit := (given.keys() & OPTIONS.keys()) - set(HALFTONE_OPTIONS):
        raise CallError(f"a halftone has no option {quoted(min(unfit))}")
    targets = [own._replace(writer=replace(own.writer, options={*own.writer.options, *_SHAPING})) for own in targets]
    stated = stated_options(given, targets)
    try:
        exponent = between(0.05, 20)(gamma)
    except CurveError as error:
        raise CallError(f"--gamma: {str(error).removeprefix(': ')}") from None
    cells = Cells(family)
    tones = Tones(Photograph(image), is_dark(stated.get("background")) if invert is None else invert, exponent)

    @cache
    def line(pen: float) -> tuple[Part, bool]:
        own = Line(cells, tones, pen, stated.get("round", 0.0), whole)
        return from_block(own.block()), own.is_cut

    drawings = []
    for target in targets:
        options = Options(**{name: value for name, value in stated.items() if target.honours(name, value)})
        request = Request(family, (0,), options, target.writer.medium, Paper(options, parse_size(target.writer.size())))
        drawings.append(_drawing(request, tones, line, lambda share: progress(share / len(targets))))
    write_files(
        [
            (own.destination, partial(own.writer.write, drawing))
            for own, (drawing, _) in zip(targets, drawings, strict=True)
        ]
    )
    return drawings[0][1]


def _drawing(
    request: Request, tones: Tones, line: Callable[[float], tuple[Part, bool]], progress: Progress
) -> tuple[Drawing, Length]:
    paper, stated, box = request.paper, request.options.stroke_width, Box(0, 0, tones.size.real, tones.size.imag)
    width = paper.pixels(stated) if stated else max(max(paper.sides) / _PENS_ACROSS, 1 / paper.density)
    page = paper.fit(box, width)
    scale = page.place.stretch
    tree, is_cut = line(width / scale)
    place = Affine() if request.medium == "data" else page.place
    view = View(page, place, place.box_around(box) if is_cut else None, place.stretch / scale)
    # Unlike a curve's, this line is as dense in some places as it is sparse in others, and has no one pitch.
    (layer,) = (replace(own, pitch=own.width) for own in laid_out(Figure(0, tree, width * view.pixel), view, request))
    length = sum(float(step_lengths(block).sum()) for block in with_previous(layer.blocks())) / view.pixel
    return finished([layer], view, request, progress), Length(length / PIXELS_PER[paper.unit], paper.unit)
