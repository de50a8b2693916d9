"""A contact sheet: one HTML page, with a picture and a command for each curve."""

import io
import os
import re
import shlex
import warnings
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import closing
from functools import partial
from html import escape
from operator import methodcaller
from pathlib import Path
from string import Template
from typing import NamedTuple

from fractalcurves.basics.cores import on_all_cores
from fractalcurves.basics.files import Content, file_of, make_folder, reporting, write_files
from fractalcurves.basics.progress import Progress
from fractalcurves.definitions.lookup import Listed, as_argument, by_heading
from fractalcurves.definitions.model import Definition
from fractalcurves.definitions.readers.inline import Inline
from fractalcurves.errors import CurveError, CurveWarning
from fractalcurves.generators.family import Family
from fractalcurves.tools.gallery.facts import facts_html, facts_of
from fractalcurves.writers.saving import Target, save

PAGE = "index.html"
_MARK = '<meta name="generator" content="curves gallery">'  # stands in every such page
_PICTURE = re.compile(r'<img src="(curve-[0-9]+\.png)"(?: data-crc="([0-9]+)")?')  # a name, and any checksum
_SEAL = re.compile(r"<!-- crc ([0-9]+) -->\n")  # the checksum of the rest of a page
_SIDE = 520  # pixels: twice the least width of a card, so that a picture is sharp on a dense screen


class _Drawn(NamedTuple):
    """What a worker makes of a curve: its PNG and the HTML of any facts, or else its problem."""

    image: bytes = b""
    facts: str = ""
    problem: str = ""


def write_gallery(
    curves: Sequence[Listed], source: str | None, inline: Inline, folder: Path, progress: Progress, analyses: bool
) -> list[str]:
    """Write `index.html` and a picture of each curve into a folder.

    `source` is the file or the folder that the curves came from, or None for the presets. With `analyses`, the cards
    have facts, by which they can be sorted. The result is the problems of the curves that could not be drawn, each of
    which still has its card. Only what an earlier gallery wrote is replaced or removed.
    """
    earlier = gallery_pictures(folder)
    make_folder(folder)
    # Pictures are numbered, because a name from a file is no safe path.
    pictures = [folder / f"curve-{number:04}.png" for number in range(1, len(curves) + 1)]
    problems: list[str] = []

    def files(results: Iterable[_Drawn]) -> Iterator[tuple[str, Content]]:
        """Each picture as it is drawn, and then the page. The pictures that it replaces are taken out of `earlier`."""
        cards = {}
        for curve, picture, drawn in zip(curves, pictures, results, strict=True):
            if drawn.image:
                if os.path.lexists(picture) and picture not in earlier and _contents(picture) != drawn.image:
                    raise _in_the_way(picture, "a gallery's picture")
                earlier.discard(picture)
                yield str(picture), methodcaller("write", drawn.image)
            if drawn.problem:
                problems.append(drawn.problem)
            cards[id(curve)] = _card(curve, picture, drawn, source, inline)
            progress(1 / len(curves))
        page = re.sub(rb"\r\n?", b"\n", _page(curves, cards, source).encode(errors="replace"))  # as it will be read
        yield str(folder / PAGE), methodcaller("write", page + b"<!-- crc %d -->\n" % zlib.crc32(page))

    with closing(on_all_cores(partial(_draw, analyses=analyses), curves)) as results:
        # All or none, so that an earlier page never shows these pictures.
        write_files(files(results), [file_of(source)], removed=earlier)
    return problems


def gallery_pictures(folder: Path) -> set[Path]:
    """Find the pictures that the gallery in a folder wrote, and that have not been changed since.

    It is an error if the folder has a page that is not a gallery, or has been edited.
    """
    if not os.path.lexists(page := folder / PAGE):
        return set()
    with reporting(f"cannot read {page}"):
        text = page.read_text("utf-8", "replace")
    if _MARK not in text:
        raise _in_the_way(page, "a gallery")
    if (seal := _SEAL.search(text)) and int(seal[1]) != zlib.crc32(_SEAL.sub("", text).encode()):
        raise _in_the_way(page, "as a gallery wrote it")
    return {folder / name for name, checksum in _PICTURE.findall(text) if _is_as_listed(folder / name, checksum)}


def _is_as_listed(path: Path, checksum: str) -> bool:
    """Whether a picture has the checksum that its page gives or, if that gives none, the size of a gallery's."""
    data = _contents(path)
    return zlib.crc32(data) == int(checksum) if checksum else data[16:24] == _SIDE.to_bytes(4) * 2  # in a PNG's header


def _contents(path: Path) -> bytes:
    """The bytes of a file, or none if it is not there."""
    with reporting(f"cannot read {path}"):
        return path.read_bytes() if path.is_file() else b""


def _in_the_way(path: Path, what: str) -> CurveError:
    """Make the refusal to replace a file of the user's, which is not `what`."""
    return CurveError(f"{path} is not {what}, and would be replaced; move it, or choose another folder")


def _page(curves: Sequence[Listed], cards: Mapping[int, str], source: str | None) -> str:
    """The HTML of the whole sheet. The key of a card is its curve's `id`, since a.yaml and a.yml have one name."""
    sections = [
        f'<section><p class="family" role="heading" aria-level="2">{escape(heading)}</p>\n'
        + "\n".join([*(cards[id(curve)] for curve in members), "</section>"])
        for heading, members in by_heading(curves).items()
    ]
    template = Template(Path(__file__).with_name("sheet.html").read_text("utf-8"))
    title = Path(source).absolute().name if source else "Curves"
    return template.substitute(title=escape(title), cards="\n".join(sections))


def _draw(curve: Listed, analyses: bool) -> _Drawn:
    """Draw a curve, and perhaps analyse it. A worker writes no file, so it can leave none half-written."""
    if curve.definition is None:
        return _Drawn(problem=curve.problem)
    picture = io.BytesIO()
    try:
        with warnings.catch_warnings(action="ignore", category=CurveWarning):
            family = Family(curve.definition)
            save(family, [Target.of(picture, "png")], None, {"size": (_SIDE, _SIDE)})
            return _Drawn(picture.getvalue(), facts_html(facts_of(family)) if analyses else "")
    except CurveError as error:
        return _Drawn(problem=str(error))


def _card(curve: Listed, picture: Path, drawn: _Drawn, source: str | None, inline: Inline) -> str:
    """The HTML for one curve: its picture, description, facts and command, or else its problem."""
    name, definition, _ = curve
    if drawn.problem or definition is None:
        return f'<article><p class="problem">{escape(drawn.problem)}</p><h2>{escape(name)}</h2></article>'
    return (
        f'<article><img src="{picture.name}" data-crc="{zlib.crc32(drawn.image)}" alt="{escape(definition.title)}" '
        f'width="{_SIDE}" height="{_SIDE}" loading="lazy">'
        f"<h2>{escape(definition.title)}</h2><p>{escape(definition.description)}</p>{drawn.facts}"
        f'<p class="tags">{escape(", ".join([*definition.tags, *definition.aliases]))}</p>'
        f"<code>{escape(_draw_command(name, source, definition, inline))}</code></article>"
    )


def _draw_command(name: str, source: str | None, definition: Definition, inline: Inline) -> str:
    """The shell command that draws a curve of the sheet."""
    if source is not None and Path(source).is_dir():
        source = definition.origin
    curve = name if source is None else as_argument(source)
    entry = ["--entry", name] if source is not None and definition.origin not in (source, "<stdin>") else []
    return shlex.join(
        ["curves", "draw", *[curve] * (inline.axiom is None), *entry, *inline.arguments(), "-o", "out.svg"]
    )
