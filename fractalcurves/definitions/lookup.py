"""Finds and reads the definitions that the user names: a preset, a file or `-`."""

import os
import re
import sys
import textwrap
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

from fractalcurves import limits
from fractalcurves.basics.decoding import decode
from fractalcurves.basics.files import STANDARD_STREAM, file_of, reporting
from fractalcurves.basics.foreign import refuse_foreign_bytes, refuse_foreign_text
from fractalcurves.definitions.catalogue import definition_files, name_key, preset_called, preset_files
from fractalcurves.definitions.keys.common import check_definition
from fractalcurves.definitions.model import Definition
from fractalcurves.definitions.readers.fractint import read_entry
from fractalcurves.definitions.readers.fractint_entries import Entry, choose_entry, find_entries
from fractalcurves.definitions.readers.inline import Inline, checked, read_inline
from fractalcurves.definitions.readers.mappings import read_mapping
from fractalcurves.definitions.readers.notation import READABLE, is_fractint, read_text
from fractalcurves.errors import CallError, CurveError, as_call_error, note, quoted, suggestion

NO_OPTIONS = Inline()


class Listed(NamedTuple):
    """A curve in a listing: its definition, or why it has none."""

    name: str
    definition: Definition | None
    problem: str = ""

    @property
    def tags(self) -> tuple[str, ...]:
        return self.definition.tags if self.definition else ()


def by_heading(curves: Iterable[Listed]) -> dict[str, list[Listed]]:
    """Group curves by their first tag, which is capitalised as a heading.

    The largest group comes first. Curves without a tag come last, under the empty heading.
    """
    groups: dict[str, list[Listed]] = {}
    for curve in curves:
        groups.setdefault(curve.tags[0].capitalize() if curve.tags else "", []).append(curve)
    return dict(sorted(groups.items(), key=lambda group: (not group[0], -len(group[1]))))


def read_definition(source: str | None, entry: str | None = None, inline: Inline = NO_OPTIONS) -> Definition:
    """Read the definition that `source` names.

    `entry` chooses one from a Fractint file. The options in `inline` alter the definition, or are the whole L-system if
    there is no source.
    """
    return _from_options(inline) if source is None else _named(source, entry, inline)


def list_definitions(path: str | None, inline: Inline = NO_OPTIONS) -> list[Listed]:
    """List the curves in a file or a folder or, with no path, the presets or the L-system that `inline` gives.

    A broken preset, Fractint entry or file of a folder is listed with its problem, and does not hide the rest.
    """
    if path is None and inline == NO_OPTIONS:
        return list_files(preset_files().values(), inline)
    if path and path != STANDARD_STREAM and Path(path).is_dir():
        return list_files(definition_files(Path(path)), inline)
    text, origin = read_source(path, inline) if path else ("", "")
    if path and is_fractint(path, text):
        entries = find_entries(text, origin) or [choose_entry([], None, origin)]
        return [_attempt(entry.label, partial(_from_entry, entry, inline)) for entry in entries]
    definition = from_text(text, Path(path).stem, origin, None, inline) if path else _from_options(inline)
    return [Listed(definition.name, definition)]


def list_files(paths: Iterable[Path], inline: Inline) -> list[Listed]:
    """List the curve in each of some YAML files, or else its problem."""
    return [_attempt(path.stem, partial(_named, str(path), None, inline)) for path in paths]


def _from_options(inline: Inline) -> Definition:
    """Make a definition from --axiom, --rule and the like. A fault in it is a CallError, since there is no file."""
    if inline.axiom is None:
        raise CallError("name a CURVE ('curves list' shows the presets), or give an L-system by --axiom and --rule")
    with as_call_error():
        return check_definition(read_inline(inline))


def _named(source: str, entry: str | None, inline: Inline) -> Definition:
    """Read the definition in a preset or file."""
    path = path_of(source)
    text, origin = read_source(path, inline)
    name = "curve" if path == STANDARD_STREAM else Path(path).stem
    return from_text(text, name, origin, entry, inline)._replace(file=file_of(path))


def path_of(source: str) -> str:
    """Find the path of the preset or file that the user names. `-` stays as it is.

    A bare name is a preset before it is a file, so that `curves draw dragon -o dragon` can be run twice. A name with a
    dot is a file before it is a preset, and must then be the preset's to the letter.
    """
    if source == STANDARD_STREAM or re.search(r"[/\\.]", source):
        return source if os.path.lexists(source) else str(preset_files().get(source, source))
    preset = _find_preset(source)
    if preset is None and not os.path.lexists(source):
        hint = suggestion(source.lower(), preset_files()) or "; 'curves list' shows the presets"
        raise CallError(f"there is no preset or file called {quoted(source)}{hint}")
    if (
        preset
        and Path(source).is_file()
        and _attempt(source, partial(_named, f"./{source}", None, NO_OPTIONS)).definition
    ):
        note(f"{quoted(source)} is taken for the preset; for the file of that name, write ./{source}")
    return str(preset or source)


def names_curve(argument: str) -> bool:
    """Whether an argument is `-`, or the name of a preset or of a file."""
    return argument == STANDARD_STREAM or os.path.lexists(argument) or preset_called(argument) is not None


def as_argument(path: str) -> str:
    """Spell a file's path so that a command takes it neither for a preset's name nor for an option."""
    return path if set(path) & set("./") and not path.startswith("-") else f"./{path}"


def from_text(text: str, name: str, origin: str, entry: str | None, inline: Inline) -> Definition:
    """Read a definition from a text in any notation.

    `name` is the curve's name, unless it is a Fractint entry. `origin` is what messages call the text.
    """
    if is_fractint(origin, text):
        return _from_entry(choose_entry(find_entries(text, origin), entry, origin), inline)
    if entry is not None and entry.casefold() != name.casefold():
        raise CallError(f"--entry is for Fractint files; {origin} holds one definition")
    return checked(read_text(text, name, origin, inline.dialect), inline)


def from_python(stated: object, entry: str | None, inline: Inline) -> Definition:
    """Read a definition that a program holds: as a text in any notation, or as a mapping with the keys of our YAML."""
    if isinstance(stated, Mapping):
        if entry is not None:
            raise CallError("an entry is for Fractint's text; a dict holds one definition")
        return checked(read_mapping(stated, "curve", "<dict>"), inline)
    if not isinstance(stated, str):
        raise CallError(f"a definition is a text or a dict, not {type(stated).__name__}; `load` reads a file")
    if re.fullmatch(r"[\w./\\:-]{4,200}", stated) and names_curve(stated):
        raise CallError(f"{quoted(stated)} is the name of a file or a preset, and not a definition; `load` reads those")
    if len(stated) > limits.FILE_BYTES:
        raise CurveError(f"<text>: the text is over the limit of {limits.FILE_BYTES // 10**6} MB for definitions")
    refuse_foreign_text(stated, "<text>", READABLE)
    return from_text(textwrap.dedent(stated), "curve", "<text>", entry, inline)


def _from_entry(entry: Entry, inline: Inline) -> Definition:
    return checked(read_entry(entry), inline)


def read_bytes(path: str, limit: int = -1) -> tuple[bytes, str]:
    """Read a file or standard input, up to `limit` bytes. Give the bytes, and what messages call their source."""
    origin = "<stdin>" if path == STANDARD_STREAM else path
    with reporting(f"cannot read {origin}"):
        if path == STANDARD_STREAM:
            data = getattr(sys.stdin, "buffer", sys.stdin).read(limit)  # a notebook's has only text
            return data.encode() if isinstance(data, str) else data, origin
        with Path(path).open("rb") as stream:
            return stream.read(limit), origin


def read_source(path: str, inline: Inline = NO_OPTIONS) -> tuple[str, str]:
    """Read and decode a file of definitions. Give its text, and what messages call it.

    A file is refused if it is too large or in a foreign format, or if `inline` gives rules as well.
    """
    if inline.rules:
        raise CallError("give either a CURVE, or an L-system's rules by --rule, but not both")
    data, origin = read_bytes(path, limits.FILE_BYTES + 1)
    refuse_foreign_bytes(data, origin, READABLE)
    if len(data) > limits.FILE_BYTES:
        raise CurveError(f"{origin}: the file is over the limit of {limits.FILE_BYTES // 10**6} MB for definitions")
    # Bytes of an unknown code page do no harm in a comment or a title, and are refused in a word.
    text = re.sub("[\udc80-\udcff]", "\ufffd", decode(data, origin).text)
    refuse_foreign_text(text, origin, READABLE)
    return text, origin


def _attempt(name: str, read: Callable[[], Definition]) -> Listed:
    """List a curve with the definition that `read` gives, or else with its error."""
    try:
        return Listed(name, read())
    except CurveError as error:
        return Listed(name, None, str(error))


def _find_preset(name: str) -> Path | None:
    """Find a preset's file by its name or, failing that, by an alias or its title."""
    if path := preset_called(name):
        return path
    key = name_key(name)
    for path in preset_files().values():
        # Reading every preset in full would make a mistyped name slow.
        with suppress(CurveError):
            definition = _named(str(path), None, NO_OPTIONS) if key in name_key(read_source(str(path))[0]) else None
            if definition and key in map(name_key, (*definition.aliases, definition.title)):
                return path
    return None
