"""The covariances within groups, pooled: COVPL and imsls_f_pooled_covariances."""

from dataclasses import dataclass, field
from typing import Annotated, Any, NamedTuple

import numpy as np

from .._abi.arguments import (
    INT,
    INTEGER,
    REAL,
    Allocated,
    Array,
    In,
    InOut,
    Int,
    Integer,
    IntegerOut,
    Out,
    Sets,
)
from .._abi.call import Call, per_thread
from .._abi.declaration import Failure
from .._core.cholesky import lower_factor
from .._core.conditions import DoubtfulVariance, NegativeFrequency, NegativeWeight, NoDigitsLeft, NotEntered
from .._core.moments.pooled import Pooled
from .._core.table import Table, rows_with
from . import unconfirmed
from .arguments import (
    Ido,
    OptionalIntOut,
    RealWork,
    ResultNotFinite,
    Rows,
    Switch,
    WeightColumn,
    check_finite,
    check_fits_c_int,
    check_fits_integer,
    listed_columns,
    nearest_whole,
)
from .constants import Imsls_code as Code
from .convention import BAD_ARGUMENT, UNCODED, WARNING, FortranCode, c_stat, fortran, with_workspace
from .ido_state import (
    DOUBTFUL_VARIANCE,
    FIRST_CALL,
    IDO_REPORTS,
    IDO_REQUIRES,
    LAST_CALL,
    ONLY_CALL,
    TOO_MANY_REMOVED,
    OutOfSequence,
    Step,
)

_ROWS_IGNORED = FortranCode(WARNING, 1)


class RowsIgnored(Exception):
    """A row's group is not a whole number from 1 to the number of groups, so the row was left out."""


class WeightlessGroup(Exception):
    """A group is empty or its weights sum to zero. Its means are NaN, and it still counts in the divisor."""


class TooFewObservations(Exception):
    """There are no more observations than groups, so the covariances are NaN."""


@fortran(
    "dcovpl",
    requires=[
        *IDO_REQUIRES,
        "ncol >= nvar",
        "0 <= ifrq <= ncol",
        "0 <= iwt <= ncol",
        "ngroup >= 1",
        "0 <= igrp <= ncol",
        "igrp > 0 or ngroup == 1",
        "ldxmea >= ngroup",
    ],
    reports={
        **IDO_REPORTS,
        RowsIgnored: _ROWS_IGNORED,
        TooFewObservations: UNCODED,
        WeightlessGroup: UNCODED,
        NotEntered: TOO_MANY_REMOVED,
    },
    unconfirmed=[
        unconfirmed.COVPL_OPTIONS,
        unconfirmed.FORTRAN_PIECES,
        unconfirmed.FORTRAN_REMOVAL,
        unconfirmed.FORTRAN_90,
    ],
    typical={"ido": 0, "ifrq": 0, "iwt": 0},
)
def covpl(
    call: Call,
    ido: Ido,
    nrow: Rows,
    nvar: Integer,
    ncol: Integer,
    x: Annotated[Array, In(REAL, "abs(nrow)", "ncol", ld="ldx")],
    ldx: Integer,
    ind: Annotated[Array, In(INTEGER, "nvar")],
    ifrq: Integer,
    iwt: WeightColumn,
    ngroup: Integer,
    igrp: Integer,
    ni: Annotated[Array, Out(INTEGER, "ngroup")],
    swt: Annotated[Array, Out(REAL, "ngroup")],
    xmean: Annotated[Array, Out(REAL, "ngroup", "nvar", ld="ldxmea")],
    ldxmea: Integer,
    cov: Annotated[Array, InOut(REAL, "nvar", "nvar", ld="ldcov")],
    ldcov: Integer,
    nrmiss: IntegerOut,
) -> None:
    """Each group's means, and the pooled covariance matrix within groups, at once or in pieces.

    Let a row have frequency f and weight w. Each row is compared with the means of its own group:

        mean(g,j) = Σ f w x(j) / Σ f w, over the rows of group g
        COV(j,k)  = Σ f w (x(j) - mean(g,j)) (x(k) - mean(g,k)) / (Σ f - NGROUP), over all rows

    Weights do not enter the divisor, and an empty group still counts in it. A row is left out if one of its
    variables, its group, its frequency or its weight is NaN. After a warning (type 3 or 6) all results are
    stored. After an error of type 4 or 5 none is.

    Parameters
    ----------
    nvar
        The number of variables.
    ncol
        The number of columns of X.
    x
        The data, with a row for each observation. IND, IGRP, IFRQ and IWT say what its columns hold.
    ind
        The numbers of the columns of X that hold the variables, in the order wanted for the results.
    ifrq
        The number of the column of X that holds the frequencies, or 0 if all are 1. A row counts as that many
        observations. Frequencies are rounded to whole numbers.
    ngroup
        The number of groups.
    igrp
        The number of the column of X that holds each row's group, from 1 to NGROUP. With only one group it
        may be 0, for no such column.
    ni
        The number of observations in each group so far: the sum of its frequencies.
    swt
        The sum of frequency times weight in each group so far.
    xmean
        The means so far, with a row for each group and a column for each variable.
    cov
        After IDO = 0 or 3, the pooled covariance matrix, in both triangles. After IDO = 1 or 2, an
        intermediate result that the next call must get unchanged. It need not be set for IDO = 0 or 1.
    nrmiss
        The number of rows so far that were left out because of a NaN.

    Errors
    ------
    90 (type 4)
        A frequency or a weight is negative or infinite.
    91 (type 5)
        An element of IND is not from 1 to NCOL, is repeated, or equals IGRP. A group's frequencies sum to
        more than an INTEGER holds.
    92 (type 5)
        IDO is 2 or 3, but COV is not as an earlier call left it, or NVAR, NGROUP or the precision has
        changed, or the analysis is finished and this call has rows or IDO = 2.

    Notes
    -----
    The running sums are kept inside corrshim, which finds them again by what COV holds. So several data sets
    can be fed in turn, each with its own COV. Removing rows can cost digits, and code 18 says when it has.
    [Data in pieces](#data-in-pieces) has more.

    Fortran 90
    ----------
    The generic name is COVPL, and the specific names are S_COVPL (single) and D_COVPL (double).

        USE COVPL_INT
        CALL COVPL (NROW, NVAR, X, NGROUP, COV, IGRP=NVAR+1, XMEAN=XMEAN)

    NROW, NVAR, X, NGROUP and COV are required. The optional arguments follow in this order: IDO, NCOL, LDX,
    IND, IFRQ, IWT, IGRP, NI, SWT, XMEAN, LDXMEA, LDCOV, NRMISS. IDO, IFRQ, IWT and IGRP default to 0, so
    IGRP must be given if there are several groups. NCOL defaults to SIZE(X,2), IND to 1, 2, ..., NVAR, and
    each leading dimension to its array's own. An array that is too small for the sizes given is error 91.

    Examples
    --------
    >>> x = [[1, 2, 1], [3, 6, 1], [10, 1, 2], [12, 1, 2]]  # two variables, then the group
    >>> ni, swt, xmean, cov = np.zeros(2, int), np.zeros(2), np.zeros((2, 2)), np.zeros((2, 2))
    >>> nrmiss = imsl.dcovpl(0, 4, 2, 3, x, 4, [1, 2], 0, 0, 2, 3, ni, swt, xmean, 2, cov, 2, None)
    >>> xmean.tolist(), cov.round(6).tolist()
    ([[2.0, 4.0], [11.0, 1.0]], [[2.0, 2.0], [2.0, 4.0]])
    """
    variables = listed_columns("IND", ind, "NCOL", ncol)
    if igrp in ind:
        raise Failure(BAD_ARGUMENT, f"On entry, IGRP = {igrp}, which IND also lists as a variable.")
    columns = _Columns(variables, *(column - 1 if column else None for column in (igrp, ifrq, iwt)))
    step = Step(call, ido, cov, {"NVAR": nvar, "NGROUP": ngroup})
    analysis = step.sums_so_far(nrow) or _Analysis.start(ngroup, nvar)
    analysis, ignored = analysis.updated(x, columns, remove=nrow < 0)
    sums = analysis.sums
    warning = analysis.check(cov.dtype) if step.finishes else None
    counts = nearest_whole(sums.frequency)
    check_fits_integer("NI", counts, ni)

    step.store(analysis, analysis.covariance() if step.finishes else sums.scatter())
    ni[...], swt[...], xmean[...], nrmiss[...] = counts, sums.weight, sums.mean(), analysis.missing_rows
    if ignored and warning:
        code = DOUBTFUL_VARIANCE if isinstance(warning, DoubtfulVariance) else _ROWS_IGNORED
        raise Failure(code, f"{ignored}\n{warning}")
    if condition := ignored or warning:
        raise condition
    if step.finishes:
        check_finite(cov, swt)


with_workspace(
    covpl,
    "c2vpl",
    """
    >>> x = [[1, 2, 1], [3, 6, 1], [10, 1, 2], [12, 1, 2]]  # two variables, then the group
    >>> ni, swt, xmean, cov = np.zeros(2, int), np.zeros(2), np.zeros((2, 2)), np.zeros((2, 2))
    >>> work = None, None, None, None
    >>> nrmiss = imsl.dc2vpl(0, 4, 2, 3, x, 4, [1, 2], 0, 0, 2, 3, ni, swt, xmean, 2, cov, 2, None, *work)
    >>> cov.round(6).tolist()
    [[2.0, 2.0], [2.0, 4.0]]
    """,
    d=RealWork,
    ob=RealWork,
    xval=RealWork,
    dif=RealWork,
)


# The C function

OptionalColumn = Annotated[int, In(INT, default="-1")]


@c_stat(
    "fd",
    options={
        "X_COL_DIM": ["x_col_dim"],
        "X_INDICES": [Sets("indexed", True), "igrp", "ind", "ifrq", "iwt"],
        "IDO": ["ido"],
        "ROWS_ADD": [Sets("rows_delete", False, Code.IMSLS_MUT_EXCLUSIVE)],
        "ROWS_DELETE": [Sets("rows_delete", True, Code.IMSLS_MUT_EXCLUSIVE)],
        "GROUP_COUNTS": [Allocated("group_counts")],
        "GROUP_COUNTS_USER": ["group_counts"],
        "SUM_WEIGHTS": [Allocated("sum_weights")],
        "SUM_WEIGHTS_USER": ["sum_weights"],
        "MEANS": [Allocated("means")],
        "MEANS_USER": ["means"],
        "U": [Allocated("u")],
        "U_USER": ["u"],
        "N_ROWS_MISSING": ["nrmiss"],
        "RETURN_USER": ["covariance"],
    },
    returns="covariance",
    requires=[
        (Code.IMSLS_INTEGER_OUT_OF_RANGE, "0 <= ido <= 3"),
        (Code.IMSLS_NEED_IARG_GE, "n_rows >= 0"),
        (Code.IMSLS_NOBS_LESS_THAN_ONE, "n_rows >= 1 or ido > 0"),
        (Code.IMSLS_NVAR_LT_1, "n_variables >= 1"),
        (Code.IMSLS_NEED_IARG_GE, "n_groups >= 1"),
        (Code.IMSLS_CHOOSE_S1_GREATER_S2, "x_col_dim >= n_variables"),
        (Code.IMSLS_IGRP_RANGE_1, "-1 <= igrp < x_col_dim"),
        (Code.IMSLS_IFRQ_RANGE_1, "-1 <= ifrq < x_col_dim"),
        (Code.IMSLS_IWT_RANGE_1, "-1 <= iwt < x_col_dim"),
        (Code.IMSLS_MUT_EXCLUSIVE, "ido >= 2 or not rows_delete"),
    ],
    reports={
        OutOfSequence: Code.IMSLS_BAD_IDO_4,
        NegativeFrequency: Code.IMSLS_NONNEG_FREQ_REQUEST_2,
        NegativeWeight: Code.IMSLS_NONNEG_WEIGHT_REQUEST_2,
        NotEntered: Code.IMSLS_CANNOT_COMPUTE_COV,
        NoDigitsLeft: Code.IMSLS_CANNOT_COMPUTE_COV,
        DoubtfulVariance: Code.IMSLS_CONSTANT_VARIABLE,
        RowsIgnored: Code.IMSLS_OBSERVATION_IGNORED,
        TooFewObservations: Code.IMSLS_INSUFFICIENT_DATA,
        WeightlessGroup: Code.IMSLS_ZERO_SUM_OF_WEIGHTS_2,
        ResultNotFinite: Code.IMSLS_REAL_OUT_OF_RANGE,
    },
    unconfirmed=[unconfirmed.POOLED_GROUPS, unconfirmed.POOLED_U, unconfirmed.POOLED_PIECES],
    typical_keywords=["MEANS"],
)
def pooled_covariances(
    call: Call,
    n_rows: Int,
    n_variables: Int,
    x: Annotated[Array, In(REAL, "n_rows", "x_col_dim if indexed else n_variables + 1", ld="x_col_dim")],
    n_groups: Int,
    *,
    x_col_dim: Annotated[int, In(INT, default="n_variables + 1")],
    indexed: Switch,
    igrp: Annotated[int, In(INT, default="n_variables")],
    ind: Annotated[Array | None, In(INT, "n_variables")],
    ifrq: OptionalColumn,
    iwt: OptionalColumn,
    ido: Annotated[int, In(INT, default="0")],
    rows_delete: Switch,
    group_counts: Annotated[Array | None, Out(INT, "n_groups")],
    sum_weights: Annotated[Array | None, Out(REAL, "n_groups")],
    means: Annotated[Array | None, Out(REAL, "n_groups", "n_variables")],
    u: Annotated[Array | None, Out(REAL, "n_variables", "n_variables")],
    nrmiss: OptionalIntOut,
    covariance: Annotated[Array, Out(REAL, "n_variables", "n_variables")],
) -> None:
    """The pooled covariance matrix within groups, and each group's means, at once or in pieces.

    Let a row have frequency f and weight w. Each row is compared with the means of its own group:

        mean[g][j]       = Σ f w x[j] / Σ f w, over the rows of group g
        covariance[j][k] = Σ f w (x[j] - mean[g][j]) (x[k] - mean[g][k]) / (Σ f - n_groups), over all rows

    Weights do not enter the divisor, and an empty group still counts in it. A row is left out if one of its
    variables, its group, its frequency or its weight is NaN. After a warning all results are stored.

    Parameters
    ----------
    n_rows
        The number of rows of `x` in this call. It may be 0 unless `ido` is 0.
    n_variables
        The number of variables.
    x
        The data, with a row for each observation. By default the variables come first, and the next column
        holds the row's group, from 1 to `n_groups`.
    n_groups
        The number of groups.
    x_col_dim
        The number of elements in a row of `x`.
    igrp
        The column of groups, or -1 to put every row in group 1.
    ind
        The columns of the variables, in the order wanted for the results.
    ifrq
        The column of frequencies, which are rounded to whole numbers, or -1 if all are 1.
    iwt
        The column of weights, or -1 if all are 1.
    ido
        0: all the data are in this call. To pass them in pieces: 1 in the first call, 2 in any number of
        further calls, and 3 in the last. Every call returns the results so far. A thread can have one such
        analysis open in each precision.
    group_counts
        The number of observations in each group: the sum of its frequencies.
    sum_weights
        The sum of frequency times weight in each group.
    means
        The means, with a row for each group and a column for each variable.
    u
        The lower triangular matrix U for which the result is U times its transpose.
    nrmiss
        The number of rows that were left out because of a NaN.
    covariance
        Your own array for the result.

    Keywords
    --------
    X_INDICES
        What the columns of `x` hold. They count from 0.
    ROWS_ADD
        Add the rows of `x` to the analysis. This is the default.
    ROWS_DELETE
        Take the rows of `x`, which must have been added before, out again. It needs `ido` = 2 or 3.

    Returns
    -------
    The pooled covariance matrix of order `n_variables`, with both triangles filled.

    Errors
    ------
    IMSLS_INTEGER_OUT_OF_RANGE
        `group_counts` is asked for, and a group's frequencies sum to more than an int holds.
    IMSLS_BAD_IND_VALUE_1
        An element of `ind` is not from 0 to `x_col_dim` - 1.
    IMSLS_BAD_IND_VALUE_2
        An element of `ind` equals `igrp`.
    IMSLS_BAD_IND_VALUE_3
        Two elements of `ind` are equal.
    IMSLS_MUT_EXCLUSIVE
        Both `IMSLS_ROWS_ADD` and `IMSLS_ROWS_DELETE` are given.
    IMSLS_BAD_IDO_4
        Fatal: `ido` is 2 or 3, but this thread has no analysis open with this `n_groups` and `n_variables`.
    IMSLS_BAD_IDO_5
        Fatal: `ido` is 1, but the last analysis was not ended with `ido` = 3. It is discarded.
    IMSLS_NONNEG_FREQ_REQUEST_1
        Fatal: a frequency is negative or infinite, and `ido` is 1, 2 or 3.
    IMSLS_NONNEG_FREQ_REQUEST_2
        Fatal: a frequency is negative or infinite, and `ido` is 0.
    IMSLS_NONNEG_WEIGHT_REQUEST_1
        Fatal: a weight is negative or infinite, and `ido` is 1, 2 or 3.
    IMSLS_NONNEG_WEIGHT_REQUEST_2
        Fatal: a weight is negative or infinite, and `ido` is 0.
    IMSLS_CANNOT_COMPUTE_COV
        Fatal: more was deleted from a group than had been added, or deletion has left no correct digits.
        Start again from the rows that remain.
    IMSLS_OBSERVATION_IGNORED
        Warning: a row's group is not a whole number from 1 to `n_groups`, so the row was left out.
    IMSLS_INSUFFICIENT_DATA
        Warning: there are no more observations than groups, so the covariances are NaN.
    IMSLS_ZERO_SUM_OF_WEIGHTS_2
        Warning: a group is empty or its weights sum to zero. Its means are NaN.
    IMSLS_CONSTANT_VARIABLE
        Warning: after deletion a variance has lost digits, or is zero to within its error and is returned as
        0.
    IMSLS_REAL_OUT_OF_RANGE
        Warning: a result is not finite, because the data hold an infinity or it is too large to store.

    Examples
    --------
    >>> x = [[1, 2, 1], [3, 6, 1], [10, 1, 2], [12, 1, 2]]  # two variables, then the group
    >>> imsl.imsls_d_pooled_covariances(4, 2, x, 2, 0).round(6).tolist()
    [[2.0, 2.0], [2.0, 4.0]]
    """
    variables = np.arange(n_variables) if ind is None else _checked_ind(ind, igrp, x_col_dim)
    columns = _Columns(variables, *(None if column < 0 else column for column in (igrp, ifrq, iwt)))
    open_analyses = per_thread(call, _OpenAnalyses)
    analysis = open_analyses.start_or_resume(call.real, ido, n_groups, n_variables)
    try:
        analysis, ignored = analysis.updated(x, columns, remove=rows_delete)
    except NegativeFrequency as fault:
        raise fault if ido == ONLY_CALL else Failure(Code.IMSLS_NONNEG_FREQ_REQUEST_1, str(fault)) from None
    except NegativeWeight as fault:
        raise fault if ido == ONLY_CALL else Failure(Code.IMSLS_NONNEG_WEIGHT_REQUEST_1, str(fault)) from None
    sums = analysis.sums
    if group_counts is not None:
        check_fits_c_int(sums.frequency.max())

    finishes = ido in (ONLY_CALL, LAST_CALL)
    if ido == LAST_CALL:
        del open_analyses.by_precision[call.real]
    warning = analysis.check(covariance.dtype) if finishes else None
    pooled = analysis.covariance()
    for output, value in [
        (u, None if u is None else lower_factor(pooled)),
        (means, None if means is None else sums.mean()),
        (group_counts, sums.frequency),
        (sum_weights, sums.weight),
        (nrmiss, analysis.missing_rows),
        (covariance, pooled),
    ]:
        if output is not None:
            output[...] = value
    if not finishes:
        open_analyses.by_precision[call.real] = analysis
    if ignored and not isinstance(warning, DoubtfulVariance):
        raise ignored
    if warning:
        raise warning
    if finishes:
        check_finite(covariance, means, sum_weights)


# What the two share


class _Columns(NamedTuple):
    """Indices of columns of x, or None if there is no such column. With no `group`, there is one group."""

    variables: Array
    group: int | None
    frequency: int | None
    weight: int | None


class _Analysis(NamedTuple):
    """The sums of the rows so far. It is immutable, so a call that fails leaves nothing half added."""

    sums: Pooled
    missing_rows: int = 0

    @classmethod
    def start(cls, groups: int, variables: int) -> "_Analysis":
        return cls(Pooled.empty(groups, variables))

    def updated(self, x: Array, columns: _Columns, *, remove: bool) -> tuple["_Analysis", RowsIgnored | None]:
        """The analysis with the rows of x added or removed, and a warning if some belong to no group.

        Raises NegativeFrequency, NegativeWeight or NotEntered.
        """
        if not len(x):
            return self, None
        variables, groups = np.asarray(columns.variables, np.intp), len(self.sums.frequency)
        frequencies = _nonnegative_column(x, columns.frequency, NegativeFrequency)
        if frequencies is not None:
            frequencies = nearest_whole(frequencies)
        weights = _nonnegative_column(x, columns.weight, NegativeWeight)
        table = Table.of_columns(x, variables, weights, frequencies)

        group_of_row = np.ones(len(x)) if columns.group is None else x[:, columns.group].astype(np.float64)
        has_nan = np.isnan(group_of_row)
        for vector in (frequencies, weights):
            if vector is not None:
                has_nan |= np.isnan(vector)
        for part in table.slices(table.block_rows):
            has_nan[part] |= rows_with(np.isnan(table.read(part)))
        is_used = (
            (group_of_row >= 1)
            & (group_of_row <= groups)
            & (group_of_row == np.floor(group_of_row))
            & ~has_nan
        )
        piece = Pooled.of(table, np.where(is_used, group_of_row, 0).astype(np.intp) - 1, groups)

        strays = np.flatnonzero(~(is_used | has_nan)).tolist()
        ignored = None
        if strays:
            others = f", and {len(strays) - 1} more like it" if len(strays) > 1 else ""
            ignored = RowsIgnored(
                f"The group of row {strays[0] + 1} is {float(group_of_row[strays[0]]):.15g}, "
                f"not one of 1 to {groups}. It is ignored{others}."
            )
        gaps = int(np.count_nonzero(has_nan))
        if remove:
            return _Analysis(self.sums - piece, max(self.missing_rows - gaps, 0)), ignored
        return _Analysis(self.sums + piece, self.missing_rows + gaps), ignored

    def covariance(self) -> Array:
        """The pooled covariance matrix, with NaN for whatever is undefined or has no correct digits."""
        sums = self.sums
        result = sums.scatter() / (self._divisor if self._divisor > 0 and sums.weight.any() else np.nan)
        result[np.isnan(result)] = np.nan  # C would print a NaN with its sign bit set as "-nan"
        return result

    def check(self, real: np.dtype[Any]) -> TooFewObservations | DoubtfulVariance | WeightlessGroup | None:
        """The warning that goes with final results of this type. Raises NoDigitsLeft."""
        if self._divisor <= 0:
            return TooFewObservations(
                "There are no more valid observations than groups, so the covariances are NaN."
            )
        if doubt := self.sums.check(real):
            return doubt
        if (weightless := self.sums.weight == 0).any():
            return WeightlessGroup(
                f"Group {weightless.argmax() + 1} has no observation of positive weight. "
                "Its means are NaN, and it still counts as a group in the divisor."
            )
        return None

    @property
    def _divisor(self) -> float:
        return float(self.sums.frequency.sum()) - len(self.sums.frequency)


def _nonnegative_column(
    x: Array, column: int | None, fault: type[NegativeFrequency | NegativeWeight]
) -> Array | None:
    """The frequencies or weights in this column, if there is one. Raises `fault` for a bad value."""
    if column is None:
        return None
    values = x[:, column].astype(np.float64)
    if (bad := (values < 0) | np.isinf(values)).any():
        raise fault(int(bad.argmax()), values[bad.argmax()])
    return values


# For the C function only


@dataclass
class _OpenAnalyses:
    """A thread's analyses between ido = 1 and ido = 3. Unlike COVPL, the C function has no COV to go by."""

    by_precision: dict[np.dtype[Any], _Analysis] = field(default_factory=dict)

    def start_or_resume(self, precision: np.dtype[Any], ido: int, groups: int, variables: int) -> _Analysis:
        # Were the old analysis kept, a caller that goes on after the error would mix two data sets in it.
        if ido == FIRST_CALL and self.by_precision.pop(precision, None) is not None:
            message = "On entry, ido = 1, but the last analysis was not ended with ido = 3. It is discarded."
            raise Failure(Code.IMSLS_BAD_IDO_5, message)
        if ido in (ONLY_CALL, FIRST_CALL):
            return _Analysis.start(groups, variables)
        if (analysis := self.by_precision.get(precision)) is None:
            raise OutOfSequence(
                f"On entry, ido = {ido}, but this thread has no analysis open. Start with ido = 1."
            )
        started = analysis.sums.shape
        if started != (groups, variables):
            raise OutOfSequence(
                f"On entry, n_groups = {groups} and n_variables = {variables}, "
                f"but the open analysis was started with {started[0]} and {started[1]}."
            )
        return analysis


def _checked_ind(ind: Array, igrp: int, x_col_dim: int) -> Array:
    seen = set()
    for place, column in enumerate(ind.tolist()):
        found = f"On entry, ind[{place}] = {column}"
        if not 0 <= column < x_col_dim:
            raise Failure(
                Code.IMSLS_BAD_IND_VALUE_1,
                f"{found}. It must be at least 0 and less than x_col_dim = {x_col_dim}.",
            )
        if column == igrp:
            raise Failure(Code.IMSLS_BAD_IND_VALUE_2, f"{found}, which is igrp, the column of group numbers.")
        if column in seen:
            raise Failure(Code.IMSLS_BAD_IND_VALUE_3, f"{found}, which repeats an earlier element.")
        seen.add(column)
    return ind
