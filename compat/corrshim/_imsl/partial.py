"""Partial covariances and correlations, with their p-values: PCORR and imsls_f_partial_covariances."""

from typing import Annotated, NamedTuple

import numpy as np

from .._abi.arguments import INT, INTEGER, REAL, Allocated, Array, In, Int, Integer, IntegerOut, Out, Sets
from .._abi.declaration import Failure
from .._core.conditions import Condition, NotFinite, NotSemidefinite, culprits
from .._core.distributions import correlation_p_value
from .._core.packed import mirror_upper
from .._core.partial import partial
from . import unconfirmed
from .arguments import IntegerWork, OptionalIntOut, RealWork, Switch, listed_columns
from .constants import Imsls_code as Code
from .convention import BAD_ARGUMENT, IMPOSSIBLE_MATRIX, UNCODED, c_stat, fortran, with_workspace

_ORDER_OF_PCOR = "ndep if ndep > 0 else nvar - nind"
_DEFAULT_NDF = 100
_ALL_OTHERS = -1  # as NIND or NDEP


class InvalidMatrix(Condition):
    """The input is not finite, is not symmetric, or has a negative variance or a correlation beyond 1."""

    def __init__(self, fault: str, columns: Array) -> None:
        super().__init__(np.sort(columns))
        self._sentence = f"The input is no covariance or correlation matrix: {fault}{{}}."


class InvalidPartial(Condition):
    """The input is not positive semidefinite: a partial variance is negative or a correlation beyond 1."""

    _sentence = (
        "The input is not positive semidefinite: "
        "a partial variance is negative or a partial correlation is beyond 1{}."
    )


class NoTests(Exception):
    """Fewer than 2 degrees of freedom are left for a test, so the p-values are NaN."""


class NoVarianceLeft(Condition):
    """A dependent variable's partial variance is zero, so its correlations and p-values are NaN."""

    _sentence = "The partial variance is zero{}, so the partial correlations and their p-values are NaN."


@fortran(
    "dpcorr",
    requires=[
        "nvar >= 1",
        "ldcor >= nvar",
        "icor in (0, 1)",
        "-1 <= nind < nvar",
        "1 <= ndep <= nvar or ndep == -1",
        "nind != -1 or ndep != -1",
        "nind + ndep <= nvar",
        f"ldpcor >= ({_ORDER_OF_PCOR})",
        f"ldpval >= ({_ORDER_OF_PCOR})",
    ],
    reports={
        InvalidMatrix: IMPOSSIBLE_MATRIX,
        InvalidPartial: IMPOSSIBLE_MATRIX,
        NoTests: UNCODED,
        NoVarianceLeft: UNCODED,
    },
    unconfirmed=[unconfirmed.PCORR_OPTIONS, unconfirmed.FORTRAN_90],
    typical={"icor": 1},
)
def pcorr(
    nvar: Integer,
    cor: Annotated[Array, In(REAL, "nvar", "nvar", ld="ldcor")],
    ldcor: Integer,
    ndf: Integer,
    icor: Integer,
    nind: Integer,
    ind: Annotated[Array, In(INTEGER, "nind")],
    ndep: Integer,
    inddep: Annotated[Array, In(INTEGER, "ndep")],
    pcor: Annotated[Array, Out(REAL, _ORDER_OF_PCOR, _ORDER_OF_PCOR, ld="ldpcor")],
    ldpcor: Integer,
    ndfp: IntegerOut,
    pval: Annotated[Array, Out(REAL, _ORDER_OF_PCOR, _ORDER_OF_PCOR, ld="ldpval")],
    ldpval: Integer,
) -> None:
    """Partial covariances or correlations, with p-values, from a covariance or correlation matrix.

    These describe the dependent variables (d) when the independent ones (i) are held fixed:

        partial covariances = COR(d,d) - COR(d,i) inverse(COR(i,i)) COR(i,d)

    Partial correlations are that matrix scaled to a diagonal of 1. An independent variable that the others
    explain completely is dropped. After a warning (type 6) all results are stored. After an error of type 4
    or 5 none is.

    Parameters
    ----------
    nvar
        The number of variables in COR.
    cor
        A covariance or correlation matrix, such as CORVC gives with ICOPT = 0 or 2. Both triangles are read.
    ndf
        The degrees of freedom of COR: usually the number of observations less 1. If it is 0 or less, 100 is
        used. Only NDFP and PVAL depend on it.
    icor
        What PCOR is to hold. 0: partial covariances. 1: partial correlations.
    nind
        The number of independent variables. 0: none, which gives p-values for the ordinary correlations.
        -1: all those that INDDEP does not list.
    ind
        The numbers of the independent variables. It is not read unless NIND is positive.
    ndep
        The number of dependent variables, or -1 for all those that IND does not list.
    inddep
        The numbers of the dependent variables, in the order wanted for the results. It is not read unless
        NDEP is positive.
    pcor
        The partial covariances or correlations of the dependent variables, in both triangles. It may be the
        same array as COR.
    ndfp
        The degrees of freedom left: NDF less the number of independent variables that were not dropped.
    pval
        For each partial correlation r, the two-sided p-value of the test that it is zero, from Student's
        t = r sqrt((NDFP - 1) / (1 - r²)) on NDFP - 1 degrees of freedom. The diagonal is 0.

    Errors
    ------
    91 (type 5)
        An element of IND or INDDEP is not from 1 to NVAR, is repeated, or is in both lists.

    Fortran 90
    ----------
    The generic name is PCORR, and the specific names are S_PCORR (single) and D_PCORR (double).

        USE PCORR_INT
        CALL PCORR (COR, NIND, IND, NDEP, INDDEP, PCOR, NDF=NOBS-1, ICOR=1, PVAL=PVAL)

    COR, NIND, IND, NDEP, INDDEP and PCOR are required. The optional arguments follow in this order: NVAR,
    LDCOR, NDF, ICOR, LDPCOR, NDFP, PVAL, LDPVAL. NVAR defaults to SIZE(COR,1), ICOR to 0, NDF to 0 (which
    means 100), and each leading dimension to its array's own. An array that is too small for the sizes given
    is error 91.

    Examples
    --------
    >>> cor = [[4, 2, 4], [2, 5, 4], [4, 4, 8]]
    >>> pcor, pval = np.zeros((2, 2)), np.zeros((2, 2))
    >>> imsl.dpcorr(3, cor, 3, 30, 1, 1, [1], 2, [2, 3], pcor, 2, None, pval, 2)  # NDFP
    29
    >>> pcor.round(6).tolist()
    [[1.0, 0.5], [0.5, 1.0]]
    """
    independent = listed_columns("IND", ind, "NVAR", nvar)
    dependent = listed_columns("INDDEP", inddep, "NVAR", nvar)
    if both := set(ind.tolist()) & set(inddep.tolist()):
        raise Failure(BAD_ARGUMENT, f"On entry, variable {min(both)} is in both IND and INDDEP.")
    if nind == _ALL_OTHERS:
        independent = np.delete(np.arange(nvar), dependent)
    if ndep == _ALL_OTHERS:
        dependent = np.delete(np.arange(nvar), independent)
    result = _partials(cor, dependent, independent, icor == 1, ndf if ndf > 0 else _DEFAULT_NDF)
    pcor[...], ndfp[...], pval[...] = result.matrix, result.df, result.p_values
    if result.warning is not None:
        raise result.warning


with_workspace(
    pcorr,
    "p2orr",
    """
    >>> cor = [[4, 2, 4], [2, 5, 4], [4, 4, 8]]
    >>> pcor, pval = np.zeros((2, 2)), np.zeros((2, 2))
    >>> work = None, None, None, None, None
    >>> imsl.dp2orr(3, cor, 3, 30, 1, 1, [1], 2, [2, 3], pcor, 2, None, pval, 2, *work)
    29
    """,
    sxy=RealWork,
    sxx=RealWork,
    lx=IntegerWork,
    iy=IntegerWork,
    ix=IntegerWork,
)


# The C function

# The values in `indices`.
_UNUSED, _DEPENDENT, _INDEPENDENT = -1, 0, 1
_ORDER_OF_X = "x_col_dim if indexed else n_independent + n_dependent"
_EXCLUSIVE = Code.IMSLS_MUT_EXCLUSIVE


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
        InvalidMatrix: Code.IMSLS_INVALID_MATRIX_1,
        InvalidPartial: Code.IMSLS_INVALID_PARTIAL,
        NoTests: Code.IMSLS_NO_HYP_TESTS,
        NoVarianceLeft: Code.IMSLS_CONSTANT_VARIABLE,
    },
    unconfirmed=[unconfirmed.PARTIAL_INPUT, unconfirmed.PARTIAL_TEST],
    typical_keywords=["PARTIAL_CORR", "TEST"],
)
def partial_covariances(
    n_independent: Int,
    n_dependent: Int,
    x: Annotated[Array, In(REAL, _ORDER_OF_X, _ORDER_OF_X, ld="x_col_dim")],
    *,
    x_col_dim: Annotated[int, In(INT, default="n_independent + n_dependent")],
    indexed: Switch,
    indices: Annotated[Array | None, In(INT, "x_col_dim")],
    correlations: Switch,
    allocates_test: Switch,
    df: Annotated[int, In(INT, default="0")],
    df_out: OptionalIntOut,
    p_values: Annotated[Array | None, Out(REAL, "n_dependent", "n_dependent")],
    c: Annotated[Array, Out(REAL, "n_dependent", "n_dependent")],
) -> None:
    """Partial covariances or correlations, with p-values, from a covariance or correlation matrix.

    These describe the dependent variables (d) when the independent ones (i) are held fixed:

        partial covariances = x[d][d] - x[d][i] inverse(x[i][i]) x[i][d]

    Partial correlations are that matrix scaled to a diagonal of 1. An independent variable that the others
    explain completely is dropped. After a warning all results are stored.

    Parameters
    ----------
    n_independent
        The number of independent variables, which may be 0.
    n_dependent
        The number of dependent variables.
    x
        A covariance or correlation matrix. Both triangles are read. By default the independent variables come
        first, and the dependent ones next.
    x_col_dim
        The number of elements in a row of `x`. If `indices` is given, it is also the number of rows.
    indices
        The role of each variable in `x`. 1: independent. 0: dependent. -1: not used.
    df
        The degrees of freedom of `x`: usually the number of observations less 1.
    df_out
        The degrees of freedom left: `df` less the number of independent variables that were not dropped.
    p_values
        For each partial correlation r, the two-sided p-value of the test that it is zero, from Student's
        t = r sqrt((`df_out` - 1) / (1 - r²)) on `df_out` - 1 degrees of freedom. The diagonal is 0.
    c
        Your own array for the result.

    Keywords
    --------
    PARTIAL_COV
        Return partial covariances. This is the default.
    PARTIAL_CORR
        Return partial correlations.

    Returns
    -------
    The partial covariances or correlations: a symmetric matrix of order `n_dependent`, with the dependent
    variables in the order that they have in `x`.

    Errors
    ------
    IMSLS_BAD_INDICES_1
        `indices` holds a value other than -1, 0 and 1, or does not have `n_dependent` zeros and
        `n_independent` ones.
    IMSLS_MUT_EXCLUSIVE
        Both `IMSLS_PARTIAL_COV` and `IMSLS_PARTIAL_CORR` are given, or both `IMSLS_TEST` and
        `IMSLS_TEST_USER`.
    IMSLS_INVALID_MATRIX_1
        Fatal: `x` is not finite, is not symmetric, or has a negative variance or a correlation beyond 1.
    IMSLS_INVALID_PARTIAL
        Fatal: `x` is not positive semidefinite, so a partial variance is negative or a partial correlation is
        beyond 1.
    IMSLS_NO_HYP_TESTS
        Warning: `df_out` is less than 2, so the p-values are NaN.
    IMSLS_CONSTANT_VARIABLE
        Warning: the independent variables explain a dependent one completely, so its partial correlations and
        p-values are NaN.

    Examples
    --------
    >>> x = [[4, 2, 4], [2, 5, 4], [4, 4, 8]]
    >>> imsl.imsls_d_partial_covariances(1, 2, x, imsl.IMSLS_PARTIAL_CORR, 0).round(6).tolist()
    [[1.0, 0.5], [0.5, 1.0]]
    """
    if indices is None:
        indices = np.repeat([_INDEPENDENT, _DEPENDENT], [n_independent, n_dependent])
    if (bad := (indices < _UNUSED) | (indices > _INDEPENDENT)).any():
        message = f"On entry, indices[{bad.argmax()}] = {indices[bad][0]}. It must be -1, 0 or 1."
        raise Failure(Code.IMSLS_BAD_INDICES_1, message)
    dependent = _variables_in_role(indices, _DEPENDENT, "n_dependent", n_dependent)
    independent = _variables_in_role(indices, _INDEPENDENT, "n_independent", n_independent)
    result = _partials(x, dependent, independent, correlations, None if p_values is None else df)
    for output, value in [(c, result.matrix), (df_out, result.df), (p_values, result.p_values)]:
        if output is not None:
            output[...] = value
    if result.warning is not None:
        raise result.warning


def _variables_in_role(indices: Array, role: int, count_name: str, count: int) -> Array:
    found = np.flatnonzero(indices == role)
    if len(found) != count:
        message = f"On entry, {count_name} = {count}, but indices holds {role} in {len(found)} places."
        raise Failure(Code.IMSLS_BAD_INDICES_1, message)
    return found


# What the two share


class _Partials(NamedTuple):
    matrix: Array
    df: int | None
    p_values: Array | None
    warning: NoTests | NoVarianceLeft | None


def _partials(
    c: Array, dependent: Array, independent: Array, correlations: bool, df: int | None
) -> _Partials:
    """The partial covariances or correlations of the `dependent` variables of `c`, which count from 0.

    The results are new arrays, in the order of `dependent`. If `df`, the degrees of freedom of `c`, is None,
    there is no test. The type of `c` says how finely it was rounded. Raises InvalidMatrix or InvalidPartial.
    """
    chosen = np.concatenate([np.asarray(independent, np.intp), np.asarray(dependent, np.intp)])
    epsilon, fixed = float(np.finfo(c.dtype).eps), len(independent)
    a = _symmetrized(c[np.ix_(chosen, chosen)].astype(np.float64), chosen, epsilon)
    try:
        result = partial(a, np.arange(fixed, len(a)), np.arange(fixed), epsilon, len(c))
    except (NotFinite, NotSemidefinite) as fault:
        raise InvalidPartial(np.sort(chosen[list(fault.columns)])) from None

    r = result.correlation
    explained = np.isnan(r.diagonal())
    r[explained] = r[:, explained] = np.nan
    warning: NoTests | NoVarianceLeft | None = None
    if explained.any() and (correlations or df is not None):
        warning = NoVarianceLeft(np.sort(chosen[fixed:][explained]))
    p = None
    if df is not None:
        df -= result.rank
        upper = np.triu_indices(len(r))
        p = np.empty_like(r)
        p[upper] = p.T[upper] = correlation_p_value(r[upper], df - 1)
        if df <= 1:
            warning = NoTests(
                f"The degrees of freedom left are {df} and a test needs 2, so the p-values are NaN."
            )
    return _Partials(r if correlations else result.covariance, df, p, warning)


def _symmetrized(a: Array, chosen: Array, epsilon: float) -> Array:
    """The covariance matrix `a` with its two triangles averaged. Raises InvalidMatrix if it is not one.

    `chosen` has the caller's index of each variable, for the message.
    """

    def refuse(fault: str, cells: Array) -> None:
        if cells.any():
            raise InvalidMatrix(fault, chosen[culprits(cells | cells.T)])

    refuse("it holds an infinity or NaN", ~np.isfinite(a))
    refuse("the variance is negative", np.diag(a.diagonal() < 0))
    root = np.sqrt(a.diagonal())
    bound, slack = np.outer(root, root), np.sqrt(epsilon)
    refuse("its two triangles differ", abs(a - a.T) > slack * bound)
    refuse("a correlation is beyond 1", abs(a) - bound > slack * bound)
    averaged = a + (a.T - a) / 2
    return mirror_upper(averaged.T)
