"""Following includes, and modules that use modules."""

from collections.abc import Iterable, Mapping


def reached(start: str, edges: Mapping[str, Iterable[str]]) -> set[str]:
    """`start`, and all that it leads to."""
    found, waiting = {start}, [start]
    while waiting:
        new = set(edges.get(waiting.pop(), ())) - found
        found |= new
        waiting += new
    return found
