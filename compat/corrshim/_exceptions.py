"""What corrshim raises and warns of. Apart from the numerics, so that importing these is cheap."""


class NagError(Exception):
    """A NAG routine failed with IFAIL = 0 on entry, where a Fortran program would have stopped."""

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
    """The base of the modern API's warnings. `columns` has the names, or positions from 0, concerned."""

    __module__ = "corrshim"

    def __init__(self, message: str, columns: tuple[object, ...] = ()) -> None:
        super().__init__(message)
        self.columns = columns


class ConstantInputWarning(CorrshimWarning):
    """A coefficient is NaN because a column has no spread in the rows used."""

    __module__ = "corrshim"


class MissingValueWarning(CorrshimWarning):
    """A result is NaN because a gap was propagated."""

    __module__ = "corrshim"


class TooFewValuesWarning(CorrshimWarning):
    """A result is NaN because too few rows are left for a column or a pair."""

    __module__ = "corrshim"


class NonFiniteWarning(CorrshimWarning):
    """A result is NaN or infinite because the data hold an infinity, or it is too large for float64."""

    __module__ = "corrshim"


class ConvergenceWarning(CorrshimWarning):
    """An iteration stopped short, so the result is not known to be the best."""

    __module__ = "corrshim"


class InputMatrixWarning(CorrshimWarning):
    """A matrix to be repaired is not symmetric, or its diagonal is not 1, so it may be of another kind."""

    __module__ = "corrshim"


class IndefiniteWarning(CorrshimWarning):
    """A repaired matrix still has a slightly negative eigenvalue, as its fixed elements leave no room."""

    __module__ = "corrshim"


class InMemoryWarning(CorrshimWarning):
    """A method that cannot work in blocks is reading a memory-mapped array whole."""

    __module__ = "corrshim"
