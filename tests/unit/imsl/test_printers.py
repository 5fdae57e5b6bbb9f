import io
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import published
from corrshim import imsl

WIDE = [[1, 2, 3], [4, 5, 6]]
WRITE_OPTIONS = {"CENTERING": 0, "ROW_WRAP": 1000, "PAGING": -2, "NAN_CHAR": 0, "TITLE_PAGE": 0, "FORMAT": 0}
DEFAULTS = {"PAGE_WIDTH": 78, "PAGE_LENGTH": 60, **WRITE_OPTIONS}


def keywords(options):
    return [getattr(imsl, f"IMSLS_{o}", o) if isinstance(o, str) else o for o in options]


def settings_function(name):
    return imsl.imsls_write_options if name in WRITE_OPTIONS else imsl.imsls_page


def configure(**settings):
    for name, value in settings.items():
        settings_function(name)(getattr(imsl, f"IMSLS_SET_{name}"), value)


def setting(name):
    value = imsl.Out()
    settings_function(name)(getattr(imsl, f"IMSLS_GET_{name}"), value)
    return value.value


@pytest.fixture(autouse=True)
def restore_settings():
    yield
    configure(**DEFAULTS)


@pytest.fixture
def printed(capsys):
    """The lines that a call prints, joined by bars."""

    def text(a, *options, title="", kind="i"):
        getattr(imsl, f"imsls_{kind}_write_matrix")(title, *np.shape(a), a, *keywords(options), 0)
        return capsys.readouterr().out.removesuffix("\n").replace("\n", "|")

    return text


@pytest.fixture
def refused(capsys):
    def check(code, function, *arguments):
        with pytest.raises(imsl.ImslError) as caught:
            function(*arguments)
        assert (caught.value.code, caught.value.severity) == (code, imsl.IMSLS_TERMINAL)
        assert capsys.readouterr().out == ""

    return check


@pytest.mark.parametrize("real", "fd")
@pytest.mark.parametrize("case", published.cases_of("imsl", "imsls_f_write_matrix", "imsls_i_write_matrix"))
def test_published(case, real, capsys):
    *required, options = case["inputs"].values()
    function = getattr(imsl, case["routine"].replace("_f_", f"_{real}_"))
    function(*required, *(getattr(imsl, name) for name in options), 0)
    text = capsys.readouterr().out
    if case["whitespace_exact"]:
        assert text == "\n" + case["expected_text"]
    else:
        assert text.split() == case["expected_text"].split()


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ([], "|    1   2   3|1   1   2   3|2   4   5   6"),
        (["PRINT_ALL", "PRINT_ALL"], "|    1   2   3|1   1   2   3|2   4   5   6"),
        (["PRINT_LOWER"], "|    1   2   3|1   1|2   4   5"),
        (["PRINT_UPPER"], "|    1   2   3|1   1   2   3|2       5   6"),
        (["PRINT_LOWER_NO_DIAG"], "|    1   2   3|1|2   4"),
        (["PRINT_UPPER_NO_DIAG"], "|    1   2   3|1       2   3|2           6"),
        (["TRANSPOSE"], "|    1   2|1   1   4|2   2   5|3   3   6"),
        (["TRANSPOSE", "PRINT_UPPER"], "|    1   2|1   1   4|2       5|3"),
        (["ROW_NUMBER_ZERO", "COL_NUMBER_ZERO"], "|    0   1   2|0   1   2   3|1   4   5   6"),
        (["NO_ROW_LABELS", "NO_COL_LABELS"], "| 1   2   3| 4   5   6"),
        (["ROW_LABELS", ["a", "bcd"]], "|      1   2   3|a     1   2   3|bcd   4   5   6"),
        (["COL_LABELS", ["no", "x", "long", "%s"]], "|no   x  long  %s| 1   1     2   3| 2   4     5   6"),
        (
            ["TRANSPOSE", "ROW_LABELS", ["a", "b", "c"], "COL_LABELS", ["", "x", "y"]],
            "|    x   y|a   1   4|b   2   5|c   3   6",
        ),
        (["WRITE_FORMAT", "%03d%+2i"], "|     1   2    3|1  001  +2  003|2  004  +5  006"),
    ],
)
def test_keywords(options, expected, printed):
    assert printed(WIDE, *options) == expected


def test_a_single_row_or_column_is_numbered_only_on_request(printed):
    assert printed([[7]]) == "| 7"
    assert printed([[7]], "ROW_NUMBER", "COL_NUMBER") == "|    1|1   7"


def test_elements_that_are_not_printed_change_nothing(capsys):
    options = keywords(["A_COL_DIM", 3, "PRINT_UPPER", "NO_COL_LABELS"])
    imsl.imsls_d_write_matrix("", 2, 2, [0.5, 0.25, 1e30, 1e30, 1.0], *options)
    assert capsys.readouterr().out == "\n1        0.50        0.25\n2                    1.00\n"


def test_where_the_text_goes(printed):
    text, file = imsl.Out(), io.StringIO()
    imsl.imsls_output_file(imsl.IMSLS_SET_OUTPUT_FILE, file)
    try:
        assert printed([[1]]) == ""
        assert (printed([[2]], "RETURN_STRING", text), text.value) == ("", "\n 2\n")
        assert printed([[3]], "WRITE_TO_CONSOLE") == "| 3"
        assert (printed([[4]], "WRITE_TO_CONSOLE", "RETURN_STRING", text), text.value) == ("| 4", "\n 4\n")
    finally:
        imsl.imsls_output_file(imsl.IMSLS_SET_OUTPUT_FILE, None)
    assert file.getvalue() == "\n 1\n"


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({}, "|..........       3.142"),
        ({"NAN_CHAR": 1}, "|                 3.142"),
        ({"FORMAT": 1}, "|............       3.14159"),
        ({"FORMAT": 2}, "|......................             3.14159e+00"),
        ({"PAGE_WIDTH": 21}, "|..........||     3.142"),
        ({"PAGE_WIDTH": 26, "CENTERING": 1}, "|  ..........       3.142"),
        ({"PAGING": -1}, "\f|..........       3.142"),
    ],
)
def test_settings_take_effect(settings, expected, printed):
    configure(**settings)
    assert printed([[np.nan, np.pi]], "NO_COL_LABELS", kind="d") == expected


def test_lines_are_counted_from_call_to_call(printed):
    configure(PAGE_LENGTH=10, PAGING=6)
    printed([[0]], "RETURN_STRING", imsl.Out())
    assert [printed([[n]]) for n in range(4)] == ["| 0", "| 1", "\f| 2", "| 3"]
    assert setting("PAGING") == 4


def test_settings_are_kept_for_each_thread_until_reset():
    changed = {**dict.fromkeys(WRITE_OPTIONS, 1), "PAGE_WIDTH": 255, "PAGE_LENGTH": 10}
    configure(**changed)
    assert {name: setting(name) for name in DEFAULTS} == changed
    with ThreadPoolExecutor(1) as other:
        assert list(other.map(setting, DEFAULTS, timeout=30)) == list(DEFAULTS.values())
    imsl.imsls_write_options(imsl.IMSLS_SET_DEFAULTS, 0)
    assert {name: setting(name) for name in DEFAULTS} == changed | WRITE_OPTIONS


@pytest.mark.parametrize(
    ("code", "kind", "form"),
    [
        (10001, "f", "1%d2%d"),
        (10001, "f", "%5.1f %5.1f"),
        (10002, "f", "%s"),
        (10002, "d", "%5d%n"),
        (10002, "d", "%x"),
        (10002, "i", "%5.1f"),
        (10002, "i", "%10.4W"),
        (10003, "f", ""),
        (10003, "f", "(F8.2)"),
        (10004, "f", "%*f"),
        (10005, "f", "%41.2f"),
        (10006, "f", "%5.6f"),
        (10006, "f", "%5.4W"),
        (10007, "f", "%5.2"),
        (10007, "f", "%5.2q"),
        (10007, "f", "%10W"),
    ],
)
def test_bad_formats(code, kind, form, refused):
    refused(code, getattr(imsl, f"imsls_{kind}_write_matrix"), "T", 2, 3, WIDE, imsl.IMSLS_WRITE_FORMAT, form)


@pytest.mark.parametrize(
    ("code", "title", "nra", "nca", "options"),
    [
        (620, "T", 0, 3, []),
        (621, "T", 2, 0, []),
        (11116, "T", 2, 3, ["A_COL_DIM", 2]),
        (103, "T", 2, 3, ["MEANS"]),
        (10008, "T", 2, 3, ["WRITE_FORMAT", "%21f"]),
        (10009, "T", 2, 3, ["WRITE_FORMAT", "%18f"]),
        pytest.param(10012, "T" * 256, 2, 3, [], id="long title"),
        (10013, "T", 2, 3, ["PRINT_ALL", "PRINT_UPPER"]),
        (10014, "T", 2, 3, ["ROW_LABELS", ["a", "b"], "ROW_NUMBER"]),
        (10015, "T", 2, 3, ["COL_NUMBER_ZERO", "NO_COL_LABELS"]),
    ],
)
def test_bad_arguments(code, title, nra, nca, options, refused):
    configure(PAGE_WIDTH=20)
    refused(code, imsl.imsls_d_write_matrix, title, nra, nca, WIDE, *keywords(options))


@pytest.mark.parametrize(
    ("code", "name", "value"),
    [
        (10021, "PAGE_WIDTH", 9),
        (10010, "PAGE_WIDTH", 256),
        (10022, "PAGE_LENGTH", 9),
        (109, "CENTERING", 2),
        (109, "ROW_WRAP", -1),
        (109, "PAGING", -3),
        (109, "NAN_CHAR", -1),
        (109, "TITLE_PAGE", 2),
        (109, "FORMAT", 3),
    ],
)
def test_a_bad_setting_leaves_the_old_one(code, name, value, refused):
    refused(code, lambda: configure(**{name: value}))
    assert setting(name) == DEFAULTS[name]


def test_unknown_settings(refused):
    refused(10020, imsl.imsls_page, 0, 50)
    refused(10019, imsl.imsls_write_options, -7, 0)
