"""The running sums that CORVC and COVPL keep between calls (IDO = 1, 2, 3), and how a call finds its own.

An analysis is a sequence of such calls on one data set. It is open until IDO = 3 finishes it.

The interface has no handle, so COV serves as one. While an analysis is open, each call leaves a fresh
serial number in COV, as the payload of a NaN. That survives copying, and differs between data sets that
are equal so far. A finished COV has no room for one, and is known by its address and its contents.

Nothing tells us that an analysis has been abandoned. So the latest one in each array is kept for as long
as the array holds it, which takes memory in proportion to the program's own. After that it may live on in a
copy, and is kept while there is room. A remembered analysis is therefore in one of four places:

    latest_open       open, and still in the array that it was left in
    latest_finished   finished, and still in its array
    displaced         open, but its array has been written since, so that only a copy of COV can continue it
    superseded        continued elsewhere or finished, but an older copy of its COV may yet come back

UVSTA keeps its sums in the same way, with the first rows of STAT in the place of COV.

Start with `Step`, which is one call. `_Analyses` moves the entries between those places.
"""

from __future__ import annotations

import itertools
import math
import os
import threading
from collections import OrderedDict
from collections.abc import Hashable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from .._abi import memory
from .._abi.call import Call, per_process
from .._core import kernels
from .._core.conditions import DoubtfulVariance, NegativeFrequency, NegativeWeight, NoDigitsLeft
from .._core.scaled import ScaledArray
from .._core.table import Array
from .._platform import system
from .arguments import ResultNotFinite
from .convention import FATAL, TERMINAL, UNCODED, WARNING, FortranCode, status_of

# The values of IDO.
ONLY_CALL, FIRST_CALL, MIDDLE_CALL, LAST_CALL = range(4)


class OutOfSequence(Exception):
    """IDO is 2 or 3, but the call does not continue an analysis."""


# The constraints and errors that CORVC and COVPL have in common.
IDO_REQUIRES = [
    "0 <= ido <= 3",
    "nrow >= 0 or ido >= 2",
    "nvar >= 1",
    "ldx >= abs(nrow)",
    "ldcov >= nvar",
    "ifrq != iwt or iwt == 0",
]
TOO_MANY_REMOVED, DOUBTFUL_VARIANCE = FortranCode(FATAL, 10), FortranCode(WARNING, 18)
IDO_REPORTS: dict[type[Exception], int] = {
    ResultNotFinite: UNCODED,
    DoubtfulVariance: DOUBTFUL_VARIANCE,
    NoDigitsLeft: FortranCode(FATAL, 18),
    NegativeFrequency: FortranCode(FATAL, 90),
    NegativeWeight: FortranCode(FATAL, 90),
    OutOfSequence: FortranCode(TERMINAL, 92),
}

_MEMORY_VARIABLE, _DEFAULT_MEGABYTES = "CORRSHIM_ANALYSIS_MEMORY", 200
# An analysis counts as at least this many bytes, for its objects. A few are kept however large they are.
_LEAST_BYTES, _FEWEST_ANALYSES = 1500, 8
# And at most this, so that by default 2**22 elements of COV fit, as docs/reference/imsl-fortran.md states.
_MOST_BYTES_PER_CELL = 47

_NUMBERS = np.ndarray, np.generic, float, int

# A random start, so that a COV saved by an earlier run is not mistaken for one of this run's.
_serials = itertools.count(1 + int.from_bytes(os.urandom(7), "little"))
_lock = threading.RLock()
system.hold_across_fork(_lock)


@dataclass
class Step:
    """One call of a routine: it takes `sums_so_far`, updates them, and hands them to `store`.

    Nothing changes until `store`, so a call that fails loses nothing.
    """

    call: Call
    ido: int
    cov: Array
    settings: dict[str, Any]  # the arguments that may not change between calls, by their Fortran names
    name: str = "COV"  # what the routine calls that array
    marks_last_row: bool = False  # whether the serial number goes there, and not below the diagonal

    def __post_init__(self) -> None:
        self.settings = {"the precision": self.cov.dtype.name, **self.settings}
        self._analyses = per_process(self.call, _Analyses)
        self._analyses.is_linked = self.call.linked
        # Where COV really is, if it is a section and has been passed as a copy.
        self._true_address = status_of(self.call).next_place
        self._address = self._true_address or self.cov.ctypes.data
        self._contents = b""  # the fingerprint of COV on entry

    @property
    def finishes(self) -> bool:
        return self.ido in (ONLY_CALL, LAST_CALL)

    def sums_so_far(self, nrow: int) -> Any:
        """The sums that the call continues, or None if it starts an analysis. Raises OutOfSequence."""
        if self.ido in (ONLY_CALL, FIRST_CALL):
            return None
        self._contents = _fingerprint(self.cov)
        with _lock:
            entry = self._analyses.find_open(self._contents) or self._finished(nrow)
        self._check_settings(entry)
        return entry.sums.value()

    def store(self, sums: Any, matrix: Array) -> None:
        """Write `matrix` to COV and, unless IDO = 0, remember the sums behind it."""
        matrix = matrix.astype(self.cov.dtype, copy=self.ido != ONLY_CALL)  # only the others put marks in it
        matrix[np.isnan(matrix)] = np.nan  # the same bits for every NaN
        with _lock:
            if self.ido == ONLY_CALL:
                self._analyses.vacate(self._address)
                self._analyses.forget_finished(self._address)
            else:
                self._remember(_Serialized.of(sums), matrix)
            self.cov[...] = matrix

    def _remember(self, sums: _Serialized, matrix: Array) -> None:
        analyses, settings = self._analyses, _interned(tuple(self.settings.items()))
        contents = _fingerprint(matrix) if self.ido == LAST_CALL else self._mark(matrix)
        row = 0 if self._true_address else len(matrix) - 1
        sample = self._address + row * self.cov.strides[0], matrix[row, 0].tobytes()
        entry = _Entry(settings, sums, contents, self._address, sample, matrix.size)
        if before := analyses.find_open(self._contents):
            is_in_place = self.ido == MIDDLE_CALL and before.address == self._address
            (analyses.drop if is_in_place else analyses.supersede)(before)
        analyses.vacate(self._address)
        if self.ido == LAST_CALL:
            entry = self._among_earlier_results(entry)
        if self.ido != MIDDLE_CALL:
            analyses.forget_finished(self._address)
        analyses.keep(entry)

    def _mark(self, matrix: Array) -> bytes:
        """Put an unused serial number below the diagonal, or in the only element. Returns the fingerprint."""
        bits = f"u{matrix.itemsize}"
        quiet_nan = int(np.array(np.nan, matrix.dtype).view(bits))
        payloads = 2 ** (np.finfo(matrix.dtype).nmant - 1) - 1
        cells = np.tri(len(matrix), k=-(len(matrix) > 1), dtype=bool)
        if self.marks_last_row:
            cells = np.arange(len(matrix)) == len(matrix) - 1
        for serial in itertools.islice(_serials, payloads):
            matrix.view(bits)[cells] = quiet_nan | (1 + serial % payloads)
            if not self._analyses.find_open(contents := _fingerprint(matrix)):
                return contents
        raise OutOfSequence(
            f"{payloads} analyses like this are open, and {self.name} cannot tell more apart."
        )

    def _among_earlier_results(self, entry: _Entry) -> _Entry:
        """The new result, joined to the array's series. Earlier ones can be finished again if copied back."""
        analyses, contents = self._analyses, entry.contents
        if not (latest := analyses.latest_finished.get(self._address)):
            return entry._replace(series=next(_serials))
        same_result = None if contents == self._contents else analyses.find_finished(self._address, contents)
        analyses.superseded.pop((latest.series, self._contents))
        analyses.superseded.pop((latest.series, contents))
        if latest.contents not in (self._contents, contents):
            analyses.superseded.put((latest.series, latest.contents), latest)
        is_ambiguous = bool(same_result and (same_result.is_ambiguous or same_result.sums != entry.sums))
        return entry._replace(series=latest.series, is_ambiguous=is_ambiguous)

    def _finished(self, nrow: int) -> _Entry:
        """The finished analysis in COV, if this call may finish it again. Raises OutOfSequence."""
        analyses, address, cov = self._analyses, self._address, self.name
        if not (entry := analyses.find_finished(address, self._contents)):
            if begun := analyses.latest_open.get(address):
                self._check_settings(begun)
            raise OutOfSequence(
                f"IDO = {self.ido}, but {cov} is not as the latest call of an analysis left it. Start with "
                f"IDO = 1, and do not change {cov} between calls. To finish twice, pass the same array "
                f"twice. An analysis that lives on only in a copy of {cov}, as when a section is passed, may "
                f"have been forgotten: then raise {_MEMORY_VARIABLE} from {_megabytes():g} megabytes."
            )
        if self.ido != LAST_CALL or nrow:
            raise OutOfSequence(
                f"IDO = {self.ido} and NROW = {nrow}, but the analysis in {cov} is finished. It can only "
                "be finished again, with IDO = 3 and NROW = 0. IDO = 1 starts another."
            )
        if entry.is_ambiguous:
            raise OutOfSequence(
                f"IDO = 3, but two analyses have left the same result in this array. Give each its own {cov}."
            )
        return entry

    def _check_settings(self, entry: _Entry) -> None:
        settings = dict(entry.settings)
        for name, value in self.settings.items():
            if (before := settings.get(name)) != value:
                raise OutOfSequence(
                    f"IDO = {self.ido} and {name} = {value}, but the analysis in {self.name} was started "
                    + ("by another routine." if before is None else f"with {name} = {before}.")
                )


class _Analyses:
    """All the analyses that the process remembers. Use it only while holding `_lock`."""

    def __init__(self) -> None:
        # The latest in each array, by its address. An open one is also found by its contents.
        self.latest_open: dict[int, _Entry] = {}
        self.latest_finished: dict[int, _Entry] = {}
        self.addresses: dict[bytes, int] = {}
        # Open ones whose array has been written since, by their contents.
        self.displaced = _Recent(1)
        # The same for those that were continued or finished. Also earlier results, by series and contents.
        self.superseded = _Recent(1 / 4)
        self.is_linked = False
        self._bytes = self._bytes_after_sweep = 0  # of the latest

    def find_open(self, contents: bytes) -> _Entry | None:
        if contents in self.addresses:
            return self.latest_open[self.addresses[contents]]
        return self.displaced.entries.get(contents) or self.superseded.entries.get(contents)

    def find_finished(self, address: int, contents: bytes) -> _Entry | None:
        if not (latest := self.latest_finished.get(address)):
            return None
        return (
            latest if latest.contents == contents else self.superseded.entries.get((latest.series, contents))
        )

    def keep(self, entry: _Entry) -> None:
        """Make this the latest analysis in its array, which must have been vacated."""
        if entry.series:
            self.latest_finished[entry.address] = entry
            self._tell_kernels(entry.address, 1)
        else:
            self.latest_open[entry.address], self.addresses[entry.contents] = entry, entry.address
        self._bytes += len(entry.sums.numbers)
        if self._bytes > 2 * self._bytes_after_sweep + _megabytes() * 1e6 / 4:
            self._sweep(entry)

    def vacate(self, address: int, displace: bool = True) -> None:
        """The array is to be written, so an open analysis in it lives on only in copies."""
        if entry := self.latest_open.pop(address, None):
            del self.addresses[entry.contents]
            self._bytes -= len(entry.sums.numbers)
            if displace:
                (self.superseded if entry.is_superseded else self.displaced).put(entry.contents, entry)

    def forget_finished(self, address: int) -> None:
        if entry := self.latest_finished.pop(address, None):
            self._bytes -= len(entry.sums.numbers)
            self._tell_kernels(address, -1)

    def supersede(self, entry: _Entry) -> None:
        """Note that an open analysis has been finished, or continued in another array."""
        if entry.contents in self.addresses:
            self.latest_open[entry.address] = entry._replace(is_superseded=True)
        else:
            self.displaced.pop(entry.contents)
            self.superseded.put(entry.contents, entry)

    def drop(self, entry: _Entry) -> None:
        """Forget an open analysis, wherever it is kept."""
        if entry.contents in self.addresses:
            self.vacate(entry.address, displace=False)
        self.displaced.pop(entry.contents)
        self.superseded.pop(entry.contents)

    def _sweep(self, spared: _Entry) -> None:
        """Let go of arrays that have been freed or overwritten. The `spared` one is yet to be written."""
        for latest, let_go in ((self.latest_open, self.vacate), (self.latest_finished, self.forget_finished)):
            entries = [entry for entry in latest.values() if entry is not spared]
            is_gone = memory.has_changed([entry.sample for entry in entries])
            for entry in itertools.compress(entries, is_gone):
                let_go(entry.address)
        self._bytes_after_sweep = self._bytes

    def _tell_kernels(self, address: int, change: int) -> None:
        """IDO = 0 discards a finished analysis in COV. Only Python can, so the gate must decline that COV."""
        if self.is_linked:
            kernels.count_finished(address, change)


class _Entry(NamedTuple):
    """An analysis as one call left it."""

    settings: tuple[tuple[str, Any], ...]
    sums: _Serialized
    contents: bytes  # the fingerprint of COV
    address: int  # of COV
    sample: tuple[int, bytes]  # the address of one element of COV, and what was left there
    cells: int  # the number of elements in COV
    is_superseded: bool = False  # continued or finished, though a copy of its COV may yet come back
    is_ambiguous: bool = False  # another analysis has left the same result in the same array
    series: int = 0  # 0 if open. Else the same for all results in the array since its last IDO = 0 or 1


class _Recent:
    """A cache that drops its oldest entries when they take more than `share` of the memory allowed."""

    def __init__(self, share: float) -> None:
        self.entries: OrderedDict[Hashable, _Entry] = OrderedDict()
        self._share, self._bytes = share, 0.0

    def pop(self, key: Hashable) -> None:
        if entry := self.entries.pop(key, None):
            self._bytes -= self._counted_bytes(entry)

    def put(self, key: Hashable, entry: _Entry) -> None:
        self.pop(key)
        self.entries[key] = entry
        self._bytes += self._counted_bytes(entry)
        while self._bytes > self._share * _megabytes() * 1e6 and len(self.entries) > _FEWEST_ANALYSES:
            self.pop(next(iter(self.entries)))

    def _counted_bytes(self, entry: _Entry) -> float:
        size = len(entry.sums.numbers) + _LEAST_BYTES // 3
        return max(min(size, self._share * _MOST_BYTES_PER_CELL * entry.cells), _LEAST_BYTES)


def _fingerprint(cov: Array) -> bytes:
    """The element that holds an open analysis's serial number, and a hash of all."""
    return cov[-1:, 0].tobytes() + hash(cov.tobytes()).to_bytes(8, "little", signed=True)


def _megabytes() -> float:
    try:
        asked = float(os.environ.get(_MEMORY_VARIABLE, ""))
    except ValueError:
        return _DEFAULT_MEGABYTES
    return asked if asked > 0 else _DEFAULT_MEGABYTES


class _Serialized(NamedTuple):
    """Running sums as one string of bytes. As small NumPy arrays they would take several times the memory.

    The sums are nested named tuples of arrays and numbers. Those of the same shapes share one `layout`.
    """

    layout: tuple[Any, ...]
    numbers: bytes

    @classmethod
    def of(cls, value: Any) -> _Serialized:
        numbers: list[bytes] = []
        layout = _serialize(value, numbers)
        return cls(_interned(layout), b"".join(numbers))

    def value(self) -> Any:
        """The sums again, with read-only arrays."""
        return _deserialize(self.layout, self.numbers, 0)[0]


@lru_cache(maxsize=256)
def _interned(value: tuple[Any, ...]) -> tuple[Any, ...]:
    """An equal tuple that is already in memory, if there is one."""
    return value


def _serialize(value: Any, numbers: list[bytes]) -> tuple[Any, ...]:
    """Append the value's bytes to `numbers`, and return its layout."""
    if isinstance(value, _NUMBERS):
        array = np.asarray(value)
        numbers += array.tobytes(), bytes(-array.nbytes % 8)
        return type(value), array.dtype, array.shape
    if isinstance(value, ScaledArray):
        exponent = value.exponent
        kept = _serialize(exponent, numbers) if isinstance(exponent, np.ndarray) else _constant(exponent)
        return ScaledArray, kept, _serialize(value.fraction, numbers)
    if isinstance(value, tuple):
        return type(value), *(_serialize(part, numbers) for part in value)
    return _constant(value)


def _constant(value: Any) -> tuple[Any, ...]:
    return None, value, type(value)  # the type tells equal numbers apart


def _deserialize(layout: tuple[Any, ...], numbers: bytes, offset: int) -> tuple[Any, int]:
    """The value, and where the next one starts."""
    kind, *details = layout
    if kind is None:
        return details[0], offset
    if issubclass(kind, _NUMBERS):
        dtype, shape = details
        array = np.ndarray(shape, dtype, numbers, offset)
        end = offset + math.ceil(array.nbytes / 8) * 8
        return array if kind is np.ndarray else kind(array[()]), end
    parts = []
    for part in details:
        value, offset = _deserialize(part, numbers, offset)
        parts.append(value)
    return ScaledArray(parts[1], parts[0]) if kind is ScaledArray else kind(*parts), offset
