"""The units for NAG's error messages and printed tables."""

from .._abi.arguments import Array, Integer, IntegerInOut
from .._abi.call import Call, per_process
from .errors import Units, fortran


@fortran("nagf_file_set_unit_error", support=True, ifail=False)
def x04aaf(call: Call, iflag: Integer, nerr: IntegerInOut) -> None:
    """Read (IFLAG = 0) or set (1) the unit for error messages. A negative unit silences them."""
    _read_or_set(call, "error", iflag, nerr)


@fortran("nagf_file_set_unit_advisory", support=True, ifail=False)
def x04abf(call: Call, iflag: Integer, nadv: IntegerInOut) -> None:
    """Read (IFLAG = 0) or set (1) the unit for printed matrices. A negative unit silences them."""
    _read_or_set(call, "advisory", iflag, nadv)


def _read_or_set(call: Call, purpose: str, iflag: int, unit: Array) -> None:
    units = per_process(call, Units)
    if iflag == 0:
        unit[...] = getattr(units, purpose)
    else:
        setattr(units, purpose, int(unit))
