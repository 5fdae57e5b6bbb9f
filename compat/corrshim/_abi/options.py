"""The keywords of a variadic routine, and how a list of them is read."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Allocated:
    """The caller passes an address, to be filled with that of a new array for this argument."""

    name: str


@dataclass(frozen=True)
class Sets:
    """The keyword itself gives the argument this value. Another value for it is the error `conflict`."""

    name: str
    value: Any
    conflict: int | None = None


# A plain string names the argument that the next value is for.
Part = str | Allocated | Sets


class UnknownKeyword(Exception):
    pass


def passed(parts: Sequence[Part]) -> list[str | Allocated]:
    """The parts for which a value follows the keyword."""
    return [part for part in parts if not isinstance(part, Sets)]


def split(table: Mapping[int, Sequence[Part]], items: Sequence[Any]) -> Iterator[tuple[int, Sequence[Any]]]:
    """Each keyword with its values, up to the closing 0."""
    position = 0
    while position < len(items):
        keyword = items[position]
        if not hasattr(keyword, "__index__") or getattr(keyword, "shape", ()) != ():
            raise TypeError(
                f"optional argument {position + 1} should be a keyword, not {type(keyword).__name__}"
            )
        if keyword == 0:
            if position + 1 < len(items):
                raise TypeError("optional arguments follow the closing 0")
            return
        if keyword not in table:
            raise UnknownKeyword(
                f"The optional argument {int(keyword)} is not one of this function's keywords."
            )
        start = position + 1
        position = start + len(passed(table[keyword]))
        if position > len(items):
            raise TypeError(f"a value is missing after {getattr(keyword, 'name', keyword)}")
        yield int(keyword), items[start:position]
