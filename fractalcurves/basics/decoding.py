"""Text from bytes, in the encodings that editors and spreadsheets save."""

import codecs
from typing import NamedTuple

from fractalcurves.errors import CurveError

# UTF-32 comes first because its little-endian byte-order mark begins like UTF-16's.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_SAMPLE = 400  # bytes searched for the zeros of UTF-16, which show in the first few lines


class Decoded(NamedTuple):
    """The text of a file, and how it was encoded, so that other text can be saved in the same way."""

    text: str
    encoding: str
    bom: bytes  # the byte-order mark, or b"" if there was none

    def encode(self, text: str) -> bytes:
        """Encode other text as this was encoded, without the byte-order mark."""
        return text.encode(self.encoding, _error_handler(self.encoding))


def decode(data: bytes, origin: str) -> Decoded:
    """Decode a file's bytes, by their byte-order mark or else by a guess. Messages call the file `origin`."""
    marked = (known for known in _BYTE_ORDER_MARKS if data.startswith(known[0]))
    bom, encoding = next(marked, None) or (b"", _guess_encoding(data))
    try:
        return Decoded(data[len(bom) :].decode(encoding, _error_handler(encoding)), encoding, bom)
    except UnicodeDecodeError as error:
        raise CurveError(f"{origin}: byte {error.start + len(bom)} is not valid {encoding.upper()}") from None


def _guess_encoding(data: bytes) -> str:
    """Guess an encoding: UTF-16 if most high bytes are zero, else UTF-8 if that is valid, else Windows-1252."""
    start = data[:_SAMPLE]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if 2 * high_bytes.count(0) > len(high_bytes):
            return encoding
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def _error_handler(encoding: str) -> str:
    # Windows-1252 leaves five bytes undefined; other code pages use them, and they must survive a round trip.
    return "surrogateescape" if encoding == "cp1252" else "strict"


def printable(text: str) -> str:
    """Make a text into one line that a terminal, XML and a script's comment can all hold."""
    return "".join(letter if letter.isprintable() else "\ufffd" for letter in " ".join(text.split()))
