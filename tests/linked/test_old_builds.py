"""The modules, include files and calls of old programs. test_prefix.py has the link names."""

import re

import pytest

from corrshim._places import CAPI
from hosts import not_on_windows
from toolchain import FORTRAN, PROGRAMS, C, build, compile_with, compiler, config, fortran_family, run, tool

widths = pytest.mark.parametrize("options", [(), ("--ilp64",)], ids=["lp64", "ilp64"])

# The matrix has the eigenvalues 1 and 3. No call has an interface, nor need its types be the usual ones.
WITH_LAPACK = """
program with_lapack
  use nag_library, only: ddot, dgemm, dscal, dsyev, g02bwf, idamax, nag_wp, snrm2, zdotc, zscal
  implicit none
  real(nag_wp) :: a(2, 2) = reshape([2, 1, 1, 2], [2, 2]), square(4), w(2), work(10), r(3) = [4, 3, 9]
  complex(nag_wp) :: z(1) = (3, 4)
  integer :: info, ifail = 0

  call dgemm('No transpose', 'N', 2, 2, 2, 1d0, a(1, 1), 2, a, 2, 0d0, square, 2)
  call dsyev('N', 'U', 2, a, 2, w, work, 10, info)
  call zscal(1, [0d0, 1d0], square(3), 1)
  call dscal(2, 2d0, w, 1)
  call g02bwf(2, r, ifail)
  print '(*(f5.1))', square, w, r(2)
  print '(3f5.1, i2)', ddot(2, w, 1, w, 1), snrm2(2, [3., 4.], 1), real(zdotc(1, z, 1, z, 1)), idamax(2, w, 1)
end program with_lapack
"""


def systems(*libraries):
    """Flags that link the system's libraries, also with conda's linker, which keeps to its own folders."""
    paths = [run(*compiler(C), f"-print-file-name=lib{name}.so").clean().strip() for name in libraries]
    return [*paths, "-Wl,--allow-shlib-undefined"]


def program_of(text, folder, *flags):
    (folder / "old.f90").write_text(text)
    return compile_with(folder / "old.f90", [*config("--fflags", "--flibs"), *flags])


@pytest.mark.parametrize(
    ("module", "include"),
    [
        ("imsl", "link_f90_dll.h"),
        ("imslf90", "link_f90_static.h"),
        ("msimsl", "link_fnl_static_hpc.h"),
        ("msimslmd", "link_fnl_shared_hpc.h"),
        ("msimslms", "link_f90_dll_smp.h"),
        ("msimslsd", "link_f90_static_smp.h"),
        ("msimslss", "link_fnl_static_imsl.h"),
        ("numerical_libraries", "link_fnl_shared_imsl.h"),
    ],
)
def test_imsls_older_modules_and_include_files(module, include, tmp_path):
    text = (PROGRAMS / "older_modules.f90").read_text()
    text = text.replace("use msimsl", f"use {module}").replace("link_f90_dll.h", include)
    assert run(program_of(text, tmp_path)).clean() == " 0.5 0.5 3 T T\n"


@widths
def test_modules_together_and_the_generic_amach(options):
    assert run(build("modules_together.f90", options=options)).clean().split() == ["0.5"] * 4 + ["-23"]


@pytest.mark.parametrize("modules", [("imsl", "corvc_int"), ("corvc_int", "imsl")], ids=" ".join)
def test_a_name_of_both_forms_is_never_taken_for_the_wrong_one(modules, tmp_path):
    uses = "".join(f"use {module}\n" for module in modules)
    call = "call corvc(0, 3, 2, x, 3, 0, 0, 0, 0, v, x, 3, k, 1, n, m, w)"
    (tmp_path / "a.f90").write_text(f"{uses}real x(3, 2), v(2)\ninteger k(1, 1)\n{call}\nend\n")
    result = run(*compiler(FORTRAN), "-c", tmp_path / "a.f90", *config("--fflags"))
    assert result.status != 0
    assert re.search("ambiguous|generic|same named entity", result.err)


@widths
@not_on_windows("asks /proc whether Python is loaded")
def test_iwkin_changes_nothing(both_ways, options):
    assert run(build("workspace.f", options=options)).clean() == f"{'F' if both_ways else 'T'} 7.0 5\n"


@not_on_windows("needs the system's LAPACK")
def test_nags_module_names_the_programs_own_lapack(tmp_path):
    text = WITH_LAPACK
    if (
        fortran_family() == "ifx"
    ):  # which takes a COMPLEX result in another way than the system's BLAS gives it
        text = text.replace("real(zdotc(1, z, 1, z, 1))", "ddot(2, [3d0, 4d0], 1, [3d0, 4d0], 1)")
    program = program_of(text, tmp_path, *systems("lapack", "blas"))
    assert run(program).clean() == "  5.0  4.0 -5.0  4.0  2.0  6.0  0.5\n 40.0  5.0 25.0 2\n"
    assert "dscal_" not in run(tool("nm"), program).succeeded().split()


def test_a_name_of_lapacks_that_is_not_called_needs_no_library(tmp_path):
    text = """
        use nag_library, only: ddot, dsyev, g02abf, nag_wp, x04caf
        use nag_library
        double precision, external :: dlamch
        print '(i0)', digits(1.0_nag_wp)
        end
    """
    assert run(program_of(text, tmp_path, "-Wno-unused")).clean() == "53\n"


@not_on_windows("needs the system's LAPACK")
def test_a_chapters_module_leaves_blas_to_the_program(tmp_path):
    text = """
        use nag_g_ib
        double precision, external :: ddot
        print '(f3.1)', ddot(1, [2d0], 1, [3d0], 1)
        end
    """
    assert run(program_of(text, tmp_path, *systems("blas"))).clean() == "6.0\n"


@not_on_windows("needs the system's LAPACK")
def test_open_lapack_has_every_name_that_the_module_offers(tmp_path):
    source = (CAPI / "fortran/neighbours/blas_and_lapack.f90").read_text()
    names = [name for line in re.findall(r"external :: (.*)", source) for name in line.split(", ")]
    assert {"dsyev", "sgesv", "zheev", "cgemm", "dnrm2"} <= set(names)
    assert "dscal" not in names
    calls = "".join(f"void {name}_(void), (*to_{name})(void) = {name}_;\n" for name in names)
    (tmp_path / "a.c").write_text(f"{calls}int main(void) {{ return 0; }}\n")
    compile_with(tmp_path / "a.c", ["-llapack", "-lblas"])
