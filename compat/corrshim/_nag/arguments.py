"""Argument types that NAG's routines share."""

from typing import Annotated

from .._abi.arguments import REAL, Array, In, InOut, Out

PACKED = "m * (m + 1) // 2"

Data = Annotated[Array, In(REAL, "n", "m", ld="ldx")]
Weights = Annotated[Array | None, In(REAL, "n", when="weight != 'U'")]
PerVariable = Annotated[Array, Out(REAL, "m")]
Triangle = Annotated[Array, In(REAL, "n * (n + 1) // 2 if n > 0 else 0")]
PackedOut = Annotated[Array, Out(REAL, PACKED)]
PackedInOut = Annotated[Array, InOut(REAL, PACKED)]
