"""A contact sheet: one HTML page, with a picture and a command for each curve."""

import io
import shlex
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from html import escape
from multiprocessing import get_context
from operator import methodcaller
from pathlib import Path
from string import Template
from typing import Any

from fractalcurves.basics.files import reporting, write_files
from fractalcurves.basics.process import signals_held
from fractalcurves.definitions.lookup import Listed, as_argument, by_heading
from fractalcurves.definitions.model import Definition
from fractalcurves.definitions.readers.inline import Inline
from fractalcurves.errors import CurveError, CurveWarning
from fractalcurves.generators.family import Family
from fractalcurves.picture.drawing import Progress
from fractalcurves.writers.saving import Target, save

_SIDE = 520  # pixels: twice the least width of a card, so that a picture is sharp on a dense screen
_WORTH_PROCESSES = 12  # curves: fewer are drawn in this process, since starting others takes time


def write_gallery(
    curves: Sequence[Listed], source: str | None, inline: Inline, folder: Path, progress: Progress
) -> list[str]:
    """Write `index.html` and a picture of each curve into a folder.

    `source` is the file that the curves came from, or None for the presets. The result is the problems of the curves
    that could not be drawn, each of which still has its card.
    """
    with reporting(f"cannot make the folder {folder}"):
        folder.mkdir(parents=True, exist_ok=True)
    # Pictures are numbered, because a name from a file is no safe path.
    pictures = [folder / f"curve-{number:04}.png" for number in range(1, len(curves) + 1)]
    cards, problems = {}, []
    with _workers(len(curves)) as run_each:
        for curve, picture, (image, problem) in zip(curves, pictures, run_each(_draw, curves), strict=True):
            if image:
                write_files([(str(picture), methodcaller("write", image))])
            cards[curve.name] = _card(curve, picture, problem, source, inline)
            problems += [problem] if problem else []
            progress(1 / len(curves))
    sections = [
        f'<section><p class="family" role="heading" aria-level="2">{escape(heading)}</p>\n'
        + "\n".join([*(cards[curve.name] for curve in members), "</section>"])
        for heading, members in by_heading(curves).items()
    ]
    template = Template(Path(__file__).with_name("sheet.html").read_text("utf-8"))
    page = template.substitute(title=escape(Path(source).name if source else "Curves"), cards="\n".join(sections))
    write_files([(str(folder / "index.html"), lambda stream: stream.write(page.encode(errors="replace")))])
    return problems


@contextmanager
def _workers(jobs: int) -> Iterator[Callable[..., Iterator[tuple[bytes, str]]]]:
    """Provide a `map` that uses every core, if there is enough work to pay for starting the processes."""
    if jobs < _WORTH_PROCESSES:
        yield map
        return
    with signals_held():
        pool = ProcessPoolExecutor(mp_context=get_context("spawn"))

    def run_each(*arguments: Any) -> Iterator[tuple[bytes, str]]:
        with signals_held():
            return pool.map(*arguments)

    try:
        yield run_each
    finally:
        with signals_held():
            pool.shutdown(cancel_futures=True)


def _draw(curve: Listed) -> tuple[bytes, str]:
    """Draw a curve, and give its PNG and its problem, one of which is empty.

    A worker writes no file, so it can leave none half-written.
    """
    if curve.definition is None:
        return b"", curve.problem
    picture = io.BytesIO()
    try:
        with warnings.catch_warnings(action="ignore", category=CurveWarning):
            save(Family(curve.definition), [Target.of(picture, "png")], None, {"size": (_SIDE, _SIDE)})
    except CurveError as error:
        return b"", str(error)
    return picture.getvalue(), ""


def _card(curve: Listed, picture: Path, problem: str, source: str | None, inline: Inline) -> str:
    """The HTML for one curve: its picture, description and command, or else its problem."""
    name, definition, _ = curve
    if problem or definition is None:
        return f'<article><p class="problem">{escape(problem)}</p><h2>{escape(name)}</h2></article>'
    return (
        f'<article><img src="{picture.name}" alt="{escape(definition.title)}" width="{_SIDE}" height="{_SIDE}" '
        f'loading="lazy"><h2>{escape(definition.title)}</h2><p>{escape(definition.description)}</p>'
        f'<p class="tags">{escape(", ".join([*definition.tags, *definition.aliases]))}</p>'
        f"<code>{escape(_draw_command(name, source, definition, inline))}</code></article>"
    )


def _draw_command(name: str, source: str | None, definition: Definition, inline: Inline) -> str:
    """The shell command that draws a curve of the sheet."""
    curve = name if source is None else as_argument(source)
    entry = ["--entry", name] if source is not None and definition.origin not in (source, "<stdin>") else []
    return shlex.join(
        ["curves", "draw", *[curve] * (inline.axiom is None), *entry, *inline.arguments(), "-o", "out.svg"]
    )
