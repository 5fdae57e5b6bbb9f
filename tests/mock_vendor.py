"""A stand-in for a vendor's Fortran modules and C headers, for each way of building beside it."""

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
    folder = vendors_folder(*(flag for flag in our_flags if flag in ("-fdefault-integer-8", "-i8")))
    program = compile_with(CALLER, [*our_flags, f"-I{folder}", f"-L{folder}", "-limsl"])
    assert run(program).clean() == OUTPUT


def check_the_vendors_headers_are_found(our_flags):
    """Had ours hidden them, the function would have no prototype, and its result would be rubbish."""
    folder, headers = new_folder(), ["nagg01.h", "nagg03.h", "nagg13.h", "nags.h", "nagx01.h", "nagx02.h"]
    for number, header in enumerate(headers):
        (folder / header).write_text(f"#define PART_{number} 1\n")
    (folder / "caller.c").write_text(
        "".join(f"#include <{header}>\n" for header in ["nag.h", "imsls.h", *headers])
        + "int IMSLS_ACV, imsls_d_autocorrelation;\n"
        + "static int s15abc = PART_0 + PART_1 + PART_2 + PART_3 + PART_4 + PART_5, nag_pi = 3;\n"
        + 'int main(void) { printf("%d %d", s15abc, nag_pi); return 0; }\n'
    )
    assert run(compile_with(folder / "caller.c", ["-pedantic", *our_flags, f"-I{folder}"])).clean() == "6 3"
