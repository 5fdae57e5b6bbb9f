"""Long sums whose error grows with the logarithm of their length."""

from collections.abc import Iterable
from typing import Any


def cascade(terms: Iterable[list[Any]]) -> list[Any]:
    """Add up lists, item by item, as a balanced tree. There must be at least one."""
    partial: list[list[Any]] = []
    for seen, term in enumerate(terms, 1):
        while not seen & 1:
            term = _plus(partial.pop(), term)
            seen >>= 1
        partial.append(term)
    total = partial.pop()
    while partial:
        total = _plus(partial.pop(), total)
    return total


def _plus(left: list[Any], right: list[Any]) -> list[Any]:
    return [a + b for a, b in zip(left, right, strict=True)]
