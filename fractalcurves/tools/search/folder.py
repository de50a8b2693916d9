"""Saves the curves that a search has found: a definition for each, and a gallery of them."""

import os
import shlex
from collections.abc import Sequence
from operator import methodcaller
from pathlib import Path

from fractalcurves import limits
from fractalcurves.basics.files import STANDARD_STREAM, make_folder, reporting, write_files
from fractalcurves.basics.progress import Progress
from fractalcurves.definitions.catalogue import definition_files
from fractalcurves.definitions.lookup import NO_OPTIONS, as_argument, list_files
from fractalcurves.errors import CallError, CurveError, note
from fractalcurves.tools.gallery.sheet import gallery_pictures, write_gallery
from fractalcurves.tools.search.texts import Find


def check_folder(folder: Path) -> None:
    """Refuse a folder that cannot be filled, or whose page is not a gallery. A search may be long, so this is first."""
    if str(folder) == STANDARD_STREAM:
        raise CallError("-o takes a folder; the list of curves is printed in any case")
    with reporting(f"cannot write to {folder}"):
        nearest = next(path for path in (folder, *folder.parents) if path.exists())
        if not nearest.is_dir():
            raise CurveError(f"cannot write to {folder}: {nearest} is not a folder")
        if not os.access(nearest, os.W_OK):
            raise CurveError(f"cannot write to {folder}: {nearest} is read-only")
    gallery_pictures(folder)


def save_finds(finds: Sequence[Find], pieces: int, folder: Path, progress: Progress) -> list[str]:
    """Write each curve as NAME.yaml, and a gallery of them. The result is the problems of any that were not drawn.

    A definition that is there already is kept, since the user may have edited it.
    """
    make_folder(folder)
    paths = [folder / f"{find.name}.yaml" for find in finds]
    texts = {path: find.definition.encode() for path, find in zip(paths, finds, strict=True)}
    with reporting(f"cannot read the definitions in {folder}"):
        edited = [path for path in paths if path.exists() and path.read_bytes() != texts[path]]
    write_files([(str(path), methodcaller("write", texts[path])) for path in paths if not path.exists()], inputs=[])
    if edited:
        more = f" and {len(edited) - 1:,} more" * (len(edited) > 1)
        note(f"{edited[0]}{more} had been changed, and so stayed; delete a file to have it written afresh")
    if not (analyses := pieces <= limits.ANALYSED_FINDS):
        note(f"past {limits.ANALYSED_FINDS} pieces the gallery has no dimensions or dilations, which are slow to find")
    if others := len(definition_files(folder)) - len(paths):
        shown = shlex.quote(as_argument(str(folder)))
        note(
            f"the gallery leaves out {others:,} other definition{'s' * (others > 1)} in the folder; "
            f"for one of them all, run: curves gallery {shown} --analyse -o {shown}"
        )
    return write_gallery(list_files(paths, NO_OPTIONS), str(folder), NO_OPTIONS, folder, progress, analyses)
