"""Covariances and correlations: CORVC, C Stat's imsls_f_covariances and C Math's imsl_f_covariances."""

from typing import Annotated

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
    KeywordPart,
    Out,
    RealOut,
    Sets,
)
from .._abi.call import Call
from .._abi.declaration import Failure
from .._core.conditions import (
    Condition,
    ConstantColumn,
    NegativeFrequency,
    NegativeWeight,
    TooFewValues,
    TooManyRemoved,
    TooManyRemovedFromPair,
    ZeroWeight,
)
from .._core.moments.removal import RunningTotal
from .._core.table import Table
from . import unconfirmed
from .arguments import (
    COLUMNS_OF_X,
    Ido,
    OptionalIntOut,
    RealWork,
    ResultNotFinite,
    Rows,
    WeightColumn,
    check_finite,
    check_fits_c_int,
    check_fits_integer,
    nearest_whole,
    split_columns,
)
from .constants import Imsls_code as Code
from .convention import FATAL, WARNING, FortranCode, c_math, c_stat, fortran, with_workspace
from .ido_state import DOUBTFUL_VARIANCE, IDO_REPORTS, IDO_REQUIRES, ONLY_CALL, TOO_MANY_REMOVED, Step
from .math_constants import Imsl_keyword
from .missing_values import LISTWISE, PAIR_VARIANCES, Matrix, Summary, deletion_for, finish, summarize

_ORDER_OF_INCD = "nvar if mopt else 1"

# For each warning: its code if covariances or sums of products are asked for, and its code for correlations.
_FORTRAN_WARNINGS: dict[type[Condition], tuple[int, int]] = {
    ZeroWeight: (FortranCode(WARNING, 12), FortranCode(WARNING, 13)),
    ConstantColumn: (FortranCode(WARNING, 14), FortranCode(WARNING, 14)),
    TooFewValues: (FortranCode(WARNING, 15), FortranCode(WARNING, 16)),
}


@fortran(
    "dcorvc",
    requires=[
        *IDO_REQUIRES,
        f"0 <= ifrq <= {COLUMNS_OF_X}",
        f"0 <= iwt <= {COLUMNS_OF_X}",
        "0 <= mopt <= 3",
        "0 <= icopt <= 3",
        "ldincd >= nvar or mopt == 0",
    ],
    reports={**IDO_REPORTS, TooManyRemoved: TOO_MANY_REMOVED, TooManyRemovedFromPair: FortranCode(FATAL, 11)},
    kernel="ido == 0 and corvc(status, x, ifrq, iwt, icopt, xmean, cov, incd, nobs, nmiss, sumwt)",
    unconfirmed=[
        unconfirmed.CORVC_OPTIONS,
        unconfirmed.FORTRAN_PIECES,
        unconfirmed.FORTRAN_REMOVAL,
        unconfirmed.FORTRAN_90,
        unconfirmed.DIVISOR,
        unconfirmed.METHOD_1,
        unconfirmed.COUNTS,
    ],
    typical={"ido": 0, "ifrq": 0, "iwt": 0, "mopt": 0, "icopt": 2},
)
def corvc(
    call: Call,
    ido: Ido,
    nrow: Rows,
    nvar: Integer,
    x: Annotated[Array, In(REAL, "abs(nrow)", COLUMNS_OF_X, ld="ldx")],
    ldx: Integer,
    ifrq: Integer,
    iwt: WeightColumn,
    mopt: Integer,
    icopt: Integer,
    xmean: Annotated[Array, Out(REAL, "nvar")],
    cov: Annotated[Array, InOut(REAL, "nvar", "nvar", ld="ldcov")],
    ldcov: Integer,
    incd: Annotated[Array, Out(INTEGER, _ORDER_OF_INCD, _ORDER_OF_INCD, ld="ldincd")],
    ldincd: Integer,
    nobs: IntegerOut,
    nmiss: IntegerOut,
    sumwt: RealOut,
) -> None:
    """Means, and the covariance or correlation matrix, of data passed at once or in pieces.

    Let a row have frequency f and weight w. The sums run over the rows that MOPT selects:

        mean(j)          = Σ f w x(j) / Σ f w
        products(j,k)    = Σ f w (x(j) - mean(j)) (x(k) - mean(k))
        covariance(j,k)  = products(j,k) / (Σ f - 1)
        correlation(j,k) = covariance(j,k) / sqrt(covariance(j,j) covariance(k,k))

    So without frequencies the divisor is the number of rows less 1. Weights do not enter the divisor, so
    doubling them all doubles the covariances. After a warning (type 3 or 6) all results are stored. After an
    error of type 4 or 5 none is.

    Parameters
    ----------
    nvar
        The number of variables, not counting the columns of frequencies and weights.
    x
        The data, with a row for each observation. The variables are the columns other than IFRQ and IWT, in
        their order. A missing value is NaN, which AMACH(6) or DMACH(6) returns. A row whose frequency or
        weight is NaN is always left out.
    ifrq
        The number of the column of X that holds the frequencies, or 0 if all are 1. A row counts as that many
        observations. Frequencies need not be whole.
    mopt
        What to do about missing values. 0: leave out every row that has one. Under 1, 2 and 3 each mean and
        variance comes from all the values of its variable, and each pair of variables uses the rows that have
        both. 1: the pair's raw sum of products is corrected with the variables' overall means. 2: it is
        corrected with their means in the pair's rows. 3: as 2, and a correlation also takes its variances
        from the pair's rows. Under 1 and 2 a correlation can exceed 1 in size.
    icopt
        What COV is to hold. 0: covariances. 1: sums of squares and products about the means. 2: correlations.
        3: correlations, with standard deviations on the diagonal.
    xmean
        The mean of each variable, in the rows so far that MOPT selects.
    cov
        After IDO = 0 or 3, the matrix that ICOPT asks for, in both triangles. After IDO = 1 or 2, an
        intermediate result that the next call must get unchanged. It need not be set for IDO = 0 or 1.
    incd
        The incidence matrix: the number of observations behind each element of COV, as a rounded sum of
        frequencies. With MOPT = 0 they are all the same, and only INCD(1,1) is set.
    nobs
        The number of observations so far, as a rounded sum of frequencies. With MOPT = 0 it counts only the
        complete rows, and otherwise every row whose frequency and weight are not missing.
    nmiss
        The number of rows so far that hold a NaN, as a value, a frequency or a weight.
    sumwt
        The sum of frequency times weight, over the rows that NOBS counts.

    Errors
    ------
    12 (type 3)
        ICOPT is 0 or 1, and the weights sum to zero or no row is left. The results concerned are NaN.
    13 (type 3)
        The same with ICOPT = 2 or 3.
    14 (type 3)
        ICOPT is 2 or 3, and a variable is constant. Its correlations are NaN.
    15 (type 3)
        ICOPT is 0 or 1, and a variable or a pair has fewer than two observations. Its covariances are NaN,
        but its sums of products are 0.
    16 (type 3)
        The same with ICOPT = 2 or 3. Its correlations are NaN.
    90 (type 4)
        A frequency or a weight is negative or infinite.
    91 (type 5)
        The frequencies sum to more than an INTEGER holds.
    92 (type 5)
        IDO is 2 or 3, but COV is not as an earlier call left it, or NVAR, MOPT or the precision has changed,
        or the analysis is finished and this call has rows or IDO = 2.

    Notes
    -----
    The running sums are kept inside corrshim, which finds them again by what COV holds. So several data sets
    can be fed in turn, each with its own COV. ICOPT matters only in the last call. To get a second kind of
    matrix, call again with IDO = 3, NROW = 0, the same COV and another ICOPT. Removing rows can cost
    digits, and code 18 says when it has. [Data in pieces](#data-in-pieces) has more.

    Fortran 90
    ----------
    The generic name is CORVC, and the specific names are S_CORVC (single) and D_CORVC (double).

        USE CORVC_INT
        CALL CORVC (NVAR, X, COV, ICOPT=2, XMEAN=XMEAN)

    NVAR, X and COV are required. The optional arguments follow in this order: IDO, NROW, LDX, IFRQ, IWT,
    MOPT, ICOPT, XMEAN, LDCOV, INCD, LDINCD, NOBS, NMISS, SUMWT. IDO, IFRQ, IWT, MOPT and ICOPT default to 0,
    NROW to SIZE(X,1), and each leading dimension to its array's own. X, COV and INCD have two dimensions.
    An array that is too small for the sizes given is error 91.

    Examples
    --------
    >>> x = [[1, 2], [2, 1], [6, 6]]
    >>> xmean, cov, incd = np.zeros(2), np.zeros((2, 2)), np.zeros((1, 1), int)
    >>> imsl.dcorvc(0, 3, 2, x, 3, 0, 0, 0, 0, xmean, cov, 2, incd, 1, None, None, None)  # NOBS, NMISS, SUMWT
    (3, 0, 3.0)
    >>> xmean.tolist(), cov.round(6).tolist()
    ([3.0, 3.0], [[7.0, 6.5], [6.5, 7.0]])
    """
    step = Step(call, ido, cov, {"NVAR": nvar, "MOPT": mopt})
    table, matrix = split_columns(x, ifrq, iwt), Matrix(icopt)
    correlations = matrix >= Matrix.CORRELATION
    total = doubt = None
    if ido == ONLY_CALL:
        summary = summarize(table, mopt, matrix)
    else:
        total = _updated(step.sums_so_far(nrow), table, nrow, mopt)
        moments = total.moments()
        if step.finishes:
            doubt = total.check(cov.dtype, every_pair=mopt == PAIR_VARIANCES and correlations)
            summary = Summary.of(moments, *finish(moments, mopt, matrix))
        else:
            summary = Summary.of(moments, moments.scatter(), None)
    totals, warning = summary.totals, summary.warning
    observations = nearest_whole(totals.total_frequency)
    check_fits_integer("INCD", summary.incidence, incd)
    check_fits_integer("NOBS", observations, nobs)

    step.store(total, summary.matrix)
    xmean[...], incd[...] = summary.mean, summary.incidence
    nobs[...], nmiss[...], sumwt[...] = observations, totals.incomplete_rows, totals.total_weight
    if doubt:
        raise Failure(DOUBTFUL_VARIANCE, f"{doubt}\n{warning}") if warning else doubt
    if warning:
        raise Failure(_FORTRAN_WARNINGS[type(warning)][correlations], str(warning))
    if step.finishes:
        check_finite(cov, sumwt)


with_workspace(
    corvc,
    "c2rvc",
    """
    >>> x = [[1, 2], [2, 1], [6, 6]]
    >>> xmean, cov, incd = np.zeros(2), np.zeros((2, 2)), np.zeros((1, 1), int)
    >>> imsl.dc2rvc(0, 3, 2, x, 3, 0, 0, 0, 0, xmean, cov, 2, incd, 1, None, None, None, wk=None)
    (3, 0, 3.0)
    """,
    wk=RealWork,
)


# The C functions

_TWO_MATRICES = Code.IMSLS_MUT_EXC_COV_OPTIONS
_OPTIONS: dict[str, list[KeywordPart]] = {
    "X_COL_DIM": ["x_col_dim"],
    "MISSING_VALUE_METHOD": ["missing_value_method"],
    "INCIDENCE_MATRIX": [Allocated("incidence_matrix")],
    "INCIDENCE_MATRIX_USER": ["incidence_matrix"],
    "N_OBSERVATIONS": ["n_observations"],
    "VARIANCE_COVARIANCE_MATRIX": [Sets("matrix", Matrix.COVARIANCE, _TWO_MATRICES)],
    "CORRECTED_SSCP_MATRIX": [Sets("matrix", Matrix.SSCP, _TWO_MATRICES)],
    "CORRELATION_MATRIX": [Sets("matrix", Matrix.CORRELATION, _TWO_MATRICES)],
    "STDEV_CORRELATION_MATRIX": [Sets("matrix", Matrix.STDEV_CORRELATION, _TWO_MATRICES)],
    "MEANS": [Allocated("means")],
    "MEANS_USER": ["means"],
    "COVARIANCE_COL_DIM": ["covariance_col_dim"],
    "FREQUENCIES": ["frequencies"],
    "WEIGHTS": ["weights"],
    "SUM_WEIGHTS": ["sum_wt"],
    "N_ROWS_MISSING": ["nrmiss"],
    "RETURN_USER": ["covariance"],
}

_C_WARNINGS: dict[type[Condition], tuple[int, int]] = {
    ZeroWeight: (Code.IMSLS_ZERO_SUM_OF_WEIGHTS_2, Code.IMSLS_ZERO_SUM_OF_WEIGHTS_3),
    TooFewValues: (Code.IMSLS_INSUFFICIENT_DATA, Code.IMSLS_TOO_FEW_VALID_OBS_CORREL),
    ConstantColumn: (Code.IMSLS_CONSTANT_VARIABLE, Code.IMSLS_CONSTANT_VARIABLE),
}
_WIDE_ENOUGH = [
    (Code.IMSLS_CHOOSE_S1_GREATER_S2, "x_col_dim >= n_variables"),
    (Code.IMSLS_CHOOSE_S1_GREATER_S2, "covariance_col_dim >= n_variables"),
]
_ORDER_OF_INCIDENCE = "n_variables if missing_value_method else 1"

ColumnDimension = Annotated[int, In(INT, default="n_variables")]
PerRow = Annotated[Array | None, In(REAL, "n_rows")]
MatrixType = Annotated[Matrix, In(INT, default="Matrix.COVARIANCE")]
Means = Annotated[Array | None, Out(REAL, "n_variables"), "The mean of each variable."]
Result = Annotated[
    Array, Out(REAL, "n_variables", "n_variables", ld="covariance_col_dim"), "Your own array for the result."
]


@c_stat(
    "fd",
    options=_OPTIONS,
    returns="covariance",
    requires=[
        (Code.IMSLS_NOBS_LESS_THAN_ONE, "n_rows >= 1"),
        (Code.IMSLS_NVAR_LT_1, "n_variables >= 1"),
        *_WIDE_ENOUGH,
        (Code.IMSLS_INTEGER_OUT_OF_RANGE, "0 <= missing_value_method <= 3"),
    ],
    reports={
        NegativeFrequency: Code.IMSLS_NONNEG_FREQ_REQUEST_2,
        NegativeWeight: Code.IMSLS_NONNEG_WEIGHT_REQUEST_2,
        ResultNotFinite: Code.IMSLS_REAL_OUT_OF_RANGE,
    },
    kernel="imsl_covariances(table_of(x, frequencies, weights), matrix, covariance, means, "
    "incidence_matrix, n_observations, nrmiss, sum_wt)",
    unconfirmed=[unconfirmed.DIVISOR, unconfirmed.METHOD_1, unconfirmed.COUNTS, unconfirmed.WARNINGS],
    typical_keywords=["CORRELATION_MATRIX", "MEANS"],
)
def covariances(
    n_rows: Int,
    n_variables: Int,
    x: Annotated[Array, In(REAL, "n_rows", "n_variables", ld="x_col_dim")],
    *,
    x_col_dim: ColumnDimension,
    covariance_col_dim: ColumnDimension,
    missing_value_method: Annotated[int, In(INT, default="0")],
    matrix: MatrixType,
    frequencies: PerRow,
    weights: PerRow,
    incidence_matrix: Annotated[Array | None, Out(INT, _ORDER_OF_INCIDENCE, _ORDER_OF_INCIDENCE)],
    n_observations: OptionalIntOut,
    nrmiss: OptionalIntOut,
    sum_wt: Annotated[Array | None, Out(REAL)],
    means: Means,
    covariance: Result,
) -> None:
    """The covariance or correlation matrix of the columns of a table, and their means.

    Let a row have frequency f and weight w. The sums run over the rows that `missing_value_method` selects:

        mean[j]           = Σ f w x[j] / Σ f w
        products[j][k]    = Σ f w (x[j] - mean[j]) (x[k] - mean[k])
        covariance[j][k]  = products[j][k] / (Σ f - 1)
        correlation[j][k] = covariance[j][k] / sqrt(covariance[j][j] covariance[k][k])

    So without frequencies the divisor is the number of rows less 1. Weights do not enter the divisor, so
    doubling them all doubles the covariances. After a warning all results are stored.

    Parameters
    ----------
    n_rows
        The number of rows of `x`.
    n_variables
        The number of variables.
    x
        The data, with a row for each observation and a column for each variable. A missing value is NaN.
    missing_value_method
        0: leave out every row that has a NaN. Under 1, 2 and 3 each mean and variance comes from all the
        values of its variable, and each pair of variables uses the rows that have both. 1: the pair's raw sum
        of products is corrected with the variables' overall means. 2: it is corrected with their means in the
        pair's rows. 3: as 2, and a correlation also takes its variances from the pair's rows. Under 1 and 2
        a correlation can exceed 1 in size.
    frequencies
        The number of observations that each row stands for, which need not be whole. By default all are 1.
        NaN leaves the row out.
    weights
        Each row's weight. By default all are 1. NaN leaves the row out.
    incidence_matrix
        The number of observations behind each element of the result, as a rounded sum of frequencies. Under
        method 0 they are all the same, and there is only one element.
    n_observations
        The number of observations, as a rounded sum of frequencies. Under method 0 it counts only the
        complete rows, and otherwise every row whose frequency and weight are not missing.
    nrmiss
        The number of rows that hold a NaN, as a value, a frequency or a weight.
    sum_wt
        The sum of frequency times weight, over the rows that `n_observations` counts.

    Keywords
    --------
    VARIANCE_COVARIANCE_MATRIX
        Return covariances. This is the default. Give at most one of the four kinds of matrix.
    CORRECTED_SSCP_MATRIX
        Return sums of squares and products about the means.
    CORRELATION_MATRIX
        Return correlations.
    STDEV_CORRELATION_MATRIX
        Return correlations, with standard deviations on the diagonal.

    Returns
    -------
    The symmetric matrix of order `n_variables`, with both triangles filled and `covariance_col_dim`
    elements to a row.

    Errors
    ------
    IMSLS_INTEGER_OUT_OF_RANGE
        The frequencies sum to more than `n_observations` or `incidence_matrix` can hold.
    IMSLS_MUT_EXC_COV_OPTIONS
        Two kinds of matrix are asked for.
    IMSLS_NONNEG_FREQ_REQUEST_2
        Fatal: a frequency is negative or infinite.
    IMSLS_NONNEG_WEIGHT_REQUEST_2
        Fatal: a weight is negative or infinite.
    IMSLS_ZERO_SUM_OF_WEIGHTS_2
        Warning: the weights sum to zero, or no row is left. The means, covariances or sums of products
        concerned are NaN.
    IMSLS_ZERO_SUM_OF_WEIGHTS_3
        Warning: the same, when correlations are asked for.
    IMSLS_CONSTANT_VARIABLE
        Warning: correlations are asked for, and a variable is constant. Its correlations are NaN.
    IMSLS_INSUFFICIENT_DATA
        Warning: a variable or a pair has fewer than two observations. Its covariances are NaN, but its sums
        of products are 0.
    IMSLS_TOO_FEW_VALID_OBS_CORREL
        Warning: the same, when correlations are asked for. They are NaN.
    IMSLS_REAL_OUT_OF_RANGE
        Warning: a result is not finite, because the data hold an infinity or it is too large to store.

    Examples
    --------
    >>> x = [[1, 2], [2, 1], [6, 6]]
    >>> means = imsl.Out()
    >>> imsl.imsls_d_covariances(3, 2, x, imsl.IMSLS_MEANS, means, 0).round(6).tolist()
    [[7.0, 6.5], [6.5, 7.0]]
    >>> means.value.tolist()
    [3.0, 3.0]
    """
    summary = summarize(Table.of(x, weights, frequencies), missing_value_method, matrix)
    totals, warning = summary.totals, summary.warning
    if incidence_matrix is not None or n_observations is not None:
        check_fits_c_int(totals.total_frequency)
    _store(summary, covariance, means)
    for output, value in [
        (incidence_matrix, summary.incidence),
        (n_observations, nearest_whole(totals.total_frequency)),
        (nrmiss, totals.incomplete_rows),
        (sum_wt, totals.total_weight),
    ]:
        if output is not None:
            output[...] = value
    if warning is not None:
        raise Failure(_C_WARNINGS[type(warning)][matrix >= Matrix.CORRELATION], str(warning))
    check_finite(covariance)


@c_math(
    "fd",
    name="covariances",
    options={name: parts for name, parts in _OPTIONS.items() if f"IMSL_{name}" in Imsl_keyword.__members__},
    returns="covariance",
    requires=[
        (Code.IMSLS_NOBS_LESS_THAN_ONE, "n_observations >= 1"),
        (Code.IMSLS_NEED_IARG_GE, "n_variables >= 1"),
        *_WIDE_ENOUGH,
    ],
    reports={ResultNotFinite: Code.IMSLS_REAL_OUT_OF_RANGE},
    kernel="imsl_covariances(table_of(x, None, None), matrix, covariance, means, None, None, None, None)",
    unconfirmed=[unconfirmed.C_MATH, unconfirmed.WARNINGS],
    typical_keywords=["CORRELATION_MATRIX", "MEANS"],
    described_like=covariances,
)
def math_covariances(
    n_observations: Int,
    n_variables: Int,
    x: Annotated[Array, In(REAL, "n_observations", "n_variables", ld="x_col_dim")],
    *,
    x_col_dim: ColumnDimension,
    covariance_col_dim: ColumnDimension,
    matrix: MatrixType,
    means: Means,
    covariance: Result,
) -> None:
    """The covariance or correlation matrix of the columns of a table, and their means.

    Rows that hold a NaN are left out. A covariance is the sum of products about the means, divided by the
    number of rows used less 1. After a warning all results are stored.

    Parameters
    ----------
    n_observations
        The number of rows of `x`.

    Returns
    -------
    The symmetric matrix of order `n_variables`, with both triangles filled and `covariance_col_dim`
    elements to a row.

    Errors
    ------
    IMSL_MUT_EXC_COV_OPTIONS
        Two kinds of matrix are asked for.
    IMSL_CONSTANT_VARIABLE
        Warning: correlations are asked for, and a variable is constant. Its correlations are NaN.
    IMSL_INSUFFICIENT_DATA
        Warning: fewer than two rows are complete. The covariances or correlations are NaN.
    IMSL_REAL_OUT_OF_RANGE
        Warning: a result is not finite, because the data hold an infinity or it is too large to store.

    Examples
    --------
    >>> x = [[1, 2], [2, 1], [6, 6]]
    >>> means = imsl.Out()
    >>> imsl.imsl_d_covariances(3, 2, x, imsl.IMSL_MEANS, means, 0).round(6).tolist()
    [[7.0, 6.5], [6.5, 7.0]]
    >>> means.value.tolist()
    [3.0, 3.0]
    """
    summary = summarize(Table.of(x), LISTWISE, matrix)
    warning = summary.warning
    _store(summary, covariance, means)
    if isinstance(warning, ConstantColumn):
        raise Failure(Code.IMSLS_CONSTANT_VARIABLE, str(warning))
    if warning is not None:
        raise Failure(Code.IMSLS_INSUFFICIENT_DATA, str(TooFewValues()))
    check_finite(covariance)


def _updated(total: RunningTotal | None, table: Table, nrow: int, mopt: int) -> RunningTotal:
    """The sums so far with the table's rows added, or with them removed if NROW is negative."""
    if total is not None and not nrow:
        return total
    piece = RunningTotal.of(table, deletion_for(mopt))
    if total is None:
        return piece
    return total.plus(piece) if nrow > 0 else total.minus(piece)


def _store(summary: Summary, covariance: Array, means: Array | None) -> None:
    result = summary.matrix
    result[np.isnan(result)] = np.nan  # 0/0 has its sign bit set, and C would print it as "-nan"
    covariance[...] = result
    if means is not None:
        means[...] = summary.mean
