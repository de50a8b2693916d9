"""Doubts about the symbols and rules of an L-system that have no effect."""

from collections.abc import Iterator
from itertools import pairwise

from fractalcurves.basics.expressions import FUNCTIONS, OTHER_RANDOMS, RANDOM
from fractalcurves.definitions.dialects import DIALECTS, TURNS_IN_3D
from fractalcurves.definitions.keys.lsystem import dialect_of
from fractalcurves.definitions.model import TURNS, Action, Definition, LSystem, Notation, Rule, Values, by_key
from fractalcurves.definitions.nodes import Node
from fractalcurves.definitions.words import Module
from fractalcurves.errors import quoted
from fractalcurves.meaning import remarks

_STEPS = (Action.DRAW, Action.MOVE)
_STEP_LETTERS = "Gg"  # other letters are steps in some dialect too, but far more often mere variables
_STRAY_SIGNS = '=:"_'  # these are commands in no dialect of ours, and often the remains of another notation
_FUNCTIONS = (*FUNCTIONS, RANDOM, *OTHER_RANDOMS)
_LONGEST_NAME = max(map(len, _FUNCTIONS))


def doubts(definition: Definition, values: Values) -> Iterator[str]:
    """Give a note on each thing in an L-system that has no effect, and so is probably a slip.

    Fractint's own files say just what every symbol does, and often keep rules that they do not use.
    """
    system, root = definition.system, definition.root
    if not isinstance(system, LSystem) or definition.notation is Notation.FRACTINT:
        return
    yield from (
        [*_bare_calls(system)]
        or [*remarks.alternatives(system, root), *remarks.prose(system, root)]
        or dict.fromkeys(_idle_symbols(system, root).values())
    )
    if definition.notation in (Notation.PRINTED, Notation.CODE) and not root.get("dialect"):
        yield from _doubtful_swap(system)
    used = system.actions_used()
    if (Action.POLYGON in used) != (Action.POLYGON_END in used):
        yield f"{system.where}: no polygon is both opened and closed, so none is drawn"
    yield from _idle_rules(system)
    yield from [*_kept_from_rules(system)] or remarks.last_numbers(root)


def _bare_calls(system: LSystem) -> Iterator[str]:
    """Give a note on each word that has a function outside any argument, as `+random(10, 20)` does.

    The name is then read as symbols, and the numbers as the arguments of its last letter.
    """
    matched = set(by_key(system.all_rules))
    for word, where in system.words():
        for end, module in enumerate(word, 1):
            if module.arguments and module.key not in matched and module.symbol not in system.actions:
                letters = "".join(before.symbol for before in word[max(end - _LONGEST_NAME, 0) : end])
                if name := max(filter(letters.endswith, _FUNCTIONS), key=len, default=""):
                    call = f"{name}({', '.join(argument.text for argument in module.arguments)})"
                    yield (
                        f"{where}: {quoted(call)} is read as symbols, which do nothing with its numbers; "
                        f"if it is the size of a turn or a step, put it in parentheses, as in +({name}(...))"
                    )
                    break


def _doubtful_swap(system: LSystem) -> Iterator[str]:
    """Give a note on the first `!`, which swaps the turns in some sources and thins the line in others."""
    where = next((where for word, where in system.words() if Module("!") in word), None)
    if where and system.action("!") is Action.SWAP:
        yield f"{where}: '!' swaps left and right here; give --dialect book if it thins the line, or else default"


def _idle_symbols(system: LSystem, root: Node) -> dict[str, str]:
    """Find the symbols that do nothing or ignore their number, but may be meant to do more, with a note on each."""
    dialect, stated, steps = dialect_of(root), root.under("actions"), _likely_steps(system)
    heads = [rule.head for rule in system.all_rules]
    variables = {pattern.symbol for head in heads for pattern in (*head.left, head.subject, *head.right)}
    found: dict[str, str] = {}
    for word, where in system.words():
        for (symbol, arguments), following in pairwise([*word, Module("")]):
            if symbol in stated or symbol in found:
                continue
            if system.action(symbol) is Action.SWAP and arguments:
                found[symbol] = (
                    f"{where}: {symbol!r} swaps left and right here, and its number does nothing; "
                    + _remedy(symbol, system, root)
                )
            if symbol in system.actions or dialect.is_complete:
                continue
            if symbol in steps and not root.get("draw"):
                found[symbol] = (
                    f"{where}: {symbol!r} does nothing here; give --draw {dialect.draw}{symbol} if it draws, "
                    f"--move {symbol} if it moves, or --draw {dialect.draw} if it does neither"
                )
            elif symbol not in variables and (doubt := _stray_symbol(symbol, following.symbol, system, root)):
                found[symbol] = f"{where}: {doubt}"
    return found


def _likely_steps(system: LSystem) -> set[str]:
    """The letters that are probably meant as steps, leaving out any that a macro or a final rule replaces."""
    # A letter that only multiplies itself is of no use unless it is a step.
    steps = {rule.head.subject.symbol for rule in system.rules if _multiplies_itself(rule)} | set(_STEP_LETTERS)
    return steps - {rule.head.subject.symbol for rule in system.macros + system.final}


def _stray_symbol(symbol: str, following: str, system: LSystem, root: Node) -> str | None:
    """Say what a symbol with no action or rule may have been meant for: a count of turns, or a command."""
    if symbol.isdigit() and system.action(following) in TURNS:
        return f"the {symbol} of {symbol + following!r} does nothing here; if it is a count, write the turn that often"
    if not symbol.isalnum() and (symbol in _STRAY_SIGNS or _dialects_with(symbol)):
        in_3d = [sign for sign in _unknown_signs(system) if sign in TURNS_IN_3D]
        if symbol not in in_3d:
            return f"{symbol!r} does nothing here; {_remedy(symbol, system, root)}"
        verb, what = ("do", "they are turns") if in_3d[1:] else ("does", "it is a turn")
        return (
            f"{', '.join(map(repr, in_3d))} {verb} nothing here: in the books {what} in 3D, which cannot be drawn; "
            + _remedy(symbol, system, root, "if one is another command" if in_3d[1:] else "if it is another command")
        )
    return None


def _multiplies_itself(rule: Rule) -> bool:
    """Whether a rule's first word is just its own symbol several times, as in `A -> AA`."""
    word = rule.choices[0].word
    return len(word) > 1 and {module.symbol for module in word} == {rule.head.subject.symbol}


def _dialects_with(symbol: str) -> list[str]:
    """The names of the dialects in which a sign is a command, even one that cannot be drawn."""
    return [name for name, dialect in DIALECTS.items() if symbol in dialect.signs or symbol in dialect.refused]


def _unknown_signs(system: LSystem) -> list[str]:
    """The signs in a system's words that have no action and no rule, but are commands in some dialect."""
    known = {*system.actions, *(rule.head.subject.symbol for rule in system.all_rules)}
    symbols = dict.fromkeys(module.symbol for module in system.modules())
    return [symbol for symbol in symbols if not (symbol in known or symbol.isalnum()) and _dialects_with(symbol)]


def _remedy(symbol: str, system: LSystem, root: Node, case: str = "if it is a command") -> str:
    """Word the advice for a sign that does nothing: which --dialect knows it, or to list it under 'actions'.

    It offers a dialect only if that refuses none of the symbols, and knows any that would be turns in 3D.
    """
    used = {module.symbol for module in system.modules()} - root.under("actions").keys()
    in_3d = set(_unknown_signs(system)) & set(TURNS_IN_3D)
    names = [
        name
        for name, dialect in DIALECTS.items()
        if name not in ("default", "cpfg")
        and dialect is not dialect_of(root)
        and {symbol, *in_3d} <= dialect.signs.keys()
        and not used & dialect.refused.keys()
    ]
    dialects = f"give --dialect {' or '.join(names)}, or " if names else ""
    return f"{case}, {dialects}say what it does under 'actions'"


def _idle_rules(system: LSystem) -> Iterator[str]:
    """Give a note on each rule that can never apply, because a symbol of its head never occurs or is ignored."""
    present = system.reachable()
    for rule in system.all_rules:
        context = [pattern for pattern in (*rule.head.left, *rule.head.right) if pattern.symbol not in "[]"]
        start = f"{rule.where}: the rule for {rule.head.subject.symbol!r} never applies, since"
        if absent := next((pattern for pattern in (rule.head.subject, *context) if pattern.key not in present), None):
            counts = [count for symbol, count in present if symbol == absent.symbol]
            how = f" with {len(absent.names)} arguments, only with {counts[0]}" if counts else ""
            hint = "; letter case matters" if (absent.symbol.swapcase(), len(absent.names)) in present else ""
            yield f"{start} the axiom never leads to {absent.symbol!r}{how}{hint}"
        elif ignored := next((pattern.symbol for pattern in context if pattern.symbol in system.ignore), None):
            yield f"{start} its context has {ignored!r}, which is under 'ignore'"


def _kept_from_rules(system: LSystem) -> Iterator[str]:
    """Give a note on each step that has a rule, but somewhere has a number of arguments that no rule matches.

    A rule that matches nothing at all has a note of its own.
    """
    rules, matched, present = by_key(system.rules), set(by_key(system.all_rules)), system.reachable()
    steps = {key[0]: key for key in rules if key in present and system.action(key[0]) in _STEPS}
    for word, where in system._replace(macros=(), final=()).words():
        for module in word:
            if module.symbol in steps and module.key not in matched:
                matched.add(module.key)
                yield f"{where}: {_kept_from_rule(module, rules[steps[module.symbol]][0])}"


def _kept_from_rule(module: Module, rule: Rule) -> str:
    """Say that a step with these arguments escapes a rule, and how to mend or to confirm that."""
    symbol = module.symbol
    if not module.arguments:
        return (
            f"{symbol!r} has no number here, so the rule at {rule.where} passes it over; "
            f"give it one, or add the rule '{symbol} -> {symbol}' if it is to stay"
        )
    return (
        f"{quoted(f'({module.arguments[0].text})')} is the length of the {symbol} before it, "
        f"so the rule at {rule.where} passes that over; if it is a remark, put ' # ' before it. Otherwise "
        f"write a rule for {symbol}(x) too, or add the rule '{symbol}(x) -> {symbol}(x)' if it is to stay"
    )
