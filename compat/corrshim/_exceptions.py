"""The public exceptions and warnings. They are kept apart from the numerics, so that they import quickly.

Each sets `__module__` to the place that users import it from, which tracebacks and pickles then show.
"""


class NagError(Exception):
    """A NAG routine failed with IFAIL = 0 on entry, where a Fortran program would have stopped.

    `ifail` is the value that IFAIL would have had on exit.
    """

    __module__ = "corrshim.nag"

    def __init__(self, message: str, ifail: int) -> None:
        super().__init__(message, ifail)
        self.ifail = ifail

    def __str__(self) -> str:
        return str(self.args[0])


class _ImslReport(Exception):
    def __init__(self, message: str, code: int, severity: int) -> None:
        super().__init__(message, code, severity)
        self.code = code
        self.severity = severity

    def __str__(self) -> str:
        return str(self.args[0])


class ImslError(_ImslReport):
    """An IMSL error that would have stopped a C or Fortran program. Has `code` and `severity`."""

    __module__ = "corrshim.imsl"


class ImslWarning(_ImslReport, UserWarning):
    """An IMSL message after which a C or Fortran program would have gone on. Has `code` and `severity`."""

    __module__ = "corrshim.imsl"


class CorrshimWarning(RuntimeWarning):
    """The base class of the modern API's warnings.

    `columns` is a tuple of the columns concerned: their names in a pandas, polars or Dask frame, and
    otherwise their positions from 0. It is empty if the warning is not about particular columns.
    """

    __module__ = "corrshim"

    def __init__(self, message: str, columns: tuple[object, ...] = ()) -> None:
        super().__init__(message)
        self.columns = columns


class ConstantInputWarning(CorrshimWarning):
    """A coefficient is NaN because a column has no spread in the rows used."""

    __module__ = "corrshim"


class MissingValueWarning(CorrshimWarning):
    """A result is NaN because a column has a missing value, and `missing` is "propagate"."""

    __module__ = "corrshim"


class TooFewValuesWarning(CorrshimWarning):
    """A result is NaN because too few rows are left for a column or a pair, or for its test."""

    __module__ = "corrshim"


class NonFiniteWarning(CorrshimWarning):
    """A result is NaN or infinite because the data hold an infinity, or it is too large for float64."""

    __module__ = "corrshim"


class NormalisedWeightsWarning(CorrshimWarning):
    """The `weights` of a covariance sum to 1, so `aweights` was probably meant."""

    __module__ = "corrshim"


class ConvergenceWarning(CorrshimWarning):
    """An iteration stopped short: `nearest_corr`'s result may not be the nearest, or Huber's is NaN."""

    __module__ = "corrshim"


class InputMatrixWarning(CorrshimWarning):
    """The matrix to be repaired is not symmetric, has a diagonal that is not 1, or lacks a variance."""

    __module__ = "corrshim"


class IndefiniteWarning(CorrshimWarning):
    """The fixed elements leave the result of `nearest_corr` with a slightly negative eigenvalue."""

    __module__ = "corrshim"


class InMemoryWarning(CorrshimWarning):
    """A method that cannot work in blocks is reading a `numpy.memmap` whole. Its result is sound."""

    __module__ = "corrshim"
