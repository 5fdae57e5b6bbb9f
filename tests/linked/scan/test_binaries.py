"""Objects, archives, shared libraries and executables."""

import pytest

from hosts import not_on_windows
from scanning import fixed, report, verdicts, write
from toolchain import FORTRAN, C, compiler, run, tool

pytestmark = not_on_windows("these are ELF files; test_other_systems.py has those of Windows")

FILES = {
    "main.f": fixed("CALL G02BAF", "CALL D01AJF", "CALL MINE", "PRINT *, 1", "END"),
    "mine.f": fixed("SUBROUTINE MINE", "END"),
    "mock.c": "void g02baf_(void) {}\nvoid d01ajf_(void) {}\n",
    "imsl.c": "void corvc_(void) {}\nvoid qdags_(void) {}\nint main(void) { corvc_(); qdags_(); }\n",
    "own.c": "void zbren_(void) {}\nvoid qdags_(void) {}\nint main(void) { zbren_(); qdags_(); }\n",
    "handler.c": "void e1psh_(void) {}\n",
    "integral.f": fixed("CALL DQDAGS", "X = ALNGAM(X)", "END"),
    "quadrature.c": "void dqdags_(void) {}\nvoid alngam_(void) {}\n",
    "plain.c": "void g02baf(), corvc(), g02bxc();\nvoid f(void) { g02baf(); corvc(); g02bxc(); }\n",
    "modules.f90": "".join(
        f"module {name}\ncontains\nsubroutine {routine}\nend\nend\n"
        for name, routine in [("corvc_int", "d_corvc"), ("qdags_int", "d_qdags"), ("own", "s")]
    ),
    "user.f90": "use corvc_int\nuse qdags_int\nuse own\ncall d_corvc\ncall d_qdags\ncall s\nend\n",
}
USED = {"G02BAF", "-D01AJF"}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = write(tmp_path_factory.mktemp("built"), FILES)
    tool("nm")
    fc, cc, ar = compiler(FORTRAN), compiler(C), tool("ar")
    for command in [
        [*fc, "-fPIC", "-c", "main.f", "mine.f", "modules.f90", "user.f90", "integral.f"],
        [*cc, "-fPIC", "-c", "mock.c", "plain.c"],
        [*cc, "-shared", "mock.o", "-o", "libnag.so"],
        [*cc, "imsl.c", "-o", "imsl"],
        [*cc, "own.c", "-o", "own"],
        [*cc, "own.c", "handler.c", "-o", "with_handler"],
        [*cc, "-fPIC", "-shared", "quadrature.c", "-o", "libimsl.so"],
        [*fc, "-s", "integral.o", "libimsl.so", "-o", "integral"],
        [ar, "rcs", "libprogram.a", "main.o", "mine.o"],
        [ar, "rcs", "libnag_nag.a", "mock.o"],
        [ar, "rcs", "mixed.a", "mine.o", "mock.c"],
        [*fc, "-shared", "-s", "main.o", "mine.o", "-o", "libprogram.so"],
        [*fc, "-s", "main.o", "mine.o", "libnag.so", "-o", "dynamic"],
        [*fc, "main.o", "mine.o", "mock.o", "-o", "static"],
        [*fc, "-s", "main.o", "mine.o", "mock.o", "-o", "stripped"],
    ]:
        run(*command, cwd=folder).succeeded()
    return folder


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        ("main.o", {*USED, "?MINE"}),
        ("main.o mine.f", USED),
        ("main.f mine.o", USED),
        ("main.o mine.o mock.o", set()),
        ("libprogram.a libnag_nag.a libnag.so", USED),
        ("libprogram.so", USED),
        ("dynamic", USED),
        ("static", USED),
        ("static main.f", {*USED, "?MINE"}),
        ("static mock.c", set()),
        ("integral.o", {"-DQDAGS", "?ALNGAM"}),
        ("integral", {"-DQDAGS", "?ALNGAM"}),
        ("integral.o quadrature.c", set()),
        ("own", set()),
        ("plain.o", {"-g02baf", "-corvc", "g02bxc"}),
        ("user.o", {"CORVC_INT", "D_CORVC", "-QDAGS_INT", "-D_QDAGS", "?OWN"}),
    ],
)
def test_symbols(built, names, expected):
    assert verdicts(*(built / name for name in names.split())) == expected


def test_what_cannot_be_seen_is_unknown(built):
    assert verdicts(built / "stripped") == {f"?{built / 'stripped'}"}
    assert verdicts(built / "imsl") == {"CORVC", "-QDAGS", f"?{built / 'imsl'}"}
    assert verdicts(built / "with_handler") == {"ZBREN", "-QDAGS", f"?{built / 'with_handler'}"}


def test_members_are_named(built):
    places = report(built / "libprogram.a")["findings"][0]["places"]
    assert places == [{"file": str(built / "libprogram.a"), "line": None, "member": "main.o"}]


def test_what_nm_cannot_read_is_an_error(built, tmp_path):
    write(tmp_path, {"cut.o": (built / "main.o").read_bytes()[:200], "empty.o": b"", "text.lib": "words"})
    result = report(tmp_path, built / "mixed.a")
    assert (result["exit_status"], len(result["errors"])) == (2, 4)


def test_a_vendors_library_alone_is_an_error(built):
    assert "Scan the program itself" in report(built / "libnag.so")["errors"][0]["reason"]


def test_without_nm(built, monkeypatch):
    monkeypatch.setenv("NM", str(built / "absent"))
    assert "Install binutils" in report(built / "main.o")["errors"][0]["reason"]
