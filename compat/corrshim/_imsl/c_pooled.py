"""imsls_f_pooled_covariances and imsls_d_pooled_covariances."""

from dataclasses import dataclass, field
from typing import Annotated, Any

import numpy as np

from .._abi.arguments import INT, REAL, Allocated, Array, In, Int, Out, Sets
from .._abi.call import Call, per_thread
from .._core.cholesky import lower_factor
from .._core.conditions import NegativeFrequency, NegativeWeight
from .._core.moments.pooled import NotEntered
from .._core.moments.tracking import DoubtfulVariance, NoDigitsLeft
from . import unconfirmed
from .constants import Imsls_code as Code
from .covariances import Count, check_countable, check_finite
from .errors import c_stat
from .pooled import Analysis, Columns, NoFreedom, RowsIgnored, WeightlessGroup

_ONLY, _FIRST, _MIDDLE, _LAST = range(4)

OptionalColumn = Annotated[int, In(INT, default="-1")]


class IndexOutside(Exception):
    """An element of ind is not a column of x."""


class IndexOfGroup(Exception):
    """An element of ind is igrp."""


class IndexRepeated(Exception):
    """Two elements of ind are equal."""


class NotStarted(Exception):
    """ido is 2 or 3, but no analysis of these sizes is open."""


class NotEnded(Exception):
    """ido is 1, but an analysis is still open."""


class NegativeFrequencyInPiece(NegativeFrequency):
    """A frequency is negative or infinite, and ido is not 0."""


class NegativeWeightInPiece(NegativeWeight):
    """A weight is negative or infinite, and ido is not 0."""


@dataclass
class OpenAnalyses:
    by_precision: dict[Any, Analysis] = field(default_factory=dict)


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
        IndexOutside: Code.IMSLS_BAD_IND_VALUE_1,
        IndexOfGroup: Code.IMSLS_BAD_IND_VALUE_2,
        IndexRepeated: Code.IMSLS_BAD_IND_VALUE_3,
        NotStarted: Code.IMSLS_BAD_IDO_4,
        NotEnded: Code.IMSLS_BAD_IDO_5,
        NegativeFrequencyInPiece: Code.IMSLS_NONNEG_FREQ_REQUEST_1,
        NegativeFrequency: Code.IMSLS_NONNEG_FREQ_REQUEST_2,
        NegativeWeightInPiece: Code.IMSLS_NONNEG_WEIGHT_REQUEST_1,
        NegativeWeight: Code.IMSLS_NONNEG_WEIGHT_REQUEST_2,
        NotEntered: Code.IMSLS_CANNOT_COMPUTE_COV,
        NoDigitsLeft: Code.IMSLS_CANNOT_COMPUTE_COV,
        DoubtfulVariance: Code.IMSLS_CONSTANT_VARIABLE,
        RowsIgnored: Code.IMSLS_OBSERVATION_IGNORED,
        NoFreedom: Code.IMSLS_INSUFFICIENT_DATA,
        WeightlessGroup: Code.IMSLS_ZERO_SUM_OF_WEIGHTS_2,
    },
    unconfirmed=[unconfirmed.POOLED_GROUPS, unconfirmed.POOLED_U, unconfirmed.POOLED_PIECES],
)
def pooled_covariances(
    call: Call,
    n_rows: Int,
    n_variables: Int,
    x: Annotated[Array, In(REAL, "n_rows", "x_col_dim if indexed else n_variables + 1", ld="x_col_dim")],
    n_groups: Int,
    *,
    x_col_dim: Annotated[int, In(INT, default="n_variables + 1")],
    indexed: Annotated[bool, In(INT, default="False")],
    igrp: Annotated[int, In(INT, default="n_variables")],
    ind: Annotated[Array | None, In(INT, "n_variables")],
    ifrq: OptionalColumn,
    iwt: OptionalColumn,
    ido: Annotated[int, In(INT, default="0")],
    rows_delete: Annotated[bool, In(INT, default="False")],
    group_counts: Annotated[Array | None, Out(INT, "n_groups")],
    sum_weights: Annotated[Array | None, Out(REAL, "n_groups")],
    means: Annotated[Array | None, Out(REAL, "n_groups", "n_variables")],
    u: Annotated[Array | None, Out(REAL, "n_variables", "n_variables")],
    nrmiss: Count,
    covariance: Annotated[Array, Out(REAL, "n_variables", "n_variables")],
) -> None:
    """The covariance matrix within groups 1 to n_groups, from one call or from pieces. NaN drops a row."""
    variables = np.arange(n_variables) if ind is None else _checked(ind, igrp, x_col_dim)
    columns = Columns(variables, *(None if column < 0 else column for column in (igrp, ifrq, iwt)))
    held = per_thread(call, OpenAnalyses).by_precision
    analysis = _resumed(held, call.real, ido, n_groups, n_variables)
    try:
        analysis, ignored = analysis.updated(x, columns, rows_delete)
    except NegativeFrequency as fault:
        raise fault if ido == _ONLY else NegativeFrequencyInPiece(*fault.args) from None
    except NegativeWeight as fault:
        raise fault if ido == _ONLY else NegativeWeightInPiece(*fault.args) from None
    sums = analysis.sums
    if group_counts is not None:
        check_countable(sums.frequency.max())

    is_final = ido in (_ONLY, _LAST)
    if ido == _LAST:
        del held[call.real]
    undefined = analysis.check(covariance.dtype) if is_final else None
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
    if not is_final:
        held[call.real] = analysis
    if warning := undefined if isinstance(undefined, DoubtfulVariance) else ignored or undefined:
        raise warning
    if is_final:
        check_finite(covariance, means, sum_weights)


def _resumed(held: dict[Any, Analysis], precision: Any, ido: int, groups: int, variables: int) -> Analysis:
    # Were the old analysis kept, a caller that goes on after the error would mix two data sets in it.
    if ido == _FIRST and held.pop(precision, None) is not None:
        raise NotEnded(
            "On entry, ido = 1, but the last analysis was not ended with ido = 3. It is discarded."
        )
    if ido in (_ONLY, _FIRST):
        return Analysis.start(groups, variables)
    if precision not in held:
        raise NotStarted(f"On entry, ido = {ido}, but this thread has no analysis open. Start with ido = 1.")
    started = held[precision].sums.shape
    if started != (groups, variables):
        raise NotStarted(
            f"On entry, n_groups = {groups} and n_variables = {variables}, "
            f"but the open analysis was started with {started[0]} and {started[1]}."
        )
    return held[precision]


def _checked(ind: Array, igrp: int, x_col_dim: int) -> Array:
    seen = set()
    for place, column in enumerate(ind.tolist()):
        found = f"On entry, ind[{place}] = {column}"
        if not 0 <= column < x_col_dim:
            raise IndexOutside(f"{found}. It must be at least 0 and less than x_col_dim = {x_col_dim}.")
        if column == igrp:
            raise IndexOfGroup(f"{found}, which is igrp, the column of group numbers.")
        if column in seen:
            raise IndexRepeated(f"{found}, which repeats an earlier element.")
        seen.add(column)
    return ind
