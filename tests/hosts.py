"""The system that the tests run on."""

import sys

import pytest

ON_WINDOWS = sys.platform == "win32"


def not_on_windows(reason):
    return pytest.mark.skipif(ON_WINDOWS, reason=reason)


def only_on_windows(reason):
    return pytest.mark.skipif(not ON_WINDOWS, reason=reason)
