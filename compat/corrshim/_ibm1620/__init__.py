"""`corrshim deck`: the linear correlation program of R. J. Robinson (1961) for the IBM 1620.

A deck is a text file, and a card is one of its lines. Start at `command.run`.

    command         files in, reports out, and the exit status
    deck            J, the number of variables, and then whole rows of values
    cards           bytes to lines, and lines to numbers
    sequence_field  whether columns 73-80 hold card numbers or data
    report          the running sums, and the figures that are printed from them
"""

_LONGEST_QUOTE = 40


class DeckError(Exception):
    """A file cannot be read with certainty. The command adds the file's name to the message."""

    def __init__(self, line: int | None, reason: str) -> None:
        super().__init__(reason if line is None else f"line {line}: {reason}")


def quoted(text: str) -> str:
    """The user's text for a message: in quotes, shortened, and with control characters escaped."""
    return repr(text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "...")
