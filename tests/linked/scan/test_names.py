"""The scan's lists of names agree with the compiler, and with what is built."""

import os
import re

from corrshim._scan.coverage import Coverage
from corrshim._scan.names import INTRINSIC_FUNCTIONS, INTRINSIC_SUBROUTINES
from scanning import write
from toolchain import FORTRAN, compiler, config, run


def test_the_modules_and_includes_are_those_that_are_built():
    folders = [word[2:] for word in config("--fflags") if word.startswith("-I")]
    built = {name for folder in folders for name in os.listdir(folder) if name.endswith((".mod", ".h"))}
    assert built == {*(f"{name}.mod" for name in Coverage().fortran.modules), *Coverage.fortran_includes}


def test_the_compiler_knows_every_intrinsic_that_we_list(tmp_path):
    keywords = {"character", "integer", "while", "concurrent", "local", "local_init", "shared", "default"}
    names = sorted((INTRINSIC_FUNCTIONS | INTRINSIC_SUBROUTINES) - keywords)
    write(tmp_path, {"a.f90": "".join(f"intrinsic {name}\n" for name in names) + "end\n"})
    result = run(*compiler(FORTRAN), "-fsyntax-only", "-fcoarray=single", tmp_path / "a.f90")
    assert (result.status, re.findall(r"intrinsic (\w+)\n", result.err)) == (0, [])
