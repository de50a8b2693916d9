"""Tells which notation a text is in, by its content before its name, and reads it."""

import re
from pathlib import Path

from fractalcurves.definitions.catalogue import YAML_SUFFIXES
from fractalcurves.definitions.frames import frame_after
from fractalcurves.definitions.keys.common import Document, check_definition
from fractalcurves.definitions.model import Definition
from fractalcurves.definitions.nodes import Node
from fractalcurves.definitions.readers.inline import Inline, overridden
from fractalcurves.definitions.readers.yaml_text import read_yaml
from fractalcurves.errors import CurveError

READABLE = "a curve is YAML, printed rules, a cpfg or Fractint file, or a table of maps"
_SAMPLE = 2000  # characters searched for `{...},`, the sign of a list in braces, which shows at its start
_FRACTINT_SUFFIXES = (".l", ".ifs", ".par")
# A key that tells the kind of a definition. Printed rules may have one too.
_YAML_KEY = re.compile(r"""^[ {"']*(kind|axiom|generator|maps)["' ]*:""", re.IGNORECASE | re.MULTILINE)
# What no other notation has: one of these keys, a generator that is a list, or a brace at the very start.
_ONLY_YAML = re.compile(
    r"""^[ \t]*["']?(kind|maps|shape|params|style|macros|finally|actions|frame|tags|refine)["' ]*:"""
    r"""|^generator: *(\[|\r?$)|\A\s*\{""",
    re.IGNORECASE | re.MULTILINE,
)
# A brace, any comments, and then `Angle`, `Axiom`, a number or a rule.
_FRACTINT_BODY = re.compile(r"\{(?:\s|;[^\r\n]*)*+(?:angle\b|axiom\b|[-+.0-9]+[\s,]|[^\s]=)", re.IGNORECASE)
# A line with an arrow or `=` before any colon, or one that starts as those in books do.
_PRINTED_LINE = re.compile(r"(?:^|\r)(?:[^\s#][^\r\n:]*(?:->|→|=)|variables|constants|ω|p[0-9])", re.MULTILINE)


def is_fractint(path: str, text: str) -> bool:
    """Whether a text is a Fractint file of `name { body }` entries. The path's suffix settles doubtful cases."""
    suffix = Path(path).suffix.lower()
    if suffix in YAML_SUFFIXES or "{" not in text or re.search(r"(?im)^\s*endlsystem", text):
        return False
    if _FRACTINT_BODY.search(text) and not re.search(r"\{[^{}]*\},", text[:_SAMPLE]):
        return suffix in _FRACTINT_SUFFIXES or not _YAML_KEY.search(text)
    return suffix in _FRACTINT_SUFFIXES and not re.search(r"->|→", text)


def read_text(text: str, name: str, origin: str, inline: Inline) -> Definition:
    """Read a definition from a text that is not Fractint's, as the options alter it.

    What cannot be read as YAML is tried as a table of maps or as printed rules, unless it is plainly YAML.
    """
    try:
        return checked(read_yaml(text, name, origin), inline)
    except CurveError:
        from fractalcurves.definitions.readers.map_table import is_map_table, read_map_table
        from fractalcurves.definitions.readers.printed import CPFG, read_printed

        if is_map_table(text):
            return checked(read_map_table(text, name, origin), inline)
        # YAML's own error is the useful one for a text that is plainly YAML, or that looks more like it than printed.
        if not text.strip() or _ONLY_YAML.search(text):
            raise
        has_indented_rules = re.search(r"(?im)^rules:\s*[\r\n]\s", text) and _YAML_KEY.search(text)
        is_printed = CPFG.search(text) or _PRINTED_LINE.search(text)
        if not is_printed and (has_indented_rules or Path(origin).suffix.lower() in YAML_SUFFIXES):
            raise
    return checked(read_printed(text, name, origin, inline.dialect), inline)


def checked(document: Document, inline: Inline) -> Definition:
    """Check a document, as the options alter it, and give its definition.

    Where the options alter a curve that states a frame, the curve is compared before and after, and the frame is
    rewritten in the document, so that `show` has it too.
    """
    altered = overridden(document, inline)
    definition = check_definition(altered)
    frame = altered.root.get("frame")
    if frame is None or altered is document:
        return definition
    try:
        stated = check_definition(document)
    except CurveError:  # the options complete the file
        stated = check_definition(overridden(document, inline._replace(heading=None)))
    sides = frame_after(stated, definition)
    if sides is None:
        return check_definition(altered._replace(root=altered.root.without_key("frame")))
    turned = frame._replace(value=[Node(side, frame.where) for side in sides])
    return check_definition(altered._replace(root=altered.root.with_key("frame", turned)))
