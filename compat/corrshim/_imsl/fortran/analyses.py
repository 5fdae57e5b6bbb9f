"""Analyses that span calls (IDO = 1, 2, 3), and how a call finds its own among those of the process.

The interface has no handle, so COV serves as one. While an analysis is open, each call leaves a fresh
serial number in COV, as the payload of a NaN. That survives copying, and differs between data sets that
are equal so far. A finished COV has no room for one, and is known by its address and its contents.

Nothing tells us that an analysis has been abandoned. So the latest one in each array is kept for as long
as the array holds it, which takes memory in proportion to the program's own. After that it may live on in a
copy, and is kept while there is room.
"""

from __future__ import annotations

import itertools
import os
import threading
from collections import OrderedDict
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ..._abi import memory
from ..._abi.call import Call, per_process
from ..._core import kernels
from ..._core.table import Array
from ..status import status_of
from .compact import Compact, shared

WHOLE, FIRST, MIDDLE, LAST = range(4)
MEMORY_VARIABLE, _DEFAULT_MEGABYTES = "CORRSHIM_ANALYSIS_MEMORY", 200
# An analysis is charged at least this, for the objects that hold it. A few are kept however large they are.
_LEAST_BYTES, _FEWEST_ANALYSES = 1500, 8
# And at most this, so that by default 2**22 elements of COV fit, as programs have been promised.
_MOST_BYTES_PER_CELL = 47

# Unlike those of an earlier run whose COV was saved.
_serials = itertools.count(1 + int.from_bytes(os.urandom(7), "little"))
_lock = threading.RLock()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_lock.acquire, after_in_parent=_lock.release, after_in_child=_lock.release)


class OutOfSequence(Exception):
    """The call does not continue an analysis: COV, its precision or a size has changed, or IDO is wrong."""


class _Entry(NamedTuple):
    settings: tuple[tuple[str, Any], ...]
    sums: Compact
    contents: bytes  # the fingerprint of COV
    address: int
    witness: tuple[int, bytes]  # the address of one element of COV, and what was left there
    cells: int
    is_superseded: bool = False  # continued or finished, though a copy of its COV may yet come back
    is_ambiguous: bool = False  # another analysis has left the same result in the same array
    run: int = 0  # if finished: shared with the results that the array has held since its last IDO = 0 or 1


class _Recent:
    """Forgets what was put in longest ago, beyond its share of the memory."""

    def __init__(self, share: float) -> None:
        self.entries: OrderedDict[Hashable, _Entry] = OrderedDict()
        self._share, self._bytes = share, 0.0

    def pop(self, key: Hashable) -> None:
        if entry := self.entries.pop(key, None):
            self._bytes -= self._charge(entry)

    def put(self, key: Hashable, entry: _Entry) -> None:
        self.pop(key)
        self.entries[key] = entry
        self._bytes += self._charge(entry)
        while self._bytes > self._share * _megabytes() * 1e6 and len(self.entries) > _FEWEST_ANALYSES:
            self.pop(next(iter(self.entries)))

    def _charge(self, entry: _Entry) -> float:
        size = len(entry.sums.numbers) + _LEAST_BYTES // 3
        return max(min(size, self._share * _MOST_BYTES_PER_CELL * entry.cells), _LEAST_BYTES)


class _Analyses:
    def __init__(self) -> None:
        # The latest in each array, by its address. An open one is also found by its contents.
        self.latest_open: dict[int, _Entry] = {}
        self.latest_finished: dict[int, _Entry] = {}
        self.addresses: dict[bytes, int] = {}
        self.displaced = _Recent(1)
        self.superseded = _Recent(1 / 4)  # also the earlier results of an array, by their run and contents
        self.is_linked = False
        self._bytes = self._bytes_after_sweep = 0  # of the latest

    def open(self, contents: bytes) -> _Entry | None:
        if contents in self.addresses:
            return self.latest_open[self.addresses[contents]]
        return self.displaced.entries.get(contents) or self.superseded.entries.get(contents)

    def finished(self, address: int, contents: bytes) -> _Entry | None:
        if not (latest := self.latest_finished.get(address)):
            return None
        return latest if latest.contents == contents else self.superseded.entries.get((latest.run, contents))

    def keep(self, entry: _Entry) -> None:
        """Its array must have been vacated."""
        if entry.run:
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
        if entry.contents in self.addresses:
            self.latest_open[entry.address] = entry._replace(is_superseded=True)
        else:
            self.displaced.pop(entry.contents)
            self.superseded.put(entry.contents, entry)

    def drop(self, entry: _Entry) -> None:
        if entry.contents in self.addresses:
            self.vacate(entry.address, displace=False)
        self.displaced.pop(entry.contents)
        self.superseded.pop(entry.contents)

    def _sweep(self, spared: _Entry) -> None:
        """Let go of arrays that have been freed or overwritten. The `spared` one is yet to be written."""
        for latest, let_go in ((self.latest_open, self.vacate), (self.latest_finished, self.forget_finished)):
            entries = [entry for entry in latest.values() if entry is not spared]
            is_gone = memory.has_changed([entry.witness for entry in entries])
            for entry in itertools.compress(entries, is_gone):
                let_go(entry.address)
        self._bytes_after_sweep = self._bytes

    def _tell_kernels(self, address: int, change: int) -> None:
        """A kernel cannot make us forget, so it must decline a COV that holds a finished analysis."""
        if self.is_linked:
            kernels.count_finished(address, change)


@dataclass
class Step:
    """One call's turn at an analysis. Nothing changes until `store`, so a call that fails loses nothing."""

    call: Call
    ido: int
    cov: Array
    settings: dict[str, Any]  # what may not change between calls, as a message names it

    def __post_init__(self) -> None:
        self.settings = {"the precision": self.cov.dtype.name, **self.settings}
        self._analyses = per_process(self.call, _Analyses)
        self._analyses.is_linked = self.call.linked
        # Where COV really is, if it is a section and has been passed as a copy.
        self._located = status_of(self.call).next_place
        self._address = self._located or address(self.cov)
        self._contents = b""

    @property
    def finishes(self) -> bool:
        return self.ido in (WHOLE, LAST)

    def earlier(self, nrow: int) -> Any:
        """The sums that the call continues, or None if it starts an analysis."""
        if self.ido in (WHOLE, FIRST):
            return None
        self._contents = _fingerprint(self.cov)
        with _lock:
            entry = self._analyses.open(self._contents) or self._finished(nrow)
        self._compare(entry)
        return entry.sums.value()

    def store(self, sums: Any, matrix: Array) -> None:
        """Write COV, and remember the sums behind it."""
        matrix = matrix.astype(self.cov.dtype, copy=self.ido != WHOLE)  # only the others put marks in it
        matrix[np.isnan(matrix)] = np.nan
        with _lock:
            if self.ido == WHOLE:
                self._analyses.vacate(self._address)
                self._analyses.forget_finished(self._address)
            else:
                self._remember(Compact.of(sums), matrix)
            self.cov[...] = matrix

    def _remember(self, sums: Compact, matrix: Array) -> None:
        analyses, settings = self._analyses, shared(tuple(self.settings.items()))
        contents = _fingerprint(matrix) if self.ido == LAST else self._mark(matrix)
        row = 0 if self._located else len(matrix) - 1
        witness = self._address + row * self.cov.strides[0], matrix[row, 0].tobytes()
        entry = _Entry(settings, sums, contents, self._address, witness, matrix.size)
        if before := analyses.open(self._contents):
            is_in_place = self.ido == MIDDLE and before.address == self._address
            (analyses.drop if is_in_place else analyses.supersede)(before)
        analyses.vacate(self._address)
        if self.ido == LAST:
            entry = self._among_earlier_results(entry)
        if self.ido != MIDDLE:
            analyses.forget_finished(self._address)
        analyses.keep(entry)

    def _mark(self, matrix: Array) -> bytes:
        """Put a serial number that is not in use below the diagonal, or in the only element."""
        bits = f"u{matrix.itemsize}"
        quiet, payloads = (
            int(np.array(np.nan, matrix.dtype).view(bits)),
            2 ** (np.finfo(matrix.dtype).nmant - 1) - 1,
        )
        cells = np.tri(len(matrix), k=-(len(matrix) > 1), dtype=bool)
        for serial in itertools.islice(_serials, payloads):
            matrix.view(bits)[cells] = quiet | (1 + serial % payloads)
            if not self._analyses.open(contents := _fingerprint(matrix)):
                return contents
        raise OutOfSequence(f"{payloads} analyses like this are open, and COV cannot tell more apart.")

    def _among_earlier_results(self, entry: _Entry) -> _Entry:
        """Those that were finished in this array can be finished again if they are copied back."""
        analyses, contents = self._analyses, entry.contents
        if not (latest := analyses.latest_finished.get(self._address)):
            return entry._replace(run=next(_serials))
        rival = None if contents == self._contents else analyses.finished(self._address, contents)
        analyses.superseded.pop((latest.run, self._contents))
        analyses.superseded.pop((latest.run, contents))
        if latest.contents not in (self._contents, contents):
            analyses.superseded.put((latest.run, latest.contents), latest)
        is_ambiguous = bool(rival and (rival.is_ambiguous or rival.sums != entry.sums))
        return entry._replace(run=latest.run, is_ambiguous=is_ambiguous)

    def _finished(self, nrow: int) -> _Entry:
        analyses, address = self._analyses, self._address
        if not (entry := analyses.finished(address, self._contents)):
            if begun := analyses.latest_open.get(address):
                self._compare(begun)
            raise OutOfSequence(
                f"IDO = {self.ido}, but COV is not as the latest call of an analysis left it. Start with "
                "IDO = 1, and do not change COV between calls. To finish twice, pass the same array twice. "
                "An analysis that lives on only in a copy of COV, as when a section is passed, may have been "
                f"forgotten: then raise {MEMORY_VARIABLE} from {_megabytes():g} megabytes."
            )
        if self.ido != LAST or nrow:
            raise OutOfSequence(
                f"IDO = {self.ido} and NROW = {nrow}, but the analysis in COV is finished. It can only be "
                "finished again, with IDO = 3 and NROW = 0. IDO = 1 starts another."
            )
        if entry.is_ambiguous:
            raise OutOfSequence(
                "IDO = 3, but two analyses have left the same result in this array. Give each its own COV."
            )
        return entry

    def _compare(self, entry: _Entry) -> None:
        settings = dict(entry.settings)
        for name, value in self.settings.items():
            if (before := settings.get(name)) != value:
                raise OutOfSequence(
                    f"IDO = {self.ido} and {name} = {value}, but the analysis in COV was started "
                    + ("by another routine." if before is None else f"with {name} = {before}.")
                )


def address(array: Array) -> int:
    return int(array.__array_interface__["data"][0])


def _fingerprint(cov: Array) -> bytes:
    """The element that holds an open analysis's serial number, and a hash of all."""
    return cov[-1:, 0].tobytes() + hash(cov.tobytes()).to_bytes(8, "little", signed=True)


def _megabytes() -> float:
    try:
        asked = float(os.environ.get(MEMORY_VARIABLE, ""))
    except ValueError:
        return _DEFAULT_MEGABYTES
    return asked if asked > 0 else _DEFAULT_MEGABYTES
