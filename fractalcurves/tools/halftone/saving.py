"""Lays a halftone's line out on the page, and writes it to files."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any

from fractalcurves.errors import CallError, quoted
from fractalcurves.generators.family import Family
from fractalcurves.geometry import Affine, Box, Part, drawn_length, from_block
from fractalcurves.options.moving import Moving
from fractalcurves.options.table import HALFTONE_OPTIONS, OPTIONS, Options, parse_options, parsed
from fractalcurves.options.units import PIXELS_PER, Length, parse_size
from fractalcurves.options.values import between
from fractalcurves.picture.drawing import Drawing, Layer, Progress, unwatched
from fractalcurves.picture.ink.colours import is_dark
from fractalcurves.picture.page import Paper, View
from fractalcurves.picture.plan.compose import compose
from fractalcurves.picture.plan.look import implied
from fractalcurves.picture.plan.pipelines import Sheet
from fractalcurves.picture.plan.request import Request, Scene
from fractalcurves.picture.plan.scenes import colouring_of
from fractalcurves.tools.halftone.cells import Cells
from fractalcurves.tools.halftone.line import HalftoneLine
from fractalcurves.tools.halftone.photograph import Photograph
from fractalcurves.tools.halftone.tones import Tones
from fractalcurves.writers import PAGE_OPTIONS
from fractalcurves.writers.saving import Target, check_honoured, write_drawings

_PENS_ACROSS = 700  # the page, unless the pen's width is given
_SHAPING = PAGE_OPTIONS | {"stroke_width"}  # these decide the line itself, so every format honours them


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
    """Draw an image as a curve's line to each target, and return the length of the line in the first."""
    if unfit := (given.keys() & OPTIONS.keys()) - set(HALFTONE_OPTIONS):
        raise CallError(f"a halftone has no option {quoted(min(unfit))}")
    targets, stated = [target.honouring(_SHAPING) for target in targets], parse_options(given)
    if isinstance(stated.get("round"), Moving):
        raise CallError("a halftone has one --round, not a range")
    check_honoured(stated, targets)
    exponent, cells = parsed(between(0.05, 20), gamma, "--gamma"), Cells(family)
    tones = Tones(Photograph(image), is_dark(stated.get("background")) if invert is None else invert, exponent)

    @cache
    def line(pen: float) -> tuple[Part, bool]:
        halftone = HalftoneLine(cells, tones, pen, stated.get("round", 0.0), whole)
        return from_block(halftone.block()), halftone.is_cut

    drawings = []
    for target in targets:
        honoured = {name: value for name, value in stated.items() if target.honours(name, value)}
        options = Options(**implied(honoured, target.writer.medium) | honoured)
        request = Request(
            (Scene(family, 0, options),), target.writer.medium, Paper(options, parse_size(target.writer.size()))
        )
        drawings.append(_drawing(request, tones, line, lambda share: progress(share / len(targets))))
    write_drawings(targets, [drawing for drawing, _ in drawings])
    return drawings[0][1]


def _drawing(
    request: Request, tones: Tones, line: Callable[[float], tuple[Part, bool]], progress: Progress
) -> tuple[Drawing, Length]:
    """Lay a halftone out on the request's page, and give the drawing and the length of its line.

    `line` makes the line for a pen whose width is a share of the image, and says whether it must be cut at the image's
    edge.
    """
    paper, stated, box = request.paper, request.options.stroke_width, Box(0, 0, tones.size.real, tones.size.imag)
    width = paper.pixels(stated) if stated else max(max(paper.sides) / _PENS_ACROSS, 1 / paper.density)
    page = paper.fit(box, width)
    scale = page.place.stretch
    tree, is_cut = line(width / scale)
    place = Affine() if request.medium == "data" else page.place
    view = View(page, place, place.box_around(box) if is_cut else None, place.stretch / scale)
    layer = Layer(
        name=request.scenes[0].label,
        tree=tree.placed(place),
        colours=colouring_of(request, 0).line_of(0),
        width=width * view.pixel,
        window=view.window,
        rounding=request.options.round,
        device_pixel=view.pixel / paper.density,
        pitch=width * view.pixel,  # the line is dense in some places and sparse in others, and has no one pitch
    )
    length = drawn_length(layer.blocks()) / view.pixel
    return compose(request, progress, Sheet([layer], view)), Length(length / PIXELS_PER[paper.unit], paper.unit)
