"""Folders of definitions: the presets that we ship, those in CURVES_PATH, and any that the user names."""

import os
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path

from fractalcurves.basics.files import reporting
from fractalcurves.errors import CallError, CurveError, quoted

_PACKAGE = Path(__file__).resolve().parents[1]
YAML_SUFFIXES = (".yaml", ".yml")


def preset_files() -> dict[str, Path]:
    """Map each preset's name to its file, sorted by name.

    A file hides those in later folders that have its name, in any letter case.
    """
    presets: dict[str, Path] = {}
    for folder in _folders():
        hidden = set(map(str.casefold, presets))
        presets |= {name: path for name, path in folder.items() if name.casefold() not in hidden}
    return dict(sorted(presets.items()))


def preset_called(name: str) -> Path | None:
    """Find the file of the preset with a name, or give None.

    The exact name wins. Failing that, case is ignored, and then separators. Two matches in a folder are an error.
    """
    if path := preset_files().get(name):
        return path
    for key_of in (str.casefold, _numbers_apart, name_key):
        for presets in _folders():
            found = [known for known in presets if key_of(known) == key_of(name)]
            if len(found) > 1:
                raise CallError(f"{quoted(name)} could be {' or '.join(found)}; give the exact name")
            if found:
                return presets[found[0]]
    return None


def definition_files(folder: Path) -> list[Path]:
    """List the YAML files in a folder by name, with any numbers in rising order. It is an error if there is none."""
    with reporting(f"cannot read {folder}"):
        paths = _yaml_files(folder, (path.name for path in folder.iterdir()))
    if not paths:
        raise CurveError(f"the folder {folder} holds no definitions, which are files that end in .yaml or .yml")
    return sorted(paths, key=lambda path: re.sub("[0-9]+", lambda digits: digits[0].zfill(20), path.stem))


def _folders() -> list[dict[str, Path]]:
    """List the presets of each folder in CURVES_PATH by their names, and then those that we ship."""
    # The wheel carries the presets inside the package; a checkout keeps them beside it.
    ours = _PACKAGE / "presets" if (_PACKAGE / "presets").is_dir() else _PACKAGE.parent / "presets"
    folders = [Path(folder) for folder in os.environ.get("CURVES_PATH", "").split(os.pathsep) if folder]
    return [_presets_among(folder, _file_names(folder)) for folder in (*folders, ours)]


def name_key(name: str) -> str:
    """Strip a name of its case, accents and separators, so that its spellings compare equal."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", name).casefold())


def _numbers_apart(name: str) -> str:
    """A `name_key` that keeps numbers apart, since triangle-19-31 is not triangle-193-1."""
    return "-".join(map(name_key, re.split(r"(?<=\d)[\W_]+(?=\d)", name)))


def _file_names(folder: Path) -> frozenset[str]:
    """List the names in a folder."""
    try:
        return frozenset(os.listdir(folder))  # noqa: PTH208 - making a Path of each is the slow part
    except OSError:  # as in PATH, a folder that cannot be read is passed over
        return frozenset()


@lru_cache
def _presets_among(folder: Path, file_names: frozenset[str]) -> dict[str, Path]:
    """Map the name of each visible YAML file in a folder to its path.

    The result is cached. The caller passes the folder's file names, so that adding or removing a file renews it.
    """
    # Of a.yaml and a.yml, the first wins.
    return {path.stem: path for path in reversed(_yaml_files(folder, file_names))}


def _yaml_files(folder: Path, file_names: Iterable[str]) -> list[Path]:
    """The paths of the visible YAML files among those of a folder, in alphabetical order."""
    paths = sorted(folder / name for name in file_names if not name.startswith("."))
    return [path for path in paths if path.suffix.lower() in YAML_SUFFIXES]
