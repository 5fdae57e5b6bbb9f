"""How a repair can end."""

from typing import Any, NamedTuple

from numpy.typing import NDArray

Matrix = NDArray[Any]


class Shortfall(Exception):
    """There is a result, but it is not known to be the nearest."""


class NotConverged(Shortfall):
    """The iteration did not converge within its limit. The last iterate is returned."""


class PrecisionLimit(Shortfall):
    """Rounding prevents convergence. The best matrix found is returned."""


class Infeasible(Exception):
    """No correlation matrix has both the fixed elements and the least eigenvalue."""

    def __str__(self) -> str:
        return "The fixed elements fit no correlation matrix with the least eigenvalue that was asked for."


class NotDefinite(Exception):
    """The matrix to shrink towards is not positive definite."""


class NoEigenvalues(ArithmeticError):
    """The eigenvalue solver failed."""


class Solution(NamedTuple):
    matrix: Matrix
    iterations: int = 0
    evaluations: int = 1
    residual: float = 0.0
    shortfall: Shortfall | None = None


def out_of_iterations(limit: int, residual: float, tolerance: float) -> NotConverged:
    return NotConverged(
        f"There is no convergence in {limit} iteration{'s' * (limit != 1)}: "
        f"the residual is {residual:.3g} and the tolerance {tolerance:.3g}."
    )


def out_of_precision(residual: float, tolerance: float) -> PrecisionLimit:
    return PrecisionLimit(
        f"Rounding prevents convergence: the residual is {residual:.3g} and the tolerance {tolerance:.3g}."
    )
