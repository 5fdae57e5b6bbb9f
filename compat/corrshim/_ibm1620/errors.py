"""How a deck is refused."""

_LONGEST_QUOTE = 40


class DeckError(Exception):
    """A file cannot be read with certainty. Whoever knows the file's name adds it."""

    def __init__(self, line: int | None, reason: str) -> None:
        super().__init__(reason if line is None else f"line {line}: {reason}")


def quoted(text: str) -> str:
    """Short, and with control characters escaped."""
    return repr(text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "...")
