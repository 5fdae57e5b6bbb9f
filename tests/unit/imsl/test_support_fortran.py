import math

import numpy as np
import pytest

from corrshim import imsl
from imsl_fortran import Corvc, reported
from published import cases_of

CONSTANT = [[1, 2], [1, 3]]


@pytest.fixture(autouse=True)
def _defaults():
    yield
    imsl.erset(0, 2, 2)
    imsl.umach(-2, 6)
    imsl.umach(-3, 0)


def test_erset_silences_stops_and_restores():
    corvc = Corvc(2, icopt=2)
    imsl.erset(3, 0, -1)
    corvc(0, CONSTANT)
    assert (imsl.iercd(), imsl.n1rty(1)) == (14, 3)
    corvc(0, [[1, 2], [np.inf, 3]])
    assert (imsl.iercd(), imsl.n1rty(1)) == (0, 6)
    imsl.erset(3, -1, 1)
    with pytest.raises(imsl.ImslError, match=r"^WARNING  ERROR 14 from DCORVC\."):
        corvc(0, CONSTANT)
    imsl.erset(0, 2, 2)
    imsl.erset(5, -1, 0)
    with pytest.warns(imsl.ImslWarning) as issued:
        corvc(9)
    assert (issued[0].message.code, issued[0].message.severity) == (91, 5)
    assert issued[0].filename.endswith("imsl_fortran.py")


def test_only_the_routines_that_compute_or_print_clear_the_code():
    with reported(3, 14):
        Corvc(2, icopt=2)(0, CONSTANT)
        imsl.erset(1, -1, -1), imsl.umach(2, 0), imsl.amach(1), imsl.imach(1), imsl.ifnan(1)
    assert imsl.imsls_error_code() != 14
    Corvc(2)(0, CONSTANT)
    assert (imsl.iercd(), imsl.n1rty(1)) == (0, 0)


def test_units(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert [imsl.umach(n, 0) for n in (1, 2, 3)] == [5, 6, 0]
    imsl.umach(-2, 11)
    imsl.umach(-3, 12)
    imsl.wrirn("", 1, 1, [7], 1, 0)
    with reported(5, 91):
        imsl.imach(0)
    assert (tmp_path / "fort.11").read_text().split() == ["7"]
    assert (tmp_path / "fort.12").read_text().startswith("\n *** TERMINAL ERROR 91 from IMACH.")


def test_machine_constants():
    assert [imsl.amach(i) for i in (1, 2, 3, 4)] == [2.0**-126, 2.0**128 - 2.0**104, 2.0**-24, 2.0**-23]
    assert [imsl.dmach(i) for i in (1, 4, 5, 7, 8)] == [2.0**-1022, 2.0**-52, math.log10(2), np.inf, -np.inf]
    assert [imsl.imach(i) for i in range(1, 13)] == [
        32,
        4,
        2,
        31,
        2**31 - 1,
        2,
        24,
        -125,
        128,
        53,
        -1021,
        1024,
    ]
    assert imsl.ifnan(imsl.amach(6)) and imsl.difnan(imsl.dmach(6)) and not imsl.difnan(np.inf)


@pytest.mark.parametrize("case", cases_of("imsl", "imsls_f_write_matrix")[:3])
def test_published_tables(case, capsys):
    title, nra, nca, a, options = (case["inputs"][key] for key in ("title", "nra", "nca", "a", "options"))
    imsl.wrrrn(title.replace("\n", "%/").ljust(300), nra, nca, a, nra, len(options))
    assert capsys.readouterr().out == "\n" + case["expected_text"]


@pytest.mark.parametrize(
    ("itring", "shown"), [(0, "5 6 7 8"), (1, "5 6 8"), (2, "6"), (-1, "5 7 8"), (-2, "7")]
)
def test_triangles(itring, shown, capsys):
    imsl.wrirn("", 2, 2, [5, 7, 0, 6, 8], 3, itring)
    assert [word for word in capsys.readouterr().out.split() if word not in "12"] == shown.split()


@pytest.mark.parametrize(
    ("routine", "arguments", "match"),
    [
        ("erset", (8, 0, 0), "IERSVR = 8"),
        ("erset", (0, 3, 0), "IPACT = 3"),
        ("erset", (0, 0, -2), "ISACT = -2"),
        ("n1rty", (2,), "IOPT = 2"),
        ("umach", (0, 6), "N = 0"),
        ("dmach", (9,), "I = 9"),
        ("imach", (13,), "I = 13"),
        *(
            (routine, arguments, match)
            for routine in ("dwrrrn", "wrirn")
            for arguments, match in [
                (("", 0, 1, [1], 1, 0), r"NR\w+ = 0"),
                (("", 1, 0, [1], 1, 0), r"NC\w+ = 0"),
                (("", 2, 1, [1, 2], 1, 0), r"LD\w+ = 1"),
                (("", 1, 1, [1], 1, 3), "ITRING = 3"),
                (("x" * 256, 1, 1, [1], 1, 0), "256 characters"),
            ]
        ),
    ],
)
def test_bad_arguments(routine, arguments, match, capsys):
    with reported(5, 91, match):
        getattr(imsl, routine)(*arguments)
    assert capsys.readouterr().out == ""
