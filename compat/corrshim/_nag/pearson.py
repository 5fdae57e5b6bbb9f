"""G02BAF to G02BMF: two centrings, of all variables or some, under three rules for missing values."""

from collections.abc import Callable
from typing import Annotated

from .._abi.arguments import INTEGER, REAL, Array, In, Integer, IntegerOut, Out
from .._abi.declaration import Body
from .._core.conditions import SparsePair
from . import unconfirmed
from .arguments import Data, PerVariable
from .errors import fortran
from .missing import Miss, Xmiss
from .summary import NoCases, NoSuchVariable, OneCase, summarize

Kvar = Annotated[Array, In(INTEGER, "nvars")]
PerChosen = Annotated[Array, Out(REAL, "nvars")]
Ssp = Annotated[Array, Out(REAL, "m", "m", ld="ldssp")]
R = Annotated[Array, Out(REAL, "m", "m", ld="ldr")]
Sspz = Annotated[Array, Out(REAL, "m", "m", ld="ldsspz")]
Rz = Annotated[Array, Out(REAL, "m", "m", ld="ldrz")]
Cnt = Annotated[Array, Out(REAL, "m", "m", ld="ldcnt")]
ChosenSsp = Annotated[Array, Out(REAL, "nvars", "nvars", ld="ldssp")]
ChosenR = Annotated[Array, Out(REAL, "nvars", "nvars", ld="ldr")]
ChosenSspz = Annotated[Array, Out(REAL, "nvars", "nvars", ld="ldsspz")]
ChosenRz = Annotated[Array, Out(REAL, "nvars", "nvars", ld="ldrz")]
ChosenCnt = Annotated[Array, Out(REAL, "nvars", "nvars", ld="ldcnt")]

_MISTYP = 5, "mistyp in (0, 1)"


def _declared(
    suffix: str,
    order: str,
    leading: str,
    reports: dict[type[Exception], int],
    *more: tuple[int, str],
    kernel: str | None = None,
) -> Callable[[Body], Body]:
    """`order` names the order of the output matrices, and `leading` their leading dimensions."""
    requires = [(1, "n >= 2"), (2, f"{order} >= 2")]
    if order == "nvars":
        requires.append((2, "nvars <= m"))
        reports = {NoSuchVariable: 4, **reports}
    requires += [(3, "ldx >= n"), *((3, f"{ld} >= {order}") for ld in leading.split()), *more]
    rests_on = [unconfirmed.ERROR_NUMBERS, unconfirmed.UNDEFINED_COEFFICIENTS]
    if SparsePair in reports or NoCases in reports:
        rests_on += [unconfirmed.MISSING_VALUES, unconfirmed.FEW_CASES]
    if _MISTYP in more:
        rests_on.append(unconfirmed.MISTYP)
    return fortran(
        f"nagf_correg_coeffs_{suffix}",
        requires=requires,
        reports=reports,
        kernel=kernel,
        unconfirmed=rests_on,
    )


# fmt: off
@_declared("pearson", "m", "ldssp ldr", {}, kernel="summarize(x, xbar, std, ssp, r, True)")
def g02baf(
    n: Integer, m: Integer, x: Data, ldx: Integer,
    xbar: PerVariable, std: PerVariable, ssp: Ssp, ldssp: Integer, r: R, ldr: Integer,
) -> None:
    """Means, standard deviations, sums of products about the means, and Pearson's coefficients."""
    summarize(x, (xbar, std, ssp, r))


@_declared("pearson_miss_case", "m", "ldssp ldr", {NoCases: 4, OneCase: 5})
def g02bbf(
    n: Integer, m: Integer, x: Data, ldx: Integer, miss: Miss, xmiss: Xmiss,
    xbar: PerVariable, std: PerVariable, ssp: Ssp, ldssp: Integer, r: R, ldr: Integer, ncases: IntegerOut,
) -> None:
    """As G02BAF, without the cases that have a gap."""
    summarize(x, (xbar, std, ssp, r), codes=(miss, xmiss), ncases=ncases)


@_declared("pearson_miss_pair", "m", "ldssp ldr ldcnt", {SparsePair: 4})
def g02bcf(
    n: Integer, m: Integer, x: Data, ldx: Integer, miss: Miss, xmiss: Xmiss,
    xbar: PerVariable, std: PerVariable, ssp: Ssp, ldssp: Integer, r: R, ldr: Integer,
    ncases: IntegerOut, cnt: Cnt, ldcnt: Integer,
) -> None:
    """As G02BAF, each pair over the cases that have both values."""
    summarize(x, (xbar, std, ssp, r), codes=(miss, xmiss), ncases=ncases, cnt=cnt)


@_declared("zero", "m", "ldsspz ldrz", {}, kernel="summarize(x, xbar, std, sspz, rz, False)")
def g02bdf(
    n: Integer, m: Integer, x: Data, ldx: Integer,
    xbar: PerVariable, std: PerVariable, sspz: Sspz, ldsspz: Integer, rz: Rz, ldrz: Integer,
) -> None:
    """Means, standard deviations, sums of products about zero, and the cosines that follow from those."""
    summarize(x, (xbar, std, sspz, rz), about_zero=True)


@_declared("zero_miss_case", "m", "ldsspz ldrz", {NoCases: 4, OneCase: 5})
def g02bef(
    n: Integer, m: Integer, x: Data, ldx: Integer, miss: Miss, xmiss: Xmiss,
    xbar: PerVariable, std: PerVariable, sspz: Sspz, ldsspz: Integer, rz: Rz, ldrz: Integer,
    ncases: IntegerOut,
) -> None:
    """As G02BDF, without the cases that have a gap."""
    summarize(x, (xbar, std, sspz, rz), about_zero=True, codes=(miss, xmiss), ncases=ncases)


@_declared("zero_miss_pair", "m", "ldsspz ldrz ldcnt", {SparsePair: 4})
def g02bff(
    n: Integer, m: Integer, x: Data, ldx: Integer, miss: Miss, xmiss: Xmiss,
    xbar: PerVariable, std: PerVariable, sspz: Sspz, ldsspz: Integer, rz: Rz, ldrz: Integer,
    ncases: IntegerOut, cnt: Cnt, ldcnt: Integer,
) -> None:
    """As G02BDF, each pair over the cases that have both values."""
    summarize(x, (xbar, std, sspz, rz), about_zero=True, codes=(miss, xmiss), ncases=ncases, cnt=cnt)


@_declared("pearson_subset", "nvars", "ldssp ldr", {})
def g02bgf(
    n: Integer, m: Integer, x: Data, ldx: Integer,
    nvars: Integer, kvar: Kvar, xbar: PerChosen, std: PerChosen,
    ssp: ChosenSsp, ldssp: Integer, r: ChosenR, ldr: Integer,
) -> None:
    """As G02BAF, for the variables in KVAR."""
    summarize(x, (xbar, std, ssp, r), kvar=kvar)


@_declared("pearson_subset_miss_case", "nvars", "ldssp ldr", {NoCases: 6, OneCase: 7}, _MISTYP)
def g02bhf(
    n: Integer, m: Integer, x: Data, ldx: Integer, miss: Miss, xmiss: Xmiss, mistyp: Integer,
    nvars: Integer, kvar: Kvar, xbar: PerChosen, std: PerChosen,
    ssp: ChosenSsp, ldssp: Integer, r: ChosenR, ldr: Integer, ncases: IntegerOut,
) -> None:
    """As G02BGF, without the cases that lack a chosen variable (MISTYP = 0) or any variable (1)."""
    summarize(x, (xbar, std, ssp, r), kvar=kvar, codes=(miss, xmiss), any_column=mistyp == 1, ncases=ncases)


@_declared("pearson_subset_miss_pair", "nvars", "ldssp ldr ldcnt", {SparsePair: 5})
def g02bjf(
    n: Integer, m: Integer, x: Data, ldx: Integer, miss: Miss, xmiss: Xmiss,
    nvars: Integer, kvar: Kvar, xbar: PerChosen, std: PerChosen,
    ssp: ChosenSsp, ldssp: Integer, r: ChosenR, ldr: Integer,
    ncases: IntegerOut, cnt: ChosenCnt, ldcnt: Integer,
) -> None:
    """As G02BAF, for the variables in KVAR, each pair over the cases that have both values."""
    summarize(x, (xbar, std, ssp, r), kvar=kvar, codes=(miss, xmiss), ncases=ncases, cnt=cnt)


@_declared("zero_subset", "nvars", "ldsspz ldrz", {})
def g02bkf(
    n: Integer, m: Integer, x: Data, ldx: Integer,
    nvars: Integer, kvar: Kvar, xbar: PerChosen, std: PerChosen,
    sspz: ChosenSspz, ldsspz: Integer, rz: ChosenRz, ldrz: Integer,
) -> None:
    """As G02BDF, for the variables in KVAR."""
    summarize(x, (xbar, std, sspz, rz), about_zero=True, kvar=kvar)


@_declared("zero_subset_miss_case", "nvars", "ldsspz ldrz", {NoCases: 6, OneCase: 7}, _MISTYP)
def g02blf(
    n: Integer, m: Integer, x: Data, ldx: Integer, miss: Miss, xmiss: Xmiss, mistyp: Integer,
    nvars: Integer, kvar: Kvar, xbar: PerChosen, std: PerChosen,
    sspz: ChosenSspz, ldsspz: Integer, rz: ChosenRz, ldrz: Integer, ncases: IntegerOut,
) -> None:
    """As G02BKF, without the cases that lack a chosen variable (MISTYP = 0) or any variable (1)."""
    summarize(x, (xbar, std, sspz, rz), about_zero=True, kvar=kvar,
              codes=(miss, xmiss), any_column=mistyp == 1, ncases=ncases)


@_declared("zero_subset_miss_pair", "nvars", "ldsspz ldrz ldcnt", {SparsePair: 5})
def g02bmf(
    n: Integer, m: Integer, x: Data, ldx: Integer, miss: Miss, xmiss: Xmiss,
    nvars: Integer, kvar: Kvar, xbar: PerChosen, std: PerChosen,
    sspz: ChosenSspz, ldsspz: Integer, rz: ChosenRz, ldrz: Integer,
    ncases: IntegerOut, cnt: ChosenCnt, ldcnt: Integer,
) -> None:
    """As G02BDF, for the variables in KVAR, each pair over the cases that have both values."""
    summarize(x, (xbar, std, sspz, rz), about_zero=True, kvar=kvar,
              codes=(miss, xmiss), ncases=ncases, cnt=cnt)
