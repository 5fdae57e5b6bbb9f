import numpy as np
import pytest

import corrshim
from corrshim import nag
from published import cases_of

FURTHER = {"form": " ", "title": "", "labrow": "I", "rlabs": None, "labcol": "I", "clabs": None}
FURTHER |= {"diag": "N", "n": 2, "ncols": 80, "indent": 0, "ifail": -1}


def x04cbf(**changes):
    return nag.x04cbf(**FURTHER | {"matrix": "U", "m": 2, "a": np.eye(2), "lda": 2} | changes)


def x04cdf(**changes):
    return nag.x04cdf(**FURTHER | {"uplo": "U", "a": [1, 0, 1]} | changes)


@pytest.mark.parametrize(
    ("printer", "changes", "code", "named"),
    [
        (x04cbf, {"matrix": "Q"}, 1, "MATRIX = 'Q'"),
        (x04cbf, {"diag": "Q"}, 2, "DIAG = 'Q'"),
        (x04cbf, {"lda": 1}, 3, "LDA = 1"),
        (x04cbf, {"form": "F8.2".rjust(81)}, 4, "FORM"),
        (x04cbf, {"form": "I5"}, 5, "'I5'"),
        (x04cbf, {"labrow": "Q"}, 6, "LABROW = 'Q'"),
        (x04cbf, {"ncols": 9}, 7, "8 characters"),
        (x04cdf, {"uplo": "Q"}, 1, "UPLO = 'Q'"),
        (x04cdf, {"diag": "Q"}, 2, "DIAG = 'Q'"),
        (x04cdf, {"form": "F8.2".rjust(81)}, 3, "FORM"),
        (x04cdf, {"form": "%8.2f"}, 4, "'%8.2f'"),
        (x04cdf, {"labcol": "Q"}, 5, "LABCOL = 'Q'"),
        (x04cdf, {"indent": 75}, 6, "8 characters"),
    ],
)
def test_error_exits_of_the_comprehensive_printers(printer, changes, code, named, capsys):
    assert printer(**changes) == code
    assert named in capsys.readouterr().out


@pytest.mark.parametrize("case", cases_of("nag-fortran", "P01ABF", "X04BAF"))
def test_published_records(case, capsys):
    if case["inputs"].get("ifail") == 0:
        with pytest.raises(nag.NagError) as raised:
            nag.p01abf(**case["inputs"])
        assert [f" ** {line}" for line in str(raised.value).splitlines()] == case[
            "expected_text"
        ].splitlines()[:-1]
    else:
        assert getattr(nag, case["routine"].lower())(**case["inputs"]) == case["inputs"].get("ierror")
        assert capsys.readouterr().out == case["expected_text"]


def test_p01abf_is_silent_without_an_error_or_when_asked(capsys):
    assert (nag.p01abf(0, 0, "MINE", 1, None), nag.p01abf(1, 3, "MINE", 1, ["text"])) == (0, 3)
    assert capsys.readouterr().out == ""


def test_x04baf_keeps_one_blank_and_obeys_a_negative_unit(capsys):
    for unit, record in [(6, "    "), (-1, "hidden"), (6, "%s {0}  ")]:
        nag.x04baf(unit, record)
    assert capsys.readouterr().out == " \n%s {0}\n"


def test_machine_constants():
    assert (nag.x02ajf(), nag.x02aje(), nag.x02bef(), nag.x02bee()) == (2**-53, 2**-24, 15, 6)
    for case in cases_of("nag-fortran", "X02AJF"):
        assert abs(nag.x02ajf() - case["expected"]["result"]) <= case["abs_tol"]


def test_scaling_follows_the_blas():
    x, y = np.arange(1.0, 6.0), np.zeros(4)
    nag.f06edf(2, 10, x, 3)
    nag.f06edf(2, 10, x, 0)
    nag.f06edf(-1, 10, x, 1)
    assert x.tolist() == [10, 2, 3, 40, 5]
    nag.f06fdf(3, 2, x, -2, y, 1)
    assert y.tolist() == [10, 6, 20, 0]
    nag.f06fdf(2, -1, x, 0, y, -3)
    assert y.tolist() == [-10, 6, 20, -10]


def test_a00aaf_says_what_this_is(capsys):
    nag.a00aaf()
    text = capsys.readouterr().out
    assert "not the NAG Library" in text
    assert f"corrshim {corrshim.__version__}" in text
