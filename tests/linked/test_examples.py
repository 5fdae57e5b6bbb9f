"""Every program in examples/ prints the .expected file beside it, and no such file rests on corrshim.

Each is checked either against the manual or paper that its program cites, or, where the data are made up,
against a computation here that does not use corrshim.
"""

import itertools
import json
import os
import re
import runpy
import sys
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

from nearest_oracles import alternating_projections, assert_optimal, assert_valid
from oracles import Exact
from published import cases_of
from random_oracles import Oracle
from toolchain import LANGUAGES, ROOT, build, run

EXAMPLES = ROOT / "examples"
SOURCES = sorted(path for path in EXAMPLES.rglob("*") if path.suffix in {".py", *LANGUAGES})
IMSL_EXAMPLE_NUMBERS = {
    "c/covariances": 1,
    "python/imsl_covariances": 1,
    "c/correlations": 2,
    "python/imsl_correlations": 2,
}
NAG_EXAMPLES = ["fortran/correlation", "python/nag_correlation"]
WITH_A_TEST_OF_THEIR_OWN = [
    "fortran/imsl_pieces",
    "python/mishra",
    "make/heights",
    "python/repair_pairwise",
    "python/gaps_to_picture",
    "fortran/imsl_simulation",
    "fortran/significance",
]


def expected(name):
    return (EXAMPLES / f"{name}.expected").read_text()


def figures(text):
    """The numbers that have a decimal point."""
    return [float(word) for word in re.findall(r"-?\d+\.\d+", text)]


def imsl_tables(number):
    """As printed in the IMSL C Stat Library manual. Each call prints a blank line first."""
    source = f"IMSL C Stat Library manual, chapter 3, covariances, example {number}"
    cases = cases_of("imsl", "imsls_f_write_matrix")
    return "".join("\n" + case["expected_text"] for case in cases if case["source"] == source)


@pytest.mark.parametrize("source", SOURCES, ids=lambda path: str(path.relative_to(EXAMPLES)))
def test_example_prints_its_expected_output(source):
    command = [sys.executable, source] if source.suffix == ".py" else [build(source)]
    assert run(*command).clean() == source.with_suffix(".expected").read_text()


def test_every_expected_output_has_its_program_and_is_checked_below():
    checked = [*IMSL_EXAMPLE_NUMBERS, *NAG_EXAMPLES, *WITH_A_TEST_OF_THEIR_OWN]
    files = set(EXAMPLES.rglob("*.expected"))
    assert files == {source.with_suffix(".expected") for source in SOURCES}
    assert files == {EXAMPLES / f"{name}.expected" for name in checked}


@pytest.mark.parametrize("name", IMSL_EXAMPLE_NUMBERS)
def test_output_is_that_of_imsls_manual(name):
    assert expected(name) == imsl_tables(IMSL_EXAMPLE_NUMBERS[name])


def test_figures_of_imsl_pieces_are_those_of_imsls_c_manual():
    assert figures(expected("fortran/imsl_pieces")) == figures(imsl_tables(2))


@pytest.mark.parametrize("name", NAG_EXAMPLES)
def test_table_is_that_of_nags_manual(name):
    [case] = [case for case in cases_of("nag-fortran", "X04CCF") if "/g02bwfe." in case["source"]]
    assert expected(name) == " G02BWF Example Program Results\n\n" + case["expected_text"]


def test_figures_of_mishra_are_those_of_the_paper():
    if "CORRSHIM_CASES" not in os.environ:
        pytest.skip("needs CORRSHIM_CASES")
    paper = json.loads((Path(os.environ["CORRSHIM_CASES"]) / "classic.json").read_text())["mishra"]
    percent, table = paper["percent_not_psd"], paper["table_2_2"]
    percentages = [percent["spearman"], percent["signum"], percent["bradley"], percent["shevlyakov"]["17523"]]
    wanted = [*percentages, *np.ravel(table["matrix"]), *table["eigenvalues"]]
    assert figures(expected("python/mishra")) == wanted


def test_figures_of_heights_follow_from_exact_arithmetic():
    covariances = Exact([[160, 58], [170, 64], [170, 70], [180, 88]]).covariance()
    assert figures(expected("make/heights")) == pytest.approx(np.ravel(covariances), abs=5e-4)


def test_figures_of_repair_pairwise_follow_from_other_methods():
    """NumPy's correlation of the three rows that each pair shares, and then alternating projections."""
    shared = {(0, 1): [[1, 2, 4], [2, 3, 4]], (1, 2): [[1, 3, 5], [2, 3, 6]], (0, 2): [[1, 3, 5], [5, 4, 1]]}
    pairwise = np.eye(3)
    for (i, j), values in shared.items():
        pairwise[i, j] = pairwise[j, i] = np.corrcoef(values)[0, 1]
    bound = 0.01
    nearest = alternating_projections(pairwise, bound=bound)
    least, distance = np.linalg.eigvalsh(pairwise)[0], np.linalg.norm(nearest - pairwise)
    wanted = [*pairwise.flat, least, bound, distance, *nearest.flat, *np.linalg.cholesky(nearest).flat]
    assert figures(expected("python/repair_pairwise")) == pytest.approx(wanted, abs=5e-5)


def test_figures_of_gaps_to_picture_are_those_of_scipy(tmp_path, monkeypatch):
    """SciPy pair by pair, Holm's steps by hand, and the conditions that the nearest matrix must meet."""
    monkeypatch.chdir(tmp_path)
    example = runpy.run_path(str(EXAMPLES / "python/gaps_to_picture.py"))
    assert (tmp_path / "gaps_to_picture.png").read_bytes().startswith(b"\x89PNG")
    returns, lines = example["returns"], expected("python/gaps_to_picture").splitlines()
    printed = {tuple(words[:2]): list(map(float, words[2:])) for words in map(str.split, lines[3:-2])}
    shared = {pair: returns[list(pair)].dropna().to_numpy().T for pair in itertools.combinations(returns, 2)}
    tests = {pair: stats.pearsonr(*rows) for pair, rows in shared.items() if rows.size}
    holm = 0
    for done, (pair, test) in enumerate(sorted(tests.items(), key=lambda item: item[1].pvalue)):
        holm = min(max(holm, (len(tests) - done) * test.pvalue), 1)
        wanted = [len(shared[pair].T), test.statistic, *test.confidence_interval()]
        assert printed[pair][:4] == pytest.approx(wanted, abs=5e-5)
        assert printed[pair][4:] == pytest.approx([holm, test.pvalue], rel=5e-3, abs=0)
    g, x = returns.corr().to_numpy(), example["repaired"].matrix.to_numpy()
    assert_valid(x, 0.01)
    assert_optimal(x, np.nan_to_num(g), 0.01, weights=1.0 * ~np.isnan(g))
    distance, filled = figures(" ".join(lines[-2:]))
    assert (distance, filled) == (round(np.sqrt(np.nansum((x - g) ** 2)), 3), round(x[2, 7], 2))


def test_figures_of_imsl_simulation_follow_from_the_published_generator():
    """The draws one at a time in plain Python, and then NumPy and SciPy."""
    n, generator = 500, Oracle(1, 123457)
    normals = np.reshape([generator.by_rejection() for _ in range(3 * n)], (3, n))
    x = np.linalg.cholesky([[1, 0.5, 0.5], [0.5, 1, 0.4], [0.5, 0.4, 1]]) @ normals
    b, [sse], *_ = np.linalg.lstsq(np.c_[np.ones(n), x[0], x[1]], x[2], rcond=None)
    explained = 1 - sse / (n * x[2].var())
    f = explained / 2 / ((1 - explained) / (n - 3))
    wanted = [*np.corrcoef(x).flat, *b, explained, f, stats.f.isf(0.01, 2, n - 3)]
    assert figures(expected("fortran/imsl_simulation")) == pytest.approx(wanted, abs=5e-5)


def test_figures_of_significance_are_those_of_scipy():
    data = re.search(r"DATA X /(.*?)/", (EXAMPLES / "fortran/significance.f").read_text(), re.DOTALL)[1]
    x = np.array(re.findall(r"\d+", data), float).reshape(3, 10)
    tests = [stats.pearsonr(x[i], x[j]) for i, j in [(0, 1), (0, 2), (1, 2)]]
    wanted = [value for test in tests for value in (*test, *test.confidence_interval(0.95))]
    assert figures(expected("fortran/significance")) == pytest.approx(wanted, abs=5e-5)
