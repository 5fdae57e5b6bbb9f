"""The moments of a Dask array or DataFrame: one task for each block of rows, merged in a tree."""

from __future__ import annotations

from functools import reduce
from typing import Any

import dask

from .._containers import is_dask
from .axes import check_rows
from .dask_blocks import Blocks, are_shuffled_apart, check_identified, count_rows
from .inputs import check_shape, read
from .moments import Moments, Policy
from .series import check_real

_FAN_IN = 4

# What a task gives. None says that a block of weights or frequencies had another number of rows than x's.
Outcome = Moments | ValueError | None


def moments_in_blocks(x: Any, missing: Policy, weights: Any, frequencies: Any) -> Moments:
    is_array = not hasattr(type(x), "columns") and hasattr(x, "chunks")
    if is_array:
        check_shape(x.shape)
        if x.dtype.kind != "O":
            check_real(x.dtype, "x")
        x = x.rechunk({1: -1})
    else:
        read(x._meta)  # refuses a text or date column before any work is done
    given = {"weights": weights, "frequencies": frequencies}
    given = {name: values for name, values in given.items() if values is not None}
    check_rows(x, weights, frequencies)
    # Optimising each collection by itself would read a shared source once for each, in blocks that differ.
    data = Blocks.of(x, optimise=not given and not is_array)
    factors = {name: _factor_blocks(values, name, data) for name, values in given.items()}
    unsure = [name for name, own in factors.items() if are_shuffled_apart(data, own)]

    outcome = None
    if all(own.may_match(data) for own in factors.values()):
        outcome = _reduced(data, factors, missing, unsure)
    if outcome is None:
        data, *counted = count_rows(data, *factors.values())
        factors = {name: own.cut_like(data, name) for name, own in zip(factors, counted, strict=True)}
        outcome = _reduced(data, factors, missing, unsure)
    if outcome is None:
        raise ValueError("the blocks of x do not have the numbers of rows that Dask gave for them")
    if isinstance(outcome, ValueError):
        raise outcome
    return outcome


def _factor_blocks(values: Any, name: str, data: Blocks) -> Blocks:
    if is_dask(values):
        if values.ndim != 1:
            raise ValueError(f"{name} must have one dimension, not {values.ndim}")
        return Blocks.of(values)
    if data.sizes is None:
        raise ValueError(
            f"where block sizes are unknown, {name} must be a Dask collection, best in the same blocks as x"
        )
    return Blocks.in_memory(values, name, data.sizes)


def _reduced(data: Blocks, factors: dict[str, Blocks], missing: Policy, unsure: list[str]) -> Outcome:
    level = [
        dask.delayed(_of_block)(
            i, missing, unsure, x, **{name: own.tasks[i] for name, own in factors.items()}
        )
        for i, x in enumerate(data.tasks)
    ]
    while len(level) > 1:
        level = [dask.delayed(_merged)(*level[at : at + _FAN_IN]) for at in range(0, len(level), _FAN_IN)]
    return level[0].compute()


def _of_block(number: int, missing: Policy, unsure: list[str], x: Any, **factors: Any) -> Outcome:
    """A fault is returned, not raised: it does not count if another block shows that rows are offset."""
    if any(len(values) != len(x) for values in factors.values()):
        return None
    try:
        for name in unsure:
            check_identified(x, factors[name], name)
        return Moments.of(x, missing=missing, **factors)
    except ValueError as error:
        return ValueError(f"in block {number} of the rows, {error}")


def _merged(*outcomes: Outcome) -> Outcome:
    pieces = [outcome for outcome in outcomes if isinstance(outcome, Moments)]
    if len(pieces) == len(outcomes):
        return reduce(Moments.merge, pieces)
    return None if None in outcomes else next(o for o in outcomes if isinstance(o, ValueError))
