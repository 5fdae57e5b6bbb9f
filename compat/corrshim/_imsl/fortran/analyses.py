"""Analyses that span calls (IDO = 1, 2, 3), and how a call finds its own among those of its thread.

The interface has no handle, so COV serves as one. While an analysis is open, each call leaves a fresh
serial number in COV, as the payload of a NaN. That survives copying, and differs between data sets that
are equal so far. A finished COV has no room for one, and is known by its address and its contents.
"""

from __future__ import annotations

import itertools
import os
from collections import OrderedDict
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

from ..._abi.call import Call
from ..._abi.state import per_thread
from ..._core.table import Array
from ..status import status_of

WHOLE, FIRST, MIDDLE, LAST = range(4)
# The oldest analyses are forgotten beyond these limits, which hold for each kind apart.
MOST_ANALYSES, MOST_CELLS, FEWEST_ANALYSES = 4096, 2**22, 8

# Shared by all threads, and unlike those of an earlier run whose COV was saved.
_serials = itertools.count(int.from_bytes(os.urandom(7), "little"))

Key = TypeVar("Key")
Item = TypeVar("Item")


class OutOfSequence(Exception):
    """The call does not continue an analysis: COV, its precision or a size has changed, or IDO is wrong."""


class _Entry(NamedTuple):
    settings: dict[str, Any]
    sums: Any
    place: int


class _Recent(Generic[Key, Item]):
    """A mapping that forgets what was put in longest ago."""

    def __init__(self) -> None:
        self._items: OrderedDict[Key, tuple[Item, int]] = OrderedDict()
        self._cells = 0

    def __len__(self) -> int:
        return len(self._items)

    def get(self, key: Key) -> Item | None:
        return self._items[key][0] if key in self._items else None

    def values(self) -> list[Item]:
        return [item for item, _ in self._items.values()]

    def drop(self, key: Key) -> None:
        self._cells -= self._items.pop(key, (None, 0))[1]

    def put(self, key: Key, item: Item, cells: int) -> None:
        self.drop(key)
        self._items[key] = item, cells
        self._cells += cells
        while len(self._items) > _most(self._cells):
            self.drop(next(iter(self._items)))


class _Analyses:
    def __init__(self) -> None:
        self.open: _Recent[bytes, _Entry] = _Recent()
        # Finished, or continued in another array. A copy of the open COV may yet come back.
        self.set_aside: _Recent[bytes, _Entry] = _Recent()
        # By address, then by contents. None stands for two analyses that cannot be told apart.
        self.finished: _Recent[int, dict[bytes, _Entry | None]] = _Recent()

    def unfinished(self, contents: bytes) -> _Entry | None:
        return self.open.get(contents) or self.set_aside.get(contents)


@dataclass
class Step:
    """One call's turn at an analysis. Nothing changes until `store`, so a call that fails loses nothing."""

    call: Call
    ido: int
    cov: Array
    settings: dict[str, Any]  # what may not change between calls, as a message names it

    def __post_init__(self) -> None:
        self.settings = {"the precision": self.cov.dtype.name, **self.settings}
        self._analyses = per_thread(self.call, _Analyses)
        self._place = status_of(self.call).next_place or address(self.cov)
        self._contents = b""

    @property
    def finishes(self) -> bool:
        return self.ido in (WHOLE, LAST)

    def earlier(self, nrow: int) -> Any:
        """The sums that the call continues, or None if it starts an analysis."""
        if self.ido in (WHOLE, FIRST):
            return None
        self._contents = self.cov.tobytes()
        entry = self._analyses.unfinished(self._contents) or self._finished(nrow)
        self._compare(entry)
        return entry.sums

    def store(self, sums: Any, matrix: Array, cells: int) -> None:
        """Write COV, and remember the sums behind it, which take up about so many numbers."""
        analyses, entry = self._analyses, _Entry(self.settings, sums, self._place)
        matrix = matrix.astype(self.cov.dtype, copy=self.ido != WHOLE)  # only the others put marks in it
        matrix[np.isnan(matrix)] = np.nan
        before = analyses.unfinished(self._contents)
        analyses.open.drop(self._contents)
        analyses.set_aside.drop(self._contents)
        if before and (self.ido == LAST or before.place != self._place):
            analyses.set_aside.put(self._contents, before, cells)
        if self.ido in (WHOLE, FIRST):
            self._forget_finished()
        if self.ido == LAST:
            self._keep_finished(matrix.tobytes(), entry, cells)
        elif self.ido != WHOLE:
            while analyses.unfinished(contents := _marked(matrix).tobytes()):
                pass
            analyses.open.put(contents, entry, cells)
        self.cov[...] = matrix

    def _forget_finished(self) -> None:
        self._analyses.finished.drop(self._place)
        if not self._analyses.finished:
            status = status_of(self.call)
            status.least_finished = status.greatest_finished = 0

    def _keep_finished(self, contents: bytes, entry: _Entry, cells: int) -> None:
        here = self._analyses.finished.get(self._place) or {}
        here.pop(self._contents, None)
        rival = here.pop(contents, entry)
        here[contents] = entry if rival and rival.sums is entry.sums else None
        while len(here) > _most(cells * len(here)):
            del here[next(iter(here))]
        self._analyses.finished.put(self._place, here, cells * len(here))
        # A kernel cannot make us forget, so it declines a COV within these bounds.
        status = status_of(self.call)
        status.least_finished = min(status.least_finished or self._place, self._place)
        status.greatest_finished = max(status.greatest_finished, self._place)

    def _finished(self, nrow: int) -> _Entry:
        here = self._analyses.finished.get(self._place) or {}
        if self._contents not in here:
            if begun := [entry for entry in self._analyses.open.values() if entry.place == self._place]:
                self._compare(begun[-1])
            raise OutOfSequence(
                f"IDO = {self.ido}, but COV is not as the latest call of an analysis left it. Start with "
                "IDO = 1 in the same thread, and do not change COV between calls. To finish twice, pass "
                "the same array twice. A thread remembers its "
                f"latest {MOST_ANALYSES} analyses, or fewer if they are large."
            )
        if self.ido != LAST or nrow:
            raise OutOfSequence(
                f"IDO = {self.ido} and NROW = {nrow}, but the analysis in COV is finished. It can only be "
                "finished again, with IDO = 3 and NROW = 0. IDO = 1 starts another."
            )
        entry = here[self._contents]
        if entry is None:
            raise OutOfSequence(
                "IDO = 3, but two analyses have left the same result in this array. Give each its own COV."
            )
        return entry

    def _compare(self, entry: _Entry) -> None:
        for name, value in self.settings.items():
            if (before := entry.settings.get(name)) != value:
                raise OutOfSequence(
                    f"IDO = {self.ido} and {name} = {value}, but the analysis in COV was started "
                    + ("by another routine." if before is None else f"with {name} = {before}.")
                )


def _most(cells: int) -> int:
    return MOST_ANALYSES if cells <= MOST_CELLS else FEWEST_ANALYSES


def address(array: Array) -> int:
    return int(array.__array_interface__["data"][0])


def _marked(matrix: Array) -> Array:
    """With the next serial number below the diagonal, or in the only element."""
    bits = f"u{matrix.itemsize}"
    quiet = int(np.array(np.nan, matrix.dtype).view(bits))
    payload = 1 + next(_serials) % (2 ** (np.finfo(matrix.dtype).nmant - 1) - 1)
    matrix.view(bits)[np.tri(len(matrix), k=-(len(matrix) > 1), dtype=bool)] = quiet | payload
    return matrix
