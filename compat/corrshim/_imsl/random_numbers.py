"""Random numbers: the seed, the choice of generator, and samples from the process's one stream."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from .._abi.arguments import INTEGER, REAL, Array, In, Integer, IntegerOut, Out
from .._abi.call import Call, per_process
from .._abi.declaration import Failure
from .._core import deviates, stream
from . import unconfirmed
from .convention import BAD_ARGUMENT, UNCODED, fortran

Count = Annotated[int, In(INTEGER), "How many values to draw."]
Sample = Annotated[Array, Out(REAL, "nr"), "The values."]

_SHIFT_REGISTER = 7


def _stream(call: Call) -> stream.Stream:
    return stream.at(call.stream_address)


# The seed and the generator


@fortran(
    neighbour=True,
    requires=["0 <= iseed <= 2147483646"],
    kernel="stream_restart(iseed)",
    unconfirmed=[unconfirmed.RANDOM_SEEDS],
    typical={"iseed": 123457},
)
def rnset(call: Call, iseed: Integer) -> None:
    """Set the seed of the random numbers.

    A process has one stream of random numbers. All its threads draw from it, in both precisions, from
    compiled code and from Python. Each value goes to one caller, but which thread gets it is left to chance.

    Without a seed, each run gets other values, and so does each forked child. Once the program has set a
    seed, or read it with RNGET, a child goes on with the same values as its parent: give it its own seed.

    Parameters
    ----------
    iseed
        The seed. With 0, as without any call, one is picked that differs from run to run.

    Fortran 90
    ----------
    `USE RNSET_INT`. The name and the arguments are the same.

    Examples
    --------
    >>> imsl.rnset(123457)
    >>> round(imsl.drnunf(), 4)
    0.9662
    """
    _stream(call).restart(iseed)


@dataclass
class _Warned:
    of_seed: bool = False


@fortran(neighbour=True, kernel="stream_seed(iseed)", unconfirmed=[unconfirmed.RANDOM_SEEDS])
def rnget(call: Call, iseed: IntegerOut) -> None:
    """Read the present seed of the random numbers.

    Under generators 1, 3 and 5, RNSET comes back to this very place in the stream with it.

    The other generators keep a table, which one integer cannot hold. Until their first draw, ISEED is the
    seed that they start from. After that it changes with each draw, and RNSET starts a new stream from it.
    So a program that puts RNSET and RNGET around each draw still gets random values, but other ones than
    without those calls, and slowly.

    Parameters
    ----------
    iseed
        The seed, from 1 to 2147483646.

    Errors
    ------
    0 (type 6)
        The generator keeps a table, so ISEED does not lead back to this place. A linked program is told once.

    Fortran 90
    ----------
    `USE RNGET_INT`. The name and the arguments are the same.

    Examples
    --------
    >>> imsl.rnset(1)
    >>> _ = imsl.drnunf()
    >>> imsl.rnget(None)
    16807
    """
    iseed[...], leads_back = _stream(call).seed()
    warned = per_process(call, _Warned)
    if not leads_back and not (call.linked and warned.of_seed):
        warned.of_seed = True
        raise Failure(
            UNCODED,
            "The generator that RNOPT chose keeps a table, which ISEED cannot hold.\n"
            "With this seed RNSET will start a new stream, and not come back to this place.\n"
            "Generators 1, 3 and 5 can be saved and restored.",
        )


@fortran(
    neighbour=True,
    requires=["1 <= iopt <= 9"],
    kernel="stream_choose(iopt)",
    unconfirmed=[unconfirmed.RANDOM_SEEDS, unconfirmed.RANDOM_SHUFFLING, unconfirmed.RANDOM_TWISTERS],
    typical={"iopt": 5},
)
def rnopt(call: Call, iopt: Integer) -> None:
    """Choose the generator of the uniform random numbers, from which all others are made.

    RNSET may come before or after. The new generator starts from the seed that RNGET would give. To choose
    the one that is in use changes nothing.

    Generators 1 to 6 repeat themselves after 2147483646 draws, which a long simulation can reach. For new
    work, choose 8.

    Parameters
    ----------
    iopt
        1 (the default), 3 or 5: the seed x becomes c x modulo 2147483647, with c = 16807, 397204094 or
        950706376, and the value is x / 2147483647. 2, 4 or 6: the same, shuffled in a table of 128. 8: the
        32-bit Mersenne Twister. 9: the 64-bit one.

    Errors
    ------
    91 (type 5)
        IOPT is 7, the shift-register generator, whose values cannot be matched.

    Fortran 90
    ----------
    `USE RNOPT_INT`. The name and the arguments are the same.

    Examples
    --------
    >>> imsl.rnopt(8)
    >>> imsl.rnset(123457)
    >>> round(imsl.drnunf(), 4)
    0.4347
    >>> imsl.rnopt(1)
    """
    if iopt == _SHIFT_REGISTER:
        raise Failure(
            BAD_ARGUMENT,
            "IOPT = 7 asks for the shift-register generator, which corrshim does not have.\n"
            "How IMSL seeds it is not published, so its values cannot be matched.\n"
            "Choose another, such as 8, the Mersenne Twister.",
        )
    _stream(call).choose(iopt)


# One draw for each value

_CHOICES = [unconfirmed.RANDOM_DRAWS, unconfirmed.FORTRAN_90]


@fortran("drnun", neighbour=True, requires=["nr >= 1"], kernel="stream_reals('U', r)", unconfirmed=_CHOICES)
def rnun(call: Call, nr: Count, r: Sample) -> None:
    """Random numbers that are uniform between 0 and 1. None is 0 or 1.

    Fortran 90
    ----------
    `USE RNUN_INT`, then `CALL RNUN (R [, NR])`. By default NR is the size of R.

    Examples
    --------
    >>> r = np.empty(3)
    >>> imsl.rnset(123457)
    >>> imsl.drnun(3, r)
    >>> r.round(4).tolist()
    [0.9662, 0.2607, 0.7663]
    """
    _stream(call).fill(r, lambda draws: draws.uniforms(call.real))


@fortran(
    "drnunf",
    neighbour=True,
    returns=Out(REAL),
    kernel="stream_real('U', call, real_size)",
    unconfirmed=_CHOICES,
)
def rnunf(call: Call) -> float:
    """One random number that is uniform between 0 and 1.

    Returns
    -------
    The value that RNUN would give next.

    Fortran 90
    ----------
    `USE RNUNF_INT`. `RNUNF()` and `D_RNUNF()` are then double precision, and `S_RNUNF()` is single.
    `RNUNF()` is kept 3e-8 or more below 1, so that it stays below 1 if you store it in a REAL.

    Examples
    --------
    >>> imsl.rnset(123457)
    >>> round(imsl.drnunf(), 4), round(imsl.drnunf(), 4)
    (0.9662, 0.2607)
    """
    rnun(call, 1, r := np.empty(1, call.real))
    return float(r[0])


@fortran("drnnor", neighbour=True, requires=["nr >= 1"], kernel="stream_reals('N', r)", unconfirmed=_CHOICES)
def rnnor(call: Call, nr: Count, r: Sample) -> None:
    """Standard normal random numbers, as the normal quantiles of uniform ones.

    Fortran 90
    ----------
    `USE RNNOR_INT`, then `CALL RNNOR (R [, NR])`. By default NR is the size of R.

    Examples
    --------
    >>> r = np.empty(3)
    >>> imsl.rnset(123457)
    >>> imsl.drnnor(3, r)
    >>> r.round(4).tolist()
    [1.8279, -0.6412, 0.7266]
    """
    _stream(call).fill(r, deviates.normals_by_inversion)


@fortran(
    "drnnof",
    neighbour=True,
    returns=Out(REAL),
    kernel="stream_real('N', call, real_size)",
    unconfirmed=_CHOICES,
)
def rnnof(call: Call) -> float:
    """One standard normal random number.

    Returns
    -------
    The value that RNNOR would give next.

    Fortran 90
    ----------
    `USE RNNOF_INT`. `RNNOF()` and `D_RNNOF()` are then double precision, and `S_RNNOF()` is single.

    Examples
    --------
    >>> imsl.rnset(123457)
    >>> round(imsl.drnnof(), 4), round(imsl.drnnof(), 4)
    (1.8279, -0.6412)
    """
    rnnor(call, 1, r := np.empty(1, call.real))
    return float(r[0])


@fortran("drnexp", neighbour=True, requires=["nr >= 1"], kernel="stream_reals('E', r)", unconfirmed=_CHOICES)
def rnexp(call: Call, nr: Count, r: Sample) -> None:
    """Exponential random numbers with the mean 1, as minus the logarithms of uniform ones.

    Fortran 90
    ----------
    `USE RNEXP_INT`, then `CALL RNEXP (R [, NR])`. By default NR is the size of R.

    Examples
    --------
    >>> r = np.empty(2)
    >>> imsl.rnset(123457)
    >>> imsl.drnexp(2, r)
    >>> np.exp(-r).round(4).tolist()
    [0.9662, 0.2607]
    """
    _stream(call).fill(r, deviates.exponentials)


@fortran(
    neighbour=True, requires=["nr >= 1", "k >= 1"], kernel="stream_integers(k, ir)", unconfirmed=_CHOICES
)
def rnund(call: Call, nr: Count, k: Integer, ir: Annotated[Array, Out(INTEGER, "nr"), "The values."]) -> None:
    """Random integers from 1 to K. Each is 1 more than the whole part of K times a uniform number.

    Parameters
    ----------
    k
        The largest value. The values are equally likely only if K is far below the number of values that the
        generator has, which by default is 2147483646.

    Fortran 90
    ----------
    `USE RNUND_INT`, then `CALL RNUND (K, IR [, NR])`. By default NR is the size of IR.

    Examples
    --------
    >>> ir = np.empty(5, int)
    >>> imsl.rnset(123457)
    >>> imsl.rnund(5, 6, ir)
    >>> ir.tolist()
    [6, 2, 5, 4, 6]
    """
    _check_holds("IR", ir, k)
    _stream(call).fill(ir, lambda draws: draws.below(k) + np.uint64(1))


@fortran(neighbour=True, requires=["k >= 1"], kernel="stream_permutation(iper)", unconfirmed=_CHOICES)
def rnper(call: Call, k: Integer, iper: Annotated[Array, Out(INTEGER, "k")]) -> None:
    """A random permutation of the integers from 1 to K. It takes K - 1 draws.

    Parameters
    ----------
    k
        How many integers there are.
    iper
        The integers, in their new order.

    Fortran 90
    ----------
    `USE RNPER_INT`, then `CALL RNPER (IPER [, K])`. By default K is the size of IPER.

    Examples
    --------
    >>> iper = np.empty(10, int)
    >>> imsl.rnset(123457)
    >>> imsl.rnper(10, iper)
    >>> iper.tolist()
    [5, 9, 2, 8, 1, 6, 4, 7, 3, 10]
    """
    _check_holds("IPER", iper, k)
    iper[...] = deviates.permutation(_stream(call), k)


def _check_holds(name: str, integers: Array, k: int) -> None:
    """From Python, K may be wider than the array's elements."""
    if k > np.iinfo(integers.dtype).max:
        raise Failure(BAD_ARGUMENT, f"On entry, K = {k}, which is too large for the elements of {name}.")


# By acceptance and rejection


@fortran(
    "drnnoa",
    neighbour=True,
    requires=["nr >= 1"],
    unconfirmed=[unconfirmed.RANDOM_REJECTION, unconfirmed.FORTRAN_90],
)
def rnnoa(call: Call, nr: Count, r: Sample) -> None:
    """Standard normal random numbers, by the acceptance and rejection method of Kinderman and Ramage.

    A value takes two draws or more. Here RNNOR is much quicker, but gives other values.

    Fortran 90
    ----------
    `USE RNNOA_INT`, then `CALL RNNOA (R [, NR])`. By default NR is the size of R.

    Examples
    --------
    >>> r = np.empty(3)
    >>> imsl.rnset(123457)
    >>> imsl.drnnoa(3, r)
    >>> r.round(4).tolist()
    [2.0516, 1.0833, 0.0826]
    """
    deviates.normals_by_rejection(_stream(call), r)


@fortran(
    "drnmvn",
    neighbour=True,
    requires=["nr >= 1", "k >= 1", "ldrsig >= k", "ldr >= nr"],
    unconfirmed=[unconfirmed.RANDOM_VECTORS, unconfirmed.RANDOM_REJECTION, unconfirmed.FORTRAN_90],
)
def rnmvn(
    call: Call,
    nr: Integer,
    k: Integer,
    rsig: Annotated[Array, In(REAL, "k", "k", ld="ldrsig")],
    ldrsig: Integer,
    r: Annotated[Array, Out(REAL, "nr", "k", ld="ldr")],
    ldr: Integer,
) -> None:
    """Random vectors from a multivariate normal distribution with the mean 0.

    R is Z times RSIG, where Z is filled column by column with the values of RNNOA. So two calls give other
    vectors than one call for them all.

    Parameters
    ----------
    nr
        How many vectors to draw.
    k
        The number of variables.
    rsig
        The upper triangular Cholesky factor of the covariance matrix, as CHFAC gives it. What lies below the
        diagonal is not used.
    r
        The vectors, one in each row.

    Errors
    ------
    91 (type 5)
        RSIG holds a NaN or an infinity, or a value so large that a result could overflow.

    Fortran 90
    ----------
    `USE RNMVN_INT`, then `CALL RNMVN (RSIG, R [, NR, K, LDRSIG, LDR])`. By default NR and K are the extents
    of R.

    Examples
    --------
    >>> r = np.empty((2, 2))
    >>> imsl.rnset(123457)
    >>> imsl.drnmvn(2, 2, [[1, 1], [0, 0]], 2, r, 2)  # two variables that are equal
    >>> r.round(4).tolist()
    [[2.0516, 2.0516], [1.0833, 1.0833]]
    """
    factor = np.triu(rsig).astype(np.float64)
    if not np.isfinite(factor).all():
        raise Failure(BAD_ARGUMENT, "On entry, the upper triangle of RSIG holds a NaN or an infinity.")
    if deviates.LARGEST_NORMAL * abs(factor).sum(axis=0).max() > float(np.finfo(call.real).max):
        raise Failure(BAD_ARGUMENT, "On entry, RSIG holds values so large that a result could overflow.")
    r[...] = deviates.multivariate_normals(_stream(call), nr, factor)
