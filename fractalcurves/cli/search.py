"""`curves search`."""

import shlex
from collections.abc import Callable, Iterable
from contextlib import closing, suppress
from itertools import islice, tee
from pathlib import Path
from typing import TYPE_CHECKING

import click

from fractalcurves import limits
from fractalcurves.cli.command import Command, emit, examples, is_watched, progress_bar
from fractalcurves.errors import CurveError, LimitError

if TYPE_CHECKING:
    from fractalcurves.tools.search.finding import Search
    from fractalcurves.tools.search.texts import Find

_NUMBER_WIDTH = 4  # characters for the end of a name, so that the rules of a short list line up


@click.command(
    "search",
    cls=Command,
    epilog=examples(
        "curves search --grid triangle --pieces 13",
        "curves search --grid square --pieces 5 --flips -o found",
        "curves search --grid trihex --pieces 301 --limit 10 --json",
    ),
)
@click.option("--grid", required=True, metavar="GRID", help="triangle, square or trihex.")
@click.option("--pieces", required=True, type=int, metavar="R", help="The number of steps that replace each step.")
@click.option("--flips", is_flag=True, help="Let pieces be reversed or mirrored, as the dragon's are.")
@click.option("--all", "every", is_flag=True, help="List every curve of each shape, with mirror images and reversals.")
@click.option("--limit", type=int, metavar="N", help="Stop after N curves.")
@click.option("--json", "as_json", is_flag=True, help="For programs.")
@click.option(
    "-o",
    "--output",
    "folder",
    type=click.Path(path_type=Path, file_okay=False),
    metavar="DIR",
    help="Also write a definition of each curve there, and a gallery of them.",
)
def command(
    grid: str, pieces: int, flips: bool, every: bool, limit: int | None, as_json: bool, folder: Path | None
) -> None:
    """Find the plane-filling curves of so many pieces on a grid.

    Each line has a name, and a rule for 'curves draw --axiom F --angle DEG --rule RULE'. The angle is 120 for triangle,
    90 for square, and 60 for trihex or for triangle with --flips.
    """
    from fractalcurves.tools.search.finding import Search

    search = Search(grid, pieces, flips, every, limit)
    show = _print_json if as_json else _print_lines
    if folder:
        _search_into(folder, search, show)
        return
    with progress_bar("Searching") as progress, closing(search.finds(progress)) as finds:
        last = show(finds)
    if last and is_watched():
        call = f"curves draw --axiom F --angle {last.angle} --rule RULE"
        click.echo(f"Draw one with '{call}', or add -o DIR to see them all.", err=True)


def _print_lines(finds: "Iterable[Find]") -> "Find | None":
    """Print each curve on a line, with its rule fit to paste into a shell. The result is the last curve."""
    find = None
    for find in finds:
        family, _, number = find.name.rpartition("-")
        emit(f"{family}-{number:{_NUMBER_WIDTH}} {shlex.quote(find.rule)}\n")
    return find


def _print_json(finds: "Iterable[Find]") -> "Find | None":
    """Print the curves as a JSON list, one on a line. The result is the last curve."""
    import json

    find, line = None, ""
    for find in finds:
        emit(f"{line},\n" if line else "[\n")  # a line waits for the next curve, to know if it needs a comma
        line = f"  {json.dumps({'name': find.name, 'rule': find.rule, 'angle': find.angle})}"
    emit(f"{line}\n]\n" if line else "[]\n")
    return find


def _search_into(folder: Path, search: "Search", show: "Callable[[Iterable[Find]], object]") -> None:
    """Show the curves as they are found, and then write their definitions and their gallery into a folder."""
    from fractalcurves.tools.gallery.sheet import PAGE
    from fractalcurves.tools.search.folder import check_folder, save_finds

    if absence := search.absence():
        raise CurveError(f"there is nothing to write: {absence}")
    check_folder(folder)
    with progress_bar("Searching") as progress, closing(search.finds(progress)) as finds:
        to_show, to_keep = tee(islice(finds, limits.SAVED_FINDS + 1))
        with suppress(BrokenPipeError):  # the files are wanted even if the list's reader has had enough
            show(to_show)
        kept = list(to_keep)
    if len(kept) > limits.SAVED_FINDS:
        raise LimitError(f"-o takes at most {limits.SAVED_FINDS:,} curves, so nothing was written; add --limit")
    with progress_bar("Drawing and analysing") as progress:
        problems = save_finds(kept, search.pieces, folder, progress)
    for problem in problems:
        click.echo(f"Not drawn: {problem}", err=True)
    if is_watched():
        click.echo(f"Open {folder / PAGE} to see them.", err=True)
