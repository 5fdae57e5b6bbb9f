"""The line on a terminal that says what a comparison is doing, and how far it has got.

It is rewritten with carriage returns and blanks alone, since not every Windows console takes escape codes.
"""

import os
import sys
from contextlib import suppress

_BAR = 20
_USUAL_WIDTH = 80  # for a terminal that does not know its own
# Writing in the last column would start a new line, and the terminal may echo ^C after our text.
_ECHO, _SPARE = 2, 3


class Progress:
    """Shows one phase on standard error, if that is a terminal, until the `with` block ends in any way.

    `total` is the number of steps, or 0 if they are not counted. Nothing else may print within the block.
    """

    def __init__(self, title: str, total: int = 0) -> None:
        self._title, self._total = title, total
        self._done = self._longest = 0
        self._terminal = _terminal()

    def __enter__(self) -> "Progress":
        self._show()
        return self

    def __exit__(self, *_: object) -> None:
        self._write(f"\r{' ' * min(self._longest + _ECHO, self._width() - 1)}\r")

    def advance(self) -> None:
        self._done += 1
        self._show()

    def _show(self) -> None:
        text = self._text(max(self._width() - _SPARE, 0))
        self._longest = max(self._longest, len(text))
        self._write(f"\r{text}")

    def _text(self, room: int) -> str:
        """No shorter than the last, which it must cover. With little room the bar goes, then the title."""
        if not self._total:
            return f"{self._title}..."[:room]
        count = f"{self._done:{len(str(self._total))}}/{self._total}"
        bar = "#" * (_BAR * self._done // self._total)
        forms = f"{self._title} {count} [{bar:{_BAR}}]", f"{self._title} {count}", count
        return next((form for form in forms if len(form) <= room), "")

    def _width(self) -> int:
        """Asked each time, as the window may be resized."""
        if self._terminal is not None:
            with suppress(OSError):
                return os.get_terminal_size(self._terminal).columns or _USUAL_WIDTH
        return _USUAL_WIDTH

    def _write(self, text: str) -> None:
        # A terminal that has gone must not cost the results. Text that was stuck in the buffer of
        # sys.stderr would change the exit status, so this goes round it.
        if self._terminal is not None:
            with suppress(OSError):
                os.write(self._terminal, text.encode("ascii"))


def _terminal() -> int | None:
    """The file descriptor of standard error, if that is a terminal which can rewrite a line."""
    try:
        descriptor = sys.stderr.fileno()
    except (AttributeError, OSError, ValueError):  # it is None, no file, or closed
        return None
    return descriptor if os.isatty(descriptor) and os.environ.get("TERM") != "dumb" else None
