"""SVG, compressed."""

import gzip
from dataclasses import replace
from typing import BinaryIO, cast

from fractalcurves.picture.drawing import Drawing
from fractalcurves.writers import svg


def write(drawing: Drawing, stream: BinaryIO) -> None:
    """Write the SVG through gzip."""
    # With no name and no date in its header, the same call gives the same bytes.
    with gzip.GzipFile(filename="", mode="wb", fileobj=stream, compresslevel=6, mtime=0) as compressed:
        svg.write(drawing, cast(BinaryIO, compressed))


SVGZ = replace(svg.SVG, write=write, binary=True)
