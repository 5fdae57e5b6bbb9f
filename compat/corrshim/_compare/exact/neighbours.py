"""Recipes for summaries, random numbers, distributions and small matrix routines."""

import math
from collections.abc import Callable
from fractions import Fraction

from .given import WEIGHT, Arrays, Recipe
from .rational import (
    Matrix,
    bisect,
    dot,
    schur_complement,
    sqrt,
    total,
)


def univariate(given: Arrays, *options: str) -> Arrays:
    """The moments and extremes of the first variable, as in UVSTA; or with `reliability`, as in G01AAF."""
    x, w = [row[0] for row in given["x"]], [row[WEIGHT] if options else Fraction(1) for row in given["x"]]
    mean, freedom = dot(w, x) / total(w), total(w) - dot(w, w) / total(w)
    sums = [dot(w, [(value - mean) ** k for value in x]) for k in (2, 3, 4)]
    m2, m3, m4 = (each / (freedom if options else total(w)) for each in sums)
    std, shape = sqrt(sums[0] / freedom), [m3 / (m2 * sqrt(m2)), m4 / m2**2 - 3]
    found = {"mean": mean, "std": std, "spread": [sums[0] / freedom, std], "shape": shape}
    return found | {"extremes": [min(x), max(x)], "sw": total(w)}


def factored(given: Arrays) -> Arrays:
    """The upper Cholesky factor of a."""
    rows: Matrix = []
    rest = given["a"]
    while rest:
        rows.append([Fraction(0)] * len(rows) + [value / sqrt(rest[0][0]) for value in rest[0]])
        rest = schur_complement(rest)
    return {"r": rows}


def scaled(given: Arrays) -> Arrays:
    """The first variable times the first weight."""
    return {"y": [row[0] * given["x"][0][WEIGHT] for row in given["x"]]}


def drawn(given: Arrays) -> Arrays:
    """The first ten values of the congruential generator that `option` names, from `seed`."""
    modulus, multiplier = 2**31 - 1, {1: 16807, 3: 397204094, 5: 950706376}[given["option"]]
    return {"u": [given["seed"] * multiplier**n % modulus / modulus for n in range(1, 11)]}


def tails(given: Arrays) -> Arrays:
    """Small tails beyond `at`, of the normal distribution and of t on 20 degrees of freedom.

    Then the deviates of t on 2 degrees of freedom that leave p in one tail, in both, and between them.
    """
    at, p = given["at"], given["p"]
    normal = 1 - _normal(at)
    # For even degrees of freedom the probability of a smaller |t| is a finite sum.
    cosine = 20 / (20 + at * at)
    inside = at / sqrt(20 + at * at) * total(math.comb(2 * k, k) * (cosine / 4) ** k for k in range(10))
    found = {"normal-u": normal, "normal-s": 2 * normal, "normal-c": 1 - 2 * normal, "chisq-u": 2 * normal}
    found |= {"t-u": (1 - inside) / 2, "t-s": 1 - inside, "t-c": inside}
    confidences = {"deviate-u": 1 - 2 * p, "deviate-s": 1 - p, "deviate-c": p}
    return found | {name: c * sqrt(2 / (1 - c * c)) for name, c in confidences.items()}


def distributions(given: Arrays) -> Arrays:
    """Lower tails at the value `at`, and deviates between 0 and 1 for the probability p.

    The distributions are the normal, t on 2 degrees of freedom, chi-squared on 1, F on 2 and 4, and beta with
    the shapes 3 and 2.
    """
    lower_tails: dict[str, Callable[[Fraction], Fraction]] = {
        "normal": _normal,
        "t": lambda t: (1 + t / sqrt(2 + t * t)) / 2,
        "chisq": lambda x: 2 * _normal(sqrt(x)) - 1,
        "f": lambda f: 1 - 4 / (2 + f) ** 2,
        "beta": lambda x: x**3 * (4 - 3 * x),
    }

    def deviate(name: str) -> Fraction:
        return bisect(lambda x: lower_tails[name](x) >= given["p"])

    at = given["at"]
    found = {name: tail(at) for name, tail in lower_tails.items()}
    found |= {f"{name}-deviate": deviate(name) for name in lower_tails}
    return found | {"upper": 1 - found["normal"], "density": 12 * at * at * (1 - at)}


def _normal(x: Fraction) -> Fraction:
    """The standard normal distribution function, by its power series, for x up to about 7."""
    terms = (x * (-x * x / 2) ** k / (math.factorial(k) * (2 * k + 1)) for k in range(22 + 3 * int(x * x)))
    return Fraction(1, 2) + total(terms) / sqrt(2 * Fraction("3.141592653589793238462643383279502884"))


RECIPES: list[Recipe] = [univariate, factored, scaled, drawn, tails, distributions]
