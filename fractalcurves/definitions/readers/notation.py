"""Tells which notation a text is in, by its look, and gives it to that notation's reader and to no other."""

import re
from pathlib import Path

from fractalcurves.definitions.catalogue import YAML_SUFFIXES
from fractalcurves.definitions.keys.common import Document
from fractalcurves.definitions.model import Notation
from fractalcurves.definitions.readers.spelling_doubts import spelling_doubts
from fractalcurves.definitions.readers.yaml_text import read_yaml

READABLE = "a curve is YAML, printed rules, a program's literals, TikZ, a cpfg or Fractint file, or a table of maps"
_SAMPLE = 2000  # characters searched for `{...},`, the sign of a list in braces, which shows at its start
_FRACTINT_SUFFIXES = (".l", ".ifs", ".par")
# A key that tells the kind of a definition. Printed rules may have one too.
_KIND_KEY = re.compile(r"""^[ {"']*(kind|axiom|generator|maps)["' ]*:""", re.IGNORECASE | re.MULTILINE)
# A brace, any comments, and then `Angle`, `Axiom`, a number or a rule.
_FRACTINT_BODY = re.compile(r"\{(?:\s|;[^\r\n]*)*+(?:(?:angle|axiom)\b(?!\s*:)|[-+]?[.0-9]+[\s,]|\S=)", re.IGNORECASE)
# A key that no other notation has, or a generator that is a list.
_ONLY_YAML = (
    r"""["']?(?:(?:kind|maps|shape|params|style|macros|finally|actions|frame|tags|refine)["' ]*:"""
    r"""|generator["' ]*:(?:\s|#.*)*+(?:(?:&\w+\s+)?(?:[\[{]|-\s)|\*\w+$))"""
)
# The blank lines, comments and fences before a text's first line, and then that line's indent.
_PRELUDE = re.compile(r"\ufeff?(?:[^\S\r\n]*(?:(?:#|//|```|---)[^\r\n]*)?[\r\n])*+(?P<indent>[^\S\r\n]*)")
_CPFG = re.compile(
    r"(?:^|\r)[ \t]*(lsystem[ \t]*:[ \t]*\d|endlsystem|(derivation\s*length|maximum\s+depth)[ \t]*:)",
    re.IGNORECASE | re.MULTILINE,
)
_TIKZ = re.compile(r"\\rule\s*\{[^{}]*->|\\pgfdeclarelindenmayersystem|l-system\s*=\s*\{|rule set\s*=\s*\{")


def is_fractint(path: str, text: str) -> bool:
    """Whether a text is a Fractint file of `name { body }` entries. The path's suffix settles doubtful cases."""
    suffix = Path(path).suffix.lower()
    if suffix in YAML_SUFFIXES or "{" not in text or re.search(r"(?im)^[^\S\n]*endlsystem", text):
        return False
    if _FRACTINT_BODY.search(text) and not re.search(r"\{[^{}]*\},", text[:_SAMPLE]):
        return suffix in _FRACTINT_SUFFIXES or not (
            _KIND_KEY.search(text) or _has_quoted_axiom(text) or _TIKZ.search(text)
        )
    return suffix in _FRACTINT_SUFFIXES and not re.search(r"->|→", text)


def _has_quoted_axiom(text: str) -> bool:
    return re.search(r"""(?i)axiom["']?\s*[:=]\s*["'`]""", text) is not None


def notation_of(text: str, origin: str) -> Notation:
    """Choose the notation of a text that is not Fractint's. `origin` is its path, whose suffix settles doubts."""
    is_named_yaml = Path(origin).suffix.lower() in YAML_SUFFIXES
    prelude = _PRELUDE.match(text)
    assert prelude  # it may be empty
    in_braces = text.startswith("{", prelude.end())
    before_key = r"[{,](?:\s|#.*)*+" if in_braces else r"(?:^|[\r\ufeff])" + prelude["indent"]
    if not text.strip() or re.search(before_key + _ONLY_YAML, text, re.IGNORECASE | re.MULTILINE):
        return Notation.YAML
    # The other readers are imported only now, so that a preset does not wait for them.
    from fractalcurves.definitions.readers.looks import is_code, is_yaml
    from fractalcurves.definitions.readers.map_table import is_map_table

    if is_map_table(text):
        return Notation.TABLE
    if _CPFG.search(text):
        return Notation.CPFG
    if _TIKZ.search(text):
        return Notation.TIKZ
    if in_braces:
        return Notation.CODE if is_code(text) and not is_named_yaml else Notation.YAML
    if is_yaml(text, origin, is_named_yaml):
        return Notation.YAML
    return Notation.CODE if is_code(text) else Notation.PRINTED


def read_text(text: str, name: str, origin: str, dialect: str | None) -> Document:
    """Read a text that is not Fractint's as a document. `dialect` is that of the options."""
    notation = notation_of(text, origin)
    document = _read_as(notation, text, name, origin, dialect)
    return document._replace(notes=(*document.notes, *spelling_doubts(text, origin, notation)))


def _read_as(notation: Notation, text: str, name: str, origin: str, dialect: str | None) -> Document:
    if notation is Notation.YAML:
        return read_yaml(text, name, origin)
    from fractalcurves.definitions.readers import code, map_table, printed, tikz

    match notation:
        case Notation.TABLE:
            return map_table.read_map_table(text, name, origin)
        case Notation.CODE:
            return code.read_code(text, name, origin)
        case Notation.TIKZ:
            return tikz.read_tikz(text, name, origin, dialect)
    return printed.read_printed(text, name, origin, notation, dialect)
