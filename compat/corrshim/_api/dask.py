"""Summarising a Dask array or DataFrame: one task for each block of rows, merged in a tree.

Most of the work is giving each block of the data its own rows of its companions: the weights, the frequencies
and any second table. Their blocks may have other sizes, or sizes that Dask does not know.
"""

from __future__ import annotations

import math
import re
import sys
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from functools import reduce
from itertools import accumulate, pairwise
from typing import Any, NamedTuple, TypeVar

import dask
import numpy as np

from .._containers import is_dask, is_instance
from .columns import check_real, read_factors
from .inputs import check_length, check_shape, read_table
from .labels import axis_of, check_factor_labels
from .operands import read_side, unequal_rows

Summary = TypeVar("Summary")

_FAN_IN = 4
_TABLES = "x", "y"


def reduce_blocks(
    given: dict[str, Any], summarise: Callable[..., Summary], merge: Callable[[Summary, Summary], Summary]
) -> Summary:
    """Call `summarise` on each block of rows of the `given` arguments, by name, and `merge` the results.

    They are x, y, weights and frequencies, or None. The blocks are those of x, or else of y. That takes one
    pass if the companions have the same. Otherwise the rows are counted, and the companions cut to match.
    Raises ValueError if they cannot be matched, or if `summarise` raised it.
    """
    given = {name: values for name, values in given.items() if values is not None}
    tables = {name: given[name] for name in _TABLES if name in given}
    for name, values in tables.items():
        if is_dask(values):
            given[name] = _whole_rows(values, name, may_be_vector=len(tables) == 2)
    check_factor_labels(tables, {name: values for name, values in given.items() if name not in tables})
    leader = "x" if is_dask(given["x"]) else "y"
    x = given.pop(leader)
    # Optimising each collection by itself would read a shared source once for each, in blocks that differ.
    data = _Blocks.of(x, leader, optimise=not given and not _is_array(x))
    companions = [_companion_blocks(values, name, data) for name, values in given.items()]
    shuffled = [blocks.name for blocks in companions if _are_shuffled_apart(data, blocks)]

    outcome = None
    if all(blocks.may_match(data) for blocks in companions):
        outcome = _compute([data, *companions], shuffled, summarise, merge)
    if outcome is None:
        data, *counted = _with_sizes(data, *companions)
        outcome = _compute([data, *(blocks.cut_like(data) for blocks in counted)], shuffled, summarise, merge)
    if outcome is None:
        raise ValueError(f"the blocks of {leader} do not have the numbers of rows that Dask gave for them")
    if isinstance(outcome, ValueError):
        raise outcome
    return outcome


def _is_array(collection: Any) -> bool:
    return not hasattr(type(collection), "columns") and hasattr(collection, "chunks")


def _whole_rows(collection: Any, name: str, may_be_vector: bool) -> Any:
    """The collection in blocks of whole rows. Text or dates are refused before any work is done."""
    if not _is_array(collection):
        if may_be_vector:
            read_side(collection._meta, name)
        else:
            read_table(collection._meta)
        return collection
    if not (may_be_vector and collection.ndim == 1):
        check_shape(collection.shape, name)
    if collection.dtype.kind != "O":
        check_real(collection.dtype, name)
    return collection.rechunk({1: -1}) if collection.ndim == 2 else collection


def _compute(
    collections: list[_Blocks],
    shuffled: list[str],
    summarise: Callable[..., Summary],
    merge: Callable[[Summary, Summary], Summary],
) -> Summary | ValueError | None:
    """Build the tree of tasks and run it. None says that blocks which go together differed in length."""
    leader = collections[0]
    level = [
        dask.delayed(_summarise_block)(
            summarise, i, leader.name, shuffled, **{blocks.name: blocks.tasks[i] for blocks in collections}
        )
        for i in range(len(leader.tasks))
    ]
    while len(level) > 1:
        groups = (level[start : start + _FAN_IN] for start in range(0, len(level), _FAN_IN))
        level = [dask.delayed(_merge_outcomes)(merge, *group) for group in groups]
    return level[0].compute()


def _summarise_block(
    summarise: Callable[..., Summary], number: int, leader: str, shuffled: list[str], **blocks: Any
) -> Summary | ValueError | None:
    """An error is returned, not raised: it does not count if another block shows that rows are offset."""
    if len(set(map(_length, blocks.values()))) > 1:
        return None
    try:
        for name in shuffled:
            _check_unique_indexes({each: blocks[each] for each in (name, leader)})
        return summarise(**blocks)
    except ValueError as error:
        return ValueError(f"in block {number} of the rows, {error}")


def _merge_outcomes(
    merge: Callable[[Summary, Summary], Summary], *outcomes: Summary | ValueError | None
) -> Summary | ValueError | None:
    summaries = [o for o in outcomes if o is not None and not isinstance(o, ValueError)]
    if len(summaries) == len(outcomes):
        return reduce(merge, summaries)
    return None if None in outcomes else next(o for o in outcomes if isinstance(o, ValueError))


# Giving the companions the blocks of the data


class _Blocks(NamedTuple):
    """A collection as blocks of rows."""

    name: str  # of the argument
    tasks: list[Any]  # a Delayed, or an array in memory, for each block
    sizes: tuple[int, ...] | None  # the number of rows in each, if that is known
    has_index: bool = False

    @classmethod
    def of(cls, collection: Any, name: str, optimise: bool = False) -> _Blocks:
        """Optimising fuses partitions, so there may be fewer blocks than `npartitions` says."""
        tasks = collection.to_delayed(optimize_graph=optimise)
        if isinstance(tasks, list):  # a DataFrame or Series
            return cls(name, tasks, None, has_index=True)
        sizes = collection.chunks[0]
        return cls(name, list(tasks.ravel()), None if math.isnan(sum(sizes)) else tuple(sizes))

    def may_match(self, other: _Blocks) -> bool:
        if self.sizes is None or other.sizes is None:
            return len(self.tasks) == len(other.tasks)
        return self.sizes == other.sizes

    def cut_like(self, other: _Blocks) -> _Blocks:
        """The same rows in the same order, in blocks of the other's sizes. Both must have `sizes`."""
        assert self.sizes is not None and other.sizes is not None
        _check_rows(self.name, sum(self.sizes), other)
        if self.sizes == other.sizes:
            return self
        starts = list(accumulate(self.sizes, initial=0))
        tasks = []
        for start, stop in pairwise(accumulate(other.sizes, initial=0)):
            # Even a cut of no rows comes from some block, which has the columns.
            first = min(bisect_right(starts, start), len(self.sizes)) - 1
            sources = range(first, max(bisect_left(starts, stop), first + 1))
            cuts = [(self.sizes[i], max(start - starts[i], 0), stop - starts[i]) for i in sources]
            tasks.append(dask.delayed(_join_cuts)(self.name, cuts, *(self.tasks[i] for i in sources)))
        return _Blocks(self.name, tasks, other.sizes)


def _companion_blocks(values: Any, name: str, data: _Blocks) -> _Blocks:
    """A Dask collection keeps its own blocks. What is in memory is split into those of the data."""
    if is_dask(values):
        if values.ndim != 1 and name not in _TABLES:
            raise ValueError(f"{name} must have one dimension, not {values.ndim}")
        return _Blocks.of(values, name)
    if data.sizes is None:
        raise ValueError(
            f"where block sizes are unknown, {name} must be a Dask collection, "
            f"best in the same blocks as {data.name}"
        )
    if name not in _TABLES:
        values = read_factors(values, name)
    _check_rows(name, read_side(values, name)[0].rows, data)
    cuts = pairwise(accumulate(data.sizes, initial=0))
    # To Dask a plain list of numbers would be so many arguments.
    tasks = [dask.delayed(_rows_of(values, *cut), traverse=False) for cut in cuts]
    return _Blocks(name, tasks, data.sizes)


def _check_rows(name: str, rows: int, data: _Blocks) -> None:
    wanted = sum(data.sizes or ())
    if name not in _TABLES:
        check_length(name, rows, wanted)
    elif rows != wanted:
        raise unequal_rows({data.name: wanted, name: rows})


def _length(block: Any) -> int:
    return block.sizes[axis_of(block, 0).dimension] if hasattr(type(block), "data_vars") else len(block)


def _rows_of(values: Any, start: int, stop: int) -> Any:
    if hasattr(type(values), "data_vars"):  # xarray's Dataset
        return values.isel({axis_of(values, 0).dimension: slice(start, stop)})
    return values.iloc[start:stop] if hasattr(type(values), "iloc") else values[start:stop]


def _with_sizes(*collections: _Blocks) -> list[_Blocks]:
    """Count the rows of the blocks whose sizes are not known, in one pass for all."""
    sizes = dask.compute(*(own.sizes or tuple(map(dask.delayed(len), own.tasks)) for own in collections))
    return [own._replace(sizes=counted) for own, counted in zip(collections, sizes, strict=True)]


def _join_cuts(name: str, cuts: list[tuple[int, int, int]], *blocks: Any) -> Any:
    """Join rows `start` to `stop` of each block, which should have `size` rows. pandas' keep their index."""
    parts = []
    for block, (size, start, stop) in zip(blocks, cuts, strict=True):
        if len(block) != size:
            raise ValueError(f"a block of {name} has {len(block)} rows, where Dask gave {size}")
        parts.append(_rows_of(block, start, stop))
    parts = [part for part in parts if len(part)] or parts[:1]  # an empty block may have another type
    if all(is_instance(part, "pandas", "Series", "DataFrame") for part in parts):
        return sys.modules["pandas"].concat(parts)
    if name not in _TABLES:
        return np.concatenate([read_factors(part, name) for part in parts])
    join: Any = np.ma.concatenate if any(map(np.ma.isMaskedArray, parts)) else np.concatenate
    return join(parts)


# Noticing that a companion's rows may be in another order than the data's

# Dask's names for the steps after which the order of the rows may differ from one run to the next.
_SHUFFLE = re.compile(r"(disk|task|simple|p2p)-?shuffle|shuffle[-_](collect|p2p)|(hash|broadcast)-?join")
# After these the rows, or their order, depend on the partitions. A reduction to one block may be a groupby.
_SAMPLE, _REDUCTION = re.compile(r"(\w+-)*sample-"), re.compile(r"\w+-tree-")


def _are_shuffled_apart(first: _Blocks, second: _Blocks) -> bool:
    """Whether each comes through a shuffle of its own, as `.values` of two parts of one merged frame do.

    One such shuffle is enough where there is neither a pair of indexes nor known sizes to go by.
    """
    both = _step_names(first), _step_names(second)
    is_on_both = {step: all(any(map(step.match, names)) for names in both) for step in (_SAMPLE, _REDUCTION)}
    patterns = [_SHUFFLE] if is_on_both[_SAMPLE] else [_SHUFFLE, _SAMPLE]
    # Dask joins Parquet files into other partitions for each choice of columns.
    is_parquet = any("parquet" in name for names in both for name in names)
    if len(first.tasks) == 1 and (is_parquet or not is_on_both[_REDUCTION]):
        patterns.append(_REDUCTION)
    mine, theirs = ({name for name in names if any(p.match(name) for p in patterns)} for names in both)
    cannot_check = not (first.has_index and second.has_index) and None in (first.sizes, second.sizes)
    return mine != theirs if cannot_check else bool(mine - theirs and theirs - mine)


def _step_names(blocks: _Blocks) -> set[str]:
    """The names of the tasks in the graph behind a collection."""
    names = {key[0] if isinstance(key, tuple) else key for key in getattr(blocks.tasks[0], "dask", ())}
    return {name for name in names if isinstance(name, str)}


def _check_unique_indexes(blocks: dict[str, Any]) -> None:
    """After separate shuffles, only an index that tells the rows apart can show that they correspond."""
    for block in blocks.values():
        index = axis_of(block, 0).labels
        if len(block) and (index is None or not index.is_unique or _is_mere_numbering(index)):
            raise ValueError(
                f"{' and '.join(blocks)} were shuffled separately, so their rows may be in different orders: "
                "pass both as columns of one Dask DataFrame, or of one Dask array"
            )


def _is_mere_numbering(index: Any) -> bool:
    """Whether a unique index has 0 to n - 1 in any order, as one does that was reset after the shuffle."""
    return bool(index.dtype.kind in "iu" and index.min() == 0 and index.max() == len(index) - 1)
