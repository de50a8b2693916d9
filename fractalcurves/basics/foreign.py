"""Formats that people try and that we do not read, known by their content so that the refusal can name them."""

import re

from fractalcurves.errors import CurveError

# The first bytes of a format, and what messages call it.
_MAGIC = (
    (b"PK\x03\x04", "a workbook or another ZIP file"),
    (b"\xd0\xcf\x11\xe0", "an Excel workbook or another Office file"),
    (b"\x1f\x8b", "a gzip file"),
    (b"%PDF", "a PDF"),
    (b"\x89PNG", "a PNG image"),
    (b"\xff\xd8\xff", "a JPEG image"),
    (b"PAR1", "a Parquet file"),
    (b"SQLite format", "an SQLite database or a GeoPackage"),
    (b"\x00\x00\x27\x0a", "a shapefile"),
)
# A pattern that shows a format, and what messages call it. The first match counts, so XML comes after its kinds.
_TEXTS = (
    (r'\A\s*[{\[].*?"type"\s*:\s*"(Feature|FeatureCollection|Point|MultiPoint|LineString|Polygon)"', "GeoJSON"),
    (r"\A\s*<.*?<(xform|flame)\b", "a flame file"),
    (r"\A\s*(<\?xml.*?)?<gpx\b", "GPX"),
    (r"\A\s*(<\?xml.*?)?<kml\b", "KML"),
    (r"\A\s*(<\?xml|<svg\b|<!doctype|<html\b)", "XML, SVG or HTML"),
    (r"^[ \t]*startshape \w", "a Context Free program"),
    (r"^[ \t]*(production|interpretation):[ \t]*\r?$(?=.*(\bn?produce\b|-->|endlsystem))", "an L-Py program"),
)
_SAMPLE = 20_000  # characters searched: a format shows itself early, and the patterns would be slow on a whole file


def refuse_foreign_bytes(data: bytes, origin: str, readable: str) -> None:
    """Refuse data that starts as a known binary format does. `readable` tells the user what can be read."""
    for magic, name in _MAGIC:
        if data.startswith(magic):
            raise CurveError(f"{origin}: this is {name}, which cannot be read; {readable}")


def refuse_foreign_text(text: str, origin: str, readable: str) -> None:
    """Refuse text that looks like a known foreign format. `readable` tells the user what can be read."""
    for pattern, name in _TEXTS:
        if re.search(pattern, text[:_SAMPLE], re.DOTALL | re.MULTILINE | re.IGNORECASE):
            raise CurveError(f"{origin}: this is {name}, which cannot be read; {readable}")
