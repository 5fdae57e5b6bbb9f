"""Recipes for the nearest correlation matrix."""

from fractions import Fraction

from .given import Arrays, Recipe
from .rational import (
    GRID,
    Matrix,
    bisect,
    dot,
    inverse,
    is_definite,
    matrix_of,
    sqrt,
    submatrix,
    total,
)

_OFF_DIAGONAL = (1, 2), (0, 2), (0, 1)  # of a 3 by 3 matrix; pair k lacks the index k


def nearest(given: Arrays, *options: str) -> Arrays:
    """The correlation matrix X nearest to the 3 by 3 matrix g, or no answers if none is found.

    The options are `bounded` (no eigenvalue below alpha), `weighted` (by w), `elementwise` (by h) and `fixed`
    (the leading 2 by 2 block stays).

    X is alpha I + (1 - alpha) C, where C has the elements c off its diagonal and a determinant of zero.
    Newton's method solves Lagrange's conditions for c, which suffice since the problem is convex.
    """
    g, w = given["g"], given["w"]
    room = 1 - given["alpha"] if "bounded" in options else Fraction(1)
    weights = matrix_of(3, lambda i, j: w[i] * w[j] if "weighted" in options else Fraction(1))
    weights = given["h"] if "elementwise" in options else weights
    target = [g[i][j] / room for i, j in _OFF_DIAGONAL]
    inverse_weights = [
        Fraction(0) if "fixed" in options and j == 1 else 1 / weights[i][j] ** 2 for i, j in _OFF_DIAGONAL
    ]
    c, multiplier = target, Fraction(0)
    for _ in range(40):
        # Half of det C is the constraint, and this is its gradient.
        gradient = [c[i] * c[j] - c[k] for k, (i, j) in enumerate(_OFF_DIAGONAL)]
        residual = [c[k] - target[k] - multiplier * inverse_weights[k] * gradient[k] for k in range(3)]
        residual.append((1 - dot(c, c)) / 2 + c[0] * c[1] * c[2])
        if max(map(abs, residual)) < 1e-40 and multiplier > 0 and max(map(abs, c)) < 1:
            x = [[Fraction(1) if i == j else room * c[3 - i - j] for j in range(3)] for i in range(3)]
            norm = _distance(g, x, weights)
            return {"x": x, "norm": norm, "f": norm * norm / 2}
        jacobian = [
            [(k == m) + multiplier * inverse_weights[k] * (1 if k == m else -c[3 - k - m]) for m in range(3)]
            + [-inverse_weights[k] * gradient[k]]
            for k in range(3)
        ]
        steps = [dot(row, residual) for row in inverse([*jacobian, [*gradient, Fraction(0)]])]
        moved = zip([*c, multiplier], steps, strict=True)
        *c, multiplier = [Fraction(round((value - step) * GRID), GRID) for value, step in moved]
    return {}


def shrunk(given: Arrays, towards: str) -> Arrays:
    """The 3 by 3 matrix g, shrunk just enough towards a target.

    `towards` is `block` for g's diagonal and leading 2 by 2 block, or `elementwise` for its product with h.
    """
    g, leading = given["g"], towards == "block"
    target = matrix_of(3, lambda i, j: g[i][j] * (i == j or i + j == 1 if leading else given["h"][i][j]))
    least = bisect(
        lambda bound: not _eigenvalues_exceed(submatrix(target, range(2 if leading else 3)), bound)
    )

    def mixed(share: Fraction) -> Matrix:
        return matrix_of(3, lambda i, j: share * target[i][j] + (1 - share) * g[i][j])

    bound = Fraction(0) if leading else given["alpha"] * least
    alpha = bisect(lambda share: _eigenvalues_exceed(mixed(share), bound))
    return {"x": mixed(alpha), "alpha": alpha, "eigmin": least, "norm": _distance(g, mixed(alpha))}


def _distance(a: Matrix, b: Matrix, weights: Matrix | None = None) -> Fraction:
    """The Frobenius norm of the weighted difference of two 3 by 3 matrices."""
    terms = matrix_of(3, lambda i, j: ((a[i][j] - b[i][j]) * (weights[i][j] if weights else 1)) ** 2)
    return sqrt(total(map(total, terms)))


def _eigenvalues_exceed(a: Matrix, bound: Fraction) -> bool:
    return is_definite(matrix_of(len(a), lambda i, j: a[i][j] - bound * (i == j)))


RECIPES: list[Recipe] = [nearest, shrunk]
