"""Argument types and constraints that NAG's C functions share."""

from typing import Annotated

from .c_errors import option
from .constants import Nag_ErrorCode as Code
from .constants import Nag_OrderType, Nag_SumSquare

Order = Annotated[int, option(Nag_OrderType)]
SumSquare = Annotated[int, option(Nag_SumSquare)]


def stride_checks(stride: str, rows: str, columns: str) -> list[tuple[int, str]]:
    """For a matrix that is stored as `order` says."""
    return [
        (Code.NE_INT, f"{stride} >= 1"),
        (Code.NE_INT_2, f"order == Nag_ColMajor or {stride} >= {columns}"),
        (Code.NE_INT_2, f"order == Nag_RowMajor or {stride} >= {rows}"),
    ]
