"""What the vendor routines raise in Python. Apart from the routines, so that importing them is cheap."""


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
