"""Least squares in Fractions, and data that are hard for it."""

from fractions import Fraction

import numpy as np
from hypothesis import strategies as st

from oracles import root, swept
from published import load

_LONGLEY = np.array(next(case["x"] for case in load("hard-inputs") if case["name"] == "nist-longley"))
LONGLEY = _LONGLEY[:, 1:], _LONGLEY[:, 0]

fractions = np.vectorize(lambda value: Fraction(float(value)), otypes=[object])


class ExactFit:
    """The results for a design of full rank, under G02DAF's names, each rounded once."""

    def __init__(self, x, y, constant=True, weights=None, freedom=None):
        w = fractions(np.ones(len(y)) if weights is None else weights)
        data = fractions(np.column_stack([np.ones((len(y), int(constant))), x, y]))
        design, p = data[:, :-1], data.shape[1] - 1
        sums = (data.T * w) @ data
        solved = swept(sums, range(p))
        inverse, b, rss = solved[:p, :p], solved[:p, p], solved[p, p]
        cov = inverse * rss / Fraction(freedom or int(np.count_nonzero(w)) - p or 1)
        self.b, self.rss = b.astype(float), float(rss)
        self.sst = float(swept(sums, range(constant))[p, p])
        self.se = np.array([root(variance) for variance in cov.diagonal()], float)
        self.cov = cov[np.tril_indices(p)].astype(float)
        self.res = ((data[:, p] - design @ b) * [root(weight) for weight in w]).astype(float)
        self.h = (((design @ inverse) * design).sum(axis=1) * w).astype(float)


def _hard_data():
    random = np.random.default_rng(5)
    x, noise, t = random.normal(size=(20, 3)), random.normal(size=20), np.arange(21.0)
    y, powers = x @ [1, -2, 3] + noise, t[:, None] ** np.arange(1, 9)
    return {
        "longley": LONGLEY,
        "offsets": (x + np.array([1e12, -3e9, 0]), y + 1e13),
        "scales": (x * [1e-120, 1, 1e120], y),
        "polynomial": (powers, powers.sum(axis=1) + 1e6 * random.normal(size=21)),
        "nearly collinear": (np.column_stack([x, x[:, 0] + 1e-7 * random.normal(size=20)]), y),
        "nearly perfect": (x, x @ [1, -2, 3] + 5 + 1e-8 * noise),
    }


HARD = _hard_data()


@st.composite
def problems(draw, most_columns=4):
    """x and y of full rank, with columns of very different sizes and offsets, and weights with zeros."""
    random = np.random.default_rng(draw(st.integers(0, 2**32)))
    k = draw(st.integers(1, most_columns))
    data = random.normal(size=(draw(st.integers(k + 4, 12)), k + 1))
    for column in data.T:
        column += draw(st.sampled_from([0, 0, 3, -1e3, 1e5]))
        column *= draw(st.sampled_from([1, 1, 1e-9, 1e9]))
    weights = random.uniform(0.5, 9, len(data))
    weights[random.integers(len(data), size=2)] = 0
    return data[:, :-1], data[:, -1], weights
