"""How write_matrix lays out what the published samples do not show."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays

from corrshim._imsl.printer_layout import Settings, format_matrix

SQUARE = [[1, 2, 3], [4, 5, 6], [7, 8, 9]]


def lines(a, title="", form=None, rows=None, columns=None, **settings):
    text, _ = format_matrix(
        title, np.array(a), Settings(**settings), form=form, row_labels=rows, column_labels=columns
    )
    return text.split("\n")[:-1]


@pytest.mark.parametrize(
    ("values", "form", "expected"),
    [
        ([1.0, -2.0], None, "1 -2"),
        ([0.0, 0.0], None, "0 0"),
        ([1.5, 2.25], None, "1.50 2.25"),
        ([1.00001, 2.0], None, "1 2"),
        ([123.456, 0.5], None, "123.5 0.5"),
        ([123456.7, 0.4], None, "123457 0"),
        ([0.001, 0.0002], None, "0.0010 0.0002"),
        ([0.00099, 0.0], None, "9.900e-04 0.000e+00"),
        ([9999999999.0, 1.0], None, "9999999999 1"),
        ([9999999999.9, 1.0], None, "1.000e+10 1.000e+00"),
        ([-1234567890.0, 1.0], None, "-1.235e+09 1.000e+00"),
        ([-1e-300, 1e300], None, "-1.000e-300 1.000e+300"),
        ([np.inf, -np.inf, np.nan, 0.25], None, "inf -inf .......... 0.25"),
        ([np.nan], None, ".........."),
        ([123.456, 0.12345678], "%10.4W%8.6w", "123.5 0.123457"),
        ([1234.9, 0.12346, 7.9], "%5d%10.4W", "1234 0.1235 7"),
    ],
)
def test_w_suits_the_values(values, form, expected):
    assert lines([values], form=form)[1].split() == expected.split()


def test_the_most_negative_integer_has_room():
    assert lines(np.array([[-(2**31), 1]], np.int32))[1] == "-2147483648            1"


def test_a_column_grows_to_hold_its_numbers():
    assert lines([[1000, 1], [2, 3]], form="%d", columns=1) == ["", "   1  2", "1000  1", "   2  3"]


def test_labels_of_several_lines():
    assert lines([[1, 2], [3, 4]], rows=["a\nlong", "b"], columns=["id", "top\nx", "y"]) == [
        "",
        "      top",
        "id      x   y",
        "a       1   2",
        "long",
        "b       3   4",
    ]


def test_labels_wrap_to_fit_the_page():
    assert lines([[1]], rows=["one two three"], columns=["", "ab cd"], page_width=11) == [
        "",
        "         ab",
        "         cd",
        "one two   1",
        "three",
    ]


def test_a_title_wraps_and_each_line_is_centred():
    assert lines([[1]], "first part of it\nend", page_width=10) == [
        "",
        "first part",
        "   of it",
        "    end",
        "     1",
    ]


def test_blocks_repeat_the_labels():
    assert "|".join(lines(SQUARE, rows=1, columns=1, page_width=10, row_wrap=2)) == (
        "|    1   2|1   1   2|2   4   5||    3|1   3|2   6||    1   2|3   7   8||    3|3   9"
    )


def test_row_wrap_zero_finishes_each_row():
    assert (
        "|".join(lines(SQUARE[:2], rows=1, page_width=10, row_wrap=0))
        == "|1   1   2||1   3||2   4   5||2   6"
    )


def test_rows_that_fit_are_never_grouped():
    assert lines(SQUARE, columns=1, row_wrap=0) == [
        "",
        " 1   2   3",
        " 1   2   3",
        " 4   5   6",
        " 7   8   9",
    ]


@pytest.mark.parametrize(("title_page", "again"), [(0, []), (1, [" T"])])
def test_pages_repeat_the_header(title_page, again):
    text = lines([[7]] * 9, "T", columns=1, paging=-1, page_length=10, title_page=title_page)
    assert text == ["\f", " T", " 1", *[" 7"] * 7, "\f", *again, " 1", " 7", " 7"]


@given(
    arrays(float, array_shapes(min_dims=2, max_dims=2, max_side=12), elements=st.floats(-1e6, 1e6)),
    st.integers(30, 100),
    st.integers(0, 5),
    st.integers(-2, 12),
)
def test_every_number_is_printed_once_within_the_page(a, page_width, row_wrap, paging):
    settings = {"page_width": page_width, "row_wrap": row_wrap, "paging": paging, "page_length": 10}
    text = lines(a, "a title " * 6, "%24.16e", rows=1, columns=0, **settings)
    assert max(map(len, text)) <= page_width
    assert paging == -2 or max(page.count("\n") for page in "\n".join(text).split("\f")) <= 10
    printed = []
    for words in map(str.split, text):
        if words and all(word.isdigit() for word in words):
            columns = [int(word) for word in words]
        elif words and words[0].isdigit():
            printed += [((int(words[0]) - 1, j), float(x)) for j, x in zip(columns, words[1:], strict=True)]
    assert sorted(printed) == list(np.ndenumerate(a))
