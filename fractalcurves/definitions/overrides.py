"""Applies the options that alter a checked definition: --set, --angle, --initiator and --points."""

import math
from collections.abc import Mapping

from fractalcurves.basics.expressions import parse_expression
from fractalcurves.definitions.keys.common import Document
from fractalcurves.definitions.keys.fields import Fields
from fractalcurves.definitions.keys.maps import polyline_node, read_steps
from fractalcurves.definitions.model import Definition, FunctionSystem, Substitution, chaos_points
from fractalcurves.definitions.readers.inline import Inline, checked
from fractalcurves.errors import CallError, as_call_error, quoted, suggestion


def with_params(definition: Definition, replacements: Mapping[str, float | str]) -> Definition:
    """Copy a definition with some params replaced. A new value may use `n` and the params before it."""
    params = dict(definition.params)
    for key, value in replacements.items():
        name = str(key)
        if name not in params:
            known = suggestion(name, params) or (f"; it has {', '.join(params)}" if params else "; it has none")
            raise CallError(f"{definition.name} has no param {quoted(name)}{known}")
        if isinstance(value, float) and not math.isfinite(value):
            raise CallError(f"--set {name}: {value} is not a finite number")
        earlier = list(params)[: list(params).index(name)]
        with as_call_error():
            params[name] = parse_expression(str(value), f"--set {name}", {"n", *earlier})
    return definition._replace(params=params)


def with_angle(definition: Definition, angle: str) -> Definition:
    """Copy an L-system with another angle, as if --angle had been given when it was read."""
    document = Document(definition.root, definition.name, definition.origin, definition.notation)
    with as_call_error():
        return checked(document, Inline(angle=angle))._replace(params=definition.params, file=definition.file)


def with_initiator(definition: Definition, polyline: str | None) -> Definition:
    """Copy a substitution with `X,Y X,Y ...` as its initiator. With None, the definition is unchanged."""
    if polyline is None:
        return definition
    if not isinstance(definition.system, Substitution):
        raise CallError(f"--initiator is for substitutions, and {definition.name} is of kind {definition.kind}")
    node = polyline_node(polyline, "--initiator")
    with as_call_error():
        steps = read_steps(node, "the initiator", Fields(node, {}, {"n", *definition.params}))
    return definition._replace(system=definition.system._replace(initiator=steps))


def with_points(definition: Definition, count: int | str | None) -> Definition:
    """Copy an IFS so that the chaos game draws it with `count` dots. With None, the definition is unchanged."""
    if count is None:
        return definition
    if not isinstance(definition.system, FunctionSystem):
        raise CallError(f"--points is for the chaos game of an IFS, and {definition.name} is of kind {definition.kind}")
    with as_call_error():
        points = parse_expression(str(count).replace("_", ""), "--points")
        chaos_points(points, {})
    return definition._replace(system=definition.system._replace(chaos=True, points=points))
