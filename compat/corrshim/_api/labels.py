"""The names of the columns, and the kind of frame that results go back in."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from .._core.table import Array
from .axes import Axis, are_same, is_numbered

_MOST_NAMED = 10


class Labels(NamedTuple):
    """A container that gives a plain array back has no `names`: its columns are spoken of by position.

    Its own labels, as `tags`, and the names of xarray's `dimensions` serve only to see that inputs line up.
    """

    library: str | None = None
    names: Any = None  # a pandas Index, or polars' list of names
    tags: Any = None
    dimensions: tuple[Any, ...] | None = None

    @property
    def known(self) -> Any:
        """The labels that the columns came with, or None."""
        return self.names if self.library else self.tags

    def for_an_array(self) -> Labels:
        return Labels(tags=self.known, dimensions=self.dimensions)

    def of(self, columns: Iterable[int]) -> tuple[Any, ...]:
        return tuple(int(j) if self.names is None else list(self.names[j : j + 1]).pop() for j in columns)

    def phrase(self, columns: Sequence[int] | Array) -> str:
        more = f" and {len(columns) - _MOST_NAMED} more" if len(columns) > _MOST_NAMED else ""
        return (
            f"column{'s' * (len(columns) > 1)} {', '.join(map(repr, self.of(columns[:_MOST_NAMED])))}{more}"
        )

    def only(self, columns: list[int]) -> Labels:
        """Without a library the names are positions, so that a message still counts in the whole."""
        return self._replace(
            names=self.names[columns] if self.library == "pandas" else list(self.of(columns))
        )

    def are(self, names: Any) -> bool:
        return are_same(self.known, names)

    def shared_with(self, other: Labels) -> Labels:
        if self._conflicts_with(other):
            raise ValueError(f"the columns differ: {list(self.known)} and {list(other.known)}")
        mine, theirs = self.dimensions, other.dimensions
        if mine and theirs and mine != theirs and mine == theirs[::-1]:
            raise ValueError(f"the columns differ: they lie along {mine[1]!r} and along {theirs[1]!r}")
        is_better = self.library or (self.known is not None and not other.library)
        return (self if is_better else other)._replace(dimensions=mine or theirs)

    def _conflicts_with(self, other: Labels) -> bool:
        if self.known is None or other.known is None:
            return False
        frame, array = (self, other) if self.library else (other, self)
        if not array.library and frame.library and is_numbered(frame.names):
            return Axis(self.known).is_reordering_of(Axis(other.known))
        return not self.are(other.known)

    def matrix(self, values: Array) -> Any:
        if self.library == "pandas":
            import pandas

            return pandas.DataFrame(values, index=self.names, columns=self.names, copy=False)
        return self._polars(values) if self.library else values

    def vector(self, values: Array) -> Any:
        if self.library == "pandas":
            import pandas

            return pandas.Series(values, index=self.names)
        return self._polars(values[None]) if self.library else values

    def _polars(self, values: Array) -> Any:
        import polars

        return polars.DataFrame(dict(zip(self.names, values.T, strict=True)))


UNNAMED = Labels()
