"""The binaries of Windows and macOS are read, or are named as unread. None passes for having no calls."""

import shutil

import pytest

from hosts import ON_WINDOWS
from scanning import report, verdicts, write
from toolchain import run, tool

FILES = {
    "main.c": "void g02baf_(), d01ajf_(), mine_();\nint main(void) { g02baf_(); d01ajf_(); mine_(); }\n",
    "mine.c": "void mine_(void) {}\n",
    "mock.c": "void g02baf_(void) {}\nvoid d01ajf_(void) {}\n",
    "imports.c": "__declspec(dllimport) void g02bxc(), d01ajf_();\nvoid f(void) { g02bxc(); d01ajf_(); }\n",
    "capitals.c": "void G02BAF(), QDAGS(), OWN_mp_S();\nvoid f(void) { G02BAF(); QDAGS(); OWN_mp_S(); }\n",
}
USED = {"G02BAF", "-D01AJF"}
MINGW = "" if ON_WINDOWS else "x86_64-w64-mingw32-"


@pytest.fixture(scope="module")
def by_mingw(tmp_path_factory):
    folder = write(tmp_path_factory.mktemp("built by MinGW"), FILES)
    cc, ar = tool(f"{MINGW}gcc"), tool(f"{MINGW}ar")
    for command in [
        [cc, "-c", *FILES],
        [cc, "-Wa,-mbig-obj", "-c", "capitals.c", "-o", "capitals.obj"],
        [cc, "-shared", "mock.o", "-o", "other.dll", "-Wl,--out-implib,other.lib"],
        [ar, "rcs", "program.lib", "main.o", "mine.o"],
        [ar, "rcs", "capitals.a", "capitals.obj"],
        [cc, "main.o", "mine.o", "mock.o", "-o", "static.exe"],
        [cc, "main.o", "mine.o", "other.lib", "-o", "dynamic.exe"],
        [cc, "-s", "main.o", "mine.o", "other.lib", "-o", "stripped.exe"],
        [cc, "-shared", "main.o", "mine.o", "other.lib", "-o", "program.dll"],
        [cc, "-shared", "-s", "main.o", "mine.o", "other.lib", "-o", "stripped.dll"],
    ]:
        run(*command, cwd=folder).succeeded()
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("NM", tool(f"{MINGW}nm"))
        yield folder


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        ("main.o", {*USED, "?MINE"}),
        ("program.lib", USED),
        ("program.lib other.lib", USED),
        ("imports.o", {"g02bxc", "-D01AJF"}),
        ("capitals.obj", {"-G02BAF", "?QDAGS", "?OWN_mp_S"}),
        ("capitals.a", {"-G02BAF", "?QDAGS", "?OWN_mp_S"}),
        ("static.exe", USED),
        ("dynamic.exe", USED),
        ("program.dll", USED),
        ("main.o program.dll", USED),
    ],
)
def test_symbols(by_mingw, names, expected):
    assert verdicts(*(by_mingw / name for name in names.split())) == expected


@pytest.mark.parametrize("name", ["stripped.exe", "stripped.dll"])
def test_what_has_no_symbols_is_unknown(by_mingw, name):
    assert verdicts(by_mingw / name) == {f"?{by_mingw / name}"}


def test_a_dll_is_known_whatever_its_suffix(by_mingw, tmp_path):
    shutil.copy(by_mingw / "program.dll", tmp_path / "program.mexw64")
    assert verdicts(tmp_path) == USED


def test_an_import_library_alone_is_an_error(by_mingw):
    assert "an import library" in report(by_mingw / "other.lib")["errors"][0]["reason"]


@pytest.mark.skipif(not all(map(shutil.which, ["clang", "llvm-ar", "llvm-nm"])), reason="needs LLVM's tools")
@pytest.mark.parametrize("target", ["arm64-apple-macos11", "x86_64-apple-macos11", "i686-pc-windows-msvc"])
def test_an_underscore_before_every_symbol(target, tmp_path, monkeypatch):
    monkeypatch.setenv("NM", "llvm-nm")
    run("clang", "-target", target, "-w", "-c", "main.c", "mine.c", cwd=write(tmp_path, FILES)).succeeded()
    run("llvm-ar", "rcs", "program.a", "main.o", "mine.o", cwd=tmp_path).succeeded()
    assert verdicts(tmp_path / "main.o") == {*USED, "?MINE"}
    assert verdicts(tmp_path / "program.a") == USED


@pytest.mark.parametrize(
    ("name", "start"),
    [("program", "cffaedfe 0c000001 00000000 02000000"), ("universal.a", "cafebabe 00000002")],
)
def test_a_linked_file_of_macos_is_named_as_unread(name, start, tmp_path):
    (error,) = report(write(tmp_path, {name: bytes.fromhex(start) + bytes(100)}))["errors"]
    assert "Scan the objects or sources" in error["reason"]
