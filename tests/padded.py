"""Call a routine of `corrshim.nag` by keyword, with every array set in padding that must not change."""

import inspect

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

from corrshim import nag

UNSET = -777.0
PADDING = 2


def call(routine, outputs, *, ifail=1, scalars=(), integers=(), **arguments):
    """`outputs` gives the shape of each array to be written; one that is also an argument is in/out.

    Leading dimensions follow from the arrays unless given, and other absent arguments are None. Returns the
    outputs, the `scalars` and IFAIL by name.
    """
    function = getattr(nag, routine.lower())
    real = np.float32 if routine.lower().endswith("e") else np.float64
    names = inspect.signature(function).parameters
    arguments = {name: np.full(shape, UNSET) for name, shape in outputs.items()} | arguments
    passed, inner = dict.fromkeys(names) | {"ifail": ifail}, {}
    for name, value in arguments.items():
        if np.ndim(value):
            value = np.asarray(value)
            whole = name in ("miss", "kvar", "korder", "isz", *integers)
            passed[name] = np.full(np.add(value.shape, PADDING), UNSET, int if whole else real, order="F")
            inner[name] = tuple(map(slice, value.shape))
            passed[name][inner[name]] = value
            if f"ld{name}" in names:
                passed[f"ld{name}"] = len(passed[name])
    passed |= {name: value for name, value in arguments.items() if not np.ndim(value)}
    expected = {name: passed[name].copy() for name in inner}
    returned = function(**passed)
    results = {name: passed[name][inner[name]] for name in outputs}
    for name, array in expected.items():
        if name in outputs:
            array[inner[name]] = results[name]
        assert_array_equal(passed[name], array, err_msg=name)
    return results | dict(zip([*scalars, "ifail"], returned if scalars else [returned], strict=True))


def published_inputs(case):
    return {name: value for name, value in case["inputs"].items() if not name.startswith("ld")}


def assert_published(results, case):
    for name, figures in case["expected"].items():
        figures = np.array(figures, float)
        printed = ~np.isnan(figures)
        assert_allclose(np.asarray(results[name])[printed], figures[printed], rtol=0, atol=case["abs_tol"])


def untouched(results):
    return all((value == UNSET).all() for value in results.values() if np.ndim(value))


def assert_products(found, exact, tolerance=1e-14):
    """Each element, relative to the roots of its two sums of squares."""
    root = np.sqrt(abs(exact.diagonal()))
    assert np.all(abs(found - exact) <= tolerance * np.outer(root, root))
