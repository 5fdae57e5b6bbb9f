"""The moments of a Dask array or DataFrame: one task for each block of rows, merged in a tree."""

from __future__ import annotations

import math
from functools import reduce
from typing import Any

import dask

from .columns import check_real, factors_of
from .inputs import check_shape, is_dask, read
from .moments import Moments, Policy

_FAN_IN = 4


def moments_in_blocks(x: Any, missing: Policy, weights: Any, frequencies: Any) -> Moments:
    if hasattr(x, "chunks"):
        check_shape(x.shape)
        check_real(x.dtype, "x")
        x = x.rechunk({1: -1})
    else:
        read(x._meta)  # refuses a text or date column before any work is done
    factors = _factor_blocks(weights, "weights", x), _factor_blocks(frequencies, "frequencies", x)
    # Optimising each collection by itself would read a shared source once for each, in blocks that differ.
    optimise = weights is None and frequencies is None and not hasattr(x, "chunks")
    level = [
        dask.delayed(_of_block)(number, missing, *parts)
        for number, parts in enumerate(zip(_blocks(x, optimise), *factors, strict=True))
    ]
    while len(level) > 1:
        level = [dask.delayed(_merged)(*level[at : at + _FAN_IN]) for at in range(0, len(level), _FAN_IN)]
    return level[0].compute()


def _blocks(collection: Any, optimise: bool = False) -> list[Any]:
    blocks = collection.to_delayed(optimize_graph=optimise)
    return list(blocks.ravel()) if hasattr(blocks, "ravel") else blocks


def _factor_blocks(values: Any, name: str, x: Any) -> list[Any]:
    count = x.npartitions
    if values is None:
        return [None] * count
    if is_dask(values) and values.ndim != 1:
        raise ValueError(f"{name} must have one dimension, not {values.ndim}")
    if _knows_its_rows(x) and (_knows_its_rows(values) or not is_dask(values)):
        from dask.array import from_array

        if not is_dask(values):
            values = from_array(factors_of(values, name), chunks=-1)
        if len(values) != len(x):
            raise ValueError(f"{name} must have one value for each of the {len(x)} rows, not {len(values)}")
        values = values.rechunk((x.chunks[0],))
    if not is_dask(values) or values.npartitions != count:
        raise ValueError(
            f"where block sizes are unknown, {name} must be a Dask collection in the same blocks as x"
        )
    return _blocks(values)


def _knows_its_rows(collection: Any) -> bool:
    return is_dask(collection) and hasattr(collection, "chunks") and not math.isnan(collection.shape[0])


def _of_block(number: int, missing: Policy, x: Any, weights: Any, frequencies: Any) -> Moments:
    try:
        return Moments.of(x, missing=missing, weights=weights, frequencies=frequencies)
    except ValueError as error:
        raise ValueError(f"in block {number} of the rows, {error}") from None


def _merged(*pieces: Moments) -> Moments:
    return reduce(Moments.merge, pieces)
