"""`plot`: reading a matrix or a result, and ordering it. `heat_map` does the drawing."""

from __future__ import annotations

import numbers
from collections.abc import Hashable, Iterable
from importlib import import_module
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import numpy as np

from .._core.clustering import order_of_rows, order_of_variables
from .._core.table import Array
from .inputs import computed
from .labels import Labels, axis_of
from .nearest import NearestCorrResult
from .operands import read_side
from .tested import CorrTestResult

if TYPE_CHECKING:
    from matplotlib.axes import Axes
else:
    Axes = Any

# More than single precision puts into a correlation matrix, and far less than the picture shows.
_ROUNDING = 1e-5


class _Cells(NamedTuple):
    """What is to be drawn."""

    r: Array  # (p, q)
    rows: list[str]
    columns: list[str]
    is_square: bool  # the rows and the columns are the same variables
    marked: Array  # (p, q)
    meaning_of_marks: str = ""


def plot(r: object, *, ax: Axes | None = None, order: Literal["cluster"] | None = None) -> Axes:
    """Draw correlations as a heat map, from blue at -1 through white to red at 1.

    The cells show their figures if there is room. Those that are NaN are dark grey. This needs matplotlib,
    which comes with the extra `plot`. Nothing is shown or saved until you ask, as by `pyplot.show()` or
    `ax.figure.savefig("r.png")`.

    Parameters
    ----------
    r : array-like, DataFrame, CorrTestResult or NearestCorrResult
        A matrix (m, m), a block (p, q) or a vector of correlations. Variables without names are numbered
        from 0. From a test, a coefficient is marked as not significant if its p-value, after any adjustment,
        is above 1 - confidence_level or is NaN. The mark is a cross, or light grey if the cells are tiny.
    ax : matplotlib.axes.Axes, optional
        Where to draw. The names and the colour bar take their room from it. The default is a new pyplot
        figure, of a size that suits r.
    order : str, optional
        By default the variables keep their order.

        - "cluster": like variables stand together, by average linkage on the distance 1 - r. A block's rows
          and columns are ordered separately, by their Euclidean distances, and a vector from high to low.
          NaN counts as 0, but a variable that has nothing else comes last.

    Returns
    -------
    matplotlib.axes.Axes
        The Axes with the cells. Row i and column j of the picture are at x = j, y = i. Its x label is the key
        to the marks, and `ax.images[0].colorbar` is the colour bar.

    Raises
    ------
    ImportError
        matplotlib is not installed.
    TypeError
        r does not hold real numbers, or ax is not an Axes.
    ValueError
        r is empty, or `order` is unknown. Or r holds covariances: it has a value outside -1 to 1, or is a
        symmetric matrix with a value between 0 and 1 on its diagonal. Or ax shares an axis with a heat map
        that has other names along it.

    Notes
    -----
    A new figure has room for the figures of about 35 variables, and for the names of about 100. With more,
    only some are named, and the key says so. Its cells take up at most 10 inches a side, so beyond 1,000
    variables at 100 dots an inch they blend with their neighbours. For more of each, pass a larger `ax`.
    Very long names lose their middles. Clustering m variables takes memory in proportion to m**2, even in a
    narrow block; a vector needs none.

    Examples
    --------
    The first and the last variable are alike, so clustering puts them side by side.

    >>> import corrshim
    >>> from matplotlib.figure import Figure
    >>> r = [[1, 0.1, 0.9], [0.1, 1, 0.2], [0.9, 0.2, 1]]
    >>> ax = corrshim.plot(r, ax=Figure().add_subplot(), order="cluster")
    >>> names = [label.get_text() for label in ax.get_yticklabels()]
    >>> abs(names.index("0") - names.index("2"))
    1
    """
    if not (order is None or (isinstance(order, str) and order == "cluster")):
        raise ValueError(f"order must be None or 'cluster', not {order!r}")
    _check_matplotlib()
    from .heat_map import draw
    from .heat_map_layout import Wording

    if isinstance(r, CorrTestResult):
        cells = _read_test(r)
    else:
        cells = _read_matrix(r.matrix if isinstance(r, NearestCorrResult) else r)
    if order:
        cells = _clustered(cells)
    wording = Wording(cells.rows, cells.columns, cells.meaning_of_marks, bool(np.isnan(cells.r).any()))
    return draw(cells.r, cells.marked, wording, ax)


def _check_matplotlib() -> None:
    try:
        import_module("matplotlib")
    except ModuleNotFoundError as error:
        if error.name != "matplotlib":
            raise
        raise ImportError(
            "corrshim.plot needs matplotlib. Install the extra `plot`, by pip install '.[plot]' in "
            "corrshim's source folder, or just run pip install matplotlib",
            name="matplotlib",
        ) from None


def _read_test(result: CorrTestResult) -> _Cells:
    grid = result._grid
    level = float(f"{1 - result.confidence_level:.10g}")  # since 1 - 0.9 is below 0.1
    marked = ~(grid.p <= level) & ~np.isnan(grid.r)
    if grid.is_square:
        np.fill_diagonal(marked, False)
    notes = ["not significant", f"p > {level:.10g}{' or undefined' * bool(np.isnan(grid.p[marked]).any())}"]
    if result.alternative != "two-sided":
        notes.append(f"one-sided ({result.alternative})")
    if result.adjust:
        notes.append(f"adjusted ({result.adjust})")
    return _Cells(grid.r, _texts(grid.rows), _texts(grid.columns), grid.is_square, marked, ", ".join(notes))


def _read_matrix(given: Any) -> _Cells:
    given = computed([given] if isinstance(given, numbers.Real) else given)
    table, side = read_side(given, "r")
    r = np.array(table.read(slice(None)), np.float64)
    labels = Labels(names=(side.labels.names or ["r"]) if side.is_vector else side.labels.original)
    if not r.size:
        raise ValueError("r is empty")
    _check_range(r, labels)
    positions, own = _texts(range(len(r))), axis_of(given, 0).labels
    rows, columns = positions if own is None else _texts(own), _texts(labels.names_of(range(r.shape[1])))
    is_symmetric = len(r) == r.shape[1] > 1 and not (abs(r - r.T) > _ROUNDING).any()
    if is_symmetric and rows in (positions, columns):
        _check_diagonal(r, labels)
        # Rows without names, as in polars, may be other variables than the columns. The diagonal tells.
        if abs(np.fmin.reduce(r.diagonal(), where=r.diagonal() != 0, initial=np.nan) - 1) <= _ROUNDING:
            rows = columns
    elif len(r) == 1 and own is None:
        rows = ["r"]
    return _Cells(r, rows, columns, is_symmetric and rows == columns, np.zeros(r.shape, bool))


def _check_range(r: Array, labels: Labels) -> None:
    if (outside := abs(r) > 1 + _ROUNDING).any():
        i, j = np.argwhere(outside)[0]
        raise ValueError(
            f"r must hold correlations, from -1 to 1, but has {r[i, j]:g} in {labels.describe([j])}. "
            "If it holds data or covariances, pass the result of corrshim.corr on the data"
        )


def _check_diagonal(r: Array, labels: Labels) -> None:
    """The covariances of small numbers, such as daily returns, lie between -1 and 1 too."""
    # NAG gives a constant column 0 on the diagonal, and so does the difference of two matrices.
    columns = np.flatnonzero((r.diagonal() > 0) & (r.diagonal() < 1 - _ROUNDING))
    if len(columns):
        raise ValueError(
            f"r must hold correlations, but its diagonal is not 1 in {labels.describe(columns)}. "
            "If it holds covariances, pass the result of corrshim.corr on the data"
        )


def _texts(names: Iterable[Hashable]) -> list[str]:
    """Each name on one line. The levels of a MultiIndex are joined."""
    levels = (name if isinstance(name, tuple) else [name] for name in names)
    joined = (" / ".join(filter(None, map(str, parts))) for parts in levels)
    return [" ".join(text.splitlines()).replace("\t", " ") for text in joined]


def _clustered(cells: _Cells) -> _Cells:
    if cells.is_square:
        rows = columns = order_of_variables(cells.r)
    else:
        rows, columns = order_of_rows(cells.r), order_of_rows(cells.r.T)
    return cells._replace(
        r=cells.r[np.ix_(rows, columns)],
        marked=cells.marked[np.ix_(rows, columns)],
        rows=[cells.rows[i] for i in rows],
        columns=[cells.columns[j] for j in columns],
    )
