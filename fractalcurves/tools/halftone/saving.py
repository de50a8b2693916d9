"""Lays a halftone's lines out on the page, and writes them to files."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any

from fractalcurves.basics.files import file_of
from fractalcurves.basics.progress import Progress, unwatched
from fractalcurves.errors import CallError, note, quoted
from fractalcurves.generators.family import Family
from fractalcurves.geometry import Affine, Box, drawn_length, from_block
from fractalcurves.options.colours import WHITE, Colour
from fractalcurves.options.moving import Moving
from fractalcurves.options.table import HALFTONE_OPTIONS, OPTIONS, Options, flag, parse_options, parsed
from fractalcurves.options.units import PIXELS_PER, Length, parse_positive_length, parse_size
from fractalcurves.options.values import between, plain
from fractalcurves.picture.drawing import Drawing, Layer
from fractalcurves.picture.finishing.unbroken import unbroken
from fractalcurves.picture.ink.colours import is_dark
from fractalcurves.picture.page import Paper, View
from fractalcurves.picture.plan.compose import compose
from fractalcurves.picture.plan.look import implied
from fractalcurves.picture.plan.pipelines import Sheet
from fractalcurves.picture.plan.request import Request, Scene
from fractalcurves.picture.plan.scenes import colouring_of
from fractalcurves.tools.halftone.cells import Cells
from fractalcurves.tools.halftone.inks import parse_inks
from fractalcurves.tools.halftone.photograph import Photograph
from fractalcurves.tools.halftone.screen import Line, Screen, lines_of
from fractalcurves.writers import PAGE_OPTIONS
from fractalcurves.writers.saving import Target, check_honoured, write_drawings

_PENS_ACROSS = 700  # the page, unless the pen's width is given
_PEN_TO_A_SPACING, _WIDEST = 0.3, 50  # with --spacing, a default pen is this share of it, and so many fit the page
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
    blank: bool,
    spacing: object,
    inks: object,
    progress: Progress = unwatched,
) -> Length:
    """Draw an image as a curve's line to each target, and return the length of the line in the first."""
    if unfit := (given.keys() & OPTIONS.keys()) - set(HALFTONE_OPTIONS):
        raise CallError(f"a halftone has no option {quoted(min(unfit))}")
    stated = parse_options(given)
    targets = [target.honouring(_SHAPING).with_pens(stated) for target in targets]
    check_honoured(stated, targets)
    screen = Screen(
        invert=is_dark(stated.get("background")) if invert is None else invert,
        gamma=parsed(between(0.05, 20), gamma, "--gamma"),
        whole=whole,
        blank=blank,
        spacing=None if spacing is None else parsed(parse_positive_length, spacing, "--spacing"),
        inks=[] if inks is None else parsed(parse_inks, plain(inks), "--inks"),
        paper=Options(background=stated.get("background")).ground or WHITE,
    )
    _check_together(screen, stated, targets)
    inputs = [family.definition.file, file_of(image)]
    cells, photograph = Cells(family), Photograph(image, in_colour=bool(screen.inks or screen.spacing))

    @cache
    def lines(pen: float, spacing: float | None) -> list[Line]:
        return list(lines_of(photograph, cells, screen, pen, spacing, stated.get("round", 0.0)))

    drawings = []
    for target in targets:
        honoured = {name: value for name, value in stated.items() if target.honours(name, value)}
        options = Options(**implied(honoured, target.writer.medium) | honoured)
        request = Request(
            (Scene(family, 0, options),), target.writer.medium, Paper(options, parse_size(target.writer.size()))
        )
        drawings.append(_drawing(request, photograph.size, screen, lines, lambda share: progress(share / len(targets))))
    write_drawings(targets, [drawing for drawing, _ in drawings], inputs)
    return drawings[0][1]


def _check_together(screen: Screen, stated: Mapping[str, Any], targets: Sequence[Target]) -> None:
    """Refuse options that cannot go with each other or with a format. Note a format in which inks cannot mix."""
    if isinstance(stated.get("round"), Moving):
        raise CallError("a halftone has one --round, not a range")
    if screen.whole and screen.spacing:
        raise CallError("--whole and --spacing each decide the size of the curve; give one")
    if not screen.inks:
        return
    if rival := next((name for name in ("stroke", "gradient", "pens") if stated.get(name)), None):
        raise CallError(f"--inks and {flag(rival)} both set the colours; give one")
    if screen.whole and len(screen.inks) > 1:
        raise CallError("--inks turns the curve another way for each ink, so there is no one outline for --whole")
    if stated.get("style") == "trail":
        raise CallError("--style trail draws one line as a landscape, so it can have no --inks")
    if is_dark(screen.paper):
        raise CallError("--inks can only darken the paper, so it needs a light --background")
    for target in targets:
        if target.writer.medium == "data":
            raise CallError(f"the {target.format_name} format has no layers, and so cannot honour --inks")
        if target.writer.medium == "script":
            note("a turtle cannot mix --inks, so each hides those before it; for the true colours, draw an SVG")


def _drawing(
    request: Request,
    size: complex,
    screen: Screen,
    lines: Callable[[float, float | None], list[Line]],
    progress: Progress,
) -> tuple[Drawing, Length]:
    """Lay a halftone out on the request's page, and give the drawing and the length of its lines.

    `size` is the image's. `lines` makes the lines for a pen's width and any spacing, both as shares of the image.
    """
    paper, options, box = request.paper, request.options, Box(0, 0, size.real, size.imag)
    spacing = screen.spacing and paper.pixels(screen.spacing)
    usual = max(max(paper.sides) / _PENS_ACROSS, 1 / paper.density)
    usual = min(_PEN_TO_A_SPACING * spacing, paper.room / _WIDEST) if spacing else usual
    width = paper.pixels(options.stroke_width) if options.stroke_width else usual
    page = paper.fit(box, 0 if request.has_hairlines else width)
    scale = page.place.stretch
    place = Affine() if request.medium == "data" else page.place
    view = View(page, place, None, place.stretch / scale)
    inks: list[tuple[str, tuple[Colour, ...]]] = [(ink.name, (ink.colour,)) for ink in screen.inks]
    inks = inks or [("line", colouring_of(request, 0).line_of(0))]
    made = lines(width / scale, spacing / scale if spacing else None)
    layers = [
        Layer(
            name=name,
            tree=from_block(line.block).placed(place),
            colours=colours,
            width=width * view.pixel,
            window=place.box_around(box).grown(width * request.bleeds) if line.overshoots else None,
            rounding=0.0 if line.is_rounded else options.round,
            device_pixel=view.pixel / paper.density,
            pitch=(spacing or width) * view.pixel,  # with no --spacing, that of the densest places
            number=number if screen.inks else 0,
            multiplies=bool(screen.inks),
        )
        for number, ((name, colours), line) in enumerate(zip(inks, made, strict=True), 1)
        if len(line.block)
    ]
    if not layers:
        raise CallError(_why_nothing(screen))
    if options.unbroken:  # the length is to count what is drawn twice
        layers = [whole for layer in layers for whole in unbroken(layer)]
    length = sum(drawn_length(layer.blocks()) for layer in layers) / view.pixel
    return compose(request, progress, Sheet(layers, view)), Length(length / PIXELS_PER[paper.unit], paper.unit)


def _why_nothing(screen: Screen) -> str:
    """Word the refusal of an image that leaves no line."""
    remedy = "raise --gamma, or give --no-invert" if screen.invert else "lower --gamma, or give --invert"
    if screen.spacing:
        return f"the line meets no shape in the image; lower --spacing, {remedy}"
    return f"--blank leaves nothing of the image that the line meets; lower --stroke-width, {remedy}"
