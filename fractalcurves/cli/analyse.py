"""`curves analyse`."""

import math
from dataclasses import asdict

import click

from fractalcurves.cli.command import Command, emit, emit_json, examples, progress_bar
from fractalcurves.cli.common import NamedCurve, curve_options


@click.command("analyse", cls=Command, epilog=examples("curves analyse duck", "curves analyse mine.yaml -n 6 --json"))
@curve_options("The order at which to look for contact.")
@click.option("--json", "as_json", is_flag=True, help="For programs.")
def command(named: NamedCurve, order: int | None, as_json: bool) -> None:
    """Tell whether a curve crosses itself, whether it fills the plane, and how well.

    It is also spelt analyze.
    """
    from fractalcurves.tools.analysis.sentences import sentences

    curve = named.curve()
    with progress_bar("Analysing"):
        analysis = curve.analyse(order)
    if not as_json:
        emit("".join(f"{sentence}\n" for sentence in sentences(analysis)))
        return
    facts = asdict(analysis)
    if analysis.dilation and math.isinf(analysis.dilation["l2"]):
        facts["dilation"] = facts["dilation_bounds"] = dict.fromkeys(analysis.dilation, "unbounded")
    emit_json(facts)
