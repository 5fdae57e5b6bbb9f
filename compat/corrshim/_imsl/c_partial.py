"""imsls_f_partial_covariances and imsls_d_partial_covariances."""

from typing import Annotated

import numpy as np

from .._abi.arguments import INT, REAL, Allocated, Array, In, Int, Out, Sets
from . import unconfirmed
from .constants import Imsls_code as Code
from .errors import c_stat
from .partial import InvalidMatrix, InvalidPartial, NoTests, NoVarianceLeft, partials

_UNUSED, _DEPENDENT, _INDEPENDENT = -1, 0, 1
_ORDER = "x_col_dim if indexed else n_independent + n_dependent"
_EXCLUSIVE = Code.IMSLS_MUT_EXCLUSIVE

Switch = Annotated[bool, In(INT, default="False")]


class BadIndices(Exception):
    """The indices are not -1, 0 or 1, with n_dependent zeros and n_independent ones."""


@c_stat(
    "fd",
    options={
        "X_COL_DIM": ["x_col_dim"],
        "X_INDICES": [Sets("indexed", True), "indices"],
        "PARTIAL_COV": [Sets("correlations", False, _EXCLUSIVE)],
        "PARTIAL_CORR": [Sets("correlations", True, _EXCLUSIVE)],
        "TEST": [Sets("allocates_test", True, _EXCLUSIVE), "df", "df_out", Allocated("p_values")],
        "TEST_USER": [Sets("allocates_test", False, _EXCLUSIVE), "df", "df_out", "p_values"],
        "RETURN_USER": ["c"],
    },
    returns="c",
    requires=[
        (Code.IMSLS_NEED_IARG_GE, "n_independent >= 0"),
        (Code.IMSLS_NEED_IARG_GE, "n_dependent >= 1"),
        (Code.IMSLS_BAD_X_COL_DIM_3, "x_col_dim >= n_independent + n_dependent"),
        (Code.IMSLS_NEED_IARG_GE, "df >= 0"),
    ],
    reports={
        BadIndices: Code.IMSLS_BAD_INDICES_1,
        InvalidMatrix: Code.IMSLS_INVALID_MATRIX_1,
        InvalidPartial: Code.IMSLS_INVALID_PARTIAL,
        NoTests: Code.IMSLS_NO_HYP_TESTS,
        NoVarianceLeft: Code.IMSLS_CONSTANT_VARIABLE,
    },
    unconfirmed=[unconfirmed.PARTIAL_INPUT, unconfirmed.PARTIAL_TEST],
)
def partial_covariances(
    n_independent: Int,
    n_dependent: Int,
    x: Annotated[Array, In(REAL, _ORDER, _ORDER, ld="x_col_dim")],
    *,
    x_col_dim: Annotated[int, In(INT, default="n_independent + n_dependent")],
    indexed: Switch,
    indices: Annotated[Array | None, In(INT, "x_col_dim")],
    correlations: Switch,
    allocates_test: Switch,
    df: Annotated[int, In(INT, default="0")],
    df_out: Annotated[Array | None, Out(INT)],
    p_values: Annotated[Array | None, Out(REAL, "n_dependent", "n_dependent")],
    c: Annotated[Array, Out(REAL, "n_dependent", "n_dependent")],
) -> None:
    """Partial covariances or correlations, and their p-values, from a covariance or correlation matrix."""
    if indices is None:
        indices = np.repeat([_INDEPENDENT, _DEPENDENT], [n_independent, n_dependent])
    if (bad := (indices < _UNUSED) | (indices > _INDEPENDENT)).any():
        raise BadIndices(f"On entry, indices[{bad.argmax()}] = {indices[bad][0]}. It must be -1, 0 or 1.")
    dependent = _marked(indices, _DEPENDENT, "n_dependent", n_dependent)
    independent = _marked(indices, _INDEPENDENT, "n_independent", n_independent)
    result = partials(x, dependent, independent, correlations, None if p_values is None else df)
    for output, value in [(c, result.matrix), (df_out, result.freedom), (p_values, result.p_values)]:
        if output is not None:
            output[...] = value
    if result.warning is not None:
        raise result.warning


def _marked(indices: Array, mark: int, name: str, count: int) -> Array:
    found = np.flatnonzero(indices == mark)
    if len(found) != count:
        raise BadIndices(f"On entry, {name} = {count}, but indices holds {mark} in {len(found)} places.")
    return found
