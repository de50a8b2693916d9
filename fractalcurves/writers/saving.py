"""From a curve and the options of `draw` to files."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from fractalcurves.basics.files import Destination, write_files
from fractalcurves.definitions.overrides import with_initiator, with_points
from fractalcurves.errors import CallError
from fractalcurves.generators.family import Family, parse_orders
from fractalcurves.options.table import OPTIONS, SHAPE, Options, flag, names_in, parse_options
from fractalcurves.options.units import parse_size
from fractalcurves.picture.drawing import Drawing, Progress, unwatched
from fractalcurves.picture.page import Paper
from fractalcurves.picture.plan.compose import compose
from fractalcurves.picture.plan.look import default_look
from fractalcurves.picture.plan.request import Request
from fractalcurves.picture.plan.scenes import scenes_at, usual_scene
from fractalcurves.writers import Writer, find_writer, format_of


class Target(NamedTuple):
    """One file or stream to write, and its format."""

    destination: Destination
    format_name: str
    writer: Writer
    is_styled: bool = True  # whether a definition's own colours apply

    @classmethod
    def of(cls, destination: Destination, format_name: str | None = None) -> "Target":
        """Make the target for a destination. With no format named, its extension tells."""
        name = format_name or format_of(destination)
        return cls(destination, name, find_writer(name))

    def honours(self, name: str, value: object) -> bool:
        """Whether the format can show that value of an option.

        Asking for what it does anyway, such as --fill none, is no conflict.
        """
        if name == "background" and value == "none" and self.writer.opaque:
            return False
        is_usual = value == OPTIONS[name].default or (name, value) == ("fill", "none")
        is_shape = name in names_in(SHAPE) or (name == "layout" and self.writer.medium != "data")
        return name in self.writer.options or is_shape or is_usual


def save(
    family: Family,
    targets: Sequence[Target],
    order: object,
    given: Mapping[str, object],
    progress: Progress = unwatched,
) -> None:
    """Draw a curve to each target, with the options as they were given.

    Every drawing is laid out and checked before any file is begun.
    """
    stated = stated_options(given, targets)
    family = altered(family, stated)
    requests = (request_for(family, target, order, stated) for target in targets)
    write_drawings(targets, [compose(request, lambda share: progress(share / len(targets))) for request in requests])


def write_drawings(targets: Sequence[Target], drawings: Sequence[Drawing]) -> None:
    """Write one drawing to each target. No file is replaced until all are complete."""
    pairs = zip(targets, drawings, strict=True)
    write_files([(target.destination, partial(target.writer.write, drawing)) for target, drawing in pairs])


def altered(family: Family, stated: Mapping[str, Any]) -> Family:
    """Apply the options that change the definition itself: --initiator and --points."""
    return family.of(with_points(with_initiator(family.definition, stated.get("initiator")), stated.get("points")))


def stated_options(given: Mapping[str, object], targets: Sequence[Target]) -> dict[str, Any]:
    """Parse the options of a call. It is an error if one of them suits none of the targets' formats."""
    stated = parse_options(given)
    for name, value in stated.items():
        if not any(target.honours(name, value) for target in targets):
            names = list(dict.fromkeys(target.format_name for target in targets))
            refusers = f"{' and '.join(names)} format{'s' * (len(names) > 1)}"
            raise CallError(f"the {refusers} cannot honour {flag(name)}{' none' * (value == 'none')}")
    return stated


def request_for(family: Family, target: Target, order: object, stated: Mapping[str, Any]) -> Request:
    """Say what to draw for one target: the options that it honours over the definition's look, at the orders asked."""
    writer, stated = target.writer, {name: value for name, value in stated.items() if target.honours(name, value)}
    orders = (family.default,) if order is None else tuple(parse_orders(order))
    look = default_look(family, orders, stated, writer.medium, target.honours)
    options = Options(**{name: look[name] for name in look if target.is_styled or name in names_in(SHAPE)} | stated)
    _check_together(options, len(orders) > 1, target)
    paper = Paper(options, parse_size(writer.size()))
    scenes = (usual_scene(family, options, paper),) if order is None else scenes_at(family, orders, options)
    return Request(scenes, writer.medium, paper)


def _check_together(options: Options, is_range: bool, target: Target) -> None:
    """Refuse options that cannot go with each other, or with a range of orders, or without one."""
    if is_range and (target.writer.medium == "data" or options.style == "trail"):
        refuser = "--style trail" if options.style == "trail" else f"the {target.format_name} format"
        raise CallError(f"{refuser} shows one order, not a range")
    if not is_range and options.layout != "overlay":
        raise CallError(f"--layout {options.layout} needs a range of orders, such as -n 0..4")
    if options.style == "trail" and options.fill_colour:
        raise CallError("--style trail draws a landscape, which cannot have a --fill")
