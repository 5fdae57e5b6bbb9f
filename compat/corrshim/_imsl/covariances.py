"""imsls_f_covariances, C Math's imsl_f_covariances, and their double forms."""

from typing import Annotated

import numpy as np

from .._abi.arguments import INT, REAL, Allocated, Array, In, Int, KeywordPart, Out, Sets
from .._abi.declaration import Failure
from .._core.conditions import ConstantColumn, NegativeFrequency, NegativeWeight, TooFewValues, ZeroWeight
from .._core.table import Table
from . import unconfirmed
from .constants import Imsls_code as Code
from .errors import c_math, c_stat
from .math_constants import Imsl_keyword
from .statistics import NOT_FINITE, Matrix, Summary, nearest_whole, summarize

_EXCLUSIVE = Code.IMSLS_MUT_EXC_COV_OPTIONS
_OPTIONS: dict[str, list[KeywordPart]] = {
    "X_COL_DIM": ["x_col_dim"],
    "MISSING_VALUE_METHOD": ["missing_value_method"],
    "INCIDENCE_MATRIX": [Allocated("incidence_matrix")],
    "INCIDENCE_MATRIX_USER": ["incidence_matrix"],
    "N_OBSERVATIONS": ["n_observations"],
    "VARIANCE_COVARIANCE_MATRIX": [Sets("matrix", Matrix.COVARIANCE, _EXCLUSIVE)],
    "CORRECTED_SSCP_MATRIX": [Sets("matrix", Matrix.SSCP, _EXCLUSIVE)],
    "CORRELATION_MATRIX": [Sets("matrix", Matrix.CORRELATION, _EXCLUSIVE)],
    "STDEV_CORRELATION_MATRIX": [Sets("matrix", Matrix.STDEV_CORRELATION, _EXCLUSIVE)],
    "MEANS": [Allocated("means")],
    "MEANS_USER": ["means"],
    "COVARIANCE_COL_DIM": ["covariance_col_dim"],
    "FREQUENCIES": ["frequencies"],
    "WEIGHTS": ["weights"],
    "SUM_WEIGHTS": ["sum_wt"],
    "N_ROWS_MISSING": ["nrmiss"],
    "RETURN_USER": ["covariance"],
}

# The code for covariances, then that for correlations.
_WARNINGS: dict[type[Exception], tuple[int, int]] = {
    ZeroWeight: (Code.IMSLS_ZERO_SUM_OF_WEIGHTS_2, Code.IMSLS_ZERO_SUM_OF_WEIGHTS_3),
    TooFewValues: (Code.IMSLS_INSUFFICIENT_DATA, Code.IMSLS_TOO_FEW_VALID_OBS_CORREL),
    ConstantColumn: (Code.IMSLS_CONSTANT_VARIABLE, Code.IMSLS_CONSTANT_VARIABLE),
}

_WIDE_ENOUGH = [
    (Code.IMSLS_CHOOSE_S1_GREATER_S2, "x_col_dim >= n_variables"),
    (Code.IMSLS_CHOOSE_S1_GREATER_S2, "covariance_col_dim >= n_variables"),
]
_INCIDENCE_ORDER = "n_variables if missing_value_method else 1"
ColumnDimension = Annotated[int, In(INT, default="n_variables")]
PerRow = Annotated[Array | None, In(REAL, "n_rows")]
Count = Annotated[Array | None, Out(INT)]
MatrixType = Annotated[Matrix, In(INT, default="Matrix.COVARIANCE")]
Means = Annotated[Array | None, Out(REAL, "n_variables")]
Result = Annotated[Array, Out(REAL, "n_variables", "n_variables", ld="covariance_col_dim")]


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
    },
    kernel="imsl_covariances(table_of(x, frequencies, weights), matrix, covariance, means, "
    "incidence_matrix, n_observations, nrmiss, sum_wt)",
    unconfirmed=[unconfirmed.DIVISOR, unconfirmed.METHOD_1, unconfirmed.COUNTS, unconfirmed.WARNINGS],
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
    incidence_matrix: Annotated[Array | None, Out(INT, _INCIDENCE_ORDER, _INCIDENCE_ORDER)],
    n_observations: Count,
    nrmiss: Count,
    sum_wt: Annotated[Array | None, Out(REAL)],
    means: Means,
    covariance: Result,
) -> None:
    """The covariance, corrected cross-product or correlation matrix of the columns of x. NaN marks a gap."""
    summary = summarize(Table.of(x, weights, frequencies), missing_value_method, matrix)
    totals, condition = summary.totals, summary.warning
    if incidence_matrix is not None or n_observations is not None:
        check_countable(totals.total_frequency)
    _store(summary, covariance, means)
    for output, value in [
        (incidence_matrix, summary.count),
        (n_observations, nearest_whole(totals.total_frequency)),
        (nrmiss, totals.incomplete_rows),
        (sum_wt, totals.total_weight),
    ]:
        if output is not None:
            output[...] = value
    if condition is not None:
        raise Failure(_WARNINGS[type(condition)][matrix >= Matrix.CORRELATION], str(condition))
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
    kernel="imsl_covariances(table_of(x, None, None), matrix, covariance, means, None, None, None, None)",
    unconfirmed=[unconfirmed.C_MATH, unconfirmed.WARNINGS],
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
    """The covariance, corrected cross-product or correlation matrix of the rows of x that have no NaN."""
    summary = summarize(Table.of(x), 0, matrix)
    condition = summary.warning
    _store(summary, covariance, means)
    if isinstance(condition, ConstantColumn):
        raise Failure(Code.IMSLS_CONSTANT_VARIABLE, str(condition))
    if condition is not None:
        raise Failure(Code.IMSLS_INSUFFICIENT_DATA, str(TooFewValues()))
    check_finite(covariance)


def _store(summary: Summary, covariance: Array, means: Array | None) -> None:
    result = summary.matrix
    result[np.isnan(result)] = np.nan  # 0/0 has its sign bit set, and C would print it as "-nan"
    covariance[...] = result
    if means is not None:
        means[...] = summary.mean


def check_finite(*results: Array | None) -> None:
    if not all(result is None or np.isfinite(result).all() for result in results):
        raise Failure(Code.IMSLS_REAL_OUT_OF_RANGE, NOT_FINITE)


def check_countable(count: float) -> None:
    if count + 0.5 >= 2**31:
        message = f"The frequencies sum to {count:g}, which does not fit the int that is to receive it."
        raise Failure(Code.IMSLS_INTEGER_OUT_OF_RANGE, message)
