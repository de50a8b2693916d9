"""The presets: those that we ship, and those in the folders of CURVES_PATH."""

import os
import re
import unicodedata
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
YAML_SUFFIXES = (".yaml", ".yml")


def preset_files() -> dict[str, Path]:
    """List each preset's file by its name, in the order of the names."""
    return dict(sorted((path.stem, path) for path in presets_by_key().values()))


def presets_by_key() -> dict[str, Path]:
    """List each preset's file by the `name_key` of its name. A user's folder comes before ours, as in PATH."""
    files: dict[str, Path] = {}
    for folder in filter(None, os.environ.get("CURVES_PATH", "").split(os.pathsep)):
        files = _presets_in(Path(folder)) | files
    return _shipped_presets() | files


def name_key(name: str) -> str:
    """A name without its case, accents and separators."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", name).casefold())


@cache
def _shipped_presets() -> dict[str, Path]:
    """List our own presets. Once is enough, since only a user's folder changes while a program runs."""
    # The wheel carries the presets inside the package; a checkout keeps them beside it.
    return _presets_in(_PACKAGE / "presets" if (_PACKAGE / "presets").is_dir() else _PACKAGE.parent / "presets")


def _presets_in(folder: Path) -> dict[str, Path]:
    files: dict[str, Path] = {}
    for path in sorted(folder.glob("[!.]*")):
        if path.suffix.lower() in YAML_SUFFIXES:
            files.setdefault(name_key(path.stem), path)
    return files
