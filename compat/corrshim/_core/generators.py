"""The generators of uniform random numbers, by the numbers that IMSL gives them.

Each makes whole numbers, which are divided by 2**31 - 1 or by 2**64 only when a real is wanted. So a random
integer can be formed exactly. `stream` decides whose turn it is.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from .table import Array

MODULUS = 2**31 - 1
# The most values that are asked of a generator at once.
BLOCK = 2**14

# These keep one integer. All the others keep a table.
CONGRUENTIAL = 1, 3, 5
SHUFFLED = 2, 4, 6
TWISTER_32, TWISTER_64 = 8, 9

_MULTIPLIERS = {1: 16807, 2: 16807, 3: 397204094, 4: 397204094, 5: 950706376, 6: 950706376}
_SLOTS = 128
_Word = np.uint64
_HALF, _LOW_HALF = _Word(32), _Word(2**32 - 1)


class Draws(NamedTuple):
    """Successive values of a generator, as positive numerators."""

    numerators: Array
    generator: int
    start: int = 0  # how many the same call has had before these

    @property
    def denominator(self) -> int:
        return MODULUS if self.generator in _MULTIPLIERS else 2**64

    def uniforms(self, real: Any = np.float64) -> Array:
        """As doubles that stay below 1 when they are rounded to the type `real`."""
        return np.minimum(self.numerators / float(self.denominator), 1 - float(np.finfo(real).epsneg))

    def below(self, bounds: Array | int) -> Array:
        """floor(bound * u), exactly."""
        x, k = self.numerators, np.asarray(bounds, _Word)
        if k.max() > _LOW_HALF:
            return (x.astype(object) * k.astype(object) // self.denominator).astype(_Word)
        if self.denominator == MODULUS:
            return x * k // _Word(MODULUS)
        return ((x >> _HALF) * k + ((x & _LOW_HALF) * k >> _HALF)) >> _HALF


def seed_after(generator: int, seed: int, draws: int) -> int:
    """The integer x of a congruential generator, shuffled or not, after so many draws.

    A twister has none. It is given that of generator 1, so that a program which seeds it again and again
    with this number does not meet the same seed twice.
    """
    steps = draws + _SLOTS * (generator in SHUFFLED and draws > 0)
    return seed * pow(_MULTIPLIERS.get(generator, _MULTIPLIERS[1]), steps, MODULUS) % MODULUS


def started(generator: int, seed: int) -> Callable[[int], Array]:
    """A function that returns the next n numerators, for n from 1 to BLOCK. TWISTER_64 may return more."""
    if generator == TWISTER_32:
        return _Twister32(seed)
    if generator == TWISTER_64:
        return _Twister64(seed)
    return (_Shuffled if generator in SHUFFLED else _Congruential)(_MULTIPLIERS[generator], seed)


class _Congruential:
    """x becomes c x mod (2**31 - 1), so the value n places on is c**n x."""

    def __init__(self, multiplier: int, seed: int) -> None:
        self._powers, self._x = _powers(multiplier), _Word(seed)

    def __call__(self, n: int) -> Array:
        values = self._powers[:n] * self._x % _Word(MODULUS)
        self._x = values[-1]
        return values


@cache
def _powers(multiplier: int) -> Array:
    powers = np.array([multiplier], _Word)
    while len(powers) < BLOCK:
        powers = np.concatenate([powers, powers * powers[-1] % _Word(MODULUS)])
    return powers


class _Shuffled:
    """The first values fill a table. Each later one picks a slot, and changes places with what is there."""

    def __init__(self, multiplier: int, seed: int) -> None:
        self._plain = _Congruential(multiplier, seed)
        self._table = self._plain(_SLOTS)

    def __call__(self, n: int) -> Array:
        values = np.concatenate([self._table, self._plain(n)])
        slots = (values % _Word(_SLOTS)).astype(np.uint8)
        slots[:_SLOTS] = np.arange(_SLOTS)
        # Sorted by slot, each value stands behind the one that it displaces.
        order = np.argsort(slots, kind="stable")
        displaced = np.empty_like(values)
        displaced[order[1:]] = values[order[:-1]]
        self._table = values[order[np.cumsum(np.bincount(slots)) - 1]]
        return displaced[_SLOTS:]


class _Twister32:
    """MT19937 of Matsumoto and Nishimura (1998). A word of 0 counts as half a step."""

    def __init__(self, seed: int) -> None:
        self._numpy = np.random.RandomState(seed)

    def __call__(self, n: int) -> Array:
        words = self._numpy.randint(2**32, size=n, dtype=np.uint32).astype(_Word)
        return np.maximum(words << _HALF, _Word(2**31))


class _Twister64:
    """MT19937-64 of Nishimura (2000), which NumPy lacks. A word of 0 counts as 1."""

    _LONG, _SHORT = 312, 156

    def __init__(self, seed: int) -> None:
        words = [seed]
        for i in range(1, self._LONG):
            words.append((6364136223846793005 * (words[-1] ^ words[-1] >> 62) + i) % 2**64)
        self._latest = np.array(words, _Word)

    def __call__(self, n: int) -> Array:
        long, short = self._LONG, self._SHORT
        one, low, twist = (np.full(short, word, _Word) for word in (1, 2**31 - 1, 0xB5026F5AA96619E9))
        high = ~low
        x = np.concatenate([self._latest, np.empty(n + -n % short, _Word)])
        for k in range(0, n, short):
            y = x[k : k + short] & high | x[k + 1 : k + short + 1] & low
            x[k + long : k + long + short] = x[k + short : k + long] ^ y >> one ^ (y & one) * twist
        self._latest = x[-long:]
        y = x[long:]
        y = y ^ y >> _Word(29) & _Word(0x5555555555555555)
        y ^= y << _Word(17) & _Word(0x71D67FFFEDA60000)
        y ^= y << _Word(37) & _Word(0xFFF7EEE000000000)
        return np.maximum(y ^ y >> _Word(43), _Word(1))
