"""Recursion that needs no call stack, so that its depth may be an order of 10,000."""

from collections.abc import Callable, Generator, Iterable, Iterator, MutableMapping
from typing import TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")


def recurse(
    work: Callable[[Key], Generator[Key, Value, Value]], key: Key, known: MutableMapping[Key, Value] | None = None
) -> Value:
    """Work out `work(key)` recursively, each distinct key once.

    `work` is a generator that writes `yield other` where it would call itself on `other`. Results are kept in `known`,
    which may carry them from one call to the next.
    """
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


def post_order(root: Key, children: Callable[[Key], Iterable[Key]], seen: set[Key]) -> Iterator[Key]:
    """Search a graph depth first from `root`, and yield each node as the search leaves it.

    Nodes in `seen` are passed over, and the others are added to it.
    """
    stack = [] if root in seen else [(root, iter(children(root)))]
    seen.add(root)
    while stack:
        following = next((node for node in stack[-1][1] if node not in seen), None)
        if following is None:
            yield stack.pop()[0]
        else:
            seen.add(following)
            stack.append((following, iter(children(following))))
