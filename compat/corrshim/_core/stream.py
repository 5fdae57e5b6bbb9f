"""The process's one stream of random numbers, which Python shares with the gates of capi/kernels/stream.h.

Its state is one word, a `_State`, which both sides change only by compare-and-swap. Under a congruential
generator the word holds x, and whoever wants n values moves it n places on and then works them out. The other
generators keep a table, and run only here. Python leaves a batch of their next values for the gates, and the
word counts how many of those are left.

So a gate never waits, and a call that is interrupted leaves the stream in working order.
"""

from __future__ import annotations

import ctypes
import os
import threading
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from .._places import kernels_file
from .._platform import system
from . import generators
from .generators import BLOCK, CONGRUENTIAL, MODULUS, Draws
from .table import Array

# Python's callers take turns. Hold this to keep the others out between two draws.
turn = threading.RLock()
system.hold_across_fork(turn)


def uniforms(n: int, address: int = 0) -> Array:
    """The next n values, which lie strictly between 0 and 1. A routine passes `call.stream_address`."""
    return at(address).uniforms(n)


def at(address: int = 0) -> Stream:
    """The stream of the kernels that a linked library has loaded, or for 0 that of this package."""
    address = address or _address_in_our_kernels()
    return _streams.get(address) or _streams.setdefault(address, Stream(address))


_streams: dict[int, Stream] = {}


@cache
def _address_in_our_kernels() -> int:
    """Not through `kernels.library`: a gate may be drawing even if Python is not to use the kernels."""
    try:
        return ctypes.addressof(_Shared.in_dll(ctypes.CDLL(str(kernels_file())), "corrshim_stream"))
    except (OSError, ValueError):
        return 0


class Stream:
    """One generator and its place. Use `at` to get the process's."""

    _table: _Table  # valid while the state has a batch

    def __init__(self, address: int = 0) -> None:
        self._shared = _Shared.from_address(address) if address else _Unshared()
        self._batch = 0
        self._table_is_in_use = False

    def restart(self, seed: int) -> None:
        """Start the generator from a seed below MODULUS. For 0, one is picked when it is needed."""
        self._update(lambda state: _State(state.generator, seed))

    def choose(self, generator: int) -> None:
        """Go on with this generator. If it is another, its seed is what `seed` would return."""

        def chosen(state: _State) -> _State:
            if state.generator == generator:
                return state
            return _State(generator, self._seed_of(state), state.is_picked)

        self._update(chosen)

    def seed(self) -> tuple[int, bool]:
        """The present seed, and whether `restart` would come back to this place with it."""
        with turn:
            state = self._update(lambda state: state._replace(is_picked=False))
            return self._seed_of(state), not state.batch

    def uniforms(self, n: int) -> Array:
        return self.fill(np.empty(n), Draws.uniforms)

    def fill(self, out: Array, deviates: Callable[[Draws], Array]) -> Array:
        """Take a draw for each element of the vector `out`, and store what `deviates` makes of them."""
        n = len(out)

        def store(generator: int, take: Callable[[int], Array]) -> None:
            for start in range(0, n, BLOCK):
                out[start : start + BLOCK] = deviates(Draws(take(min(BLOCK, n - start)), generator, start))

        if not n:
            return out
        with turn:
            if self._table_is_in_use:
                raise RuntimeError("a signal handler cannot draw while its thread is using this generator")
            try:
                state = self._update(lambda state: self._reserved(state, n))
                if state.generator in CONGRUENTIAL:
                    store(state.generator, generators.started(state.generator, state.number))
                else:
                    self._table.take_back(state.number if state.batch else 0)
                    store(state.generator, self._table.take)
                    self._offer()
            finally:
                self._table_is_in_use = False
        return out

    def _reserved(self, state: _State, n: int) -> _State:
        """The state in which no gate can have the next n values."""
        if state.generator in CONGRUENTIAL:
            return state._replace(number=generators.seed_after(state.generator, state.number, n))
        self._table_is_in_use = True
        if not state.batch:
            self._table = _Table(state.generator, state.number)
        self._batch = self._batch % _LAST_BATCH + 1
        return state._replace(number=0, batch=self._batch)

    def _offer(self) -> None:
        """Leave the next values for the gates, unless one of them has restarted the generator meanwhile."""
        if isinstance(self._shared, _Shared):
            count = self._shared.put(self._table.offer(self._shared.capacity))
            self._update(lambda state: state._replace(number=count) if state.batch else state)

    def _seed_of(self, state: _State) -> int:
        return self._table.seed(state.number) if state.batch else state.number

    def _update(self, change: Callable[[_State], _State]) -> _State:
        """Change the state in one step. Returns it as it was, but with a seed if it had none."""
        with turn:
            word = self._shared.word
            while True:
                state = _State.of(word).seeded()
                if self._shared.swap(word, change(state).word):
                    return state
                # Gates in a loop would win every time.
                word = self._shared.pause()


_GENERATOR_BIT, _PICKED_BIT, _BATCH_BIT = 32, 36, 38  # bit 37 is set by `pause`
_LAST_BATCH = 2 ** (64 - _BATCH_BIT) - 1


class _State(NamedTuple):
    generator: int
    number: int  # x, or 0 if there is no seed yet; with a batch, how many of its values are left
    is_picked: bool = False  # whether the seed is ours and nobody has asked for it: a child then gets another
    batch: int = 0  # changes whenever the batch does; 0 unless a generator with a table is under way

    @classmethod
    def of(cls, word: int) -> _State:
        generator = (word >> _GENERATOR_BIT & 15) + 1
        return cls(generator, word & 0xFFFFFFFF, bool(word >> _PICKED_BIT & 1), word >> _BATCH_BIT)

    @property
    def word(self) -> int:
        flags = self.generator - 1 << _GENERATOR_BIT | self.is_picked << _PICKED_BIT
        return self.number | flags | self.batch << _BATCH_BIT

    def seeded(self) -> _State:
        if self.number or self.batch:
            return self
        return _State(self.generator, int.from_bytes(os.urandom(8), "little") % (MODULUS - 1) + 1, True)


class _Table:
    """A generator with a table, and the values that it has made ahead of need."""

    def __init__(self, generator: int, seed: int) -> None:
        self._generator, self._seed = generator, seed
        self._make = generators.started(generator, seed)
        self._ahead: Array = np.empty(0, np.uint64)
        self._drawn = self._offered = 0

    def take(self, n: int) -> Array:
        self._make_up(n)
        values, self._ahead = self._ahead[:n], self._ahead[n:]
        self._drawn += n
        return values

    def offer(self, most: int) -> Array:
        """The next values. They are few at first, since a program may be about to set the seed again."""
        wanted = min(most, self._drawn)
        if len(self._ahead) < wanted // 2:
            self._make_up(wanted)
        self._offered = min(most, len(self._ahead))
        return self._ahead[: self._offered]

    def take_back(self, left: int) -> None:
        """End the offer, of which so many values are left."""
        self.take(self._offered - left)
        self._offered = 0

    def seed(self, left: int) -> int:
        return generators.seed_after(self._generator, self._seed, self._drawn + self._offered - left)

    def _make_up(self, n: int) -> None:
        if len(self._ahead) < n:
            self._ahead = np.concatenate([self._ahead, self._make(n - len(self._ahead))])


class _Shared(ctypes.Structure):
    """`struct corrshim_stream`. Any release may meet that of any other, so it cannot change."""

    _fields_ = (
        ("word", ctypes.c_uint64),
        ("swap", ctypes.PYFUNCTYPE(ctypes.c_int, ctypes.c_uint64, ctypes.c_uint64)),
        ("pause", ctypes.PYFUNCTYPE(ctypes.c_uint64)),
        ("batch", ctypes.c_void_p),
        ("capacity", ctypes.c_int64),
    )

    def put(self, values: Array) -> int:
        """Copy the values to the end of the batch, and return their number."""
        ctypes.memmove(self.batch + 8 * self.capacity - values.nbytes, values.ctypes.data, values.nbytes)
        return len(values)


class _Unshared:
    """Stands for `_Shared` in an install without kernels."""

    def __init__(self) -> None:
        self._word, self._process = 0, os.getpid()

    @property
    def word(self) -> int:
        # Python is not told when a linked program forks.
        if self._process != os.getpid():
            self._process = os.getpid()
            if (state := _State.of(self._word)).is_picked:
                self._word = _State(state.generator, 0).word
        return self._word

    def swap(self, expected: int, word: int) -> bool:
        if self._word != expected:
            return False
        self._word = word
        return True

    def pause(self) -> int:
        return self._word
