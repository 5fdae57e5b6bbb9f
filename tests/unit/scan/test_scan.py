"""The command: files as people save them, its reports, and the compiler's check of calls."""

import os
import re

import pytest

from corrshim._registry import exports, find
from corrshim._scan import files
from corrshim._scan.coverage import Coverage
from scanning import fixed, output, report, verdicts, write
from toolchain import FORTRAN, ROOT, compiler, config, run

PROGRAM = "C     Größe\n" + fixed("CALL G02BAF(N)", "CALL G01AAF('é')", "END")
USED = {"G02BAF", "-G01AAF"}


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "latin-1", "utf-16", "utf-16-le", "utf-16-be"])
def test_encodings(encoding, ending, tmp_path):
    write(tmp_path, {"a.f": (PROGRAM.replace("\n", ending) + "\x1a").encode(encoding)})
    assert verdicts(tmp_path) == USED
    assert report(tmp_path)["findings"][0]["places"][0]["line"] == 2


@pytest.mark.parametrize("name", ["A.FOR", "A.FOR;3", "a.txt", "a"])
def test_a_named_file_is_read_whatever_its_suffix(name, tmp_path):
    assert verdicts(write(tmp_path, {name: PROGRAM}) / name) == USED


def test_links_are_followed_once(tmp_path):
    write(tmp_path, {"src/a.f": PROGRAM, "top/notes.txt": "words"})
    (tmp_path / "top/src").symlink_to(tmp_path / "src")
    (tmp_path / "src/up").symlink_to(tmp_path)
    os.mkfifo(tmp_path / "top/pipe.f")
    result = report(tmp_path / "top", tmp_path / "src")
    assert (result["files_read"], len(result["skipped"]), result["errors"]) == (1, 2, [])


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("absent.f", "No such file"),
        ("loop.f", "symbolic links"),
        ("empty", "holds no Fortran"),
        ("notes.txt", "not recognised"),
        ("junk.f", "binary data"),
        ("big.f", "the limit"),
    ],
)
def test_an_error_is_reported_beside_the_rest(name, reason, tmp_path, capsys):
    write(tmp_path, {"a.f": PROGRAM, "notes.txt": "words", "junk.f": b"\1\2\3\0\5", "big.f": ""})
    os.truncate(tmp_path / "big.f", files.LARGEST_SOURCE + 1)
    (tmp_path / "loop.f").symlink_to("loop.f")
    (tmp_path / "empty").mkdir()
    status, text = output(tmp_path / name, tmp_path / "a.f")
    assert (status, "G02BAF" in text, "incomplete" in text) == (2, True, True)
    assert re.fullmatch(f"corrshim: .*{name}: .*{reason}.*\n", capsys.readouterr().err)


def test_empty_files_alone_are_an_error(tmp_path):
    assert "is empty" in report(write(tmp_path, {"a.f": ""}))["errors"][0]["reason"]
    assert verdicts(write(tmp_path, {"b.f": PROGRAM})) == USED


def test_an_unreadable_folder_is_an_error(tmp_path, monkeypatch):
    def refuse(path):  # since root may read anything
        raise PermissionError(13, "Permission denied")

    with monkeypatch.context() as patch:
        patch.setattr(files, "os", type("os", (), {**vars(os), "listdir": refuse}))
        errors = report(tmp_path)["errors"]
    assert errors == [{"file": str(tmp_path), "reason": "cannot be read: Permission denied"}]


def test_the_report_names_places_and_choices(tmp_path, monkeypatch):
    monkeypatch.chdir(write(tmp_path, {os.fsdecode(b"\xe9.f"): fixed("CALL DCORVC", "END")}))
    status, text = output(".")
    assert status == 0
    assert re.search(r"Covered:\n  DCORVC +\./\\udce9\.f:1\n", text)
    assert "imsl-method-1" in text
    assert report(".")["findings"][0]["choices"] == [
        choice.name for choice in find("dcorvc").routine.unconfirmed
    ]


def test_every_export_is_covered(tmp_path):
    symbols = [symbol for export in exports() for symbol in export.symbols]
    calls = "".join(f"{symbol}(0);\n" for symbol in symbols)
    found = report(write(tmp_path, {"a.c": f"int main() {{\n{calls}}}"}))["findings"]
    assert [finding["status"] for finding in found] == ["covered"] * len(symbols)


def test_our_own_programs_are_covered():
    assert {name for name in verdicts(ROOT / "examples") if name[0] in "-?"} == set()


def test_the_modules_and_includes_are_those_that_are_built():
    folders = [word[2:] for word in config("--fflags") if word.startswith("-I")]
    built = {name for folder in folders for name in os.listdir(folder) if name.endswith((".mod", ".h"))}
    assert built == {*(f"{name}.mod" for name in Coverage().fortran.modules), *Coverage.fortran_includes}


def check(folder, name, *options):
    status, text = output("--stubs", *options, folder / name)
    assert status == 0
    write(folder, {"stubs.inc": text})
    own = run(*compiler(FORTRAN), "-print-file-name=finclude").clean().strip()
    flags = [
        "-fsyntax-only",
        "-nostdinc",
        "-fpre-include=stubs.inc",
        f"-I{own}",
        f"-fintrinsic-modules-path={own}",
    ]
    return run(*compiler(FORTRAN), *flags, name, cwd=folder)


@pytest.mark.parametrize("name", ["a.f", "a.f90"])
@pytest.mark.parametrize(
    ("real", "integer", "options", "complaint"),
    [
        ("DOUBLE PRECISION", "INTEGER", [], None),
        ("DOUBLE PRECISION", "INTEGER*8", ["--ilp64"], None),
        ("REAL", "INTEGER", [], "passed REAL(4) to REAL(8)"),
        ("DOUBLE PRECISION", "INTEGER*8", [], "passed INTEGER(8) to INTEGER(4)"),
        ("DOUBLE PRECISION", "INTEGER", ["--ilp64"], "passed INTEGER(4) to INTEGER(8)"),
    ],
)
def test_the_compiler_checks_calls(name, real, integer, options, complaint, tmp_path):
    declarations = fixed("USE, INTRINSIC :: IEEE_ARITHMETIC", f"{real} R(3)", f"{integer} M, IFAIL")
    write(tmp_path, {name: declarations + fixed("CALL G02BWF(M, R, IFAIL)", "END")})
    result = check(tmp_path, name, *options)
    assert result.status == bool(complaint)
    assert complaint in result.err if complaint else result.err == ""


def test_the_compiler_checks_a_functions_type(tmp_path):
    assert "Return type mismatch" in check(write(tmp_path, {"a.f": fixed("X = X02AJF()", "END")}), "a.f").err


@pytest.mark.parametrize("flags", [["-ffixed-form"], ["-ffree-form"], ["-ffixed-line-length-132"]])
def test_every_stub_compiles(flags, tmp_path):
    names = [symbol[:-1] for export in exports() for symbol in export.symbols if symbol.endswith("_")]
    write(tmp_path, {"a.f90": "".join(f"call {name}\n" for name in names) + "end\n"})
    text = output("--stubs", tmp_path)[1]
    assert text.count("      end\n") == len(names)
    if "-ffixed-line-length-132" in flags:
        text = text.replace("&\n", "\n")
    run(*compiler(FORTRAN), "-fsyntax-only", *flags, write(tmp_path, {"s.f": text}) / "s.f").clean()
