"""Decks for the tests, and what the report should say about them."""

import sys
from decimal import Context
from fractions import Fraction
from itertools import combinations

from oracles import root

COMMAND = [sys.executable, "-m", "corrshim", "deck"]
SAMPLE = "3\n2.0 6.0 3.0\n3.0 4.0 8.0\n1.0 5.0 9.0\n4.0 8.0 4.0\n5.0 1.0 7.0\n"
SAMPLE_ROWS = [line.split() for line in SAMPLE.splitlines()[1:]]


def numbered(text, field=lambda card: f"{10 * card:08}"):
    return "".join(f"{line:72}{field(card)}\n" for card, line in enumerate(text.splitlines(), 1))


def cards(values, per_card, width):
    fields = [f"{value:>{width}}" for value in values]
    return "".join("".join(fields[at : at + per_card]) + "\n" for at in range(0, len(fields), per_card))


def in_rows(values, columns):
    return [values[at : at + columns] for at in range(0, len(values), columns)]


def exact_report(rows):
    """The report's numbers in order, from the decimal text, by the 1620's formulas in exact arithmetic."""
    n, columns = len(rows), [[Fraction(str(value)) for value in column] for column in zip(*rows, strict=True)]
    sums = [sum(column) for column in columns]

    def products(i, k):
        return sum(a * b for a, b in zip(columns[i], columns[k], strict=True))

    spreads = [n * products(i, i) - total**2 for i, total in enumerate(sums)]
    figures = []
    for i, total in enumerate(sums):
        figures += [i + 1, total / n, root(spreads[i] / (n * (n - (n <= 30)))), total, products(i, i)]
    figures.append(n)
    for i, k in combinations(range(len(columns)), 2):
        top, bottom = n * products(i, k) - sums[i] * sums[k], spreads[i] * spreads[k]
        figures += [i + 1, k + 1, top / root(bottom), products(i, k), (1 - top**2 / bottom) / root(n)]
    return figures


def assert_reports(text, rows):
    """Every figure is the exact one, rounded to eight digits."""
    for printed, exact in zip(text.split(), exact_report(rows), strict=True):
        allowed = Fraction(501, 10**10) * Fraction(10) ** int(printed.partition("E")[2] or -99)
        wanted = Context(prec=12).divide(*exact.as_integer_ratio())
        assert abs(Fraction(printed) - exact) <= (allowed if Fraction(printed) else 0), (printed, wanted)
