"""The process's one stream of random numbers."""

from __future__ import annotations

import os
import threading

import numpy as np

from .table import Array

_MODULUS = 2**31 - 1
_lock = threading.RLock()
_x = [int.from_bytes(os.urandom(8), "little") % (_MODULUS - 1) + 1]


def uniforms(n: int, address: int = 0) -> Array:
    """The next n values, which lie strictly between 0 and 1. A routine passes `call.stream_address`."""
    values = np.empty(n)
    with _lock:
        for i in range(n):
            values[i] = _x[0] = _x[0] * 16807 % _MODULUS
    return values / _MODULUS
