"""What must hold whatever flags FC has. Each check builds a Fortran layer, which takes seconds."""

import sys

from corrshim._platform import system
from toolchain import FORTRAN, PROGRAMS, compiler, environment, new_folder, run

CONVENTIONS = """\
T 0.5 3.1416
8.00 0 T
a string
its own 7
  7.0  6.5
 14.0 13.0
 3.00 0.75 T T
"""


def fc(flags):
    return [*compiler(FORTRAN), *flags.split()]


def corrshim(flags, *arguments):
    env = environment(FC=system.join_command(fc(flags)))
    return run(sys.executable, "-m", "corrshim", *arguments, env=env, timeout=300)


def relinked(flags, source, *options):
    """The program, and what `corrshim config` said on standard error."""
    configured = corrshim(flags, "config", "--fflags", "--flibs", *options)
    program = new_folder() / f"program{system.program_suffix}"
    run(*fc(flags), PROGRAMS / source, *configured.succeeded().split(), "-o", program).succeeded()
    return program, configured.err


def check_is_served(flags, *options):
    program, warning = relinked(flags, "conventions.f90", *options)
    assert (run(program).clean(), warning) == (CONVENTIONS, "")


def check_serves_only_double_precision(flags, *options):
    program, warning = relinked(flags, "promoted.f90", *options)
    assert "single-precision routine will stop the program" in warning
    assert run(program).clean() == "0.5 T 2\n"
    for name in ("G02BWE", "AMACH"):
        result = run(program, name)
        assert (result.status, result.out.strip()) == (1, "0.5 T 2")
        assert result.err.startswith(f"corrshim: {name}: ")
        assert "Call the double-precision ones" in result.err


def check_is_refused(flags, cause, remedy, *options):
    result = corrshim(flags, "config", "--fflags", *options)
    assert (result.status, result.out) == (1, "")
    assert cause in result.err
    assert remedy in result.err
