"""The formats of write_matrix: C conversions, and W, which chooses one to suit the values."""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from .._abi.declaration import Failure
from .._text import conversions
from .._text.conversions import Conversion, Fault
from .constants import Imsls_code as Code

WIDEST_FIELD = 40
_SMALLEST_FIXED = 0.001
_FOR_REALS = conversions.REAL_LETTERS + conversions.SIGNED_LETTERS + "wW"
_FOR_INTEGERS = conversions.SIGNED_LETTERS + conversions.UNSIGNED_LETTERS
_CODES = {
    Fault.NO_CONVERSION: Code.IMSLS_FORMAT_NO_CONV,
    Fault.STRAY_TEXT: Code.IMSLS_FORMAT_INVALID,
    Fault.MALFORMED: Code.IMSLS_FORMAT_BAD_CONV,
    Fault.WRONG_TYPE: Code.IMSLS_FORMAT_INVALID_CONV,
    Fault.STAR: Code.IMSLS_FORMAT_STAR,
    Fault.TOO_WIDE: Code.IMSLS_FORMAT_WIDE_FIELD,
}


def parse(text: str, *, integers: bool) -> list[Conversion]:
    def refusal(code: Code, reason: str) -> Failure:
        return Failure(code, f'The format "{text[:80]}" cannot be used: {reason}.')

    try:
        parsed = conversions.parse(text, _FOR_INTEGERS if integers else _FOR_REALS, WIDEST_FIELD)
    except conversions.ConversionError as error:
        limit = f" (the most is {WIDEST_FIELD})" if error.fault is Fault.TOO_WIDE else ""
        raise refusal(_CODES[error.fault], error.fault.value + limit) from None
    for conversion in parsed:
        is_w = conversion.letter in "wW"
        if is_w and not (conversion.width and conversion.precision):
            raise refusal(Code.IMSLS_FORMAT_BAD_CONV, "W needs a width and at least one digit, as in %10.4W")
        if conversion.width and (conversion.precision or 0) > conversion.width - (2 if is_w else 0):
            raise refusal(Code.IMSLS_FORMAT_TOO_NARROW, "a field is too narrow for the digits asked of it")
    return parsed


def for_integers(values: NDArray[np.generic]) -> Conversion:
    """The default: room for the longest number and a sign."""
    largest = np.abs(values.astype(np.int64)).max(initial=0)
    return Conversion("d", len(str(largest)) + 1)


def resolve(conversion: Conversion, values: NDArray[np.generic]) -> Conversion:
    """The C conversion that stands for a W, given the values it is to print. Any other stays as it is."""
    if conversion.letter not in "wW":
        return conversion
    finite = [value for value in values.tolist() if math.isfinite(value)]
    extremes = min(finite, default=0), max(finite, default=0)
    largest = max(map(abs, extremes))
    digits = conversion.precision or 1
    integer_digits = len(str(int(largest))) if largest >= 1 else 0
    decimals = max(digits - integer_digits, 0)
    integer_width = max(len(f"{value:.{decimals}f}".partition(".")[0]) for value in extremes)
    if integer_width > conversion.width or 0 < largest < _SMALLEST_FIXED:
        return replace(conversion, letter="e", precision=digits - 1)
    needed = 0
    for value in finite:
        needed = max(needed, len(f"{value:.{decimals}f}".partition(".")[2].rstrip("0")))
        if needed == decimals:
            break
    return replace(conversion, letter="f", precision=needed)
