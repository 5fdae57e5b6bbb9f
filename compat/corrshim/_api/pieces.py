"""Putting a result together from the square matrices of some of its columns.

An ordinary result is one piece. A wide table with gaps goes a few columns at a time, to save memory, and so
does x against y, to save time too.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from .._core.cross import Corner, joined_runs
from .._core.moments import Panel, needs_panels, panels
from .._core.table import Array, Missing, Table
from .._exceptions import CorrshimWarning
from .labels import Describer
from .operands import Layout, Operands
from .undefined import MESSAGES, NonFiniteColumns, columns_by_cause, warn_of_columns

# The most columns of x, and of y, in a piece. Pairwise sums take several matrices, and have a kernel for
# twice the shorter length.
_LONG_RUN, _SHORT_RUN = 1024, 124


class Found(NamedTuple):
    """The results for a table of m columns. Each is a matrix (m, m), or one value for all the pairs."""

    values: Array
    rows: Any  # how many rows a pair has, of positive weight
    too_few: Any  # whether they do not suffice
    # None if nothing needs a warning, which spares a pass over the data.
    non_finite: NonFiniteColumns | None = None
    extras: tuple[Array, ...] = ()


class Piece(NamedTuple):
    found: Found
    place: Panel | Corner | None = None  # None if it is the whole


# From a table, the split of a `Corner` or None, and the names of its columns.
Finder = Callable[[Table, int | None, Describer], Found]


class SomeColumns(NamedTuple):
    """The names of a piece's columns."""

    layout: Layout
    place: Panel | Corner

    def describe(self, columns: Sequence[int] | Array) -> str:
        numbers = self.place.columns
        return self.layout.describe([numbers[j] for j in columns])


def pieces_of(data: Operands, policy: Missing, find: Finder, by_sums: bool) -> Iterator[Piece]:
    """What `find` makes of the data, a piece at a time. `by_sums` says that it forms sums of products."""
    x, y, layout = data
    if y is not None:
        for corner, table in joined_runs(x, y, policy, longest_run(policy, by_sums)):
            yield Piece(find(table, corner.split, SomeColumns(layout, corner)), corner)
    elif by_sums and needs_panels(x, policy):
        for panel in panels(x, policy):
            yield Piece(find(panel.table, None, SomeColumns(layout, panel)), panel)
    else:
        yield Piece(find(x, None, layout))


def result_of(pieces: Iterator[Piece], layout: Layout, min_periods: int | None) -> Any:
    """The values of the pieces, computed and put together as the caller gets them."""
    with np.errstate(all="ignore"):
        (values,) = assemble(pieces, layout, min_periods)
    return layout.wrap(values)


def longest_run(policy: Missing, by_sums: bool) -> int:
    return _SHORT_RUN if by_sums and policy is Missing.PAIRWISE else _LONG_RUN


def assemble(
    pieces: Iterable[Piece],
    layout: Layout,
    min_periods: int | None,
    with_rows: bool = False,
    messages: Mapping[type[CorrshimWarning], str] = MESSAGES,
) -> list[Array]:
    """The whole of the values, of each extra, and if asked of the rows, each of the layout's shape.

    A pair with fewer rows than `min_periods` is NaN. For the other undefined ones, there is one warning of
    each cause that has a message.
    """
    wholes: list[Array] = []
    blamed: dict[type[CorrshimWarning], set[int]] = {}
    for found, place in pieces:
        parts = [found.values, *found.extras]
        short = min_periods is not None and found.rows < min_periods
        if found.non_finite is not None:
            wanted = np.logical_not(short) & _pairs_in(place)
            numbers = range(layout.x.size) if place is None else place.columns
            for cause, columns in columns_by_cause(found.values, found.non_finite, found.too_few, wanted):
                blamed.setdefault(cause, set()).update(numbers[j] for j in columns)
        if min_periods is not None:
            for part in parts:
                np.copyto(part, np.nan, where=short)
        if with_rows:
            parts.append(np.full(found.values.shape, found.rows, np.int64))
        if place is None:
            wholes = parts
            continue
        wholes = wholes or [np.empty(layout.shape, part.dtype) for part in parts]
        for whole, part in zip(wholes, parts, strict=True):
            place.store(whole, part)
    for cause in messages if blamed else ():
        warn_of_columns(cause, messages[cause], sorted(blamed.get(cause, ())), layout)
    return wholes


def _pairs_in(place: Panel | Corner | None) -> Any:
    """Which cells of a piece go into the result."""
    if not isinstance(place, Corner):
        return True
    is_first = np.arange(len(place.columns)) < place.split
    return is_first[:, None] != is_first
