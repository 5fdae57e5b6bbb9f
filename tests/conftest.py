import gc
import os

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings, strategies

from corrshim._core import kernels
from toolchain import unavailable

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")
# Their own targets name these files.
collect_ignore = ["systems"]
# On a desktop, the manual's pictures would otherwise open windows.
os.environ["MPLBACKEND"] = "agg"


def pytest_collection_finish():
    """Spares the garbage collector from walking all the libraries and test cases again and again."""
    # Hypothesis's first run asks the collector who holds its generators, and a frozen holder is not seen.
    given(strategies.none())(lambda _: None)()
    gc.freeze()
    gc.set_threshold(20_000, 20, 20)


@pytest.fixture(autouse=True)
def silent_numpy_for_the_core(request):
    """The numerics leave it to their caller to silence NumPy. Everything else must do so itself."""
    with np.errstate(**({"all": "ignore"} if request.path.parent.name == "core" else {})):
        yield


def _kernels_or_not(off):
    with pytest.MonkeyPatch.context() as patch:
        if off:
            patch.setenv("CORRSHIM_REFERENCE", "1")
        else:
            patch.delenv("CORRSHIM_REFERENCE", raising=False)
        kernels.library.cache_clear()
        if not off and kernels.library() is None:
            unavailable("an install with kernels")
        yield not off
    kernels.library.cache_clear()


@pytest.fixture(scope="module", params=["kernels", "reference"])
def both_ways(request):
    """Run with the kernels and without, here and in every program that a test starts."""
    yield from _kernels_or_not(off=request.param == "reference")


@pytest.fixture(scope="module")
def with_kernels():
    yield from _kernels_or_not(off=False)
