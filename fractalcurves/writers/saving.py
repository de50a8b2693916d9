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
from fractalcurves.picture.drawing import Progress, unwatched
from fractalcurves.picture.page import Paper
from fractalcurves.picture.plan.compose import compose
from fractalcurves.picture.plan.look import default_look
from fractalcurves.picture.plan.request import Request
from fractalcurves.picture.sources.zoom_order import with_order_for_zoom
from fractalcurves.writers import Writer, find_writer, format_of


class Target(NamedTuple):
    destination: Destination
    format_name: str
    writer: Writer
    is_styled: bool = True  # whether a definition's own colours apply

    @classmethod
    def of(cls, destination: Destination, format_name: str | None = None) -> "Target":
        name = format_name or format_of(destination)
        return cls(destination, name, find_writer(name))

    def honours(self, name: str, value: object) -> bool:
        """Asking for what a format does anyway, such as --fill none, is no conflict."""
        if name == "background" and value == "none" and self.writer.opaque:
            return False
        is_shape = name in names_in(SHAPE) or (name == "layout" and self.writer.medium != "data")
        return name in self.writer.options or is_shape or value == OPTIONS[name].default


def save(
    family: Family,
    targets: Sequence[Target],
    order: object,
    given: Mapping[str, object],
    progress: Progress = unwatched,
) -> None:
    """Every drawing is laid out and checked before any file is begun."""
    stated = stated_options(given, targets)
    family = altered(family, stated)
    contents = []
    for target in targets:
        drawing = compose(request_for(family, target, order, stated), lambda share: progress(share / len(targets)))
        contents.append((target.destination, partial(target.writer.write, drawing)))
    write_files(contents)


def altered(family: Family, stated: Mapping[str, Any]) -> Family:
    return family.of(with_points(with_initiator(family.definition, stated.get("initiator")), stated.get("points")))


def stated_options(given: Mapping[str, object], targets: Sequence[Target]) -> dict[str, Any]:
    """Each option goes to the formats that can honour it. It is an error if none can."""
    stated = parse_options(given)
    for name, value in stated.items():
        if not any(target.honours(name, value) for target in targets):
            names = list(dict.fromkeys(target.format_name for target in targets))
            refusers = f"{' and '.join(names)} format{'s' * (len(names) > 1)}"
            raise CallError(f"the {refusers} cannot honour {flag(name)}{' none' * (value == 'none')}")
    return stated


def request_for(family: Family, target: Target, order: object, stated: Mapping[str, Any]) -> Request:
    writer, stated = target.writer, {name: value for name, value in stated.items() if target.honours(name, value)}
    orders = (family.default,) if order is None else tuple(parse_orders(order))
    look = default_look(family, orders, stated, writer.medium, target.honours)
    chosen = {name: look[name] for name in look if target.is_styled or name in names_in(SHAPE)} | stated
    options = Options(**chosen)
    if len(orders) > 1 and (writer.medium == "data" or options.style == "trail"):
        refuser = "--style trail" if options.style == "trail" else f"the {target.format_name} format"
        raise CallError(f"{refuser} shows one order, not a range")
    if len(orders) == 1 and options.layout != "overlay":
        raise CallError(f"--layout {options.layout} needs a range of orders, such as -n 0..4")
    if options.style == "trail" and options.fill:
        raise CallError("--style trail draws a landscape, which cannot have a --fill")
    request = Request(
        family,
        orders,
        options,
        writer.medium,
        Paper(options, parse_size(writer.size())),
        "fill" in chosen and not options.fill,
    )
    if order is None and options.style == "trail" and (limit := family.limit):
        return request._replace(family=limit.family, orders=(limit.order,))
    return with_order_for_zoom(request) if order is None and options.zoom else request
