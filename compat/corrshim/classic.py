"""Algorithm 39 of the Communications of the ACM (P. Sassouni), which finds correlations in two steps.

`y, s = norm(x)` centres and scales the columns, and `transmult(y)` is then their correlation matrix.
"""

from ._api.algorithm39 import norm, transmult

__all__ = ["norm", "transmult"]
