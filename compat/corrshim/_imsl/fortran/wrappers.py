"""What the Fortran 90 wrappers in capi/fortran need besides the Fortran 77 routines."""

from typing import Annotated

from ..._abi.arguments import REAL, Array, In, Text
from ..._abi.call import Call
from ..._abi.declaration import Failure
from ..status import status_of
from .analyses import address
from .errors import BAD_ARGUMENT, fortran


@fortran(public=False)
def corrshim_imsl_refuse(call: Call, routine: Text, message: Text) -> None:
    """Report a terminal error in the name of a wrapper."""
    call.name = routine
    raise Failure(BAD_ARGUMENT, message)


@fortran(public=False, keeps_status=True, kernel="locate(status, first)")
def corrshim_imsl_locate(call: Call, first: Annotated[Array, In(REAL, "1")]) -> None:
    """Say where the next call's COV starts, since a section reaches that call as a temporary copy."""
    status_of(call).next_place = address(first)
