"""What a user's `mypy --strict` makes of the modern API, with and without the optional libraries."""

import importlib.util
import re
import sys
from pathlib import Path

import pytest

from toolchain import environment, run

pytestmark = pytest.mark.xdist_group("types")

ARRAYS = """
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from typing_extensions import assert_type

from corrshim import Moments, NearestCorrResult, classic, corr, corr_test, cov, nearest_corr, partial_corr

Floats = NDArray[np.float64]


def arrays(x: Floats, of_any_type: NDArray[Any], like: ArrayLike, unknown: Any) -> None:
    assert_type(corr(x), Floats)
    assert_type(corr(of_any_type, "kendall", missing="pairwise"), Floats)
    assert_type(corr([[1, 2.5], [3, None]], weights=unknown, frequencies=[1, 2]), Floats)
    assert_type(cov(like, ddof=0), Floats)
    assert_type(partial_corr(x, given=[0]), Floats)
    assert_type(nearest_corr(x, weights=x, tol=1e-9).matrix, Floats)
    assert_type(nearest_corr(x).distance, float)
    assert_type(classic.norm(x), tuple[Floats, Floats])
    assert_type(classic.transmult(x), Floats)
    assert_type(Moments.of(x).mean, Floats)
    assert_type(Moments.of(x).merge(Moments.of(x)).cov(), Floats)
    assert_type(corr(unknown), Any)
    assert_type(corr(x, x, "kendall", min_periods=3), Any)
    assert_type(corr(x, y=[1, 2], method="kendall"), Any)
    assert_type(cov(x, x, aweights=x), Any)
    assert_type(partial_corr(x), Floats)
    assert_type(corr_test(x, adjust="holm").confidence_level, float)


def classes_need_no_parameters(pieces: list[Floats], kept: list[Moments]) -> NearestCorrResult:
    total: Moments = reduce(Moments.merge, kept)
    assert_type(total.merge(total).corr(), Any)
    assert_type(reduce(Moments.merge, [Moments.of(piece) for piece in pieces]).corr(), Floats)
    total = reduce(Moments.merge, map(Moments.of, pieces))
    for piece in pieces:
        total = total.merge(Moments.of(piece))
    print(total.count + 1, total.count[0, 1])
    return nearest_corr(pieces[0])
"""

POLARS = """
import polars as pl


def polars_frames(x: pl.DataFrame, array: Floats) -> None:
    assert_type(corr(x, "spearman"), pl.DataFrame)
    assert_type(cov(x, weights=x["w"]), pl.DataFrame)
    assert_type(partial_corr(x, "a"), pl.DataFrame)
    assert_type(nearest_corr(x).matrix, pl.DataFrame)
    assert_type(classic.norm(x), tuple[pl.DataFrame, pl.DataFrame])
    assert_type(Moments.of(x).mean, pl.DataFrame)
    assert_type(Moments.of(x).merge(Moments.of(array)).corr(), pl.DataFrame)
    assert_type(Moments.of(array).merge(Moments.of(x)).corr(), pl.DataFrame)
"""

# Without stubs, pd.DataFrame is Any, and so must the results be.
PANDAS = """
import pandas as pd  # type: ignore[import-untyped, unused-ignore]


def pandas_frames(x: pd.DataFrame) -> None:
    assert_type(corr(x), pd.DataFrame)
    assert_type(cov(x, weights=x["w"]), pd.DataFrame)
    assert_type(partial_corr(x, ["a"]), pd.DataFrame)
    assert_type(nearest_corr(x).matrix, pd.DataFrame)
    assert_type(classic.transmult(classic.norm(x)[0]), pd.DataFrame)
    assert_type(Moments.of(x).merge(Moments.of(x)).cov(), pd.DataFrame)
    assert_type(Moments.of(x).mean, "pd.Series[float]")
"""

# To mypy, these have attributes of every name.
DASK_AND_XARRAY = """
import dask.array as da
import dask.dataframe as dd
import xarray as xr


def other_containers(frame: dd.DataFrame, blocks: da.Array, array: xr.DataArray, table: xr.Dataset) -> None:
    assert_type(corr(frame), pd.DataFrame)
    assert_type(Moments.of(frame).cov(), pd.DataFrame)
    assert_type(nearest_corr(frame).matrix, Floats)
    assert_type(corr(blocks), Floats)
    assert_type(corr(array), Floats)
    assert_type(cov(table), Floats)
"""

MISTAKES = """
import corrshim

x = [[1.0, 2.0], [2.0, 1.0]]
corrshim.corr(x, "pearsons")  # call-overload
corrshim.cov(x, missing="drop")  # call-overload
corrshim.cov(x, ddof="1")  # call-overload
corrshim.corr(x).loc  # attr-defined
corrshim.Moments.of(x).mean.index  # attr-defined
corrshim.Moments.of(x).merge(x)  # call-overload
corrshim.nearest_corr(x).matrix.columns  # attr-defined
text: str = corrshim.partial_corr(x, [0])  # assignment
"""

USERS = {
    "NumPy alone": ([], ARRAYS),
    "polars": (["polars"], ARRAYS + POLARS),
    "pandas without stubs, and polars": (["pandas", "polars"], ARRAYS + PANDAS + POLARS),
    "pandas with stubs": (["pandas", "pandas-stubs"], ARRAYS + PANDAS),
    "everything": (
        ["pandas", "pandas-stubs", "polars", "dask", "xarray"],
        ARRAYS + PANDAS + POLARS + DASK_AND_XARRAY,
    ),
}


@pytest.fixture(scope="module")
def pandas_stubs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stubs")
    pip = [
        sys.executable,
        "-m",
        "pip",
        "install",
        "--no-deps",
        "--no-compile",
        "--target",
        folder,
        "pandas-stubs",
    ]
    run(*pip, timeout=300).succeeded()
    return folder / "pandas-stubs"


@pytest.fixture
def mypy(request, tmp_path, tmp_path_factory):
    def check(program, libraries):
        """Check a program against an environment that has only corrshim, NumPy and these libraries."""
        run(sys.executable, "-m", "venv", "--without-pip", tmp_path / "venv").succeeded()
        installed = next(tmp_path.glob("venv/lib/python*/site-packages"))
        for name in ["corrshim", "numpy", *libraries]:
            if name == "pandas-stubs":
                (installed / name).symlink_to(request.getfixturevalue("pandas_stubs"))
            else:
                (installed / name).symlink_to(Path(importlib.util.find_spec(name).origin).parent)
        (tmp_path / "program.py").write_text(program)
        options = ["--strict", "--config-file=", "--python-executable", tmp_path / "venv" / "bin" / "python"]
        # With one cache for all, NumPy's stubs are checked once. mypy sees which libraries have come or gone.
        cache = tmp_path_factory.getbasetemp() / "mypy-cache"
        env = environment(PYTHONPATH=None, MYPYPATH=None, MYPY_CACHE_DIR=cache)
        return run(sys.executable, "-m", "mypy", *options, "program.py", env=env, cwd=tmp_path, timeout=600)

    return check


@pytest.mark.parametrize(("libraries", "program"), USERS.values(), ids=USERS)
def test_results_have_precise_types(mypy, libraries, program):
    mypy(program, libraries).succeeded()


def test_mistakes_are_caught(mypy):
    lines = enumerate(MISTAKES.splitlines(), 1)
    expected = [(str(number), line.partition("# ")[2]) for number, line in lines if "# " in line]
    report = mypy(MISTAKES, []).out
    assert re.findall(r"^program.py:(\d+): error: .*\[([\w-]+)\]$", report, re.MULTILINE) == expected
