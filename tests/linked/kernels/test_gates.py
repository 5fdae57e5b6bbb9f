"""Every gate beside Python, on the same record: the same codes, the same cells written, the same values."""

import ctypes
import struct
from unittest import mock

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corrshim import _bridge
from corrshim._abi.arguments import INT, INTEGER, LETTER, REAL, Allocated, Intent, Sets, passed
from corrshim._core import kernels
from corrshim._places import kernels_file
from corrshim._platform import system
from corrshim._registry import exports

pytestmark = pytest.mark.usefixtures("with_kernels")

SUPPORT = ("x04b", "iercd", "n1rty", "error_", "_free", "locate", "iwkin")
# tests/linked/test_distributions.py compares these.
SUPPORT += ("nordf", "norin", "g01ea", "g01fa", "s15a", "x01a", "x02", "mach", "ifnan")
GATED = [e for e in exports() if e.routine.kernel and not any(part in e.name for part in SUPPORT)]
GATED = [e for e in GATED if not e.routine.kernel.startswith("stream_")]  # see test_imsl_random.py
NAMES = {export.name: ctypes.create_string_buffer(export.name.encode()) for export in GATED}
ROOM, UNSET = 3000, -777
HANDLER = 0x1234  # only recorded, never called
HEAP = (ctypes.c_void_p * 3)(
    *(ctypes.cast(system.c_library()[name], ctypes.c_void_p) for name in ("calloc", "realloc", "free"))
)


class Gate(ctypes.Structure):
    _fields_ = (
        ("name", ctypes.c_char_p),
        ("serve", ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_int64)),
        ("real_size", ctypes.c_int64),
    )


def by_gate(name, record):
    find = ctypes.CDLL(str(kernels_file())).corrshim_find_gate
    find.restype = ctypes.POINTER(Gate)
    gate = find(name.encode(), 2).contents
    return gate.serve(record, gate.real_size)


def by_python(name, record):
    return _bridge.enter(record)


def by_reference(name, record):
    with mock.patch.object(kernels, "library", lambda: None):
        return _bridge.enter(record)


def scalars(rng, fortran):
    """Values that the manuals allow, by the names that any of the routines use."""
    n, m = int(rng.choice([2, 3, 5, 8, 9, 33, 257])), int(rng.integers(1, 8))
    ifrq, iwt = (rng.permutation(m + 1)[:2] + 1) * (rng.random(2) < 0.4)
    values = dict.fromkeys(["n", "nrow", "n_rows", "n_observations"], n)
    values |= dict.fromkeys(["m", "nvar", "n_variables"], m)
    for name in ("tdx", "tdr", "tdv", "ldv", "ldssp", "ldsspz", "ldr", "ldrz", "ldcov", "ldincd"):
        values[name] = m + rng.integers(3)
    values |= {"x_col_dim": m + 1, "covariance_col_dim": m + 2, "order": rng.choice([101, 102])}
    values |= {"ldx": n + rng.integers(3), "pdx": 2 + (m if values["order"] == 101 else n)}
    values |= {
        "incx": rng.integers(1, 4),
        "ido": 0,
        "ifrq": ifrq,
        "iwt": iwt,
        "weight": rng.choice([*"UuWwV"]),
    }
    values |= {name: rng.integers(4) for name in ("mopt", "icopt", "missing_value_method")}
    values |= {name: rng.choice([0, 1, 2.5, 40]) for name in ("sw", "xsw", "ysw")}
    return values | {
        "wt": rng.choice([0, 1, -1, 0.3, 70]),
        "mean": rng.choice([*"MmZ"] if fortran else [1362, 1363]),
    }


def numbers(rng, real):
    values = rng.normal(size=ROOM) + rng.choice([6, 6, 6, 1e4, 0])
    kind = rng.integers(16)
    if kind < 3:
        values = rng.integers(0, rng.choice([1, 2, 9]), ROOM).astype(float)
    elif kind == 3:
        values[rng.integers(20)] = rng.choice([np.nan, np.inf, 1e30, 0])
    elif kind == 4:
        values *= float(np.finfo(real).max) ** rng.uniform(-0.9, 0.8)
    return values.astype(real)


class Call:
    """A record and the memory that it points to. The same seed gives the same call."""

    def __init__(self, export, integer, seed):
        self.export, self.integer, self.memory = export, integer, {}
        routine, rng = export.routine, np.random.default_rng(seed)
        self.values = scalars(rng, routine.convention.fortran)
        spoilt = rng.choice(list(routine.arguments)) if rng.random() < 0.3 else None
        is_null = rng.random() < 0.3
        if spoilt in self.values and not is_null:
            is_real = routine.arguments[spoilt].type is REAL
            wrong = [-1, np.nan, np.inf, 3e38] if is_real else [-(2**31), -1, 0, 1, self.values["m"] - 1]
            self.values[spoilt] = "X" if routine.arguments[spoilt].type is LETTER else rng.choice(wrong)

        def word(name):
            return 0 if name == spoilt and is_null else self._word(rng, name, routine.arguments[name])

        words = [word(name) for name in routine.positional if name in routine.arguments]
        if routine.convention.status:
            status = np.array([1], integer) if routine.convention.fortran else np.full(70, HANDLER)
            status[65:66] *= rng.integers(2)
            words.append(self._keep("status", status))
        options = []
        for keyword, parts in (routine.options or {}).items():
            if rng.random() < (0.2 if isinstance(parts[0], Allocated | Sets) else 0.4):
                options.append(keyword)
                for part in passed(parts):
                    is_receiver = isinstance(part, Allocated)
                    options.append(self._keep(part, np.zeros(1, np.int64)) if is_receiver else word(part))
        words += [1] * len(routine.hidden_lengths)
        self.lists = np.array(words, np.int64), np.array(options, np.int64)
        self.record = bytearray(1256)
        head = [2, np.dtype(integer).itemsize, ctypes.addressof(NAMES[export.name])]
        struct.pack_into(
            "7q", self.record, 0, *head, *(f for a in self.lists for f in (a.ctypes.data, len(a)))
        )
        earlier_errors = np.tile([7, 3, 0, 0, 0], 13)
        struct.pack_into("q", self.record, 1216, self._keep("state", earlier_errors))
        struct.pack_into("q", self.record, 1248, ctypes.addressof(HEAP))

    def _keep(self, name, array):
        self.memory[name] = array
        return array.ctypes.data

    def _word(self, rng, name, kind):
        dtype = {REAL: self.export.real, INTEGER: self.integer, INT: np.intc, LETTER: "S1"}[kind.type]
        if kind.nullable and rng.random() < 0.5:
            return 0
        if kind.intent in (Intent.OUT, Intent.WORK):
            return self._keep(name, np.full(ROOM, UNSET, dtype))
        if kind.shape:
            return self._keep(
                name, numbers(rng, dtype) if kind.type is REAL else rng.integers(0, 3, ROOM, dtype)
            )
        if self.export.routine.convention.fortran or kind.type is REAL:
            return self._keep(name, np.array([self.values[name]], dtype))
        return int(self.values[name])

    def run(self, way):
        """Whether it finished, and all that it left."""
        done = way(self.export.name, ctypes.addressof(ctypes.c_char.from_buffer(self.record)))
        left = {name: array.copy() for name, array in self.memory.items()}
        result, *reply = struct.unpack_from("7q", self.record, 72)
        left["reply"] = np.array([bool(result), bool(reply[0]), *reply[1:]])
        left["texts"] = np.frombuffer(self.record[128:1216], np.uint8)
        for name in [name for name in left if isinstance(name, Allocated)]:
            dtype = np.intc if self.export.routine.arguments[name.name].type is INT else self.export.real
            left[name] = self._allocated(
                left[name][0], dtype, self.values["m"] if name.name == "means" else 1
            )
        if result and "covariance" not in left:
            left["covariance"] = self._allocated(result, self.export.real, self.values["n_variables"] ** 2)
        return done, left

    def _allocated(self, address, dtype, count):
        count = min(count, self.values["n_variables"] ** 2) if address else 0
        return np.frombuffer(ctypes.string_at(int(address), count * np.dtype(dtype).itemsize), dtype)


def assert_near(name, found, expected):
    np.testing.assert_array_equal(found == UNSET, expected == UNSET, err_msg=name)
    if found.dtype.kind != "f":
        return np.testing.assert_array_equal(found, expected, err_msg=name)
    size = float(np.max(abs(expected), initial=0, where=np.isfinite(expected) & (expected != UNSET)))
    rtol, atol = (1e-9, 1e-20) if name == "result" else (0, 1e-13)
    is_single = found.itemsize == 4
    atol = max(atol, 2e-7 * is_single) * max(size, 1.0 * (name in ("r", "rz"))) + 2e-45 * is_single
    return np.testing.assert_allclose(found, expected, max(rtol, 2e-7 * is_single), atol, err_msg=name)


@pytest.mark.parametrize("export", GATED, ids=lambda export: export.name)
def test_a_gate_declines_untouched_or_does_as_python_does(export):
    served = []

    @settings(max_examples=80)
    @given(st.sampled_from([np.int32, np.int64]), st.integers(0, 2**32))
    def compare(integer, seed):
        with np.errstate(all="ignore"):
            before, gate, python, reference = (
                Call(export, integer, seed).run(way)
                for way in (lambda *_: 0, by_gate, by_python, by_reference)
            )
        served.append(gate[0])
        assert python[0] == reference[0] == 1
        expected = python[1] if gate[0] else before[1]
        assert gate[1].keys() == expected.keys()
        for name, array in expected.items():
            np.testing.assert_array_equal(gate[1][name], array, err_msg=str(name))
        for name, array in reference[1].items():
            assert_near(str(name), python[1][name], array)

    compare()
    assert 15 < sum(served) < len(served)
