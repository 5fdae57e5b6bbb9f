"""The 1620's report, and the running sums from which it is made."""

import math
from collections.abc import Callable, Iterator
from decimal import Context, Decimal
from itertools import islice

import numpy as np

from .._core.moments import ColumnMoments, Moments, products_about_zero
from .._core.scaled import ScaledArray
from .._core.summation import bands
from .._core.table import Array, Table
from . import DeckError
from .deck import Block

# Up to this many rows the standard deviation has the divisor N - 1, and above it N.
_SMALL_SAMPLE = 30
_WIDTH = 16
_PRINTING, _SUBTRACTING = Context(prec=30), Context(prec=40)
# Values this close to the first row's, in proportion, would lose four digits or more as floats.
_CLOSE = 1e-4
# Only from here on can the difference of two values overflow.
_HUGE = 1e290
_LEAST_SPREAD = Decimal("1e-312")


def report(totals: "Totals") -> Iterator[str]:
    """The text of the report, a few lines at a time: the variables, the number of rows, and the pairs."""
    yield from _variable_lines(totals)
    yield f"{totals.rows:{_WIDTH}}\n"
    yield from _pair_lines(totals)


def reason_for_nan(totals: "Totals") -> str | None:
    """The warning for a report that has NaN in it, or None."""
    if totals.rows == 1:
        return "there is only one row, so the standard deviations and correlations are NaN"
    constant = np.flatnonzero(totals.squares.fraction == 0) + 1
    if not len(constant) or totals.variables == 1:
        return None
    return f"the correlations of a constant variable are NaN: variable {', '.join(map(str, constant))}"


def _variable_lines(totals: "Totals") -> Iterator[str]:
    """For each variable: its number, mean, standard deviation, sum, and sum of squares."""
    n = totals.rows
    # A row of the triangle begins with a variable's sum of squares, and ends with its sum.
    ends = [row.part([0, -1]) for row in islice(totals.about_zero.rows(), totals.variables)]
    both = ScaledArray(np.array([end.fraction for end in ends]), np.array([end.exponent for end in ends]))
    squares, sums = both.part(np.s_[:, 0]), both.part(np.s_[:, 1])
    means = sums / ScaledArray(float(n))
    divisor = n - 1 if n <= _SMALL_SAMPLE else n
    unit = ScaledArray(np.ones(totals.variables), totals.exponent)
    deviations = (totals.squares / ScaledArray(float(divisor))).sqrt() * unit
    fields = zip(*map(_formatted, (means, deviations, sums, squares)), strict=True)
    for i, (mean, deviation, total, square) in enumerate(fields, 1):
        yield f"{i:{_WIDTH}}{mean}{deviation}{total}\n{square}\n"


def _pair_lines(totals: "Totals") -> Iterator[str]:
    """For each pair: its two numbers, r, the sum of products, and r's standard error (1 - r²) / √N."""
    norms = totals.squares.sqrt()
    rows = zip(range(1, totals.variables), totals.about_mean.rows(), totals.about_zero.rows(), strict=False)
    for i, about_mean, about_zero in rows:
        divisors = norms.part(i - 1) * norms.part(np.s_[i:])
        r = np.clip((about_mean.part(np.s_[1:]) / divisors).value(), -1.0, 1.0)
        errors = (1 - r) * (1 + r) / math.sqrt(totals.rows)
        figures = ScaledArray(r), about_zero.part(np.s_[1:-1]), ScaledArray(errors)
        fields = zip(*map(_formatted, figures), strict=True)
        yield "".join(
            f"{i:{_WIDTH}}{k:{_WIDTH}}{coefficient}{products}\n{error}\n"
            for k, (coefficient, products, error) in enumerate(fields, i + 1)
        )


def _formatted(values: ScaledArray) -> list[str]:
    """Each value to eight significant digits.

    Unlike Fortran's fields, these keep the E before a three-digit exponent, and go beyond float64's range.
    """
    floats = values.value() + 0.0  # turns -0.0 into 0.0
    texts = [f"{value:.7E}" for value in floats.tolist()]
    in_range = (abs(floats) > 1e-300) & (abs(floats) < math.inf)
    for at in np.flatnonzero(~in_range & (values.fraction != 0)):
        one = values.part(at)
        exact = _PRINTING.multiply(Decimal(one.fraction), _PRINTING.power(2, int(one.exponent)))
        texts[at] = f"{exact:.7E}"
    return [text.rjust(_WIDTH) for text in texts]


class Totals:
    """The running sums of a deck, begun with its first block of rows.

    `about_zero` has the sums of products of the values, with a last variable that is always 1.
    `about_mean` and `squares` are sums about the means, with each variable divided by 2**`exponent`.
    Only one whole matrix exists at a time, that of the block being added.
    """

    def __init__(self, block: Block) -> None:
        self.rows, self.variables = 0, block.values.shape[1]
        self._first_row = block.values[0].copy()
        self._first_texts = block.texts[: self.variables]
        self.exponent = (abs(self._first_row) > _HUGE).astype(np.int32)
        self._columns = ColumnMoments(self.variables)
        self.about_mean, self.about_zero = _Triangle(self.variables), _Triangle(self.variables + 1)
        self.add(block)

    @property
    def squares(self) -> ScaledArray:
        """Each variable's sum of squares about its mean, with shape (variables,)."""
        return self._columns.squares.part(np.s_[:, 0])

    def add(self, block: Block) -> None:
        self.rows += len(block.values)
        with_ones = np.column_stack([block.values, np.ones(len(block.values))])
        self.about_zero.add(products_about_zero(Table.of(with_ones)).scaled_scatter().part)

        # Two sets of n1 and n2 rows, whose means differ by d, have the sums S1 + S2 + d d' n1 n2 / (n1 + n2).
        new = Moments.of(Table.of(self._less_first_row(block)))
        d, weight = self._columns.add(new)
        scatter, weighted = new.scaled_scatter(), d * weight
        self.about_mean.add(lambda at: scatter.part(at) + weighted.part(at[0]) * d.part(at[1]).T)

    def _less_first_row(self, block: Block) -> Array:
        """(values - the deck's first row) / 2**exponent. Close values are subtracted as decimal text."""
        origin = np.ldexp(self._first_row, -self.exponent)
        differences = np.ldexp(block.values, -self.exponent) - origin
        for column in np.flatnonzero(abs(differences).max(axis=0) < _CLOSE * abs(origin)):
            texts = block.texts[column :: self.variables]
            start = Decimal(self._first_texts[column])
            distinct = dict.fromkeys(texts)
            exact = [_SUBTRACTING.subtract(value, start) for value in map(Decimal, distinct)]
            if 0 < max(map(Decimal.copy_abs, exact)) < _LEAST_SPREAD:
                raise DeckError(
                    None, f"the values of variable {column + 1} differ by less than {_LEAST_SPREAD}"
                )
            rounded = dict(zip(distinct, map(float, exact), strict=True))
            differences[:, column] = np.ldexp(list(map(rounded.__getitem__, texts)), -self.exponent[column])
        return differences


class _Triangle:
    """The upper half of a symmetric matrix of sums, in bands of rows so that no temporary has its size."""

    def __init__(self, order: int) -> None:
        self._bands = [(rows, ScaledArray(0.0)) for rows in bands(order)]

    def add(self, terms: Callable[[tuple[slice, slice]], ScaledArray]) -> None:
        """Add a matrix, of which `terms` returns the part with the given rows and columns."""
        for at, (rows, sums) in enumerate(self._bands):
            self._bands[at] = rows, sums + terms(np.s_[rows, rows.start :])

    def rows(self) -> Iterator[ScaledArray]:
        """Each row, from its diagonal element on."""
        for _, sums in self._bands:
            for row in range(len(sums.fraction)):
                yield sums.part(np.s_[row, row:])
