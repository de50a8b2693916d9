"""The one place where files are written. They appear whole or not at all, and never replace what was read."""

import errno
import io
import os
import re
import stat
import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple, TextIO

from fractalcurves.basics.process import signals_held
from fractalcurves.errors import CallError, CurveError

STANDARD_STREAM = "-"
_DESCRIPTOR = re.compile(r"/dev/(stdout|stderr|fd/\d+)|/proc/[^/]+/fd/\d+")

Destination = str | BinaryIO  # a path, or a stream that is already open
Content = Callable[[BinaryIO], object]  # writes the bytes of a file to a stream
File = str | int | None  # a full path or an open descriptor, or None for what is in no file

_drafts: set[Path] = set()  # that this process has begun
_renaming = threading.Lock()  # held while older files are set aside, when the process must not be cut off


class _Change(NamedTuple):
    """A file that is to be replaced by its draft, or with no draft removed. Messages call it `name`."""

    name: str
    target: Path
    draft: Path | None


def file_of(source: Any) -> File:
    """Find the file behind something that is read: a path, `-`, a stream, or an image that knows its file's name."""
    if isinstance(source, str):
        return _descriptor(sys.stdin) if source == STANDARD_STREAM else os.path.realpath(source)
    name = getattr(source, "filename", None)
    return os.path.realpath(os.fsdecode(name)) if name else _descriptor(getattr(source, "fp", source))


def write_files(
    contents: Iterable[tuple[Destination, Content]], inputs: Sequence[File], removed: Iterable[Path] = ()
) -> None:
    """Write each content to its destination, unless that is one of the `inputs`, and remove some other files.

    A file is written as a draft beside its target. Once all are complete, either every change is made or none is. A
    stream is written to directly. `removed` is read only once `contents` is used up.
    """
    changes: dict[Path, _Change] = {}
    streams: list[File] = []
    try:
        for name, content in contents:
            refuse_input(name, inputs)
            if not isinstance(name, str) or is_stream(name):
                streams.append(_file_written(name))
                _write_stream(name, content)
                continue
            with reporting(f"cannot write {name}"):
                if (target := Path(os.path.realpath(name))) in changes:
                    raise _twice(name)
                draft = _beside(target, ".part")
                changes[target] = _Change(name, target, draft)
                _drafts.add(draft)
                _write_draft(name, draft, target, content)
        if streamed := next((change for change in changes.values() if _is_among(str(change.target), streams)), None):
            raise _twice(streamed.name)
        with _renaming, signals_held():
            _commit([*(_Change(str(path), path, None) for path in removed), *changes.values()])
    finally:
        _remove_drafts([change.draft for change in changes.values() if change.draft])


def stop_writing() -> None:
    """Remove every draft and let no file be renamed, from any thread, because the process is about to be cut off."""
    _renaming.acquire()
    _remove_drafts(list(_drafts))


def refuse_input(destination: Destination, inputs: Sequence[File]) -> None:
    """Refuse a destination that is the same file as one of the inputs, under whatever name."""
    if _is_among(written := _file_written(destination), inputs):
        name = written if isinstance(written, str) else "the output"
        raise CallError(f"{name} is a file that this call reads, and writing to it would destroy it; name another")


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


def is_terminal(stream: TextIO) -> bool:
    """Whether an output stream is a terminal. Windows takes NUL for one too, but knows no size for it."""
    with suppress(OSError):
        return stream.isatty() and os.get_terminal_size(stream.fileno()) is not None
    return False


@contextmanager
def reporting(action: str, is_pipe: bool = False) -> Iterator[None]:
    """Turn an OSError into a CurveError whose message starts with `action`, such as "cannot read x.yaml".

    A broken pipe is let through, since a reader that has gone away is not a fault to report. `is_pipe` says that
    one may be written to, since Windows calls its breaking an invalid argument.
    """
    if "\0" in action:
        raise CurveError(f"{action!r}: a path cannot have a null character")
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        if is_pipe and os.name == "nt" and error.errno == errno.EINVAL and error.filename is None:
            raise BrokenPipeError(errno.EPIPE, os.strerror(errno.EPIPE)) from None
        raise CurveError(f"{action}: {(error.strerror or str(error)).lower()}") from None


def reporting_output() -> AbstractContextManager[None]:
    """Report the errors of writing to standard output, as `reporting` does."""
    return reporting("cannot write to standard output", is_pipe=True)


def _file_written(destination: Destination) -> File:
    """Find the file behind a destination."""
    stream = sys.stdout if destination == STANDARD_STREAM else destination
    return stream if isinstance(stream, str) else _descriptor(stream)


def _is_among(file: File, others: Sequence[File]) -> bool:
    """Whether a regular file is one of some others, under whatever name."""
    status = _status(file)
    return any(status and other and os.path.samestat(status, other) for other in map(_status, others))


def _twice(name: str) -> CallError:
    return CallError(f"two outputs would be written to {name}; give each a name of its own")


def _remove_drafts(drafts: Sequence[Path]) -> None:
    for draft in drafts:
        with suppress(OSError):  # it was renamed, or never made
            draft.unlink()
        _drafts.discard(draft)


def _descriptor(stream: Any) -> int | None:
    """A stream's file descriptor, or None if it has none, as one in memory does not."""
    with suppress(AttributeError, OSError, ValueError):
        return int(stream.fileno())
    return None


def _status(file: File) -> os.stat_result | None:
    """Give `os.stat` of a regular file. Anything else gives None, since a terminal may be both read and written."""
    with suppress(OSError, ValueError):
        if file is not None and stat.S_ISREG((status := os.stat(file)).st_mode):  # noqa: PTH116 - it may be a descriptor
            return status
    return None


def _beside(target: Path, suffix: str) -> Path:
    """Make up the path of a hidden file in the folder of another."""
    return target.with_name(f".curves-{os.urandom(6).hex()}{suffix}")


def _write_stream(destination: Destination, content: Content) -> None:
    """Write straight to an open stream, to standard output, or to the pipe or device at a path."""
    if not isinstance(destination, str):
        with reporting("cannot write to the stream", is_pipe=True):
            content(destination)
    elif destination != STANDARD_STREAM:
        with reporting(f"cannot write {destination}", is_pipe=True), Path(destination).open("ab") as stream:
            content(stream)
    elif hasattr(sys.stdout, "buffer"):
        with reporting_output():
            sys.stdout.flush()  # what a program has printed comes first
            content(sys.stdout.buffer)
            sys.stdout.buffer.flush()
    else:  # as in Jupyter
        content(held := io.BytesIO())
        try:
            print(held.getvalue().decode(), end="")
        except UnicodeDecodeError:
            raise CallError("standard output takes only text here; save to a file, or to io.BytesIO()") from None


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


def _commit(changes: Sequence[_Change]) -> None:
    """Make all the changes, or if one fails none.

    Each older file is set aside until the end, so that it can be put back. Nothing can fail after the last change, so
    that one is a single rename, and a lone file is never missing even for a moment.
    """
    set_aside = []
    with ExitStack() as undo:
        for number, (name, target, draft) in enumerate(changes, 1):
            with reporting(f"cannot write {name}"), _blaming_other_programs():
                existed = os.path.lexists(target)
                if existed and (number < len(changes) or not draft):
                    set_aside.append(older := _beside(target, ".old"))
                    undo.callback(_put_back, older, target)
                    target.replace(older)
                if draft and not existed:
                    undo.callback(target.unlink, missing_ok=True)
                if draft:
                    draft.replace(target)
        undo.pop_all()
    for older in set_aside:
        with suppress(OSError):  # all is written, so a leftover that a virus scanner holds is no failure
            older.unlink()


def _put_back(older: Path, target: Path) -> None:
    if os.path.lexists(older):  # unless it could not be set aside
        older.replace(target)


@contextmanager
def _blaming_other_programs() -> Iterator[None]:
    """Add the likely cause to a refusal to rename: Windows gives one for any file that a program has open."""
    try:
        yield
    except PermissionError as error:
        raise PermissionError(error.errno, f"{error.strerror}; another program may have it open") from None
