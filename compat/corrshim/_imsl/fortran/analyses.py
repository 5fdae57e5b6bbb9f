"""Analyses that span calls (IDO = 1, 2, 3), and how a call finds its own among those of the process.

The interface has no handle, so COV serves as one. While an analysis is open, each call leaves a fresh
serial number in COV, as the payload of a NaN. That survives copying, and differs between data sets that
are equal so far. A finished COV has no room for one, and is known by its address and its contents.

Nothing tells us that an analysis has been abandoned. So the latest one in each array is always kept, which
takes memory in proportion to the program's own. One whose array has been used again may live on in a copy,
and is kept while there is room.
"""

from __future__ import annotations

import itertools
import os
import threading
from collections import OrderedDict
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

from ..._abi.call import Call
from ..._abi.state import per_process
from ..._core import kernels
from ..._core.table import Array
from ..status import status_of
from .compact import Compact, shared

WHOLE, FIRST, MIDDLE, LAST = range(4)
MEMORY_VARIABLE, _DEFAULT_MEGABYTES = "CORRSHIM_ANALYSIS_MEMORY", 200
# An analysis is charged at least this, for the objects that hold it. A few are kept however large they are.
_LEAST_BYTES, _FEWEST_ANALYSES = 1500, 8

# Unlike those of an earlier run whose COV was saved.
_serials = itertools.count(int.from_bytes(os.urandom(7), "little"))
_lock = threading.RLock()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_lock.acquire, after_in_parent=_lock.release, after_in_child=_lock.release)

Item = TypeVar("Item")


class OutOfSequence(Exception):
    """The call does not continue an analysis: COV, its precision or a size has changed, or IDO is wrong."""


class _Entry(NamedTuple):
    settings: tuple[tuple[str, Any], ...]
    sums: Compact
    address: int
    is_superseded: bool = False  # continued or finished, though a copy of its COV may yet come back
    is_ambiguous: bool = False  # another analysis has left the same result in the same array


class _Place(NamedTuple):
    """Where a COV lies. Two arrays in the same `stretch` of memory overlap, so one of them is gone."""

    address: int
    stretch: Hashable


class _Latest(Generic[Item]):
    """One item for each array."""

    def __init__(self) -> None:
        self._items: dict[int, tuple[Hashable, Item]] = {}
        self._addresses: dict[Hashable, int] = {}

    def get(self, address: int) -> Item | None:
        return self._items[address][1] if address in self._items else None

    def put(self, place: _Place, item: Item) -> None:
        """The place must have been vacated."""
        self._items[place.address], self._addresses[place.stretch] = (place.stretch, item), place.address

    def vacate(self, place: _Place) -> list[Item]:
        gone = []
        for address in {place.address, self._addresses.get(place.stretch, 0)} & self._items.keys():
            stretch, item = self._items.pop(address)
            del self._addresses[stretch]
            gone.append(item)
        return gone


class _Recent:
    """Forgets what was put in longest ago, beyond its share of the memory."""

    def __init__(self, share: float) -> None:
        self._entries: OrderedDict[Hashable, tuple[_Entry, int]] = OrderedDict()
        self._share, self._bytes = share, 0

    def get(self, key: Hashable) -> _Entry | None:
        return self._entries[key][0] if key in self._entries else None

    def pop(self, key: Hashable) -> _Entry | None:
        entry, size = self._entries.pop(key, (None, 0))
        self._bytes -= size
        return entry

    def put(self, key: Hashable, entry: _Entry, contents: bytes) -> None:
        self.pop(key)
        size = max(len(contents) + len(entry.sums.numbers) + _LEAST_BYTES // 3, _LEAST_BYTES)
        self._entries[key] = entry, size
        self._bytes += size
        while self._bytes > self._share * _megabytes() * 1e6 and len(self._entries) > _FEWEST_ANALYSES:
            self.pop(next(iter(self._entries)))


class _Finished(NamedTuple):
    contents: bytes
    entry: _Entry
    run: int  # shared with the results that the array has held since its last IDO = 0 or 1


class _Analyses:
    """Open analyses are found by the contents of their COV."""

    def __init__(self) -> None:
        self.latest_open: _Latest[bytes] = _Latest()
        self.in_their_arrays: dict[bytes, _Entry] = {}
        self.displaced = _Recent(1)
        self.latest_finished: _Latest[_Finished] = _Latest()
        # Also holds the earlier results of an array, by their run and contents.
        self.superseded = _Recent(1 / 4)

    def open(self, contents: bytes) -> _Entry | None:
        return (
            self.in_their_arrays.get(contents)
            or self.displaced.get(contents)
            or self.superseded.get(contents)
        )

    def finished(self, address: int, contents: bytes) -> _Entry | None:
        if not (latest := self.latest_finished.get(address)):
            return None
        return latest.entry if latest.contents == contents else self.superseded.get((latest.run, contents))

    def vacate(self, place: _Place) -> None:
        """The array is about to be written, so an open analysis in it lives on only in copies."""
        for contents in self.latest_open.vacate(place):
            if entry := self.in_their_arrays.pop(contents, None):
                (self.superseded if entry.is_superseded else self.displaced).put(contents, entry, contents)

    def supersede(self, contents: bytes) -> None:
        if entry := self.in_their_arrays.get(contents):
            self.in_their_arrays[contents] = entry._replace(is_superseded=True)
        elif entry := self.open(contents):
            self.displaced.pop(contents)
            self.superseded.put(contents, entry, contents)

    def drop(self, contents: bytes) -> None:
        self.in_their_arrays.pop(contents, None)
        self.displaced.pop(contents)
        self.superseded.pop(contents)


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
        self._place = _place_of(self.cov, status_of(self.call).next_place)
        self._contents = b""

    @property
    def finishes(self) -> bool:
        return self.ido in (WHOLE, LAST)

    def earlier(self, nrow: int) -> Any:
        """The sums that the call continues, or None if it starts an analysis."""
        if self.ido in (WHOLE, FIRST):
            return None
        self._contents = self.cov.tobytes()
        with _lock:
            entry = self._analyses.open(self._contents) or self._finished(nrow)
        self._compare(entry)
        return entry.sums.value()

    def store(self, sums: Any, matrix: Array) -> None:
        """Write COV, and remember the sums behind it."""
        matrix = matrix.astype(self.cov.dtype, copy=self.ido != WHOLE)  # only the others put marks in it
        matrix[np.isnan(matrix)] = np.nan
        settings = shared(tuple(self.settings.items()))
        entry = None if self.ido == WHOLE else _Entry(settings, Compact.of(sums), self._place.address)
        analyses = self._analyses
        with _lock:
            contents = (
                matrix.tobytes() if self.ido == LAST else b"" if self.ido == WHOLE else self._mark(matrix)
            )
            before = analyses.open(self._contents)
            if before and self.ido == MIDDLE and before.address == self._place.address:
                analyses.drop(self._contents)
            else:
                analyses.supersede(self._contents)
            analyses.vacate(self._place)
            if self.ido in (WHOLE, FIRST):
                self._forget_finished()
            if entry and self.ido == LAST:
                self._keep_finished(contents, entry)
            elif entry:
                analyses.latest_open.put(self._place, contents)
                analyses.in_their_arrays[contents] = entry
        self.cov[...] = matrix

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
            if not self._analyses.open(contents := matrix.tobytes()):
                return contents
        raise OutOfSequence(f"{payloads} analyses like this are open, and COV cannot tell more apart.")

    def _forget_finished(self) -> None:
        for finished in self._analyses.latest_finished.vacate(self._place):
            self._tell_kernels(finished.entry.address, -1)

    def _keep_finished(self, contents: bytes, entry: _Entry) -> None:
        analyses, address = self._analyses, self._place.address
        rival = None if contents == self._contents else analyses.finished(address, contents)
        if rival and (rival.is_ambiguous or rival.sums != entry.sums):
            entry = entry._replace(is_ambiguous=True)
        latest = analyses.latest_finished.get(address)
        run = latest.run if latest else next(_serials)
        if latest and latest.contents not in (self._contents, contents):
            analyses.superseded.put((run, latest.contents), latest.entry, latest.contents)
        analyses.superseded.pop((run, self._contents))
        analyses.superseded.pop((run, contents))
        self._forget_finished()
        analyses.latest_finished.put(self._place, _Finished(contents, entry, run))
        self._tell_kernels(address, 1)

    def _tell_kernels(self, address: int, change: int) -> None:
        """A kernel cannot make us forget, so it must decline a COV that holds a finished analysis."""
        if self.call.linked:
            kernels.count_finished(address, change)

    def _finished(self, nrow: int) -> _Entry:
        analyses, address = self._analyses, self._place.address
        if not (entry := analyses.finished(address, self._contents)):
            if begun := analyses.open(analyses.latest_open.get(address) or b""):
                self._compare(begun)
            raise OutOfSequence(
                f"IDO = {self.ido}, but COV is not as the latest call of an analysis left it. Start with "
                "IDO = 1, and do not change COV between calls. To finish twice, pass the same array twice. "
                f"Analyses that live on only in copies of COV are kept up to {_megabytes():g} megabytes; "
                f"{MEMORY_VARIABLE} sets that."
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


def _place_of(cov: Array, located: int) -> _Place:
    """`located` is where COV really is, if it is a section and has been passed as a copy."""
    if located or not cov.flags.forc:  # then other arrays may lie between its elements
        return _Place(located or address(cov), located or address(cov))
    return _Place(address(cov), (cov.nbytes, address(cov) // cov.nbytes))


def _megabytes() -> float:
    try:
        asked = float(os.environ.get(MEMORY_VARIABLE, ""))
    except ValueError:
        return _DEFAULT_MEGABYTES
    return asked if asked > 0 else _DEFAULT_MEGABYTES
