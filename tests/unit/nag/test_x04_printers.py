import numpy as np
import pytest

import published
from corrshim import nag


@pytest.fixture
def printed(capsys):
    def lines(routine, *arguments):
        assert routine(*arguments, 0) == 0
        return capsys.readouterr().out.splitlines()

    return lines


@pytest.fixture
def general(printed):
    return lambda a, title="": printed(nag.x04caf, "G", " ", *np.shape(a), a, len(a), title)


@pytest.mark.parametrize("case", published.cases_of("nag-fortran", "X04CAF", "X04CBF", "X04CCF", "X04CDF"))
def test_published(case, capsys):
    labels = {"rlabs": None, "clabs": None} if "form" in case["inputs"] else {}
    assert getattr(nag, case["routine"].lower())(**labels | case["inputs"], ifail=0) == 0
    assert capsys.readouterr().out == case["expected_text"]


@pytest.mark.parametrize("routine", [nag.x04cae, nag.nagf_file_print_matrix_real_gen])
def test_other_names_of_x04caf(routine, printed):
    assert printed(routine, "G", "X", 1, 2, [0.5, 99, 0.25], 2, "")[1] == " 1   0.5000  0.2500"


@pytest.mark.parametrize("routine", [nag.x04cce, nag.nagf_file_print_matrix_real_packed])
def test_other_names_of_x04ccf(routine, printed):
    assert printed(routine, "U", "N", 1, [0.5], "")[1] == " 1   0.5000"


@pytest.mark.parametrize(
    ("row", "fields"),
    [
        ([0.0, -0.0], "  0.0000 -0.0000"),
        ([0.001, -1.0], "  0.0010 -1.0000"),
        ([np.nan, 0.5], "     NaN  0.5000"),
        ([0.0, 1 + 2**-52], "     0.0000     1.0000"),
        ([0.5, -9999.9999], "     0.5000 -9999.9999"),
        ([0.5, 10000.0], "   5.0000E-01   1.0000E+04"),
        ([0.5, 0.00099], "   5.0000E-01   9.9000E-04"),
        ([-np.inf, 1e-160], "    -Infinity   1.0000-160"),
    ],
)
def test_the_format_suits_the_magnitudes(row, fields, general):
    assert general([row])[1] == " 1 " + fields


@pytest.mark.parametrize("filler", [0.0, 1e-30, 5e3, np.inf, np.nan])
@pytest.mark.parametrize(
    ("uplo", "diag", "rows"),
    [
        ("U", "U", [" 1   1.0000  0.5000", " 2           1.0000"]),
        ("U", "B", [" 1           0.5000", " 2"]),
        ("lower", "unit", [" 1   1.0000", " 2   0.5000  1.0000"]),
        ("L", "B", [" 1", " 2   0.5000"]),
    ],
)
def test_elements_that_are_not_read_change_nothing(uplo, diag, rows, filler, printed):
    a = np.full((3, 2), filler)
    a[(0, 1) if uplo == "U" else (1, 0)] = 0.5
    assert printed(nag.x04caf, uplo, diag, 2, 2, a, 3, "")[1:] == rows
    assert printed(nag.x04ccf, uplo, diag, 2, [filler, 0.5, filler], "")[1:] == rows


@pytest.mark.parametrize(("uplo", "rows"), [("U", [[1, 2, 4], [3, 5], [6]]), ("L", [[1], [2, 4], [3, 5, 6]])])
def test_packing_is_by_columns(uplo, rows, printed):
    lines = printed(nag.x04ccf, uplo, "N", 3, [1, 2, 3, 4, 5, 6], "")[1:]
    assert [[float(word) for word in line.split()[1:]] for line in lines] == rows


def test_a_trapezium(printed):
    assert printed(nag.x04caf, "L", "U", 3, 2, np.full((3, 2), 0.5), 3, "")[1:] == [
        " 1   1.0000",
        " 2   0.5000  1.0000",
        " 3   0.5000  0.5000",
    ]


def test_a_wide_matrix_goes_out_in_blocks(printed):
    lines = printed(nag.x04ccf, "L", "N", 10, np.full(55, 0.5), "T")
    assert lines[:2] == [" T", "    " + "".join(f"{j:8}" for j in range(1, 10))]
    assert lines[11:14] == [" 10 " + "  0.5000" * 9, " ", "          10"]
    assert lines[14:] == [*(f"  {i}" for i in range(1, 10)), " 10   0.5000"]


def test_titles(general):
    assert general([[0.5]], "  %s {0} \xe9\xa0  ")[0] == "   %s {0} \xe9\xa0"
    assert general([[0.5]], "x" * 81)[:2] == [" " + "x" * 80, " x"]
    assert general([[0.5]], "   ") == ["          1", " 1   0.5000"]


@pytest.mark.parametrize("size", [0, -3])
def test_an_empty_matrix_is_its_title(size, printed):
    assert printed(nag.x04caf, "G", " ", size, 2, [], 1, "T") == [" T"]
    assert printed(nag.x04caf, "U", "U", 2, size, [], 2, "T") == [" T"]
    assert printed(nag.x04ccf, "U", "U", size, [], "T") == [" T"]


def test_a_negative_advisory_unit_silences_it(general):
    nag.x04abf(1, -1)
    try:
        assert general([[0.5]], "T") == []
    finally:
        nag.x04abf(1, 6)


@pytest.mark.parametrize(
    ("routine", "arguments", "ifail"),
    [
        (nag.x04caf, ("X", "N", 1, 1, [1], 1), 1),
        (nag.x04caf, ("U", " ", 1, 1, [1], 1), 2),
        (nag.x04caf, ("G", "N", 2, 1, [1, 2], 1), 3),
        (nag.x04ccf, ("G", "N", 1, [1]), 1),
        (nag.x04ccf, ("L", "X", 1, [1]), 2),
    ],
)
def test_error_exits(routine, arguments, ifail, capsys):
    assert routine(*arguments, "T", 1) == ifail
    assert capsys.readouterr().out == ""
    with pytest.raises(nag.NagError) as caught:
        routine(*arguments, "T", 0)
    assert caught.value.ifail == ifail
