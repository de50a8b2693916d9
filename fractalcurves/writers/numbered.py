"""The frames of an animation as stills, each in a file of its own with a number in its name."""

import os
import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from fractalcurves.basics.files import Destination
from fractalcurves.errors import note
from fractalcurves.picture.drawing import Drawing, Shot

# As in printf and ffmpeg: %d, or %03d for at least three digits. A name such as 50%done.png has none.
_NUMBER = re.compile(r"%(?:0?([1-9])d|d(?![A-Za-z]))")


def is_numbered(destination: Destination) -> bool:
    """Whether a destination is the name of a file that has a place for a number."""
    return isinstance(destination, str) and _NUMBER.search(Path(destination).name) is not None


def numbered_frames(pattern: str, drawing: Drawing) -> Iterator[tuple[str, Drawing]]:
    """Give each frame of a drawing's film, or of the pen at work, as a still with its name, counting from 1."""
    from fractalcurves.writers.raster.reel import shots_of, timing

    def name(number: int) -> str:
        return str(Path(pattern).with_name(_NUMBER.sub(lambda place: f"{number:0{place[1] or 1}}", Path(pattern).name)))

    length, shots = timing(drawing)[0], list[Shot]()
    for number, new in enumerate(shots_of(drawing, range(length)), 1):
        shots = new or shots
        strongest = max(shots, key=lambda shot: shot.weight)
        yield name(number), replace(drawing, layers=strongest.layers, shots=shots, film=None)
    if os.path.lexists(name(length + 1)):
        note(
            f"{name(length + 1)} is older than these {length:,} frames; before joining them, remove it and any after it"
        )
