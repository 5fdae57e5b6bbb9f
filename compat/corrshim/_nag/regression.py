"""G02CEF to G02CHF: choosing variables from a correlation matrix, and multiple regression on it."""

from typing import Annotated, Any

import numpy as np

from .._abi.arguments import INTEGER, REAL, Array, In, InOut, Integer, Out, Work
from .._core.partial import NotFinite, NotSemidefinite
from .._core.regression import IllConditioned, NotDefinite, Underflowed, regress
from . import unconfirmed
from .arguments import PerVariable
from .errors import fortran
from .summary import NoSuchVariable, listed

Given = Annotated[Array, In(REAL, "n")]
Reordered = Annotated[Array, InOut(REAL, "n")]
Result = Annotated[Array, Out(REAL, "13")]
Coefficients = Annotated[Array, Out(REAL, "k", "3", ld="ldcoef")]
Workspace = Annotated[None, Work(REAL, "k", "k", ld="ldwkz")]


class NoPermutation(Exception):
    """KORDER names a variable more than once."""


@fortran(
    "nagf_correg_linregm_service_select",
    requires=[
        (1, "n >= 2"),
        (1, "m >= 1"),
        (2, "n >= m"),
        *((3, bound) for bound in ("ldssp >= n", "ldr >= n", "ldssp2 >= m", "ldr2 >= m")),
    ],
    reports={NoSuchVariable: 4},
    unconfirmed=[unconfirmed.ERROR_NUMBERS],
)
def g02cef(
    n: Integer,
    xbar: Given,
    std: Given,
    ssp: Annotated[Array, In(REAL, "n", "n", ld="ldssp")],
    ldssp: Integer,
    r: Annotated[Array, In(REAL, "n", "n", ld="ldr")],
    ldr: Integer,
    m: Integer,
    korder: Annotated[Array, In(INTEGER, "m")],
    xbar2: PerVariable,
    std2: PerVariable,
    ssp2: Annotated[Array, Out(REAL, "m", "m", ld="ldssp2")],
    ldssp2: Integer,
    r2: Annotated[Array, Out(REAL, "m", "m", ld="ldr2")],
    ldr2: Integer,
) -> None:
    """Copy the means, deviations and matrices of the M variables in KORDER, in that order."""
    _take(listed("KORDER", korder, "N", n), (xbar, std, ssp, r), (xbar2, std2, ssp2, r2))


@fortran(
    "nagf_correg_linregm_service_reorder",
    requires=[(1, "n >= 2"), (2, "ldssp >= n"), (2, "ldr >= n")],
    reports={NoSuchVariable: 3, NoPermutation: 4},
    unconfirmed=[unconfirmed.ERROR_NUMBERS],
)
def g02cff(
    n: Integer,
    korder: Annotated[Array, In(INTEGER, "n")],
    xbar: Reordered,
    std: Reordered,
    ssp: Annotated[Array, InOut(REAL, "n", "n", ld="ldssp")],
    ldssp: Integer,
    r: Annotated[Array, InOut(REAL, "n", "n", ld="ldr")],
    ldr: Integer,
    kwork: Annotated[None, Work(INTEGER, "n")],
) -> None:
    """Reorder means, deviations and matrices in place, so that variable i is the old KORDER(i)."""
    order = listed("KORDER", korder, "N", n)
    if (uses := np.bincount(order)).max() > 1:
        raise NoPermutation(
            f"On entry, KORDER names variable {uses.argmax() + 1} more than once.\n"
            "Constraint: KORDER holds each of 1 to N."
        )
    _take(order, (xbar, std, ssp, r), (xbar, std, ssp, r))


def _take(order: Array, sources: tuple[Array, ...], targets: tuple[Array, ...]) -> None:
    taken = [source[np.ix_(*[order] * source.ndim)] for source in sources]
    for target, values in zip(targets, taken, strict=True):
        target[...] = values


def _multiple(cases: str, given: str, made: str) -> dict[str, Any]:
    """`given` and `made` name the leading dimensions of the inputs and of the outputs."""
    leading = [f"{ld} >= k1" for ld in given.split()] + [f"{ld} >= k" for ld in made.split()]
    return {
        "requires": [(1, "k1 >= 2"), (2, "k1 == k + 1"), (3, cases), *((4, bound) for bound in leading)],
        "reports": {NotDefinite: 5, NotSemidefinite: 5, NotFinite: 5, Underflowed: 5, IllConditioned: 6},
        "unconfirmed": [unconfirmed.ERROR_NUMBERS, unconfirmed.PERFECT_FIT, unconfirmed.MULTIPLE_REGRESSION],
    }


@fortran("nagf_correg_linregm_coeffs_const", **_multiple("n > k1", "ldssp ldr", "ldcoef ldrinv ldc ldwkz"))
def g02cgf(
    n: Integer,
    k1: Integer,
    k: Integer,
    xbar: Annotated[Array, In(REAL, "k1")],
    ssp: Annotated[Array, In(REAL, "k1", "k1", ld="ldssp")],
    ldssp: Integer,
    r: Annotated[Array, In(REAL, "k1", "k1", ld="ldr")],
    ldr: Integer,
    result: Result,
    coef: Coefficients,
    ldcoef: Integer,
    con: Annotated[Array, Out(REAL, "3")],
    rinv: Annotated[Array, Out(REAL, "k", "k", ld="ldrinv")],
    ldrinv: Integer,
    c: Annotated[Array, Out(REAL, "k", "k", ld="ldc")],
    ldc: Integer,
    wkz: Workspace,
    ldwkz: Integer,
) -> None:
    """Regress the last variable on the other K and a constant, from the results of G02BAF.

    CON and each row of COEF hold an estimate, its standard error and its t value. RESULT holds SSR, DFR, MSR,
    F, SSD, DFD, MSD, SST and DFT; the standard error of the estimate; then R, its square and the corrected
    square.
    """
    _regress(n, ssp, r, result, coef, rinv, c, xbar, con)


@fortran(
    "nagf_correg_linregm_coeffs_noconst", **_multiple("n >= k1", "ldsspz ldrz", "ldcoef ldrznv ldcz ldwkz")
)
def g02chf(
    n: Integer,
    k1: Integer,
    k: Integer,
    sspz: Annotated[Array, In(REAL, "k1", "k1", ld="ldsspz")],
    ldsspz: Integer,
    rz: Annotated[Array, In(REAL, "k1", "k1", ld="ldrz")],
    ldrz: Integer,
    result: Result,
    coef: Coefficients,
    ldcoef: Integer,
    rznv: Annotated[Array, Out(REAL, "k", "k", ld="ldrznv")],
    ldrznv: Integer,
    cz: Annotated[Array, Out(REAL, "k", "k", ld="ldcz")],
    ldcz: Integer,
    wkz: Workspace,
    ldwkz: Integer,
) -> None:
    """As G02CGF without a constant, from the results of G02BDF."""
    _regress(n, sspz, rz, result, coef, rznv, cz)


def _regress(
    n: int,
    ssp: Array,
    r: Array,
    result: Array,
    coef: Array,
    rinv: Array,
    c: Array,
    xbar: Array | None = None,
    con: Array | None = None,
) -> None:
    fit = regress(n, ssp, r, xbar)
    summary = fit.error, np.sqrt(fit.determination), fit.determination, fit.corrected
    result[...] = [*storable(fit.anova, result), *summary]
    coef.T[...] = storable(fit.coefficients, coef)
    rinv[...], c[...] = fit.inverse, fit.scaled_inverse
    if con is not None and fit.constant is not None:
        con[...] = np.ravel(storable(fit.constant, con))


def storable(table: Any, output: Array) -> Any:
    """Estimates or an analysis of variance, with t or F no larger than the largest real of `output`."""
    name, largest = "t" if hasattr(table, "t") else "f", float(np.finfo(output.dtype).max)
    return table._replace(**{name: np.clip(getattr(table, name), -largest, largest)})
