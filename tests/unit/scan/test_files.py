"""Finding and reading files, as people save them."""

import os
import re

import pytest

from corrshim._scan import files
from hosts import ON_WINDOWS, not_on_windows
from scanning import fixed, output, report, verdicts, write

PROGRAM = "C     Größe\n" + fixed("CALL G02BAF(N)", "CALL D01AJF('é')", "END")
USED = {"G02BAF", "-D01AJF"}


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "latin-1", "utf-32", "utf-16", "utf-16-le", "utf-16-be"]
)
def test_encodings(encoding, ending, tmp_path):
    write(tmp_path, {"a.f": (PROGRAM.replace("\n", ending) + "\x1a").encode(encoding)})
    assert verdicts(tmp_path) == USED
    assert report(tmp_path)["findings"][0]["places"][0]["line"] == 2


@pytest.mark.parametrize("name", ["A.FOR", "A.FOR;3", "a.txt", "a"])
def test_a_named_file_is_read_whatever_its_suffix(name, tmp_path):
    assert verdicts(write(tmp_path, {name: PROGRAM}) / name) == USED


@not_on_windows("links need a privilege, and a folder holds no pipes")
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
        ("absent.f", "cannot be read: " if ON_WINDOWS else "No such file"),
        pytest.param("loop.f", "symbolic links", marks=not_on_windows("links need a privilege")),
        ("empty", "holds no Fortran"),
        ("notes.txt", "not recognised"),
        ("junk.f", "binary data"),
        ("big.f", "the limit"),
    ],
)
def test_an_error_is_reported_beside_the_rest(name, reason, tmp_path, capsys):
    write(tmp_path, {"a.f": PROGRAM, "notes.txt": "words", "junk.f": b"\1\2\3\0\5", "big.f": ""})
    os.truncate(tmp_path / "big.f", files.LARGEST_SOURCE + 1)
    if name == "loop.f":
        (tmp_path / name).symlink_to(name)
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


def test_a_bad_file_among_many_hides_none_of_them(tmp_path):
    write(tmp_path, {f"{n}.f": fixed(f"CALL S{n}", "END") for n in range(70)} | {"5.f": b"\1\2\3\0\5"})
    result = report(tmp_path)
    assert (len(result["findings"]), len(result["errors"])) == (69, 1)
