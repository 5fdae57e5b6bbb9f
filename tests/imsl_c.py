"""A check of the warning or error that one of IMSL's C functions ends with."""

from contextlib import contextmanager

import pytest

from corrshim import imsl

WARNING, FATAL, TERMINAL = 3, 4, 5


@contextmanager
def reported(severity, code, text=None):
    with (
        pytest.warns(imsl.ImslWarning, match=text)
        if severity == WARNING
        else pytest.raises(imsl.ImslError, match=text)
    ) as caught:
        yield
    report = caught[0].message if severity == WARNING else caught.value
    assert (report.severity, report.code) == (severity, code)
