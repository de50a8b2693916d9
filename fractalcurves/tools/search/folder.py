"""Saves the curves that a search has found: a definition for each, and a gallery of them."""

from collections.abc import Sequence
from operator import methodcaller
from pathlib import Path

from fractalcurves import limits
from fractalcurves.basics.files import reporting, write_files
from fractalcurves.definitions.lookup import NO_OPTIONS, list_files
from fractalcurves.errors import note
from fractalcurves.picture.drawing import Progress
from fractalcurves.tools.gallery.sheet import write_gallery
from fractalcurves.tools.search.texts import Find


def save_finds(finds: Sequence[Find], pieces: int, folder: Path, progress: Progress) -> list[str]:
    """Write each curve as NAME.yaml, and a gallery of them. The result is the problems of any that were not drawn."""
    with reporting(f"cannot make the folder {folder}"):
        folder.mkdir(parents=True, exist_ok=True)
    paths = [folder / f"{find.name}.yaml" for find in finds]
    contents = (methodcaller("write", find.definition.encode()) for find in finds)
    write_files(list(zip(map(str, paths), contents, strict=True)))
    if not (analyses := pieces <= limits.ANALYSED_FINDS):
        note(f"past {limits.ANALYSED_FINDS} pieces the gallery has no dimensions or dilations, which would fill memory")
    return write_gallery(list_files(paths, NO_OPTIONS), str(folder), NO_OPTIONS, folder, progress, analyses)
