"""The one grammar of a rule, for YAML, `--rule` and printed text alike.

    line = rule, then more after "," or ";"; each may stand in parentheses or quotes
    rule = [bullet] [label] [chance] head [":" condition] [":" chance] arrow [chance] word [":" chance] [comment]

Where there is no arrow, "=" or ":" serves. A word in quotes is taken as it stands.
"""

import re
from collections.abc import Collection, Iterator
from itertools import pairwise
from typing import NamedTuple, NoReturn

import yaml

from fractalcurves import limits
from fractalcurves.basics.expressions import NAME, PLAIN_NAMES, PLAIN_SIGNS, is_expression
from fractalcurves.definitions.tokens import SURE_ARROWS, Kind, Token, prose_in, tokens
from fractalcurves.definitions.words import parse_head, split_condition
from fractalcurves.errors import CurveError, quoted

CHANCE = r"(?:[0-9]*\.[0-9]+|[0-9]+ ?/ ?[0-9]+|[0-9]+)(?: ?%)?"
_DECIMAL = r"[0-9]*\.[0-9]+"  # the only chance that is trusted in a rule with no arrow or "="
_NOT_A_HEAD = rf"(?![<>:=\s{SURE_ARROWS}]|-+>|if\b|\()"
_BULLET = re.compile(rf"\s*(?:[-*•·◦]\s+(?:{_NOT_A_HEAD}|(?=\(.*(?:[={SURE_ARROWS}]|->))))?")
_LABEL = re.compile(
    rf"(?:(?:rule|production|prod|[prP]|R)[ _#]?\{{?[0-9₀-₉]+[a-z′']?\}}?\s*[:.)=]|(?:rule|production)s?\s*[:=\s]"
    rf"|\(?[0-9]+[.)](?=\s)|[0-9]+\s*:(?=\s*[^\s(*.](?:\(.*\))?\s*(?:-+>\s|[{SURE_ARROWS}])))\s*",
    re.IGNORECASE,
)
_LEADING_CHANCE = re.compile(rf"(?:\(\s*({CHANCE})\s*\)\s*:?|([0-9]*\.[0-9]+)\s*[:\s])\s*")
_CHANCE_IN_GROUP = re.compile(rf"\(\s*(?:p\s*=\s*)?({CHANCE})\s*\)\s*")
_QUOTED = re.compile(r"""\s*(?:"((?:[^"\\]|\\.)*)"|'((?:[^']|'')*)'|[“„‘«]([^“”„‘’«»]*)[”“’»])\s*""")
_C_CODE = re.compile(r"[^{]*(\{[^{}]*;\s*\})[^{]*(?:\{[^{}]*\}\s*)?-+>")
_DIVIDERS = (Kind.ARROW, Kind.EQUALS, Kind.COLON)
_LOOKAHEAD = 200  # characters within which the next rule of a list must show its arrow
_MOST_WRAPPINGS = 3  # levels of braces, parentheses and quotes round a rule: enough for one of each


class StatedRule(NamedTuple):
    head: str  # with its condition, after "if"
    word: str
    chance: str | None
    where: str
    is_literal: bool = False


def read_rules(line: str, where: str, names: Collection[str] = ()) -> list[StatedRule]:
    """`names` are those that a condition may use, beside its rule's own."""
    if len(line) > limits.WORD_SYMBOLS:
        raise CurveError(f"{where}: the line is over the limit of {limits.WORD_SYMBOLS:,} characters")
    return list(_RuleParser(line.translate(PLAIN_SIGNS).strip(), where, {"n", *names}).rules())


def is_rule(line: str) -> bool:
    """Whether a line plainly starts a rule, and so cannot be the rest of a long word. `F->F` could be either."""
    return _RuleParser(line.translate(PLAIN_SIGNS).strip(), "", {"n"}).starts_rule(0, surely=True)


def read_word(text: str, where: str) -> tuple[str, bool]:
    """A word that stands alone, without its comment, and whether it was in quotes."""
    parser = _RuleParser(text.translate(PLAIN_SIGNS).strip(), where, ())
    if found := parser.quoted_word(0, alone=True):
        return found[0], True
    return parser.word(0, alone=True)[0], False


class _RuleParser:
    def __init__(self, text: str, where: str, names: Collection[str]) -> None:
        self.text, self.where, self.names = text, where, names

    def fail(self, problem: str) -> NoReturn:
        raise CurveError(f"{self.where}: {problem}")

    def rules(self, depth: int = 0) -> Iterator[StatedRule]:
        at = 0
        while at < len(self.text) and not self.is_comment(at):
            at = self.after_label(at)
            if depth < _MOST_WRAPPINGS and (wrapped := self.wrapped(at)):
                yield from _RuleParser(wrapped[0].strip(), self.where, self.names).rules(depth + 1)
                at = wrapped[1]
            else:
                rule, at = self.rule(at)
                yield rule
            at = _skip(r"[\s,;]*(?:\.\s*$|and\s)?\s*", self.text, at)

    def after_label(self, at: int) -> int:
        at = _skip(_BULLET, self.text, at)
        label = _LABEL.match(self.text, at)
        return label.end() if label and label.end() < len(self.text) else at

    def wrapped(self, at: int) -> tuple[str, int] | None:
        """Whole rules in parentheses, quotes or braces, and where those end."""
        first = next(tokens(self.text, at), None)
        if first and first.kind is Kind.GROUP:
            inner, end = first.text[1:-1], first.end
        elif match := _QUOTED.match(self.text, at):
            inner, end = _unquoted(match), match.end()
            if _RuleParser("F" + self.text[end:][:_LOOKAHEAD], "", ()).starts_rule(0):
                return None  # the quotes are round a head
        elif self.text.startswith("{", at) and self.text.endswith("}"):
            inner, end = self.text[at + 1 : -1], len(self.text)
        else:
            return None
        is_chance = _CHANCE_IN_GROUP.fullmatch(f"({inner})")
        return (inner, end) if not is_chance and _RuleParser(inner.strip(), "", self.names).starts_rule(0) else None

    def starts_rule(self, at: int, surely: bool = False) -> bool:
        ahead = _RuleParser(self.text[at : at + _LOOKAHEAD], "", self.names)
        start = ahead.after_label(0)
        if ahead.text[start : start + 1] in tuple("(\"'“") and not _LEADING_CHANCE.match(ahead.text, start):
            if ahead.text[start] == "(":
                start += 1
            elif (match := _QUOTED.match(ahead.text, start)) and len(_unquoted(match)) > 1:
                return _RuleParser(_unquoted(match), "", self.names).starts_rule(0, surely)
        try:
            head, _, divider = ahead.head(start)
            parse_head(split_condition(head)[0], "", ())
        except CurveError:
            return False
        is_doubtful = divider.kind is Kind.COLON or (surely and divider.text.endswith("->"))
        return not is_doubtful or not ahead.text[divider.end : divider.end + 1].strip()

    def rule(self, at: int) -> tuple[StatedRule, int]:
        head, chance, divider = self.head(at)
        at = divider.end
        if chance is None and (leading := _CHANCE_IN_GROUP.match(self.text, _skip(r"\s*", self.text, at))):
            chance, at = leading[1], leading.end()
        if found := self.quoted_word(at):
            word, at = found
            if trailing := re.compile(rf":\s*({CHANCE})\s*").match(self.text, at):
                chance, at = trailing[1], trailing.end()
            return StatedRule(head, word, chance, self.where, is_literal=True), at
        word, at = self.word(at)
        if divider.kind is not Kind.COLON:
            word = word.removesuffix(";").removesuffix(",")
        if chance is None:
            word, chance = self.without_chance(word, head, divider)
        return StatedRule(head, word.strip(), chance, self.where), at

    def head(self, at: int) -> tuple[str, str | None, Token]:
        """The head with its condition, any chance, the arrow or what serves as one, and where the word starts."""
        chance = None
        if leading := _LEADING_CHANCE.match(self.text, at):
            chance, at = leading[1] or leading[2], leading.end()
        in_quotes = _QUOTED.match(self.text, at)
        divider, colons = self.divider(at, in_quotes.end() if in_quotes else at + 1)
        edges = [at - 1, *(colon.start for colon in colons), divider.start]
        head, *clauses = (self.text[before + 1 : after].strip() for before, after in pairwise(edges))
        if in_quotes and in_quotes.end() >= at + len(head):
            head = _unquoted(in_quotes)
        if (group := head.rfind("(")) > 0 and (stated := _CHANCE_IN_GROUP.fullmatch(head, group)):
            head, chance = head[:group].strip(), stated[1]
        if stated := re.search(r"[0-9.][0-9./%]*", divider.text):
            chance = stated[0]
        for clause in clauses:
            if re.fullmatch(CHANCE, clause) and clause != "0":
                chance = clause
            elif clause not in ("", "*"):
                symbols, earlier = split_condition(head)
                head = f"{symbols.strip()} if {f'({earlier}) and ({clause})' if earlier else clause}"
        return head, chance, divider

    def divider(self, at: int, after: int) -> tuple[Token, list[Token]]:
        """Find the token between the head and the word, and the colons that start the head's clauses.

        The head starts at `at`, and the search at `after`, which is past the head's first symbol.
        """
        candidates = [token for token in self.tokens_from(after) if token.kind in _DIVIDERS]
        if not candidates:
            self.fail(f"{quoted(self.text[at:])} lacks '=', '->' or '→' between its symbol and its word")
        first, *later = candidates
        head = self.text[at : first.start]
        if first.kind is Kind.ARROW or (first.kind is Kind.EQUALS and split_condition(head)[1] is None):
            return first, []
        if code := _C_CODE.match(self.text, first.end):
            self.fail(f"{quoted(code[1])} is C code, which cannot be run here")
        if first.kind is Kind.EQUALS:  # after "if", so it may belong to the condition
            return _first_of(Kind.ARROW, later) or _first_of(Kind.COLON, later) or first, []
        divider = self.divider_from_colon(head, first, later)
        return divider, [token for token in candidates if token.kind is Kind.COLON and token.start < divider.start]

    def divider_from_colon(self, head: str, colon: Token, later: list[Token]) -> Token:
        """Choose between the colon that follows a head and the later tokens that could divide the rule.

        A condition may hold "=", and a word may hold ":" or "->". So the first later token of each kind is tried, the
        most trusted kind first. The colon is the divider if none will do.
        """
        for token in filter(None, (_first_of(kind, later) for kind in _DIVIDERS)):
            if self.are_clauses(self.text[colon.end : token.start], head, token.kind):
                return token
            if self.is_sure(token) and not self.has_next_rule(colon.end, token.start):
                return token
        return colon

    def are_clauses(self, text: str, head: str, ended_by: Kind) -> bool:
        """Whether the text after a head's colon reads as conditions and chances, and not as the start of a word."""
        clauses = [clause.strip() for clause in text.split(":")]
        if ended_by is Kind.COLON:
            return re.fullmatch(_DECIMAL, clauses[0]) is not None
        if ended_by is Kind.EQUALS and text.strip().isalnum():
            return False
        names = self.names_with(head)
        return all(clause == "*" or is_expression(clause.removesuffix("%"), names) for clause in clauses)

    def names_with(self, head: str) -> set[str]:
        """The names that a rule's condition or chance may use: the parser's, and those of the head's arguments."""
        return {*self.names, *NAME.findall(head.translate(PLAIN_NAMES).partition("(")[2])}

    def tokens_from(self, after: int) -> Iterator[Token]:
        """Those up to a comment or a word in quotes. The first symbol may be any character."""
        for token in tokens(self.text, after):
            if token.kind is Kind.REMARK and self.is_comment(token.start):
                return
            yield token
            if token.kind in _DIVIDERS and self.quoted_word(token.end, strict=False):
                return

    def is_sure(self, token: Token) -> bool:
        """Whether an arrow cannot be symbols, as `->` could."""
        is_spaced = self.text[token.start - 1].isspace() and not self.text[token.end : token.end + 1].strip()
        return token.kind is Kind.ARROW and (is_spaced or token.text[-1] in SURE_ARROWS)

    def has_next_rule(self, start: int, stop: int) -> bool:
        return any(
            token.kind is Kind.SEPARATOR and self.starts_rule(token.end) for token in tokens(self.text, start, stop)
        )

    def is_comment(self, at: int) -> bool:
        """Where a mark could be a symbol, a blank or prose must follow it."""
        rest = self.text[at : at + _LOOKAHEAD]
        if rest.startswith("/*"):
            return self.text.find("*/", at) == len(self.text) - 2
        return bool(
            re.match(r"#+(\s|$)", rest) or (rest.startswith(("//", ";", "% ")) and prose_in(rest[1:].lstrip("/")))
        )

    def quoted_word(self, at: int, alone: bool = False, strict: bool = True) -> tuple[str, int] | None:
        if match := _QUOTED.match(self.text, at):
            end = match.end()
            follows = not alone and re.compile(rf"[,;]|:\s*{CHANCE}").match(self.text, end)
            if end == len(self.text) or self.text[end] == "#" or follows or self.is_comment(end):
                return _unquoted(match), len(self.text) if self.text[end : end + 1] == "#" else end
        if strict and self.text[at:].lstrip().startswith('"'):
            self.fail("the quotes do not enclose the whole word")
        return None

    def word(self, at: int, alone: bool = False) -> tuple[str, int]:
        """The word, and where what follows it starts."""
        for token in tokens(self.text, at):
            if token.kind is Kind.SEPARATOR and not alone and self.starts_rule(_skip(r"\s*", self.text, token.end)):
                return self.text[at : token.start], token.end
            if (token.kind is Kind.REMARK or token.text == ";") and self.is_comment(token.start):
                return self.text[at : token.start].strip(), len(self.text)
            if (
                token.text[0] == "#"
                and token.kind is Kind.REMARK
                and re.match(r"[^#(]*[a-z]{2}", self.text[token.end :])
            ):
                self.fail(
                    "'#' could start a comment or be a symbol; "
                    "put a blank after it for a comment, or put the word in quotes"
                )
            if self.is_sure(token):
                self.fail(f"the word has an arrow, {token.text!r}; part rules with ';', or put the word in quotes")
        return self.text[at:].strip(), len(self.text)

    def without_chance(self, word: str, head: str, divider: Token) -> tuple[str, str | None]:
        symbols, colon, tail = word.rpartition(":")
        if divider.kind is Kind.COLON:
            is_chance = re.fullmatch(_DECIMAL, tail.strip()) is not None
        else:
            is_chance = re.fullmatch(CHANCE, tail.strip()) is not None or is_expression(tail, self.names_with(head))
        return (symbols, tail.strip()) if colon and is_chance else (word, None)


def _first_of(kind: Kind, candidates: list[Token]) -> Token | None:
    return next((token for token in candidates if token.kind is kind), None)


def _skip(pattern: str | re.Pattern[str], text: str, at: int) -> int:
    match = re.compile(pattern).match(text, at)
    return match.end() if match else at


def _unquoted(match: re.Match[str]) -> str:
    if match[1] is None:
        return match[3] if match[2] is None else match[2].replace("''", "'")
    try:
        return str(yaml.load(f'"{match[1]}"', yaml.BaseLoader))
    except yaml.YAMLError:
        return match[1]  # a backslash that is no escape is a symbol
