"""Output files that appear whole or not at all."""

import os
import re
import stat
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import BinaryIO

from fractalcurves.errors import CurveError

STANDARD_STREAM = "-"
_DESCRIPTOR = re.compile(r"/dev/(stdout|stderr|fd/\d+)|/proc/[^/]+/fd/\d+")

Destination = str | BinaryIO  # a path, or a stream that is already open
Content = Callable[[BinaryIO], object]  # writes the bytes of a file to a stream


def write_files(contents: Iterable[tuple[Destination, Content]]) -> None:
    """Write each content to its destination. No file is replaced until all of them are complete.

    A file is written as a draft beside its target, and then renamed. A stream is written to directly.
    """
    drafts: list[tuple[str, Path, Path]] = []
    try:
        for name, content in contents:
            if not isinstance(name, str):
                with reporting("cannot write to the stream"):
                    content(name)
                continue
            with reporting(f"cannot write {'to standard output' if name == STANDARD_STREAM else name}"):
                if name == STANDARD_STREAM:
                    content(sys.stdout.buffer)
                    sys.stdout.buffer.flush()
                elif is_stream(name):
                    with Path(name).open("ab") as stream:
                        content(stream)
                else:
                    target = Path(os.path.realpath(name))
                    draft = target.with_name(f".curves-{os.urandom(6).hex()}.part")
                    drafts.append((name, draft, target))
                    _write_draft(name, draft, target, content)
        for name, draft, target in drafts:
            with reporting(f"cannot write {name}"):
                draft.replace(target)
    finally:
        for _, draft, _ in drafts:
            if os.path.lexists(draft):
                draft.unlink()


def make_folder(folder: Path) -> None:
    """Make a folder and those above it, unless it is there already."""
    with reporting(f"cannot make the folder {folder}"):
        folder.mkdir(parents=True, exist_ok=True)


def is_stream(name: str) -> bool:
    """Whether the path is a pipe, a device or an open descriptor, which must never be renamed over."""
    if name == STANDARD_STREAM:
        return True
    path = Path(name).absolute()
    try:
        mode = path.stat().st_mode
    except (OSError, ValueError):
        return False
    while not _DESCRIPTOR.fullmatch(str(path)):
        if not path.is_symlink():
            return not (stat.S_ISREG(mode) or stat.S_ISDIR(mode))
        path = path.parent / path.readlink()
    return True


@contextmanager
def reporting(action: str) -> Iterator[None]:
    """Turn an OSError into a CurveError whose message starts with `action`, such as "cannot read x.yaml".

    A broken pipe is let through, since a reader that has gone away is not a fault to report.
    """
    if "\0" in action:
        raise CurveError(f"{action!r}: a path cannot have a null character")
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise CurveError(f"{action}: {(error.strerror or str(error)).lower()}") from None


def _write_draft(name: str, draft: Path, target: Path, content: Content) -> None:
    """Write the draft that is to replace `target`, with the target's permissions. Messages call it `name`."""
    if target.is_dir():
        raise CurveError(f"cannot write {name}: it is a folder")
    if not target.parent.is_dir():
        raise CurveError(f"cannot write {name}: the folder {Path(name).parent} does not exist")
    if target.exists() and not os.access(target, os.W_OK):
        raise CurveError(f"cannot write {name}: it is read-only")
    # The draft is never more open than the file that it replaces.
    mode = stat.S_IMODE(target.stat().st_mode) if target.exists() else None
    with open(draft, "xb", opener=partial(os.open, mode=0o666 if mode is None else mode & 0o600)) as stream:
        content(stream)
    if mode is not None:
        draft.chmod(mode)
