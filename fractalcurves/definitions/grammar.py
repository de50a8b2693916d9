"""The one grammar of a rule, for YAML, `--rule` and printed text alike.

    line = rule, then more after ",", ";" or a blank; each may stand in parentheses or quotes
    rule = [bullet] [label] [chance] head [":" condition] [":" chance] arrow [chance] word [":" chance] [comment]

Where there is no arrow, "=" or ":" serves. A word in quotes is taken as it stands.
"""

import re
from collections.abc import Collection, Iterator
from itertools import pairwise
from typing import NamedTuple, NoReturn

import yaml

from fractalcurves import limits
from fractalcurves.basics.expressions import NAME, PLAIN_NAMES, PLAIN_SIGNS, RULE_SYNTAX, is_expression
from fractalcurves.definitions.tokens import SURE_ARROWS, Kind, Token, prose_in, tokens
from fractalcurves.definitions.words import parse_head, split_condition
from fractalcurves.errors import CurveError, quoted

# A decimal, a fraction or a whole number, perhaps as a percentage.
CHANCE = r"(?:[0-9]*\.[0-9]+|[0-9]+ ?/ ?[0-9]+|[0-9]+)(?: ?%)?"
_DECIMAL = r"[0-9]*\.[0-9]+"  # the only chance that is trusted in a rule with no arrow or "="
# `-` and `*` can be heads, so they are bullets only if what follows could not go on from a head.
_NOT_A_HEAD = rf"(?![<>:=\s{SURE_ARROWS}]|-+>|if\b|\()"
_BULLET = re.compile(rf"\s*(?:[-*•·◦]\s+(?:{_NOT_A_HEAD}|(?=\(.*(?:[={SURE_ARROWS}]|->))))?")
# Such as `p1:`, `Rule 2.`, `rules:`, `P =` and `(3)`. A bare `4:` is a label only before a head and an arrow.
_LABEL = re.compile(
    rf"(?:(?:rule|production|prod|[prP]|R)[ _#]?\{{?[0-9₀-₉]+[a-z′']?\}}?\s*[:.)=]|(?:rule|production)s?\s*[:=\s]"
    rf"|[PR]\s*[:=]\s*(?=\{{.*(?:[{SURE_ARROWS}]|->\s).*\}}$)|\(?[0-9]+[.)](?=\s)|[0-9]+\s*:(?=\s*[^\s(*.](?:\(.*\))?\s*(?:-+>\s|[{SURE_ARROWS}])))\s*",
    re.IGNORECASE,
)
# What may stand between a word and the next rule's head: "and", a label, or both.
_LEAD_IN = re.compile(rf"(?P<joint>,?\s+and\s+|\s+(?=\S))(?:{_LABEL.pattern})?$", re.IGNORECASE)
# Blanks after a word, before what could be a head, and not within a context.
_GAP = re.compile(r"(?<=[^\s<>:,(])\s+(?=[^\s<>:])")
# The end of a head's arguments and the start of its condition. After a word, a chance would stand there instead.
_CONDITION = re.compile(rf"\)\s*(?:if\b|:(?!\s*{CHANCE}\s+[\w(]))")
# `(1/3)` or `0.3:`, before the head.
_LEADING_CHANCE = re.compile(rf"(?:\(\s*({CHANCE})\s*\)\s*:?|([0-9]*\.[0-9]+)\s*[:\s])\s*")
_CHANCE_IN_GROUP = re.compile(rf"\(\s*(?:p\s*=\s*)?({CHANCE})\s*\)\s*")
# Text in double, single or typographic quotes, with a group for each.
_QUOTED = re.compile(r"""\s*(?:"((?:[^"\\]|\\.)*)"|'((?:[^']|'')*)'|[“„‘«]([^“”„‘’«»]*)[”“’»])\s*""")
# cpfg's statements in braces, before an arrow.
_C_CODE = re.compile(r"[^{]*(\{[^{}]*;\s*\})[^{]*(?:\{[^{}]*\}\s*)?-+>")
_PLAIN_WORDS = re.compile(r"[^\W\d]++(?:[ '’.]++[^\W\d]++)++\.?")  # side by side, as no argument has them
_DIVIDERS = (Kind.ARROW, Kind.EQUALS, Kind.COLON)  # what may stand between head and word, the most trusted first
_LOOKAHEAD = 200  # characters within which the next rule of a list must show its arrow
_MOST_BLANKS = 8  # in a head that follows a word with only a blank between: enough for a label and two contexts
_MOST_WRAPPINGS = 3  # levels of braces, parentheses and quotes round a rule: enough for one of each


class StatedRule(NamedTuple):
    """A rule cut into its head, word and chance, each still as text."""

    head: str  # with its condition, after "if"
    word: str
    chance: str | None
    where: str
    is_literal: bool = False  # whether the word was in quotes


def read_rules(line: str, where: str, names: Collection[str] = (), is_cpfg: bool = False) -> list[StatedRule]:
    """Read all the rules on one line.

    `names` are those that a condition or chance may use, beside `n` and the arguments of its rule. In a cpfg
    file, a `#` that no prose follows is a symbol, and so is a `;` or `,` that ends a word. A `:` never is.
    """
    if len(line) > limits.WORD_SYMBOLS:
        raise CurveError(f"{where}: the line is over the limit of {limits.WORD_SYMBOLS:,} characters")
    return list(_RuleParser(line.translate(PLAIN_SIGNS).strip(), where, {"n", *names}, is_cpfg).rules())


def is_rule(line: str) -> bool:
    """Whether a line plainly starts a rule, and so cannot be the rest of a long word. `F->F` could be either."""
    return _RuleParser(line.translate(PLAIN_SIGNS).strip(), "", {"n"}).starts_rule(0, surely=True)


def is_comment(line: str) -> bool:
    """Whether a line among rules is all comment."""
    return _RuleParser(line.translate(PLAIN_SIGNS).strip(), "", {"n"}).is_comment(0)


def read_word(text: str, where: str, is_cpfg: bool = False) -> tuple[str, bool]:
    """Read a word that stands alone. Give it without its comment or quotes, and whether it was in quotes."""
    parser = _RuleParser(text.translate(PLAIN_SIGNS).strip(), where, (), is_cpfg)
    in_quotes = parser.quoted_word(0, alone=True)
    return (in_quotes or parser.word(0, alone=True))[0], in_quotes is not None


def comment_start(text: str, is_cpfg: bool = False) -> int:
    """The index at which a line's comment starts, or the line's length if it has none."""
    parser = _RuleParser(text, "", (), is_cpfg)
    return next((token.start for token in tokens(text) if parser.opens_comment(token)), len(text))


def rule_start(text: str, is_word: bool) -> int | None:
    """Find where a rule follows a setting's value on one line, if one does. In a word, `->` may be two symbols."""
    parser = _RuleParser(text, "", {"n"})
    found = (
        parser.next_rule(0, token, ("=",) if is_word else ("=", "->", "-->"))
        for token in tokens(text, stop=comment_start(text))
    )
    return next((span[1] for span in found if span), None)


class _RuleParser:
    """Parses one line of rules. In its methods, `at` is an index into that line."""

    def __init__(self, text: str, where: str, names: Collection[str], is_cpfg: bool = False) -> None:
        self.text, self.where, self.names, self.is_cpfg = text, where, names, is_cpfg

    def fail(self, problem: str) -> NoReturn:
        raise CurveError(f"{self.where}: {problem}")

    def rules(self, depth: int = 0) -> Iterator[StatedRule]:
        """Read the line's rules in turn. `depth` counts the quotes or brackets already taken from round it."""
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
        """The index after any bullet, and after any label such as `p1:` or `Rule 2.`."""
        at = _skip(_BULLET, self.text, at)
        label = _LABEL.match(self.text, at)
        return label.end() if label and label.end() < len(self.text) else at

    def wrapped(self, at: int) -> tuple[str, int] | None:
        """If whole rules start at `at` in parentheses, quotes or braces, give their text and the index after them."""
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
        """Whether a head and its divider stand at `at`.

        A colon could be a symbol, so it counts only if no symbol follows it directly. With `surely`, so does `->`.
        """
        ahead = _RuleParser(self.text[at : at + _LOOKAHEAD], "", self.names)
        start = ahead.after_label(0)
        # Look inside an opening parenthesis or quote, unless it holds a chance.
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
        """Read one rule, and give it with the index after it."""
        head, chance, divider = self.head(at)
        at = divider.end
        if chance is None and (leading := _CHANCE_IN_GROUP.match(self.text, _skip(r"\s*", self.text, at))):
            chance, at = leading[1], leading.end()
        if found := self.quoted_word(at):
            word, at = found
            if trailing := re.compile(rf":\s*({CHANCE})\s*").match(self.text, at):
                chance, at = trailing[1], trailing.end()
            return StatedRule(head, word, chance, self.where, is_literal=True), at
        word, at = self.word(
            at, dividers=() if self.is_sure(divider) or divider.kind is Kind.COLON else (divider.text,)
        )
        if divider.kind is not Kind.COLON and not self.is_cpfg:
            word = word.removesuffix(";").removesuffix(",")
        if chance is None:
            word, chance = self.without_chance(word, head, divider)
        return StatedRule(head, word.strip(), chance, self.where), at

    def head(self, at: int) -> tuple[str, str | None, Token]:
        """Read up to a rule's word. Give the head, any chance, and the arrow or whatever divides the rule.

        Conditions that follow colons are joined to the head, after `if`.
        """
        chance = None
        if leading := _LEADING_CHANCE.match(self.text, at):
            chance, at = leading[1] or leading[2], leading.end()
        in_quotes = _QUOTED.match(self.text, at)
        divider, colons = self.divider(at, in_quotes.end() if in_quotes else at + 1)
        # The colons cut what stands before the divider into the head and its clauses.
        edges = [at - 1, *(colon.start for colon in colons), divider.start]
        head, *clauses = (self.text[before + 1 : after].strip() for before, after in pairwise(edges))
        if in_quotes and in_quotes.end() >= at + len(head):
            head = _unquoted(in_quotes)
        # A chance may also end the head, as in `F (0.3) -> ...`, or stand in the arrow or in a clause.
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
        found = (token for token in self.tokens_from(after) if token.kind in _DIVIDERS)
        if not (first := next(found, None)):
            self.fail(f"{quoted(self.text[at:])} lacks '=', '->' or '→' between its symbol and its word")
        head = self.text[at : first.start]
        if first.kind is Kind.ARROW or (first.kind is Kind.EQUALS and split_condition(head)[1] is None):
            return first, []
        later = list(found)
        if code := _C_CODE.match(self.text, first.end):
            self.fail(f"{quoted(code[1])} is C code, which cannot be run here")
        if first.kind is Kind.EQUALS:  # after "if", so it may belong to the condition
            return _first_of(Kind.ARROW, later) or _first_of(Kind.COLON, later) or first, []
        divider = self.divider_from_colon(head, first, later)
        return divider, [token for token in (first, *later) if token.kind is Kind.COLON and token.start < divider.start]

    def divider_from_colon(self, head: str, colon: Token, later: list[Token]) -> Token:
        """Choose between the colon that follows a head and the later tokens that could divide the rule.

        A condition may hold "=", and a word may hold ":" or "->". So the first later token of each kind is tried, the
        most trusted kind first. The colon is the divider if none will do.
        """
        for token in filter(None, (_first_of(kind, later) for kind in _DIVIDERS)):
            if self.are_clauses(self.text[colon.end : token.start], head, token.kind) or (
                self.is_sure(token) and not self.has_next_rule(colon.end, token.start)
            ):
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
        return all(clause == "*" or is_expression(clause.removesuffix("%"), names, RULE_SYNTAX) for clause in clauses)

    def names_with(self, head: str) -> set[str]:
        """The names that a rule's condition or chance may use: the parser's, and those of the head's arguments."""
        return {*self.names, *NAME.findall(head.translate(PLAIN_NAMES).partition("(")[2])}

    def tokens_from(self, after: int) -> Iterator[Token]:
        """The tokens from the index `after`, as far as a comment or a word in quotes."""
        for token in tokens(self.text, after):
            if token.kind is Kind.REMARK and self.is_comment(token.start):
                return
            yield token
            if token.kind in _DIVIDERS and self.quoted_word(token.end, strict=False):
                return

    def is_sure(self, token: Token) -> bool:
        """Whether a token is certainly an arrow. `->` is one only between blanks, since it could be two symbols."""
        is_spaced = self.text[token.start - 1].isspace() and not self.text[token.end : token.end + 1].strip()
        return token.kind is Kind.ARROW and (is_spaced or token.text[-1] in SURE_ARROWS)

    def has_next_rule(self, start: int, stop: int) -> bool:
        """Whether another rule starts after a comma or semicolon between two indices."""
        return any(
            token.kind is Kind.SEPARATOR and self.starts_rule(token.end) for token in tokens(self.text, start, stop)
        )

    def is_comment(self, at: int) -> bool:
        """Whether a comment starts at `at` and runs to the end of the line.

        The signs that start one could be symbols. So a blank must follow `#`, and prose must follow `//`, `;` or `%`.
        """
        rest = self.text[at : at + _LOOKAHEAD]
        if rest.startswith("/*"):
            return self.text.find("*/", at) == len(self.text) - 2
        if re.match(r"#+(\s|$)", rest) and not self.is_cpfg:
            return True
        return rest.startswith(("//", ";", "% ", "# ")) and bool(prose_in(rest[1:].lstrip("/")))

    def opens_comment(self, token: Token) -> bool:
        """Whether a token within a line starts its comment, or is a remark in parentheses that ends the line."""
        if token.kind is not Kind.GROUP:
            may_open = token.kind is Kind.REMARK or token.text == ";"
            return may_open and self.is_comment(token.start) and not self.next_rule(token.start, token, ())
        if token.end < len(self.text) or not self.text[token.start - 1].isspace():
            return False
        # Words that are names in this rule are more likely an argument that is mistyped.
        inner, names = token.text[1:-1], {*self.names, *NAME.findall(self.text[: token.start])} - {"a", "n"}
        is_prose = " " in inner and _PLAIN_WORDS.fullmatch(inner) and prose_in(inner)
        return bool(is_prose) and names.isdisjoint(inner.split()) and not is_expression(inner, inner.split())

    def quoted_word(self, at: int, alone: bool = False, strict: bool = True) -> tuple[str, int] | None:
        """If a whole word stands here in quotes, give its text and the index after it.

        With `alone`, no other rule or chance may follow. With `strict`, an opening `"` that does not enclose the whole
        word is an error.
        """
        if match := _QUOTED.match(self.text, at):
            end = match.end()
            follows = not alone and re.compile(rf"[,;]|:\s*{CHANCE}").match(self.text, end)
            if end == len(self.text) or self.text[end] == "#" or follows or self.is_comment(end):
                return _unquoted(match), len(self.text) if self.text[end : end + 1] == "#" else end
        if strict and self.text[at:].lstrip().startswith('"'):
            self.fail("the quotes do not enclose the whole word")
        return None

    def word(self, at: int, alone: bool = False, dividers: Collection[str] = ()) -> tuple[str, int]:
        """Read a word that is not in quotes, and give it with the index at which the next rule may start.

        It ends at a comment or, unless it stands `alone`, at the next rule. `dividers` are as for `next_rule`.
        """
        for token in tokens(self.text, at):
            if not alone and (gap := self.next_rule(at, token, dividers)):
                return self.text[at : gap[0]], gap[1]
            if self.opens_comment(token) and not (alone and token.kind is Kind.GROUP):
                return self.text[at : token.start].strip(), len(self.text)
            is_hash = token.kind is Kind.REMARK and token.text[0] == "#" and not self.is_cpfg
            if is_hash and re.match(r"[^#(]*[a-z]{2}", self.text[token.end :]):
                self.fail(
                    "'#' could start a comment or be a symbol; "
                    "put a blank after it for a comment, or put the word in quotes"
                )
            if self.is_sure(token):
                self.fail(f"the word has an arrow, {token.text!r}; give each rule a line, or put the word in quotes")
        return self.text[at:].strip(), len(self.text)

    def next_rule(self, at: int, token: Token, dividers: Collection[str]) -> tuple[int, int] | None:
        """If a token shows that another rule follows the word at `at`, give the two ends of the gap between them.

        The token is a comma or semicolon before that rule, or else its arrow. It may also be one of `dividers`, which
        could be symbols. Its head then starts at the last wide gap, or else at the last blank that cuts no context.
        """
        if token.kind is Kind.SEPARATOR:
            return (token.start, token.end) if self.starts_rule(_skip(r"\s*", self.text, token.end)) else None
        if not (self.is_sure(token) or token.text in dividers):
            return None
        start = max(at, token.start - _LOOKAHEAD)
        condition = _CONDITION.search(self.text, start, token.start)
        gaps = list(_GAP.finditer(self.text, start, condition.start() if condition else token.start))[::-1][
            :_MOST_BLANKS
        ]
        for gap in sorted(gaps, key=lambda gap: len(gap[0]) == 1):
            if self.starts_rule(gap.end()):
                lead = _LEAD_IN.search(self.text, start, gap.end())
                return (lead.start(), lead.end("joint")) if lead else gap.span()
        return None

    def without_chance(self, word: str, head: str, divider: Token) -> tuple[str, str | None]:
        """Split `WORD : CHANCE` into the two. If what follows the last colon is no chance, the word stays whole."""
        symbols, colon, tail = word.rpartition(":")
        if divider.kind is Kind.COLON:
            is_chance = re.fullmatch(_DECIMAL, tail.strip()) is not None
        elif self.is_cpfg:  # cpfg has no symbol ":", and has functions of its own
            is_chance = ")" not in tail.partition("(")[0]
        else:
            is_chance = re.fullmatch(CHANCE, tail.strip()) is not None or is_expression(tail, self.names_with(head))
        return (symbols, tail.strip()) if colon and is_chance else (word, None)


def _first_of(kind: Kind, candidates: list[Token]) -> Token | None:
    return next((token for token in candidates if token.kind is kind), None)


def _skip(pattern: str | re.Pattern[str], text: str, at: int) -> int:
    """The index after a match of `pattern` at `at`, or `at` if there is none."""
    match = re.compile(pattern).match(text, at)
    return match.end() if match else at


def _unquoted(match: re.Match[str]) -> str:
    """The text within a match of `_QUOTED`, with its escapes read as YAML reads them."""
    if match[1] is None:
        return match[3] if match[2] is None else match[2].replace("''", "'")
    try:
        return str(yaml.load(f'"{match[1]}"', yaml.BaseLoader))
    except yaml.YAMLError:
        return match[1]  # a backslash that is no escape is a symbol
