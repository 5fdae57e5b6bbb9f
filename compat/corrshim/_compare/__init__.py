"""`corrshim compare`: the same small programs against corrshim and against a vendor's library."""

LIBRARIES = {
    "nag-fortran": "NAG's Fortran library",
    "nag-c": "NAG's C library",
    "imsl-fortran": "IMSL's Fortran library",
    "imsl-c-stat": "IMSL C Stat",
    "imsl-c-math": "IMSL C Math",
}


class CompareError(Exception):
    """No comparison can be made. The message says what to do."""
