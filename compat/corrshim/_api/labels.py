"""The names of the columns, and the kind of frame that results go back in."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from .._core.table import Array

_MOST_NAMED = 10


class Labels(NamedTuple):
    library: str | None = None
    names: Any = None  # a pandas Index, or polars' list of names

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
        if self.library == "pandas":
            import pandas

            # Unlike lists, indexes take a missing name to equal itself.
            return self.names.equals(names if isinstance(names, pandas.Index) else pandas.Index(names))
        return list(self.names) == list(names)

    def shared_with(self, other: Labels) -> Labels:
        if self.library and other.library and not self.are(other.names):
            raise ValueError(f"the columns differ: {list(self.names)} and {list(other.names)}")
        return self if self.library else other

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
