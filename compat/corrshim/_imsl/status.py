"""What a thread's latest call left behind. In a linked program the kernels read and clear it too."""

import ctypes

from .._abi.call import Call, per_thread


class Status(ctypes.Structure):
    """`struct status` of capi/kernels/routines.h. Each of IMSL's three libraries has its own."""

    _fields_ = (
        ("code", ctypes.c_int64),
        ("severity", ctypes.c_int64),  # in Fortran, the type of error
        ("next_place", ctypes.c_int64),  # where the next call's COV really is, if it is passed as a copy
    )

    def clear(self) -> None:
        self.code = self.severity = self.next_place = 0


# Where they lie in the state that a linked library keeps for each thread. A program that is running during an
# upgrade still has the earlier kernels, so these cannot move.
C_STAT, C_MATH, FORTRAN = 0, 40, 80


def status_of(call: Call) -> Status:
    offset = call.routine.convention.status_offset
    if call.state_address and offset is not None:
        return Status.from_address(call.state_address + offset)
    return per_thread(call, Status)
