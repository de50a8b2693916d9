"""Memoised recursion that needs no call stack, so that its depth may be an order of 10,000."""

from collections.abc import Callable, Generator, Iterable, MutableMapping
from typing import TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")


def recurse(
    work: Callable[[Key], Generator[Key, Value, Value]], key: Key, known: MutableMapping[Key, Value] | None = None
) -> Value:
    """The result of `work(key)`, a generator that writes `yield other` where it would call itself on `other`."""
    known = {} if known is None else known
    if key in known:
        return known[key]
    stack = [(key, work(key))]
    answer: Value | None = None
    while True:
        key, caller = stack[-1]
        try:
            wanted = caller.send(answer)  # type: ignore[arg-type]
            while wanted in known:
                wanted = caller.send(known[wanted])
        except StopIteration as finished:
            result: Value = finished.value
            known[key] = answer = result
            stack.pop()
            if not stack:
                return result
        else:
            stack.append((wanted, work(wanted)))
            answer = None


def each(keys: Iterable[Key]) -> Generator[Key, Value, list[Value]]:
    """Within the `work` of `recurse`, `yield from each(keys)` gives the list of the results for those keys."""
    results = []
    for key in keys:
        results.append((yield key))
    return results
