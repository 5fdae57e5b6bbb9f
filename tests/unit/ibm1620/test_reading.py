"""A deck as people save or type it gives the clean deck's report, or a message."""

import gzip
import random

import pytest

from corrshim._ibm1620.cards import CHUNK
from decks import SAMPLE, SAMPLE_ROWS, assert_reports, cards, in_rows, numbered

INTEGERS = SAMPLE.replace(".0", "")
BODY = SAMPLE[2:]
SAME = {
    "CRLF": SAMPLE.replace("\n", "\r\n"),
    "CR": SAMPLE.replace("\n", "\r"),
    **{name: ("\ufeff" + SAMPLE).encode(name) for name in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le")},
    **{f"{name} without a mark": SAMPLE.encode(name) for name in ("utf-16-le", "utf-16-be")},
    "joined files with marks": "\ufeff3\n\ufeff" + BODY,
    "non-breaking spaces": SAMPLE.replace(" ", "\xa0"),
    "Latin-1": SAMPLE.replace(" ", "\xa0").encode("latin-1"),
    "tabs": SAMPLE.replace(" ", "\t"),
    "aligning tabs": SAMPLE.replace(" ", "\t\t").replace("\n", "\n\t"),
    "commas": SAMPLE.replace(" ", ","),
    "commas and blanks": INTEGERS.replace(" ", ", "),
    "integers and commas": INTEGERS.replace(" ", ","),
    "commas throughout": INTEGERS.replace(" ", ",").replace("\n", ","),
    "trailing commas": SAMPLE.replace(" ", ",").replace("\n", ",\n"),
    "spreadsheet": "3,,\n" + BODY.replace(" ", ",") + ",,\n,,\n",
    "semicolons": "3;;\n" + BODY.replace(" ", ";"),
    "quotes": '"3"\n' + "".join(",".join(f'"{value}"' for value in row) + "\n" for row in SAMPLE_ROWS),
    "Ctrl-Z": SAMPLE + "\x1a\x1a\r\n",
    "blank lines": "\n \n" + SAMPLE.replace("\n", "\n\n\f\n"),
    "padded cards": "".join(f"{line:100}\n" for line in SAMPLE.splitlines()),
    "no final newline": SAMPLE.strip(),
    "integers": INTEGERS,
    "bare points": SAMPLE.replace(".0", "."),
    "D exponents": SAMPLE.replace(".0 ", "0.D-01 ").replace(".0\n", "d+0\n"),
    "J with a point": "3.\n" + BODY,
    "J with a sign and zeros": "+003\n" + BODY,
    "data after J": "3 " + BODY,
    "one value to a card": INTEGERS.replace(" ", "\n"),
    "one line": SAMPLE.replace("\n", " "),
    "long lines": SAMPLE.replace(" ", " " * 50),
}
REFUSED = {
    "": "the deck is empty",
    "3\n": "line 1: no data follows J",
    "0\n1 2": "line 1: a deck starts with J",
    "-2\n1 2": "not '-2'",
    "2.5\n1 2": "not '2.5'",
    "x y\n1 2": "not 'x'",
    BODY: "line 1: '2.0' may be data",
    BODY.replace(" ", "\n"): "line 1: '2.0' may be data",
    "10001\n1 2": "the limit is 10,000",
    "9" * 5000: "the limit is 10,000",
    "1e999\n": "the limit is 10,000",
    "10000\n1 2": "line 2: the last row is short: it has 2 of 10000",
    SAMPLE + "\n1.0 2.0\n\n": "line 8: the last row is short",
    SAMPLE.replace(" 9.0", ""): "line 4 is the first to end within a row",
    **{
        SAMPLE.replace("9.0", word): f"line 4: {word!r} is not a number"
        for word in [
            "nine",
            "nan",
            "-inf",
            "Infinity",
            "1_0",
            "0x10",
            "9.0.1",
            "1-2",
            "1e",
            "-",
            ".",
            "٩",
            "9%",
        ]
    },
    **{SAMPLE.replace("9.0", word): f"line 4: {word!r} is out of range" for word in ["1e999", "-1e-999"]},
    SAMPLE.replace("9.0", "9\0"): r"line 4: '9\x00' is not",
    SAMPLE + "\x1a1 2 3\n": "line 7: text follows the end-of-file mark",
    **{
        f"3\n1 2 3\n{row}\n" + f"{row}\n" * 2: "line 3: a field is empty"
        for row in ["1,,3", "1, ,3", ",2,3", "1,2,", "1;;3", "1\t\t3", "1\t2\t", "\t2\t3", '"1","","3"']
    },
    **{
        f"2\n{row}\n{row}\n": "line 2: the comma in"
        for row in ["1,5 2,5", "1,5;2,5", "1,5\t2", "1,234.5 2,345.5", "1.234,5;2", "1,234, 2,345"]
    },
    "1\n1,5\n2,5\n": "--comma decimal",
    '2\n"1,5","2,5"\n': "line 2: the value '1,5' has a comma",
    "2\n1\u202f234 5\u202f678\n": "may be one number or two",
    "2\n" + "1" * 200_000: "line 2: a value, or the gap between two, exceeds",
    gzip.compress(SAMPLE.encode()): "gzip, not plain text",
}
RANDOM = random.Random(0)
DECIMALS = [f"{RANDOM.uniform(1, 9):.10f}" for _ in range(48)]
WHOLE_NUMBERS = [RANDOM.randrange(10**4) for _ in range(40)]
FIELDS = {
    "zeros": lambda card: f"{10 * card:08}",
    "right": lambda card: f"{card:8}",
    "left": lambda card: str(7 + card),
    "name": lambda card: f"CORR{card:04}",
    "like an exponent": lambda card: f"D{card:07}",
    "problem number": lambda card: "    1620",
    "two numbers": lambda card: f"12 {card:5}",
    "shuffled": lambda card: f"{card * 37 % 11:08}",
}


def assert_unclear(outcome, where):
    assert f"corrshim: {where}:" in outcome.refusal()
    assert "--no-sequence-field" in outcome.err


@pytest.mark.parametrize("chunk", [CHUNK, 55])
@pytest.mark.parametrize("name", SAME)
def test_same_report(deck, monkeypatch, name, chunk):
    monkeypatch.setattr("corrshim._ibm1620.cards.CHUNK", 120 if name == "padded cards" else chunk)
    assert_reports(deck(SAME[name]).clean(), SAMPLE_ROWS)


@pytest.mark.parametrize("text", REFUSED, ids=range(len(REFUSED)))
def test_refused(deck, text):
    message = deck(text).refusal()
    assert message.startswith("corrshim: deck1: ")
    assert REFUSED[text] in message


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("2\n1234.5 \u22122.5\n3 4\n5 7.5", ""),
        ("2\n1234.5 \u20132.5\n3 4\n5 7.5".encode("cp1252"), ""),
        ("2;\n1.234,5;-2,5\n3;4\n5;7,5", "--comma decimal"),
        ('2,\n"1234,5","-2,5"\n3;4\n5,"7,5"', "--comma decimal"),
        ("2\n1,234.5 -2.5\n3 4\n5 7.5", "--comma thousands"),
        ('2\n"1,234.5",-2.5\n3 4\n5 7.5', "--comma thousands"),
        ("2\n1234.5,-2.5 3,4\n5,7.5", "--comma separator"),
    ],
)
def test_signs_and_commas(deck, text, options):
    assert_reports(deck(text, options=options).clean(), [["1234.5", "-2.5"], [3, 4], [5, "7.5"]])


@pytest.mark.parametrize(
    ("value", "comma"), [("1.234", "decimal"), ("1,2,3", "decimal"), ("1,5", "thousands")]
)
def test_value_that_contradicts_the_comma_option(deck, value, comma):
    assert f"line 2: '{value}' is not" in deck(f"1\n{value}\n", options=f"--comma {comma}").refusal()


@pytest.mark.parametrize("field", FIELDS)
def test_sequence_field(deck, field):
    assert_reports(deck(numbered(SAMPLE, FIELDS[field]).replace("\n", "  \r\n\r\n")).clean(), SAMPLE_ROWS)
    touching = numbered("3\n" + cards(DECIMALS, 4, 18), FIELDS[field])
    assert_reports(deck(touching).clean(), in_rows(DECIMALS, 3))


def test_sequence_field_reached_by_tabs(deck):
    text = "".join(
        line + "\t" * (9 - len(line) // 8) + f"{card}\n" for card, line in enumerate(SAMPLE.splitlines())
    )
    assert_reports(deck(text).clean(), SAMPLE_ROWS)


def test_each_file_has_its_own_layout(deck):
    for first, second in [(numbered(SAMPLE), BODY), (SAMPLE, numbered(BODY))]:
        assert_reports(deck(first, second).clean().split("\n\n")[1], SAMPLE_ROWS * 2)


@pytest.mark.parametrize(
    ("values", "per_card", "width"),
    [(DECIMALS, 4, 20), (DECIMALS, 5, 15), (DECIMALS, 8, 13), (WHOLE_NUMBERS, 10, 8)],
)
def test_data_beyond_column_72(deck, values, per_card, width):
    body = cards(values, per_card, width)
    assert_reports(deck("4\n" + body, body).clean().split("\n\n")[1], in_rows(values * 2, 4))


@pytest.mark.parametrize(("values", "per_card", "width"), [(DECIMALS, 4, 20), (WHOLE_NUMBERS, 10, 8)])
def test_data_that_fills_every_card_needs_the_option(deck, values, per_card, width):
    text = cards([3, *values[:39]], per_card, width)
    assert_unclear(deck(text), "deck1: line 1")
    assert_reports(deck(text, options="--no-sequence-field").out, in_rows(values[:39], 3))


@pytest.mark.parametrize("field", FIELDS)
@pytest.mark.parametrize("lost", [0, 3])
def test_card_without_its_number(deck, field, lost):
    text = numbered(SAMPLE, lambda card: "" if card == lost + 1 else FIELDS[field](card))
    assert_unclear(deck(text), f"deck1: line {1 + (not lost)}")
    assert f"line {lost + 1} has none" in deck(text).err
    assert_reports(deck(text, options="--sequence-field").clean(), SAMPLE_ROWS)


@pytest.mark.parametrize("last", ["1.0 2.0 3.0", "1.0 2.0" + " " * 80 + "3.0"])
def test_late_card_that_breaks_the_pattern(deck, last):
    outcome = deck(numbered(SAMPLE + BODY * 1000) + last)
    assert_unclear(outcome, "deck1: line 1")
    assert "line 5007" in outcome.err


def test_long_line_contradicts_the_option(deck):
    assert "line 2: the line goes past" in deck("1\n" + "1.0 " * 30, options="--sequence-field").refusal()


@pytest.mark.parametrize("end", ["125", "125  040", "12345678", ".125"])
def test_number_that_runs_into_the_field(deck, end):
    text = numbered(SAMPLE).replace(f"{'1.0 5.0 9.0':72}00000040", f"{'1.0 5.0 9':>72}{end}")
    assert_unclear(deck(text), "deck1: line 4")


@pytest.mark.parametrize("shift", [-60, -9, -8, -7, -2, -1, 1, 2, 8, 20])
def test_sequence_numbers_out_of_their_columns(deck, shift):
    assert_unclear(deck(numbered(SAMPLE).replace(" " * 60, " " * (60 + shift))), "deck1: line 1")


@pytest.mark.parametrize(
    ("first", "second"),
    [(SAMPLE, SAMPLE), (SAMPLE, "3 " + BODY), (SAMPLE, "3.\n" + BODY), ("1\n1.5\n2.5", "1\n3.5\n4.5")],
)
def test_sub_deck_with_a_j(deck, first, second):
    status, _, err = deck(first, second)
    assert status == 1
    assert "deck2: line 1: a sub-deck has no J" in err


def test_sub_deck_may_start_with_a_value_equal_to_j(deck):
    assert_reports(deck(SAMPLE, "3\n4\n5\n").clean().split("\n\n")[1], [*SAMPLE_ROWS, [3, 4, 5]])


def test_empty_sub_deck(deck):
    assert deck(SAMPLE, "\n").err == "corrshim: deck2: the sub-deck is empty\n"


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (INTEGERS[2:], "line 1: 2 was taken for J"),
        (SAMPLE.replace(" 8.0\n", "\n").replace("7.0", "7.0 1.0"), "line 3: most cards hold one row"),
    ],
)
def test_valid_deck_that_looks_like_a_mistake(deck, text, doubt):
    status, _, err = deck(text)
    assert status == 0
    assert f"warning: deck1: {doubt}" in err
