"""`corrshim compare`: the same small programs against corrshim and against a vendor's library.

Those programs are the probes. Start at `command._compare`, which goes through the other files in turn.

    options     the command's arguments, apart from the rest so that every `corrshim` command starts quickly
    command     what is done with them
    catalogue   the probes, and which of them a name given to --only selects
    transcript  building and running probes, and reading what they printed
    judge       one probe's verdict, from its two runs
    exact       the exact answers, in rational arithmetic
    report      the table and the JSON file
    progress    the line on a terminal that says how far it has got
"""

LIBRARIES = {
    "nag-fortran": "NAG's Fortran library",
    "nag-c": "NAG's C library",
    "imsl-fortran": "IMSL's Fortran library",
    "imsl-c-stat": "IMSL C Stat",
    "imsl-c-math": "IMSL C Math",
}


class CompareError(Exception):
    """No comparison can be made. The message says what to do."""
