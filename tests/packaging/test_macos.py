"""Calls from Python need nothing that macOS lacks, and linking is refused. This is only a simulation."""

import sys
from pathlib import Path

from hosts import not_on_windows
from toolchain import FORTRAN, compiler, run


@not_on_windows("it takes a Unix to pass for macOS")
def test_python_works_and_linking_is_refused(both_ways):
    compiler(FORTRAN)
    run(sys.executable, Path(__file__).with_name("as_on_macos.py"), both_ways, timeout=180).clean()
