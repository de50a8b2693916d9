"""`curves info`."""

import sys
from dataclasses import asdict

import click

from fractalcurves.cli.command import Command, emit, emit_json, examples, progress_bar
from fractalcurves.cli.common import NamedCurve, curve_options


@click.command(
    "info", cls=Command, epilog=examples("curves info hilbert -n 40", "curves info koch-snowflake -n 30 --json")
)
@curve_options("The order.")
@click.option("--json", "as_json", is_flag=True, help="For programs.")
def command(named: NamedCurve, order: int | None, as_json: bool) -> None:
    """Measure a curve, exactly and at any order."""

    curve = named.curve()
    with progress_bar("Measuring"):
        facts = asdict(curve.info(order))
    sys.set_int_max_str_digits(0)  # a count can have more digits than Python prints by default
    if as_json:
        emit_json(facts)
    else:
        emit("".join(f"{key:10} {_for_people(value)}\n" for key, value in facts.items()))


def _for_people(value: object) -> str:
    """Spell one of a curve's facts for the plain table. A tuple is a bounding box."""
    match value:
        case None:
            return "-"
        case bool():
            return "yes" if value else "no"
        case int():
            return f"{value:,}"
        case float():
            return f"{value:.12g}"
        case tuple():
            # Rounding hides the noise in a side that should be 0, and adding 0 turns -0 into 0.
            x0, y0, x1, y1 = (_for_people(round(side, 14) + 0.0) for side in value)
            return f"x from {x0} to {x1}, y from {y0} to {y1}"
    return str(value)
