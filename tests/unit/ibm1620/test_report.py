import random
import re
import subprocess
import tracemalloc
from decimal import Decimal
from itertools import islice
from pathlib import Path

import numpy as np
import pytest

from corrshim._ibm1620.deck import Block
from corrshim._ibm1620.report import Totals, report
from decks import COMMAND, SAMPLE, SAMPLE_ROWS, assert_reports, cards, in_rows
from published import load


def deck_of(rows):
    return f"{len(rows[0])}\n" + "".join(" ".join(map(str, row)) + "\n" for row in rows)


def noise(count, seed=0):
    generator = random.Random(seed)
    return [generator.randrange(1, 10**6) for _ in range(count)]


def test_published_sample(deck):
    [case] = load("ibm1620")
    wanted, lines = case["expected"], []
    for i in range(3):
        lines += [[i + 1, wanted["mean"][i], wanted["sd"][i], wanted["sum"][i]], [wanted["sum_squares"][i]]]
    lines.append([wanted["n"]])
    for pair in wanted["pairs"]:
        lines += [[pair["i"], pair["k"], pair["r"], pair["sum_products"]], [pair["se"]]]
    printed = deck(deck_of(case["x"])).clean().splitlines()
    assert printed[0].split() == ["1", "3.0000000E+00", "1.5811388E+00", "1.5000000E+01"]
    for line, figures in zip(printed, lines, strict=True):
        assert list(map(float, line.split())) == pytest.approx(figures, abs=case["abs_tol"])


def test_manual_shows_the_samples_report(deck):
    manual = (Path(__file__).parents[3] / "docs" / "cli.md").read_text("utf-8")
    sample, report = re.search(
        r"\$ cat sample\n(.*?)\$ corrshim deck sample\n(.*?)```", manual, re.S
    ).groups()
    assert deck(sample).clean() == report


@pytest.mark.parametrize("count", [3, 30, 31])
def test_divisor_changes_after_thirty_rows(deck, count):
    rows = in_rows(noise(2 * count), 2)
    assert_reports(deck(deck_of(rows)).clean(), rows)


@pytest.mark.parametrize("offset", ["0", "3e3", "1e6", "-1e9", "1e15", "1e21"])
@pytest.mark.parametrize("exponent", [0, 200, -200, 286, -299])
def test_digits_of_the_text_survive_any_offset_and_scale(deck, offset, exponent):
    rows = [
        [f"{Decimal(offset) + Decimal(a) / 10**6:f}E{exponent}", b, f"{c}.5"]
        for a, b, c in in_rows(noise(36), 3)
    ]
    assert_reports(deck(deck_of(rows)).clean(), rows)


def test_values_at_both_ends_of_the_range(deck):
    rows = [["1.7e308", "3e-308"], ["-1.7e308", "5e-308"], ["-1.1e308", "9e-308"]]
    assert_reports(deck(deck_of(rows)).clean(), rows)


def test_differences_too_small_to_hold_are_refused(deck):
    assert "variable 1 differ by less" in deck(f"1\n1e-300\n1.{'0' * 30}1e-300").refusal()


def test_sums_of_integers_that_cancel_are_zero(deck):
    rows = [[-7, 1], [3, 1], [5, 1], [-1, 1], [0, 3], [0, 11], [0, 2]]
    assert_reports(deck(deck_of(rows)).clean(), rows)


def test_many_blocks_with_rows_across_cards(deck):
    values = [f"{10**12 * (at % 3)}.{value:06}" for at, value in enumerate(noise(75_000))]
    assert_reports(deck("3\n" + cards(values, 2, 24)).clean(), in_rows(values, 3))


def test_sub_decks_report_cumulatively(deck):
    values = [f"1000000000.{value:06}" for value in noise(120)]
    text = deck(
        "3\n" + cards(values[:15], 3, 20), cards(values[15:18], 3, 20), cards(values[18:], 2, 20)
    ).clean()
    for part, end in zip(text.split("\n\n"), (15, 18, 120), strict=True):
        assert_reports(part, in_rows(values[:end], 3))


def test_bad_sub_deck_leaves_the_reports_before_it(deck):
    status, out, err = deck(SAMPLE, "1 2 3\n4 x 6\n")
    assert (status, err) == (1, "corrshim: deck2: line 2: 'x' is not a number\n")
    assert_reports(out, SAMPLE_ROWS)


def test_constant_variable(deck):
    status, out, err = deck("2\n0.1 1\n0.10 2\n1e-1 4\n")
    assert (status, out.split()[2], out.split()[-3:]) == (0, "0.0000000E+00", ["NaN", "7.0000000E-01", "NaN"])
    assert "constant variable are NaN: variable 1" in err


def test_one_row(deck):
    status, out, err = deck("2\n1.5 2.5\n")
    assert (status, out.split()[:3]) == (0, ["1", "1.5000000E+00", "NaN"])
    assert "only one row" in err


@pytest.mark.parametrize("end", ["\n", " ", ","])
def test_memory_does_not_grow(deck, monkeypatch, end):
    # Tracing is slow, so the buffers have an eighth of their size. The smaller deck fills ten blocks.
    for name, size in {"cards.CHUNK": 8192, "deck._LOOK_AHEAD": 16384, "deck._BLOCK_VALUES": 4096}.items():
        monkeypatch.setattr(f"corrshim._ibm1620.{name}", size)

    def peak(rows):
        text = ("2\n" + f"1.000000001{end}2.000000001{end}3.000000001{end}1.000000001{end}" * rows).encode()
        tracemalloc.start()
        try:
            assert deck(text).clean().split()[10] == str(2 * rows)
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(10_000) < peak(5_000) + 62_500


@pytest.mark.parametrize(("name", "cause"), [("absent", "No such file"), (".", "Is a directory")])
def test_file_that_cannot_be_opened(deck, name, cause):
    assert deck(options=name).refusal().startswith(f"corrshim: {name}: {cause}")


def test_standard_input():
    done = subprocess.run(
        [*COMMAND, "-"], input=SAMPLE, capture_output=True, text=True, check=True, timeout=60
    )
    assert_reports(done.stdout, SAMPLE_ROWS)


def test_huge_j_is_refused_while_the_pipe_is_still_open():
    with subprocess.Popen([*COMMAND, "-"], stdin=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdin.write(b"10001\n")
        process.stdin.flush()
        assert process.wait(60) == 1
        assert b"standard input: line 1: J" in process.stderr.read()


def test_closed_output_pipe_is_quiet():
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen([*COMMAND, "-"], **pipes) as process:
        process.stdout.close()
        process.stdin.write(SAMPLE.encode())
        process.stdin.close()
        assert (process.wait(60), process.stderr.read()) == (141, b"")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_full_disk_is_an_error():
    with open("/dev/full", "w") as full:
        done = subprocess.run(
            [*COMMAND, "-"], input=SAMPLE, stdout=full, stderr=subprocess.PIPE, text=True, timeout=60
        )
    assert done.returncode == 1
    assert done.stderr.startswith("corrshim: cannot write the report")


def test_memory_is_a_few_matrices():
    columns, generator = 1500, np.random.default_rng(0)
    values = generator.normal(size=(4, columns)) * 1e200
    block = Block(values, list(map(repr, values.ravel().tolist())))
    tracemalloc.start()
    try:
        with np.errstate(all="ignore"):
            totals = Totals(block)
            totals.add(block)
            assert len(list(islice(report(totals), columns + 3))) == columns + 3
        assert tracemalloc.get_traced_memory()[1] < 4 * 8 * columns**2
    finally:
        tracemalloc.stop()


def test_many_variables_in_several_blocks(deck):
    x = np.random.default_rng(1).integers(0, 1000, (400, 200)) + np.arange(400)[:, None]
    words = deck(deck_of(x.tolist())).clean().split()
    variables, pairs = (np.array(part, float).reshape(-1, 5) for part in (words[:1000], words[1001:]))
    upper = np.triu_indices(200, 1)
    assert variables[:, 1:] == pytest.approx(np.c_[x.mean(0), x.std(0), x.sum(0), (x * x).sum(0)], rel=1e-7)
    assert pairs[:, 2:4] == pytest.approx(np.c_[np.corrcoef(x.T)[upper], (x.T @ x)[upper]], rel=1e-7)


def test_rows_too_long_to_hold_at_once(deck):
    def padded(rows, gap):
        return "5\n" + "".join((" " * gap).join(map(str, row)) + "\n" for row in rows)

    rows = in_rows(noise(60), 5)
    assert_reports(deck(padded(rows, 20_000)).clean(), rows)
    rows[4].append(rows[3].pop())
    assert "line 5: most cards hold one row" in deck(padded(rows, 40_000)).err
