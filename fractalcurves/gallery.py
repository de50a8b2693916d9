"""A contact sheet: one HTML page, with a picture and a command for each curve."""

import shlex
from collections.abc import Sequence
from functools import partial
from html import escape
from pathlib import Path
from string import Template

from fractalcurves import output
from fractalcurves.definitions.sources import Listed
from fractalcurves.errors import CurveError
from fractalcurves.files import reporting, write_files
from fractalcurves.generators.orders import Orders
from fractalcurves.picture.drawing import Progress
from fractalcurves.writers import find_writer

_SIDE = 520


def write_gallery(curves: Sequence[Listed], source: str | None, folder: Path, progress: Progress) -> list[str]:
    """Gives the problems of the curves that could not be drawn, each of which still has its card."""
    with reporting(f"cannot make the folder {folder}"):
        folder.mkdir(parents=True, exist_ok=True)
    cards, problems = [], []
    for number, (name, definition, problem) in enumerate(curves, 1):
        # Pictures are numbered, because a name from a file is no safe path.
        file = f"curve-{number:04}.png"
        if definition is not None:
            try:
                drawing = output.compose(Orders(definition, 0), "png", None, {"size": (_SIDE, _SIDE)})
            except CurveError as error:
                problem = str(error)
            else:
                write_files([(str(folder / file), partial(find_writer("png").write, drawing))])
        if problem or definition is None:
            problems.append(problem)
            cards.append(f'<article><p class="problem">{escape(problem)}</p><h2>{escape(name)}</h2></article>')
        else:
            cards.append(
                f'<article><img src="{file}" alt="{escape(definition.title)}" width="{_SIDE}" height="{_SIDE}" '
                f'loading="lazy"><h2>{escape(definition.title)}</h2><p>{escape(definition.description)}</p>'
                f'<p class="tags">{escape(", ".join([*definition.tags, *definition.aliases]))}</p>'
                f"<code>{escape(draw_command(name, source, definition.origin != source))}</code></article>"
            )
        progress(1 / len(curves))
    template = Template(Path(__file__).with_name("gallery.html").read_text("utf-8"))
    page = template.substitute(title=escape(Path(source).name if source else "Curves"), cards="\n".join(cards))
    write_files([(str(folder / "index.html"), lambda stream: stream.write(page.encode(errors="replace")))])
    return problems


def draw_command(name: str, source: str | None, is_entry: bool) -> str:
    curve = name if source is None else source
    # A leading dash would be taken for an option, and a bare name for a preset.
    if source is not None and (source.startswith("-") or not set(source) & set("./")):
        curve = f"./{source}"
    entry = ["--entry", name] if source is not None and is_entry else []
    return shlex.join(["curves", "draw", curve, *entry, "-o", "out.svg"])
