"""`CorrTestResult`: the result of `corr_test`, and the tables that it makes of itself."""

from __future__ import annotations

from dataclasses import dataclass
from importlib import import_module
from typing import Any, NamedTuple

import numpy as np

from .._core.table import Array
from .operands import Layout, Side

_MOST_PRINTED, _PRINTED_AT_EACH_END = 60, 10
_TITLES = {"pearson": "Pearson's r", "spearman": "Spearman's rho", "kendall": "Kendall's tau-b"}
_ALTERNATIVES = {"two-sided": "two-sided", "less": "one-sided (below 0)", "greater": "one-sided (above 0)"}
_ADJUSTMENTS = {"bonferroni": "Bonferroni's", "holm": "Holm's", "fdr_bh": "Benjamini and Hochberg's"}


class Grid(NamedTuple):
    """The results as plain matrices (p, q), whatever shape the caller has them in."""

    r: Array
    n: Array
    p: Array
    low: Array
    high: Array
    p_unadjusted: Array
    layout: Layout

    @property
    def is_square(self) -> bool:
        """Whether x stands against itself."""
        return self.layout.y is None

    @property
    def rows(self) -> list[Any]:
        return _names_of(self.layout.x, "x")

    @property
    def columns(self) -> list[Any]:
        return _names_of(self.layout.y or self.layout.x, "y")


def distinct_pairs(layout: Layout) -> tuple[Array, Array]:
    """The row and the column of each: those above the diagonal, or with a y, all."""
    first, second = np.triu_indices(layout.x.size, 1) if layout.y is None else np.indices(layout.shape)
    return first.ravel(), second.ravel()


@dataclass(frozen=True, eq=False, repr=False)
class CorrTestResult:
    """Correlations with their counts, p-values and confidence intervals, from `corr_test`.

    It prints as a table of the distinct pairs. The first six attributes are shaped and named as the result
    of `corr` is, so for two vectors they are numbers.

    Attributes
    ----------
    r : ndarray, DataFrame, Series or float
        The coefficients.
    n : the same, of integers
        The number of rows that each pair has.
    p : the same
        The p-values, after any adjustment.
    low, high : the same
        The ends of the confidence intervals. These are never adjusted for the number of pairs.
    p_unadjusted : the same
        The p-values before any adjustment.
    method, alternative, confidence_level, adjust : str, str, float, and str or None
        The options of the call.
    given : tuple
        The names or positions of the columns that were held fixed.

    Examples
    --------
    >>> import corrshim
    >>> corrshim.corr_test([1, 2, 3, 4], [1, 3, 2, 4])  # with four rows, p = 1 - |r|
    Pearson's r, two-sided, with 95% confidence intervals
    x  y  n       r      low    high    p
    x  y  4  0.8000  -0.6970  0.9956  0.2
    """

    __module__ = "corrshim"

    r: Any
    n: Any
    p: Any
    low: Any
    high: Any
    p_unadjusted: Any
    method: str
    alternative: str
    confidence_level: float
    adjust: str | None
    given: tuple[Any, ...]
    _grid: Grid

    def to_frame(self) -> Any:
        """Return a table with one row for each distinct pair.

        Returns
        -------
        DataFrame
            With the columns x and y, which name the pair, and n, r, low, high and p. After an adjustment it
            also has p_unadjusted. It is a polars frame if the data was, and otherwise needs pandas.

        Examples
        --------
        >>> import corrshim
        >>> test = corrshim.corr_test([[1, 1, 4], [2, 3, 3], [3, 2, 2], [4, 4, 1]])
        >>> test.to_frame()[["x", "y", "n", "r"]].round(4)
           x  y  n    r
        0  0  1  4  0.8
        1  0  2  4 -1.0
        2  1  2  4 -0.8
        """
        layout = self._grid.layout
        libraries = {side.labels.library for side in layout if side}
        library = "polars" if libraries - {None} == {"polars"} else "pandas"
        try:
            frames = import_module(library)
        except ModuleNotFoundError as error:
            raise ImportError("to_frame needs pandas: pip install pandas", name=error.name) from error
        columns = self._table(*distinct_pairs(layout))
        if library == "polars":
            columns.update({name: list(map(str, columns[name])) for name in "xy"})
        return frames.DataFrame(columns)

    def __repr__(self) -> str:
        first, second = distinct_pairs(self._grid.layout)
        pairs, is_cut = len(first), len(first) > _MOST_PRINTED
        shown = np.r_[:_PRINTED_AT_EACH_END, -_PRINTED_AT_EACH_END:0] if is_cut else slice(None)
        columns = [_column(*item) for item in self._table(first[shown], second[shown]).items()]
        lines = ["  ".join(cells) for cells in zip(*columns, strict=True)]
        if is_cut:
            lines.insert(1 + _PRINTED_AT_EACH_END, "...")
            lines.append(f"{pairs} pairs in all, which to_frame() lists")
        return "\n".join([*self._heading(), *lines])

    def _table(self, first: Array, second: Array) -> dict[str, Any]:
        grid = self._grid
        names = {"x": _names_at(grid.rows, first), "y": _names_at(grid.columns, second)}
        figures = "n", "r", "low", "high", "p", *(["p_unadjusted"] if self.adjust else [])
        return names | {name: getattr(grid, name)[first, second] for name in figures}

    def _heading(self) -> list[str]:
        given = f" given {', '.join(map(repr, self.given))}" if self.given else ""
        lines = [
            f"{_TITLES[self.method]}{given}, {_ALTERNATIVES[self.alternative]}, "
            f"with {100 * self.confidence_level:.10g}% confidence intervals"
        ]
        if self.adjust:
            lines.append(f"p is adjusted by {_ADJUSTMENTS[self.adjust]} method; the intervals are not")
        return lines


def _names_of(side: Side, argument: str) -> list[Any]:
    """Whatever names the columns came with, or else their positions. A vector has its argument's name."""
    if side.is_vector:
        return side.labels.names or [argument]
    return list(range(side.size) if side.labels.shown is None else side.labels.shown)


def _names_at(names: list[Any], positions: Array) -> list[Any]:
    return [names[j] for j in positions.tolist()]


def _column(name: str, values: Any) -> list[str]:
    """A printed column with its heading, padded to one width."""
    if name in ("x", "y"):
        cells, align = [" ".join(str(value).splitlines()) for value in values], str.ljust
    else:
        form = "d" if name == "n" else ".3g" if name.startswith("p") else ".4f"
        cells, align = [format(value, form) for value in values.tolist()], str.rjust
    width = max(map(len, [name, *cells]))
    return [align(cell, width) for cell in [name, *cells]]
