"""Stated rules in the form that YAML gives them: a word, or a list of choices, under each head."""

import re
from collections.abc import Collection, Iterable

from fractalcurves.definitions.grammar import CHANCE, StatedRule, read_rules
from fractalcurves.definitions.nodes import Node, from_plain, mapping
from fractalcurves.errors import CurveError, quoted

# A number at either end of a word is its chance only among rules with one head: elsewhere it is an argument or symbols.
_LOOSE_CHANCES = (
    re.compile(rf"(?P<word>.*?)[\s,]+[(\[]?(?:(?:p|prob|probability)\s*[=:]?\s*)?(?P<chance>{CHANCE})[)\]]?"),
    re.compile(r"(?P<chance>[0-9]*\.[0-9]+)\s*:?\s*(?P<word>.*)"),
)


def rules_node(rules: Iterable[StatedRule | tuple[Node, Node]], where: str) -> Node:
    """Rules with one head and a chance each become the choices of one. A pair is a head and its list of choices."""
    groups: dict[str, list[StatedRule | tuple[Node, Node]]] = {}
    for rule in rules:
        head = rule.head if isinstance(rule, StatedRule) else rule[0].text("a head")
        groups.setdefault("".join(head.split()), []).append(rule)
    return mapping(map(_merged, groups.values()), where)


def as_mapping(node: Node, names: Collection[str]) -> Node:
    """Rules that were given as a text, or as a list of texts."""
    if isinstance(node.value, dict):
        return node
    rules: list[StatedRule | tuple[Node, Node]] = []
    for listed in node.value if isinstance(node.value, list) else [node]:
        if isinstance(listed.value, dict):
            rules += listed.value.values()
        else:
            rules += [
                rule for line in listed.text("a rule").splitlines() for rule in read_rules(line, listed.where, names)
            ]
    return rules_node(rules, node.where)


def _merged(group: list[StatedRule | tuple[Node, Node]]) -> tuple[Node, Node]:
    first = group[0]
    if len(group) == 1 and not isinstance(first, StatedRule):
        return first
    head = Node(first.head, first.where) if isinstance(first, StatedRule) else first[0]
    rules = [rule for rule in group if isinstance(rule, StatedRule)]
    if len(group) == 1 and rules[0].chance is None:
        return head, Node(rules[0].word, head.where)
    for pattern in _LOOSE_CHANCES:
        found = [pattern.fullmatch(rule.word) for rule in rules if rule.chance is None and not rule.is_literal]
        if len(found) == len(rules) and all(found):
            rules = [
                rule._replace(word=own["word"], chance=own["chance"])
                for rule, own in zip(rules, filter(None, found), strict=True)
            ]
    if len(rules) < len(group) or any(rule.chance is None for rule in rules):
        second = group[1].where if isinstance(group[1], StatedRule) else group[1][0].where
        raise CurveError(
            f"{second}: the rule for {quoted(head.text(''))} is given twice, first at {head.where}; "
            "for a random choice give each a chance, as in 'F : 0.3 -> F+F'"
        )
    return head, Node([_choice(rule) for rule in rules], head.where)


def _choice(rule: StatedRule) -> Node:
    return from_plain({"weight": re.sub(r"\s*%$", "/100", rule.chance or ""), "to": rule.word}, rule.where)
