"""Repairs of a 3 by 3 matrix, to far more digits than a double holds."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from .algebra import GRID, Matrix, block, dot, inverse, is_definite, root, square, total

_PAIRS = (1, 2), (0, 2), (0, 1)


def _distance(a: Matrix, b: Matrix, weights: Matrix | None = None) -> Fraction:
    terms = square(3, lambda i, j: ((a[i][j] - b[i][j]) * (weights[i][j] if weights else 1)) ** 2)
    return root(total(map(total, terms)))


def nearest(given: dict[str, Any], *options: str) -> dict[str, Any]:
    """Newton's method on the conditions for a minimum, which suffice since the problem is convex.

    X is alpha I + (1 - alpha) C, where C has the elements c off its diagonal and a determinant of zero.
    """
    g, w = given["g"], given["w"]
    room = 1 - given["alpha"] if "bounded" in options else Fraction(1)
    weights = square(3, lambda i, j: w[i] * w[j] if "weighted" in options else Fraction(1))
    weights = given["h"] if "elementwise" in options else weights
    target = [g[i][j] / room for i, j in _PAIRS]
    give = [Fraction(0) if "fixed" in options and j == 1 else 1 / weights[i][j] ** 2 for i, j in _PAIRS]
    c, multiplier = target, Fraction(0)
    for _ in range(40):
        slope = [c[i] * c[j] - c[k] for k, (i, j) in enumerate(_PAIRS)]
        residual = [c[k] - target[k] - multiplier * give[k] * slope[k] for k in range(3)]
        residual.append((1 - dot(c, c)) / 2 + c[0] * c[1] * c[2])
        if max(map(abs, residual)) < 1e-40 and multiplier > 0 and max(map(abs, c)) < 1:
            x = [[1 if i == j else room * c[3 - i - j] for j in range(3)] for i in range(3)]
            matrix = [[Fraction(value) for value in row] for row in x]
            norm = _distance(g, matrix, weights)
            return {"x": matrix, "norm": norm, "f": norm * norm / 2}
        jacobian = [
            [(k == m) + multiplier * give[k] * (1 if k == m else -c[3 - k - m]) for m in range(3)]
            + [-give[k] * slope[k]]
            for k in range(3)
        ]
        steps = [dot(row, residual) for row in inverse([*jacobian, [*slope, Fraction(0)]])]
        moved = zip([*c, multiplier], steps, strict=True)
        *c, multiplier = [Fraction(round((value - step) * GRID), GRID) for value, step in moved]
    return {}


def _threshold(holds: Callable[[Fraction], bool]) -> Fraction:
    """Where in [0, 1] it begins to hold."""
    low, high = Fraction(0), Fraction(1)
    for _ in range(80):
        middle = (low + high) / 2
        low, high = (low, middle) if holds(middle) else (middle, high)
    return high


def _exceeds(a: Matrix, bound: Fraction) -> bool:
    return is_definite(square(len(a), lambda i, j: a[i][j] - bound * (i == j)))


def shrunk(given: dict[str, Any], towards: str) -> dict[str, Any]:
    """Towards the leading 2 by 2 `block`, or the `elementwise` product with H."""
    g, leading = given["g"], towards == "block"
    target = square(3, lambda i, j: g[i][j] * (i == j or i + j == 1 if leading else given["h"][i][j]))
    least = _threshold(lambda bound: not _exceeds(block(target, range(2 if leading else 3)), bound))

    def mixed(share: Fraction) -> Matrix:
        return square(3, lambda i, j: share * target[i][j] + (1 - share) * g[i][j])

    bound = Fraction(0) if leading else given["alpha"] * least
    alpha = _threshold(lambda share: _exceeds(mixed(share), bound))
    return {"x": mixed(alpha), "alpha": alpha, "eigmin": least, "norm": _distance(g, mixed(alpha))}
