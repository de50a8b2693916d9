"""The settings of printed rules, such as `n = 4, δ = 90°`, under the many names that they go by."""

import re
from typing import NamedTuple

from fractalcurves.basics.expressions import is_expression
from fractalcurves.definitions.grammar import is_rule, read_word
from fractalcurves.definitions.readers.lines import Line
from fractalcurves.errors import CurveError, quoted

# The key "" is for what has no bearing on the picture: an alphabet shows in the rules, and steps are fitted.
_NAMES = {
    "axiom": "axiom|start|start (?:symbol|string|word)|initiator|initial (?:string|word|state)|premise|omega|ω|w",
    "order": "order|n|iterations?|iters?|depth|generations?|levels?|steps|derivation length|recursions?",
    "angle": "angle|(?:turn|turning|rotation) angle|turn|delta|theta|[δθøφα∂]",
    "heading": "heading|direction|(?:start|starting|initial) (?:angle|heading|direction)",
    "factor": "factor|(?:length|scale|length scale) factor",
    "rules": "(?:production |rewriting |rewrite )?rules?|productions?|generator",
    "macros": "decomposition",
    "finally": "homomorphism",
    "recursion": "maximum depth",
    "end": "endlsystem",
    "title": "title|name",
    **{key: key for key in ("ignore", "consider", "draw", "move", "dialect", "seed")},
    "": "variables|constants|alphabet|(?:line |step )?length|step(?: size)?|distance|lsystem",
}
_NUMBERS = ("order", "angle", "heading", "factor", "seed", "recursion")
_KEY = "|".join(f"(?P<_{key}>{names.replace(' ', '[ _-]*')})" for key, names in _NAMES.items())
_SETTING = re.compile(
    rf"#?(?:{_KEY})(?:\s*\([nωδθ]\))?(?:\s*(?P<sign>:?=(?!>)|:)\s*|\s+(?=[^-=>→<\s]|-[^->])|\s*$)", re.IGNORECASE
)
# A bullet, or the letter of one figure among several.
_LEAD = re.compile(r"\s*(?:[-*•]\s+|\(?[a-z][.)]?\s+(?=n\s*=))?")
_NEXT = re.compile(r"\s*[,;]\s*|\s+(?=\S+\s*[:=])")


class Setting(NamedTuple):
    key: str
    value: str
    where: str
    is_bare: bool = False  # whether only a blank parts it from its key


def read_settings(line: Line, has_axiom: bool) -> list[Setting]:
    """The settings on a line, or none if it is something else."""
    text = _LEAD.sub("", line.text, count=1)
    if re.match(r"(?i)(start|end|define)(each)?\s*:\s*\{.*[;=]", text):
        raise CurveError(f"{line.where}: {quoted(text)} is C code, which cannot be run here")
    settings: list[Setting] = []
    while match := _SETTING.match(text):
        key = next(name[1:] for name, found in match.groupdict().items() if found and name != "sign")
        value, rest = _first_value(text[match.end() :], key)
        is_letter, is_bare = len(match[f"_{key}"]) == 1 and match[f"_{key}"].isascii(), not match["sign"]
        if key == "rules" and re.match(r"[0-9]+\s*[:.)=]", value) and is_bare:
            break  # it is a label
        if is_letter and (is_bare or (has_axiom if key == "axiom" else not _is_number(value))):
            break  # it is the head of a rule
        if key in _NUMBERS:
            value = _number(read_word(value, line.where)[0], key)
        if (
            key == ""
            and not is_expression(value)
            and match["_"].lower().endswith(("length", "step", "size", "distance"))
        ):
            break
        settings.append(Setting(key, value, line.where, is_bare))
        if not rest:
            return settings
        text = rest
    if settings and is_rule(text):
        return [*settings, Setting("rules", text, line.where)]
    if settings:
        raise CurveError(f"{line.where}: {quoted(text)} is not a setting that is known")
    return []


def _first_value(text: str, key: str) -> tuple[str, str]:
    for gap in _NEXT.finditer(text[:1000]):
        following = _SETTING.match(text, gap.end())
        # Among rules, `w = ...` and `n = ...` are more rules.
        starts_setting = (
            following
            and following["sign"]
            and (key != "rules" or len(following[0].rstrip(" :=")) > 1 or not following[0].isascii())
        )
        if starts_setting or (gap[0].strip() and key in (*_NUMBERS, "axiom") and is_rule(text[gap.end() :])):
            return text[: gap.start()], text[gap.end() :]
    return (text.rstrip(",;") if key in _NUMBERS else text), ""


def _is_number(text: str) -> bool:
    return re.fullmatch(r"[0-9]+\.?(\s+(#|//).*)?", text.strip()) is not None


def _number(text: str, key: str) -> str:
    text = re.sub(r"(?i)\s*(deg(rees?)?|[°º◦˚]|(?<=[0-9])o)?\.?$", "", text.strip())
    in_radians = re.sub(r"(?i)\s*rad(ians?)?$", "", text)
    if key in ("angle", "heading") and (
        in_radians != text or (re.search(r"(?i)π|\bpi\b|[0-9]pi", text) and "180" not in text)
    ):
        return "({}) * 180 / pi".format(
            re.sub(r"(?i)([0-9]?)\s*(π|pi)", lambda match: match[1] + "*" * len(match[1]) + "pi", in_radians)
        )
    return text
