"""A stand-in for a vendor's Fortran modules, for each way of building beside it."""

import functools

from toolchain import FORTRAN, ROOT, compile_with, compiler, new_folder, run, tool

FOLDER = ROOT / "tests/linked/beside_vendor"
CALLER = FOLDER / "beside_modules.f90"
OUTPUT = "the vendor's module 1\nthe vendor's routine 2\nthe vendor 0.5\n"


@functools.cache
def vendors_folder(*flags):
    """It holds the modules and libimsl.a."""
    folder = new_folder()
    run(*compiler(FORTRAN), *flags, "-c", FOLDER / "vendor_modules.f90", cwd=folder).succeeded()
    run(tool("ar"), "rcs", "libimsl.a", "vendor_modules.o", cwd=folder).succeeded()
    return folder


def check_the_vendors_modules_are_found(our_flags):
    folder = vendors_folder(*(flag for flag in our_flags if flag.startswith("-f")))
    program = compile_with(CALLER, [*our_flags, f"-I{folder}", f"-L{folder}", "-limsl"])
    assert run(program).clean() == OUTPUT
