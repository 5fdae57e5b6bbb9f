"""The reference and help(): their examples run, and their words say what the declarations mean."""

import doctest
from dataclasses import replace
from typing import Annotated

import numpy as np
import pytest

from corrshim import imsl, nag
from corrshim._abi.arguments import Integer
from corrshim._abi.declaration import DeclarationError, by_routine
from corrshim._codegen.descriptions import Description
from corrshim._codegen.prose import Prose
from corrshim._registry import exports, find

MODULES = {"nag": nag, "imsl": imsl}
IN_PYTHON = [export for export, *_ in by_routine(exports()).values() if export.routine.convention.module]


@pytest.mark.parametrize("export", IN_PYTHON, ids=lambda export: export.name)
def test_the_example_in_help_runs(export, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = getattr(MODULES[export.routine.convention.module], export.name).__doc__
    example = doctest.DocTestParser().get_doctest(text, {"np": np, **MODULES}, export.name, None, 0)
    report = []
    failed, attempted = doctest.DocTestRunner().run(example, out=report.append)
    assert attempted > 0
    assert failed == 0, "".join(report)


@pytest.mark.parametrize(
    ("routine", "constraint", "fault"),
    [
        ("g02bxf", "n >= 1", "N < 1"),
        ("g02bxf", "n > 1", "N <= 1"),
        ("g02bxf", "n == m + 1", "N is not M + 1"),
        ("g02bxf", "weight in ('U', 'W')", "WEIGHT is none of 'U', 'W'"),
        ("g02bxf", "n - (m - 1) <= m * (m + 1) // 2", "N - (M - 1) > M * (M + 1) / 2"),
        ("g02bxf", "weight == 'U' or 0 < n <= 3", "WEIGHT is not 'U' and (N <= 0 or N > 3)"),
        ("corvc", "ldx >= abs(nrow)", "LDX < ABS(NROW)"),
        ("corvc", "ldincd >= (nvar if mopt else 1)", "LDINCD < j, where j is NVAR, or 1 if MOPT = 0"),
        ("corvc", "iwt <= nvar + (ifrq > 0)", "IWT > j, where j is NVAR, plus 1 if IFRQ > 0"),
        ("g02buc", "order == Nag_RowMajor or pdx >= n", "order is not Nag_RowMajor and pdx < n"),
        ("imsls_f_pooled_covariances", "not rows_delete", "IMSLS_ROWS_DELETE is given"),
    ],
)
def test_a_constraint_is_printed_as_its_fault(routine, constraint, fault):
    prose = Prose(find(routine).routine)
    assert prose.explained(prose.fault(constraint)) == fault


def test_what_cannot_be_put_into_words_is_refused():
    with pytest.raises(DeclarationError, match="the manual cannot express 'n % 2'"):
        Prose(find("g02bxf").routine).fault("n % 2 == 0")


def test_an_argument_without_a_meaning_is_noticed():
    def g02zzf(n: Integer, m: Integer, k: Annotated[Integer, "A count."]):
        """Count.

        Parameters
        ----------
        m, nn : int
            Another count.

        Error
        -----
        3
            Too many.
        """

    routine = replace(find("g02bwf").routine, body=g02zzf, described_like=None)
    assert list(Description(routine).omissions()) == [
        "n has no meaning under Parameters",
        "nn is described, but is no argument",
        "there is no section Examples (a doctest)",
        "the section Error should be Errors",
    ]
