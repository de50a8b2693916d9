"""`curves list`."""

from typing import TYPE_CHECKING

import click

from fractalcurves.cli.command import Command, emit, emit_json, examples
from fractalcurves.cli.common import inline_options, listed_curves
from fractalcurves.definitions.catalogue import name_key
from fractalcurves.errors import CallError, quoted, shortened

if TYPE_CHECKING:
    from fractalcurves.definitions.lookup import Listed
    from fractalcurves.definitions.readers.inline import Inline

_WIDEST_NAME = 28  # characters; a longer name pushes only its own row out of line
_LONGEST_DESCRIPTION = 70  # characters of a description that stands in for a title, so that a row stays short


@click.command(
    "list",
    cls=Command,
    epilog=examples("curves list", "curves list --tag tiling", "curves list --json", "curves list fractint.l"),
)
@click.argument("file", metavar="[FILE|FOLDER]", required=False, type=click.Path(readable=False))
@click.option("--json", "as_json", is_flag=True, help="For programs.")
@click.option("--tag", "tags", multiple=True, metavar="TAG", help="Only those with this tag; may be repeated.")
@inline_options
def command(inline: "Inline", file: str | None, as_json: bool, tags: tuple[str, ...]) -> None:
    """List the presets, a file's entries or a folder's definitions."""

    curves = _tagged(listed_curves(file, inline), tags)
    if as_json:
        keys = ("kind", "title", "description", "source", "aliases", "tags", "order")
        records = [
            {"name": name, **{key: getattr(definition, key, None) for key in keys}, "error": problem or None}
            for name, definition, problem in curves
        ]
        emit_json(records, indent=2)
        return
    width = min(max((len(curve.name) for curve in curves), default=0), _WIDEST_NAME)
    emit("".join(f"{curve.name:{width}}  {_description(curve)}".rstrip() + "\n" for curve in curves))


def _description(curve: "Listed") -> str:
    """The columns after a curve's name: its kind, its title and its tags, or else why it is broken."""
    name, definition, problem = curve
    if not definition:
        return f"{'broken':12}  {problem}"
    about = definition.title if definition.title != name else shortened(definition.description, _LONGEST_DESCRIPTION)
    return f"{definition.kind:12}  {about:36}  {', '.join(definition.tags)}"


def _tagged(curves: "list[Listed]", tags: tuple[str, ...]) -> "list[Listed]":
    """Keep the curves that have all of the tags. A tag that no curve has is an error."""
    known = sorted({tag for curve in curves for tag in curve.tags})
    for tag in tags:
        if name_key(tag) not in map(name_key, known):
            raise CallError(f"no curve has the tag {quoted(tag)}; the tags are {', '.join(known) or 'none'}")
    return [curve for curve in curves if set(map(name_key, tags)) <= set(map(name_key, curve.tags))]
