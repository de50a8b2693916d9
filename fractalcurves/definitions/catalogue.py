"""The presets: those that we ship, and those in the folders of CURVES_PATH."""

import os
import re
import unicodedata
from collections import ChainMap
from functools import lru_cache
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
YAML_SUFFIXES = (".yaml", ".yml")


def preset_files() -> dict[str, Path]:
    """Map each preset's name to its file, sorted by name."""
    return dict(sorted((path.stem, path) for path in presets_by_key().values()))


def presets_by_key() -> dict[str, Path]:
    """Map each preset's name, without its case, accents and separators, to its file.

    If a name is in several folders, the earliest in CURVES_PATH wins. The shipped presets come last.
    """
    # The wheel carries the presets inside the package; a checkout keeps them beside it.
    ours = _PACKAGE / "presets" if (_PACKAGE / "presets").is_dir() else _PACKAGE.parent / "presets"
    folders = [Path(folder) for folder in os.environ.get("CURVES_PATH", "").split(os.pathsep) if folder]
    return dict(ChainMap(*(_presets_among(folder, _file_names(folder)) for folder in (*folders, ours))))


def name_key(name: str) -> str:
    """Strip a name of its case, accents and separators, so that its spellings compare equal."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", name).casefold())


def _file_names(folder: Path) -> frozenset[str]:
    """List the names in a folder."""
    try:
        return frozenset(os.listdir(folder))  # noqa: PTH208 - making a Path of each is the slow part
    except OSError:  # as in PATH, a folder that cannot be read is passed over
        return frozenset()


@lru_cache
def _presets_among(folder: Path, file_names: frozenset[str]) -> dict[str, Path]:
    """Map the `name_key` of each visible YAML file in a folder to its path.

    The result is cached. The caller passes the folder's file names, so that adding or removing a file renews it.
    """
    paths = sorted(folder / name for name in file_names if not name.startswith("."))
    # Of two files with one key, the first in the alphabet wins.
    return {name_key(path.stem): path for path in reversed(paths) if path.suffix.lower() in YAML_SUFFIXES}
