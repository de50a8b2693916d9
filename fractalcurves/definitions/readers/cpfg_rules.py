"""How cpfg chooses among the rules that match a symbol: in turn, or with a seed by chance."""

from collections.abc import Iterator
from functools import partial
from itertools import combinations

from fractalcurves.definitions.grammar import StatedRule
from fractalcurves.definitions.keys.common import Note
from fractalcurves.definitions.readers.cpfg_expressions import calls_random
from fractalcurves.definitions.readers.macros import substituted
from fractalcurves.definitions.tokens import Kind, tokens
from fractalcurves.definitions.words import Head, Key, parse_head, split_condition
from fractalcurves.errors import CurveError


def head_of(rule: StatedRule) -> Head:
    """Parse the symbols of a rule's head, without its condition."""
    return parse_head(split_condition(rule.head)[0], rule.where, ())


def in_turn(rules: list[StatedRule], section: str, notes: list[Note]) -> list[StatedRule]:
    """Keep the rules that can apply where the first that matches always does. Add to `notes` on what is dropped."""
    if by_chance := next((rule for rule in rules if rule.chance), None):
        remedy = "put the line 'seed: 1' before the axiom" if section == "rules" else "only productions can be random"
        notes.append(Note(f"{by_chance.where}: as in cpfg, the first rule that matches is used, not chance; {remedy}"))
    kept: list[StatedRule] = []
    earlier: dict[object, str] = {}  # what rules have matched so far, with where: heads, and symbols in any case
    for rule in rules:
        head, text = head_of(rule), "".join(rule.head.split())
        if first := earlier.get(text) or earlier.get(head.reach) or earlier.get(head._replace(left=(), right=()).reach):
            problem = f"as in cpfg, this rule never applies, since that at {first} matches first; put it before that"
            notes += [] if by_chance else [Note(f"{rule.where}: {problem}")]
            continue
        if not calls_random(condition := split_condition(rule.head)[1] or ""):
            earlier[text if condition else head.reach] = rule.where
        kept.append(rule._replace(chance=None))
    return kept


def pooled(rules: list[StatedRule]) -> list[StatedRule]:
    """Make one random rule of all those for one symbol, since cpfg chooses by chance among all that match."""
    groups: dict[object, list[StatedRule]] = {}
    for rule in rules:
        groups.setdefault(head_of(rule).reach, []).append(rule)
    by_subject: dict[Key, dict[Head, str]] = {}
    for first, *_ in groups.values():
        by_subject.setdefault(head_of(first).subject.key, {})[head_of(first)] = first.where
    for places in by_subject.values():
        if rivals := _rivals(list(places)):
            earlier, later = (place for head, place in places.items() if head in rivals)
            raise CurveError(
                f"{later}: with a seed, cpfg chooses by chance between this rule and that at {earlier}, which cannot "
                "be done here for rules with different contexts; without the seed, the first that matches is used"
            )
    return [rule for group in groups.values() for rule in _as_choices(group)]


def _rivals(heads: list[Head]) -> tuple[Head, Head] | None:
    """Find two heads for one symbol whose contexts its neighbours could satisfy at once, if there are any.

    They agree as far as both reach, on either side. A context that looks into a branch may agree with any other.
    """
    shapes: dict[tuple[int, int], list[Head]] = {}
    for head in heads:
        if any(pattern.symbol == "[" for pattern in head.right) and len(heads) > 1:
            return head, next(other for other in heads if other != head)
        shapes.setdefault((len(head.left), len(head.right)), []).append(head)
    for one, other in combinations(shapes, 2):
        left, right = map(min, one, other)
        ones, others = (
            {head._replace(left=head.left[::-1][:left], right=head.right[:right]).reach: head for head in shapes[shape]}
            for shape in (one, other)
        )
        if shared := [reach for reach in ones if reach in others]:
            return ones[shared[0]], others[shared[0]]
    return None


def _as_choices(group: list[StatedRule]) -> Iterator[StatedRule]:
    """Give one head to rules that differ only in their conditions. Each chance is then 0 where its condition fails."""
    if len(group) == 1:
        yield group[0]._replace(chance=None)
        return
    symbols, names = split_condition(group[0].head)[0].strip(), head_of(group[0]).names
    rules = [_with_names(rule, names) for rule in group]
    conditions = [(split_condition(rule.head)[1] or "").strip() for rule in rules]
    if any(map(calls_random, conditions)):  # each condition is about to be written twice
        raise CurveError(
            f"{group[0].where}: with a seed, cpfg chooses by chance among the rules that match, which cannot be done "
            "here if a condition is random too; take out the seed, and give --seed"
        )
    any_holds = " or ".join(f"({condition})" for condition in dict.fromkeys(conditions))
    for rule, condition in zip(rules, conditions, strict=True):
        chance = rule.chance or "1"
        if condition and len(set(conditions)) > 1:
            chance = f"(({condition}) != 0) * ({chance.replace('%', '/100') if chance.endswith('%') else chance})"
        yield rule._replace(head=f"{symbols} if {any_holds}" if all(conditions) else symbols, chance=chance)


def _with_names(rule: StatedRule, names: list[str]) -> StatedRule:
    """Give other names to the arguments of a rule's head, in its condition, its chance and its word."""
    new = dict(zip(head_of(rule).names, names, strict=True))
    renamed = partial(substituted, texts=new)
    symbols, condition = split_condition(rule.head)
    word = "".join(
        renamed(token.text) if token.kind is Kind.GROUP else token.text for token in tokens(rule.word, plain=True)
    )
    head = rule.head if condition is None else f"{symbols}if {renamed(condition)}"
    return rule._replace(head=head, word=word, chance=rule.chance and renamed(rule.chance))
