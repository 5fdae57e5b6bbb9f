"""Statistics of each variable by itself: UVSTA."""

from typing import Annotated

import numpy as np

from .._abi.arguments import REAL, Array, In, InOut, Integer, IntegerOut, Real
from .._abi.call import Call
from .._abi.declaration import Failure
from .._core.conditions import Condition, ConstantColumn, TooFewValues, TooManyRemoved, ZeroWeight
from .._core.moments.removal import TOLERATED
from .._core.scaled import ScaledArray
from .._core.table import Missing
from .._core.univariate import RunningSample, Sample, Summary
from . import unconfirmed
from .arguments import COLUMNS_OF_X, Ido, Rows, WeightColumn, split_columns
from .convention import UNCODED, WARNING, FortranCode, fortran
from .ido_state import DOUBTFUL_VARIANCE, IDO_REPORTS, IDO_REQUIRES, TOO_MANY_REMOVED, Step

# The rows of STAT.
_LABELS = (
    *("Mean", "Variance", "Std. Dev.", "Skewness", "Kurtosis", "Minimum", "Maximum", "Range", "Coef. Var."),
    *("Count", "Lower CLM", "Upper CLM", "Lower CLV", "Upper CLV", "Sum of Weights"),
)
_MEAN, _VARIANCE, _DEVIATION, _SKEWNESS, _KURTOSIS, _LEAST, _GREATEST, _RANGE, _VARIATION, _COUNT = range(10)
_MEAN_LIMITS, _VARIANCE_LIMITS, _WEIGHT = (10, 11), (12, 13), 14


class InexactAfterRemoval(Condition):
    _sentence = (
        "Removal may have destroyed digits{}, or what remains is constant. A result with no sure digit is "
        "NaN. To be sure, start again from the rows that remain."
    )


class ExtremeRemoved(Condition):
    _sentence = "The least or greatest value has been removed{}. The next is not known, and is given as NaN."


class StatisticNotFinite(Condition):
    _sentence = "Some results are not finite{}: the data hold an infinity, or a result is too large to store."


_WARNINGS: dict[type[Exception], int] = {
    InexactAfterRemoval: DOUBTFUL_VARIANCE,
    ZeroWeight: FortranCode(WARNING, 12),
    TooFewValues: FortranCode(WARNING, 15),
    ConstantColumn: FortranCode(WARNING, 14),
    ExtremeRemoved: FortranCode(WARNING, 94),
    StatisticNotFinite: UNCODED,
}


@fortran(
    "duvsta",
    neighbour=True,
    requires=[
        *(constraint for constraint in IDO_REQUIRES if "ldcov" not in constraint),
        f"0 <= ifrq <= {COLUMNS_OF_X}",
        f"0 <= iwt <= {COLUMNS_OF_X}",
        "0 <= mopt <= 1",
        "conprm < 100",
        "conprv < 100",
        "0 <= iprint <= 2",
        "ldstat >= 10",
        "ldstat >= 12 or conprm <= 0",
        "ldstat >= 14 or conprv <= 0",
        "ldstat >= 15 or iwt == 0",
    ],
    reports={**IDO_REPORTS, TooManyRemoved: TOO_MANY_REMOVED},
    unconfirmed=[
        unconfirmed.UVSTA_OPTIONS,
        unconfirmed.UVSTA_UNDEFINED,
        unconfirmed.UVSTA_PIECES,
        unconfirmed.UVSTA_PRINTING,
        unconfirmed.FORTRAN_90,
    ],
    typical={"ido": 0, "ifrq": 0, "iwt": 0, "mopt": 0, "conprm": 95, "conprv": 95, "iprint": 0},
)
def uvsta(
    call: Call,
    ido: Ido,
    nrow: Rows,
    nvar: Integer,
    x: Annotated[Array, In(REAL, "abs(nrow)", COLUMNS_OF_X, ld="ldx")],
    ldx: Integer,
    ifrq: Integer,
    iwt: WeightColumn,
    mopt: Integer,
    conprm: Real,
    conprv: Real,
    iprint: Integer,
    stat: Annotated[Array, InOut(REAL, "ldstat", "nvar", ld="ldstat")],
    ldstat: Integer,
    nrmiss: IntegerOut,
) -> None:
    """The mean, variance, skewness, kurtosis and extremes of each variable, with confidence limits.

    Let a row have frequency f and weight w. With n = Σ f and S(k) = Σ f w (x - mean)^k, the rows of STAT are:

         1      the mean, Σ f w x / Σ f w
         2, 3   the variance S(2) / (n - 1), and its root s
         4      the skewness, (S(3) / n) / (S(2) / n)^1.5
         5      the excess kurtosis, (S(4) / n) / (S(2) / n)^2 - 3
         6-8    the least value, the greatest, and their difference
         9      the coefficient of variation s / mean, or 0 if that is undefined
        10      n
        11, 12  if CONPRM > 0, the limits for the mean: mean ± t s / sqrt(Σ f w)
        13, 14  if CONPRV > 0, the limits for the variance, from chi-squared with equal tails
        15      if IWT > 0, Σ f w

    A row of STAT that is not asked for is left alone, and need not exist. A row of X whose weight is 0 enters
    only n. After a warning (type 3 or 6) all results are stored. After an error of type 4 or 5 none is.

    Parameters
    ----------
    nvar
        The number of variables, not counting the columns of frequencies and weights.
    x
        The data, with a row for each observation. The variables are the columns other than IFRQ and IWT, in
        their order. A missing value is NaN. A row whose frequency or weight is NaN is always left out.
    ifrq
        The number of the column of X that holds the frequencies, or 0 if all are 1. They need not be whole.
    mopt
        What to do about missing values. 0: leave out every row that has one. 1: each variable uses all the
        values that it has.
    conprm
        The confidence of the limits for the mean, in percent, such as 95. 0 or less asks for none.
    conprv
        The same for the variance.
    iprint
        0: print nothing. 1 or 2: after IDO = 0 or 3, print STAT on UMACH's output unit.
    stat
        A column of results for each variable. After IDO = 1 or 2 only rows 1, 6 to 8, 10 and 15 are results,
        for the rows so far, and the next call must get STAT unchanged. It need not be set for IDO = 0 or 1.
    ldstat
        The first dimension of STAT, as your program declares it: 15 is always enough.
    nrmiss
        The number of rows so far that hold a NaN, as a value, a frequency or a weight.

    Errors
    ------
    12 (type 3)
        A variable has no value of positive weight. All but rows 9, 10 and 15 are NaN.
    14 (type 3)
        A variable is constant. Its skewness and kurtosis are NaN.
    15 (type 3)
        A variable has fewer than two observations. Rows 2 to 5 and its limits are NaN.
    18 (type 3)
        Rows were removed, and a moment may be out by over a millionth, or a thousandth in single precision.
        One with no sure digit is NaN, as is the variance if what remains is constant.
    18 (type 4)
        The rows to be removed cannot all have been entered, or their frequencies dwarf those that remain.
    90 (type 4)
        A frequency or a weight is negative or infinite.
    92 (type 5)
        IDO is 2 or 3, but STAT is not as an earlier call left it, or NVAR, MOPT or the precision has changed,
        or the analysis is finished and this call has rows or IDO = 2.
    94 (type 3)
        A variable's least or greatest value was removed. The next is not known, so it and the range are NaN.

    Notes
    -----
    The running sums are kept inside corrshim, which finds them again by what STAT holds, as CORVC does by
    COV: see [Data in pieces](#data-in-pieces). So several data sets can be fed in turn, each with its own
    STAT. Only IDO = 0 and 3 give warnings. The message lists all that apply, and the code is the first of 18,
    12, 15, 14, 94 and 0.

    Fortran 90
    ----------
    The generic name is UVSTA, and the specific names are S_UVSTA (single) and D_UVSTA (double).

        USE UVSTA_INT
        CALL UVSTA (X, STAT, MOPT=1)

    The optional arguments follow in this order: IDO, NROW, NVAR, LDX, IFRQ, IWT, MOPT, CONPRM, CONPRV,
    IPRINT, LDSTAT, NRMISS. CONPRM and CONPRV default to 95, NROW to SIZE(X,1), NVAR to the columns of X other
    than IFRQ and IWT, each leading dimension to its array's own, and the rest to 0. X and STAT have two
    dimensions. An array that is too small for the sizes given is error 91.

    Examples
    --------
    >>> stat = np.zeros((10, 1))
    >>> imsl.duvsta(0, 3, 1, [[1], [2], [6]], 3, 0, 0, 0, 0, 0, 0, stat, 10, None)  # NRMISS
    0
    >>> stat[:, 0].round(3).tolist()
    [3.0, 7.0, 2.646, 0.595, -1.5, 1.0, 6.0, 5.0, 0.882, 3.0]
    """
    # The row of the kurtosis marks an open analysis. The name of MOPT tells that from one of CORVC's.
    marked = stat[: _KURTOSIS + 1]
    step = Step(call, ido, marked, {"NVAR": nvar, "UVSTA's MOPT": mopt}, "STAT", marks_last_row=True)
    running = step.sums_so_far(nrow)
    if running is None or nrow:
        piece = Sample.of(split_columns(x, ifrq, iwt), Missing.PAIRWISE if mopt else Missing.LISTWISE)
        if running is None:
            running = RunningSample(piece)
        else:
            running = running.plus(piece) if nrow > 0 else running.minus(piece)
    summary, is_inexact = running.summary(TOLERATED[stat.itemsize])
    by_row = _results_so_far(summary, iwt > 0)
    if step.finishes:
        by_row |= _final_results(summary, conprm, conprv)
    rows = sorted(by_row)
    results = np.array([by_row[row] for row in rows], stat.dtype)
    results[np.isnan(results)] = np.nan  # 0/0 has its sign bit set

    step.store(running, results[: len(marked)])
    stat[rows[len(marked) :]], nrmiss[...] = results[len(marked) :], running.incomplete_rows
    if step.finishes:
        if iprint:
            _print(call, rows, results)
        _warn(summary, is_inexact, results)


def _results_so_far(summary: Summary, has_weights: bool) -> dict[int, Array]:
    """The rows of STAT that every call writes, by their index."""
    by_row = dict.fromkeys(range(_COUNT), np.full(len(summary.frequency), np.nan))
    by_row |= {_MEAN: summary.mean, _LEAST: summary.least, _GREATEST: summary.greatest}
    by_row |= {_RANGE: summary.greatest - summary.least, _COUNT: summary.frequency}
    return by_row | ({_WEIGHT: summary.central.weight.value()} if has_weights else {})


def _final_results(summary: Summary, conprm: float, conprv: float) -> dict[int, Array]:
    is_enough = (summary.frequency >= 2) & (summary.frequency < np.inf) & (summary.weighted_frequency > 0)
    n = np.where(is_enough, summary.frequency, np.nan)
    variance, variation = summary.variance(ScaledArray(n - 1)), summary.variation(ScaledArray(n - 1))
    by_row = {_VARIANCE: variance.value(), _DEVIATION: variance.sqrt().value()}
    by_row[_SKEWNESS], by_row[_KURTOSIS] = summary.skewness_and_kurtosis(ScaledArray(n))
    is_unknown = np.isnan(summary.central.squares.fraction)
    by_row[_VARIATION] = np.where(np.isnan(variation) & ~is_unknown, 0.0, variation)
    if conprm > 0:
        by_row.update(zip(_MEAN_LIMITS, summary.mean_limits(n - 1, (100 - conprm) / 200), strict=True))
    if conprv > 0:
        by_row.update(
            zip(_VARIANCE_LIMITS, summary.variance_limits(n - 1, (100 - conprv) / 200), strict=True)
        )
    return by_row


def _warn(summary: Summary, is_inexact: Array, results: Array) -> None:
    """Raise one warning that tells of every column with a doubtful result, or one that is not finite."""
    has_rows, has_two = summary.weighted_frequency > 0, summary.frequency >= 2
    causes: dict[type[Condition], Array] = {
        InexactAfterRemoval: is_inexact,
        ZeroWeight: ~has_rows,
        TooFewValues: has_rows & ~has_two,
        ConstantColumn: has_rows & has_two & (summary.central.squares.fraction == 0),
        ExtremeRemoved: has_rows & np.isnan([summary.least, summary.greatest]).any(axis=0),
    }
    is_explained = np.any(list(causes.values()), axis=0)
    causes[StatisticNotFinite] = (np.isinf(results) | (np.isnan(results) & ~is_explained)).any(axis=0)
    if found := [cause(np.flatnonzero(columns)) for cause, columns in causes.items() if columns.any()]:
        raise Failure(_WARNINGS[type(found[0])], "\n".join(map(str, found)))


def _print(call: Call, rows: list[int], results: Array) -> None:
    from .printer_layout import Settings, format_matrix
    from .printers import write_output

    labels, title = [_LABELS[row] for row in rows], "Univariate Statistics from UVSTA"
    text, _ = format_matrix(title, results, Settings(), form="%12.6g", row_labels=labels, column_labels=1)
    write_output(call, text)
