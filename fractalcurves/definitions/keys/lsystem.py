"""The keys of `kind: lsystem`."""

import re
from collections.abc import Collection, Iterator

from fractalcurves import limits
from fractalcurves.basics.expressions import PLAIN_SIGNS, RULE_SYNTAX, parse_expression
from fractalcurves.definitions.dialects import DIALECTS, Dialect, in_capitals
from fractalcurves.definitions.keys.fields import Fields, number, numbers
from fractalcurves.definitions.keys.table import CHOICE
from fractalcurves.definitions.model import (
    PEN_CHANGES,
    SCALINGS,
    SECOND_HEADING,
    TURNS,
    Action,
    Choice,
    LSystem,
    Rule,
    by_key,
)
from fractalcurves.definitions.nodes import Node
from fractalcurves.definitions.words import Word, parse_head, parse_word
from fractalcurves.errors import CurveError, quoted

RULE_KEYS = ("rules", "macros", "finally")
_REMARK_ADVICE = "if the parentheses hold a remark, put ' # ' before them"
_MARKS = {Action.DRAW, Action.DRAW2, Action.DOT, Action.POLYGON}


def read_lsystem(fields: Fields) -> LSystem:
    """Check the keys of an L-system, and make its system. One that could not be drawn is refused."""
    if "length" in fields:
        fields.nodes["length"].text("length")  # it has no effect, but may not hide rules or other keys
    axiom, dialect = _axiom(fields), dialect_of(fields.parent)
    system = LSystem(
        axiom=_word(axiom, fields.names, dialect),
        where=axiom.where,
        rules=_rules(fields, "rules", dialect),
        macros=_rules(fields, "macros", dialect),
        final=_rules(fields, "finally", dialect),
        actions=_actions(fields, dialect),
        ignore=frozenset(_symbols_under(fields, "ignore", "")),
        angle=fields.number("angle", "") if "angle" in fields else None,
        factor=fields.number("factor", "") if "factor" in fields else None,
        taper=fields.number("taper", "0.7"),
        heading=fields.number("heading", "0"),
        frame=numbers(fields.nodes["frame"], "frame", 4, fields.names) if "frame" in fields else None,
        macro_depth=_depth(fields, "macro-depth"),
        final_depth=_depth(fields, "finally-depth") or 1,
        corner_steps=dialect.corner_steps,
    )
    for word, where in system.words():
        for symbol in (module.symbol for module in word):
            if symbol in dialect.refused and symbol not in system.actions:
                raise CurveError(f"{where}: {symbol!r} {dialect.refused[symbol]}")
    _check_arguments(system)
    used = system.actions_used()
    if not used & _MARKS:
        axiom.fail(f"this draws nothing: {_how_to_draw(system)}")
    if not system.shares_parts and used & (SECOND_HEADING | PEN_CHANGES):
        axiom.fail("Fractint's pens and its second heading cannot be combined with random or context rules")
    return system


def _axiom(fields: Fields) -> Node:
    """The node of the axiom, which must be there."""
    if "axiom" not in fields:
        if (seed := fields.nodes.get("seed")) and not seed.text("seed").isdecimal():
            seed.fail("a seed is a number for random rules; if this is the start word, call it 'axiom'")
        fields.parent.fail("the key 'axiom' is missing; add a line such as 'axiom: F', or give --axiom")
    return fields.nodes["axiom"]


def _how_to_draw(system: LSystem) -> str:
    """Advise on an L-system that draws nothing: the dialect that knows most of its idle signs, or else its steps."""
    symbols = {module.symbol for module in system.modules()}
    signs = {symbol for symbol in symbols if not symbol.isalnum()} - system.actions.keys()
    known = {
        name: len(signs & dialect.signs.keys())
        for name, dialect in DIALECTS.items()
        if symbols & {*dialect.draw, *(sign for sign, action in dialect.signs.items() if action in _MARKS)}
    }
    if any(known.values()):
        name = max(known, key=known.__getitem__)
        return f"its signs are those of another dialect, so give --dialect {name}, or the line 'dialect: {name}'"
    # Between turns, letters that have no rule are there to be drawn, and the others only steer the rewriting.
    letters = {symbol for symbol in symbols if symbol.isalnum()}
    heads = {rule.head.subject.symbol for rule in system.all_rules}
    steps = sorted(letters - heads if system.actions_used() & TURNS and letters - heads else letters) or ["F"]
    return f"name the symbols that draw, for example with 'draw: {' '.join(steps)}' or --draw {''.join(steps)}"


def dialect_of(root: Node) -> Dialect:
    """The dialect that an L-system states, or the default one."""
    return DIALECTS[stated.choice("dialect", DIALECTS) if (stated := root.get("dialect")) else "default"]


def _depth(fields: Fields, key: str) -> int | None:
    """Read a key that says how many levels deep some rules apply, or give None if it is missing."""
    if key not in fields:
        return None
    depth = number(fields.nodes[key], key, ())
    if not (depth({}).is_integer() and 1 <= depth({}) <= limits.MACRO_DEPTH):
        depth.fail(f"cannot be a depth, which is a whole number from 1 to {limits.MACRO_DEPTH:,}")
    return int(depth({}))


def _word(node: Node, names: Collection[str], dialect: Dialect) -> Word:
    """Parse a node as a word in a dialect. Its arguments may use `names`."""
    if not isinstance(node.value, str):
        node.fail(
            "this is a list or a mapping, and not a word; put a word in quotes, and give a choice 'to' and 'weight'"
        )
    try:
        return parse_word(dialect.respell(node.value), node.where, names)
    except CurveError as error:
        ends_with_remark = re.search(r"\s\([^()]*\)$", node.value)
        raise CurveError(f"{error}; {_REMARK_ADVICE}" if ends_with_remark else str(error)) from None


def _rules(fields: Fields, key: str, dialect: Dialect) -> tuple[Rule, ...]:
    """Read the rules under one of `RULE_KEYS`, in the order in which they are to be tried.

    A rule is refused if an earlier one with no condition matches the same symbols.
    """
    rules = []
    unconditional: dict[object, str] = {}
    for text, (head_node, body) in fields.parent.under(key).items():
        if text in ("[", "]") and body.value == text:
            continue  # some sources state that a bracket stays as it is
        head = parse_head(text if dialect.respell is str else in_capitals(text), head_node.where, fields.names)
        if head.reach in unconditional:
            head_node.fail(
                f"the rule {quoted(text)} can never apply, because that at {unconditional[head.reach]} always does"
            )
        if head.condition is None:
            unconditional[head.reach] = head_node.where
        rules.append(Rule(head, tuple(_choices(body, {*fields.names, *head.names}, dialect)), head_node.where))
    # As in The Algorithmic Beauty of Plants, a rule with context comes before one without.
    return tuple(sorted(rules, key=lambda rule: dialect.context_first and not rule.head.has_context))


def _choices(body: Node, names: Collection[str], dialect: Dialect) -> Iterator[Choice]:
    """Read a rule's body: one word, or a list of choices that each have a word and perhaps a weight."""
    # YAML makes a list of one of the branch [+F].
    is_list = isinstance(body.value, list) and (
        len(body.value) > 1 or any(isinstance(child.value, dict) for child in body.value)
    )
    for node in body.items("") if is_list else [body]:
        if isinstance(node.value, dict) and is_list:
            choice = Fields(node, node.fields("a choice of a random rule", CHOICE), names)
            weight = number(choice.nodes.get("weight", Node("1", node.where)), "weight", names, RULE_SYNTAX)
            yield Choice(weight, _word(choice.required("to"), names, dialect))
        else:
            yield Choice(parse_expression("1", node.where), _word(node, names, dialect))


def _symbols_under(fields: Fields, key: str, default: str) -> list[str]:
    """Read the symbols under a key such as `draw`, without the blanks and commas between them.

    A comma is itself a symbol only where it is a whole item of a list, as in `[+, ',']`.
    """
    texts = fields.nodes[key].texts(key) if key in fields else [default]
    text = "".join(text if text == "," else text.translate(PLAIN_SIGNS).replace(",", "") for text in texts)
    return list("".join((text if dialect_of(fields.parent).respell is str else in_capitals(text)).split()))


def _actions(fields: Fields, dialect: Dialect) -> dict[str, Action]:
    """Map symbols to their actions: the dialect's, overruled by `draw` and `move`, and those by `actions`."""
    draw, move = _symbols_under(fields, "draw", dialect.draw), _symbols_under(fields, "move", dialect.move)
    if "draw" in fields and "move" in fields and (both := set(draw) & set(move)):
        fields.nodes["move"].fail(f"{min(both)!r} is under both 'draw' and 'move'")
    drawing, moving = dict.fromkeys(draw, Action.DRAW), dict.fromkeys(move, Action.MOVE)
    # A stated `draw` or `move` comes before the dialect's default for the other.
    actions = dict(dialect.signs) | (drawing | moving if "move" in fields else moving | drawing)
    for symbol, (key, value) in fields.parent.under("actions").items():
        if len(symbol) != 1:
            key.fail(f"an action belongs to one symbol, not to {quoted(symbol)}")
        actions[symbol.translate(PLAIN_SIGNS)] = Action(value.choice("an action", list(Action)))
    if actions.keys() & set("[]()"):
        fields.parent.fail("brackets and parentheses cannot be given an action")
    return actions


def _check_arguments(system: LSystem) -> None:
    """Refuse the first module, in any word, that has the wrong number of arguments."""
    counts: dict[str, set[int]] = {}
    for symbol, count in by_key(system.all_rules):
        counts.setdefault(symbol, set()).add(count)
    for word, where in system.words():
        for symbol, count in dict.fromkeys(module.key for module in word):
            if problem := _argument_problem(system, symbol, count, counts.get(symbol, ())):
                raise CurveError(f"{where}: {problem}")


def _argument_problem(system: LSystem, symbol: str, count: int, counts_in_rules: Collection[int]) -> str | None:
    """Say what is wrong with giving a symbol `count` arguments, or None if nothing is."""
    action = system.action(symbol)
    if symbol in "[]" and count:
        return "a bracket takes no argument"
    if action in TURNS and not count and system.angle is None:
        return f"{symbol!r} turns by 'angle', which is missing; state it, or give --angle"
    if not count and (action is Action.PEN or (action in SCALINGS and system.factor is None)):
        other = ", or a line 'factor: 2'" * (action in SCALINGS)
        return f"{symbol!r} needs a number in parentheses, as in {symbol}(2){other}"
    if count in counts_in_rules:
        return None
    if action is Action.NOTHING and counts_in_rules:
        return f"{symbol} has {count} arguments here, but {min(counts_in_rules)} in its rule; {_REMARK_ADVICE}"
    if action is not Action.NOTHING and count > 1:
        return f"{symbol!r} takes one argument, not {count}; write decimals with a point"
    return None
