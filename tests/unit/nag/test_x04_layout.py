"""What the X04C layout does beyond the defaults of X04CAF and X04CCF."""

import numpy as np
import pytest

import published
from corrshim._nag import x04_layout as layout
from corrshim._nag.x04_layout import Cells, Options


def records(cells, title, style=layout.FORTRAN, **options):
    return layout.records(cells, title, Options(**options), style)


def general(rows):
    return Cells.of(np.array(rows, float), "G", " ")


@pytest.mark.parametrize("case", published.cases_of("nag-fortran", "X04CAF", "X04CBF", "X04CCF", "X04CDF"))
def test_published(case):
    given = case["inputs"]
    a, diag = np.array(given["a"]), given["diag"][0].upper()
    if "uplo" in given:
        cells = Cells.of_packed(a, given["n"], given["uplo"][0], diag)
    else:
        cells = Cells.of(a[: given["m"], : given["n"]], given["matrix"][0].upper(), diag)
    lines = records(
        cells,
        given["title"],
        form=given.get("form", ""),
        row_labels=given["rlabs"] if given.get("labrow") == "Character" else "numbers",
        column_labels=given["clabs"] if given.get("labcol") == "Character" else "numbers",
    )
    assert lines == case["expected_text"].splitlines()


def test_text_labels_are_right_justified_and_cut():
    labels = {"row_labels": ["a    ", "bcd  ", "not printed"], "column_labels": ["x  ", "much too long"]}
    assert records(general([[1, 2], [3, 4]]), "T", form="f6.1", indent=2, **labels) == [
        "   T",
        "            xmuch t",
        "     a    1.0   2.0",
        "   bcd    3.0   4.0",
    ]


def test_no_labels():
    assert records(general([[1, 2]]), "", form="F4.1", row_labels=None, column_labels=None) == ["   1.0 2.0"]


def test_a_column_number_is_never_cut_to_another():
    assert records(general([[0] * 10]), "", form="F1.0")[0] == "   123456789*"


@pytest.mark.parametrize(("ncols", "indent"), [(0, -1), (133, 80), (-5, 500)])
def test_line_and_indent_out_of_range_mean_the_defaults(ncols, indent):
    cells = general([[0.5] * 20])
    assert records(cells, "T", ncols=ncols, indent=indent) == records(cells, "T", ncols=80, indent=0)


def test_no_room_for_one_column():
    assert records(general([[0.5]]), "", ncols=12, indent=1)[-1] == "  1   0.5000"
    with pytest.raises(layout.NoRoom):
        records(general([[0.5]]), "", ncols=11, indent=1)


@pytest.mark.parametrize(
    ("form", "style"),
    [
        ("I5", layout.FORTRAN),
        ("%8.2f", layout.FORTRAN),
        ("F8.2", layout.C),
        ("%f%f", layout.C),
        ("%n", layout.C),
    ],
)
def test_unusable_formats(form, style):
    with pytest.raises(layout.UnusableFormat):
        records(general([[1]]), "", form=form, style=style)


@pytest.mark.parametrize("style", [layout.FORTRAN, layout.C])
def test_a_star_loses_no_digit(style):
    values = [0.1 + 0.2, -1e-300 / 3]
    assert [
        float(text) for text in records(general([values]), "", form="*", style=style)[1].split()[1:]
    ] == values


def test_the_c_header_ends_one_place_to_the_left():
    cells = Cells.of_packed(np.array([1, 2, 3, 4, 5, 6e5]), 3, "U", "N", by_rows=True)
    assert records(cells, "T", style=layout.C) == [
        " T",
        "              1            2            3",
        " 1    1.0000e+00   2.0000e+00   3.0000e+00",
        " 2                 4.0000e+00   5.0000e+00",
        " 3                              6.0000e+05",
    ]


def test_a_c_field_grows_to_keep_numbers_apart():
    assert records(general([[100, 2]]), "", form="%3.1f", style=layout.C)[1] == " 1  100.0   2.0"


def test_matlab_rows_continue_over_lines():
    cells = Cells.of(np.full((2, 3), 7.0), "U", "U")
    assert records(cells, "B", form="matlabF5.1", ncols=16) == [
        " B = [",
        "    1.0  7.0 ...",
        "    7.0;",
        "    0.0  1.0 ...",
        "    7.0;",
        "     ];",
    ]


def test_matlab_can_read_every_number():
    row = records(general([[1e100, -2e-200, -np.inf]]), "A", form="MATLAB")[1]
    assert row.split() == ["1.0000E+100", "-2.0000E-200", "-Inf;"]
