"""From a curve and the options of `draw` to files."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from fractalcurves.basics.files import Content, Destination, File, write_files
from fractalcurves.basics.progress import Progress, unwatched
from fractalcurves.definitions.overrides import with_initiator, with_points
from fractalcurves.errors import CallError
from fractalcurves.generators.family import Family, parse_orders
from fractalcurves.generators.variations import Variations
from fractalcurves.options.moving import Moving, has_ramp
from fractalcurves.options.table import ANIMATION, OPTIONS, SHAPE, Options, flag, names_in, parse_options
from fractalcurves.options.units import parse_size
from fractalcurves.picture.drawing import Drawing
from fractalcurves.picture.page import Paper
from fractalcurves.picture.plan.compose import compose
from fractalcurves.picture.plan.look import default_look, implied
from fractalcurves.picture.plan.pacing import film_length, panel_count
from fractalcurves.picture.plan.request import Medium, Request, Scene, layout_of
from fractalcurves.picture.plan.scenes import at_suitable_order
from fractalcurves.picture.plan.series import ORDER, Series, moving_numbers, samples, steady_order
from fractalcurves.writers import Writer, find_writer, format_of
from fractalcurves.writers.numbered import is_numbered, numbered_frames


class Target(NamedTuple):
    """One file or stream to write, and its format."""

    destination: Destination
    format_name: str
    writer: Writer
    is_styled: bool = True  # whether a definition's own colours apply
    frames_medium: Medium | None = None  # if each frame is to be a numbered file: that of the format itself

    @classmethod
    def of(cls, destination: Destination, format_name: str | None = None) -> "Target":
        """Make the target for a destination. With no format named, its extension tells."""
        name = format_name or format_of(destination)
        return cls(destination, name, find_writer(name))

    def honouring(self, names: Collection[str]) -> "Target":
        """Copy this target, so that it takes some more options."""
        return self._replace(writer=replace(self.writer, options={*self.writer.options, *names}))

    def with_pens(self, stated: Mapping[str, Any]) -> "Target":
        """Let this target take --gradient, if --pens is among the stated options and the format takes that.

        The writer never sees the gradient then, but only a layer of one colour for each pen.
        """
        return self.honouring({"gradient"}) if "pens" in stated and self.honours("pens", stated["pens"]) else self

    def for_call(self, variations: Variations, stated: Mapping[str, Any]) -> "Target":
        """Let this target take what a call makes possible: a gradient with --pens, and --frames with a smooth range.

        One whose name has a place for a number becomes an animation.
        """
        target, moving = self.with_pens(stated), (*stated.values(), *variations.moving.values())
        if is_numbered(self.destination):
            return target._as_frames()
        return target.honouring({"frames"}) if has_ramp(moving) else target  # a still has that many figures

    def _as_frames(self) -> "Target":
        """Copy this target of stills, so that it takes the options of an animation."""
        medium = self.writer.medium
        if medium not in ("vector", "raster"):
            raise CallError(
                f"numbered files are frames, in a format of stills such as png or svg, not {self.format_name}"
            )
        options = {*self.writer.options, *names_in(ANIMATION), *["pens"] * (medium == "vector")} - {"style"}
        writer = replace(self.writer, medium="animation", options=options)
        return self._replace(format_name=f"numbered {self.format_name}", writer=writer, frames_medium=medium)

    def honours(self, name: str, value: object) -> bool:
        """Whether the format can show that value of an option.

        Asking for what it does anyway, such as --fill none, is no conflict.
        """
        if name == "background" and value == "none" and self.writer.opaque:
            return False
        is_bare = value == "none" and (name == "fill" or (name, self.writer.medium) == ("background", "cad"))
        is_usual = value == OPTIONS[name].default or is_bare
        # These reach a writer as ordinary layers on a page, so it need not list them.
        medium = self.writer.medium
        is_laid_out = (name in ("layout", "mark") and medium != "data") or (name, medium) == ("pens", "vector")
        return name in self.writer.options or name in names_in(SHAPE) or is_laid_out or is_usual


def save(
    family: Family,
    targets: Sequence[Target],
    order: object,
    given: Mapping[str, object],
    progress: Progress = unwatched,
    changes: Mapping[str, Any] | None = None,
) -> None:
    """Draw a curve to each target, with the options as they were given. `changes` has the keywords of `Variations`."""
    stated = parse_options(given)
    save_variations(Variations(altered(family, stated), **changes or {}), targets, order, stated, progress)


def save_variations(
    variations: Variations,
    targets: Sequence[Target],
    order: object,
    stated: Mapping[str, Any],
    progress: Progress = unwatched,
) -> None:
    """Draw a curve whose numbers may move to each target, with options that are parsed.

    Every drawing is laid out before any file is begun, though a film's frames are finished only as they are written.
    """
    targets = [target.for_call(variations, stated) for target in targets]
    check_honoured(stated, targets)
    drawings = [
        _drawing(request_for(variations, target, order, stated), target, lambda share: progress(share / len(targets)))
        for target in targets
    ]
    write_drawings(targets, drawings, [variations.last.definition.file])


def _drawing(request: Request, target: Target, progress: Progress) -> Drawing:
    """Compose a still, or lay out a film."""
    medium, options = target.frames_medium or request.medium, request.options
    if not request.is_film:
        if target.frames_medium and not (options.frames or options.duration):
            raise CallError(
                "numbered files are frames, so give a range with no --layout, or --frames for the pen at work"
            )
        return compose(request._replace(medium=medium), progress)
    from fractalcurves.picture.plan.film import compose_film

    return compose_film(request, progress, medium)


def write_drawings(targets: Sequence[Target], drawings: Sequence[Drawing], inputs: Sequence[File]) -> None:
    """Write one drawing to each target. No file is replaced until all are complete, and none of the `inputs` is."""

    def files() -> Iterator[tuple[Destination, Content]]:
        for target, drawing in zip(targets, drawings, strict=True):
            if target.frames_medium is None:
                yield target.destination, partial(target.writer.write, drawing)
                continue
            for name, frame in numbered_frames(str(target.destination), drawing):
                yield name, partial(target.writer.write, frame)

    write_files(files(), inputs)


def altered(family: Family, stated: Mapping[str, Any]) -> Family:
    """Apply the options that change the definition itself: --initiator and --points."""
    return family.of(with_points(with_initiator(family.definition, stated.get("initiator")), stated.get("points")))


def check_honoured(stated: Mapping[str, Any], targets: Sequence[Target]) -> None:
    """Refuse an option that suits none of the targets' formats."""
    for name, value in stated.items():
        if not any(target.honours(name, value) for target in targets):
            names = list(dict.fromkeys(target.format_name for target in targets))
            refusers = f"{' and '.join(names)} format{'s' * (len(names) > 1)}"
            hint = "; in a still, it counts the values of a range that need not be whole" * (name == "frames")
            if name == "gradient" and any(target.honours("pens", 2) for target in targets):
                hint = ", except in flat colours with --pens N"
            raise CallError(f"the {refusers} cannot honour {flag(name)}{' none' * (value == 'none')}{hint}")


def request_for(
    variations: Variations,
    target: Target,
    order: object,
    stated: Mapping[str, Any],
    choose_order: Callable[[Scene, Paper], Scene] = at_suitable_order,
) -> Request:
    """Say what to draw for one target: the options that it honours over the definition's look, for each scene.

    `choose_order` settles the order of each still scene, where a zoom leaves that open.
    """
    writer, stated = target.writer, {name: value for name, value in stated.items() if target.honours(name, value)}
    orders = () if order is None else parse_orders(order)
    moving = moving_numbers(variations, orders, stated)
    if moving.keys() == {ORDER} and not (definition := variations.last.definition).has_orders:
        raise CallError(f"{definition.name} has no orders, so each of a range would be the same picture; give no -n")
    stated |= {name: number.last for name, number in moving.items() if name in stated}
    look = default_look(samples(variations, moving, orders), stated, writer.medium, target.honours)
    if not target.is_styled:
        look = implied(stated, writer.medium) | {name: value for name, value in look.items() if name in names_in(SHAPE)}
    options = Options(**look | stated)
    _check_together(options, moving, target)
    moving = {name: number for name, number in moving.items() if number.first != number.last}  # one order may be left
    paper, last_order = Paper(options, parse_size(writer.size())), orders[-1] if orders else None
    if last_order is None and "zoom" not in moving:
        last_order = steady_order(variations, options, paper)
    if moving and layout_of(True, options.layout, writer.medium) == "frames":
        count, seconds = film_length(moving, options)
        return Request(
            Series(variations, moving, count, last_order, replace(options, duration=seconds)), writer.medium, paper
        )
    count = panel_count(moving, options.frames)
    if has_ramp(moving.values()):
        options = replace(options, frames=None)  # they were panels, and an animation of those has its usual frames
    scenes = Series(variations, moving, count, last_order, options)
    return Request([choose_order(scene, paper) for scene in scenes], writer.medium, paper)


def _check_together(options: Options, moving: Mapping[str, Moving], target: Target) -> None:
    """Refuse options that cannot go with each other, or with the numbers that move, or without any."""
    if moving and (target.writer.medium == "data" or options.style == "trail"):
        refuser = "--style trail" if options.style == "trail" else f"the {target.format_name} format"
        name = next(iter(moving))
        raise CallError(f"{refuser} shows one {name if name == ORDER else f'value of --{name}'}, not a range")
    if not moving and options.layout != "overlay":
        raise CallError(f"--layout {options.layout} needs a range of orders or of another number, such as -n 0..4")
    if options.morph and (ORDER not in moving or moving[ORDER].first == moving[ORDER].last):
        raise CallError("--morph needs a range of orders of which at least two draw something, such as -n 1..4")
    if options.morph and options.layout != "overlay":
        raise CallError("--morph makes a film of the orders, so it can have no --layout")
    if options.morph and options.marks_vertices:
        raise CallError("--morph moves the line between vertices, so the only --mark that it can have is captions")
    if "captions" in options.mark and layout_of(bool(moving), options.layout, target.writer.medium) == "overlay":
        raise CallError("--mark captions needs a panel for each value; give --layout row, column or grid")
    if options.style == "trail" and (options.fill_colour or options.mark):
        raise CallError(f"--style trail draws a landscape, which cannot have a --{'mark' if options.mark else 'fill'}")
