"""`corrshim compare` against a mock library. None of this is agreement with a vendor."""

import functools
import json
import shlex
import shutil
import sys

import pytest

import toolchain
from corrshim._cli import main
from hosts import not_on_windows

pytestmark = [pytest.mark.xdist_group("compare"), not_on_windows("its mock vendor uses POSIX")]

MOCK = toolchain.ROOT / "tests" / "linked" / "compare" / "compare_data" / "mock.c"
SOUND = ["g02baf", "g02bdf", "zero-variance", "printed-blocks", "imsl-c-stat/method-1"]
EXPECTED = {
    "nag-fortran/g02baf": "differ",
    "nag-fortran/g02bdf": "agree",
    "nag-fortran/g02bgf": "not built",
    "nag-fortran/g02buf": "crashed",
    "nag-fortran/g02bxf": "timed out",
    "nag-fortran/g02byf": "stopped",
    "nag-fortran/printed-blocks": "differ",
    "nag-fortran/zero-variance": "differ",
    "imsl-c-stat/method-1": "differ",
}


@functools.cache
def mock(planted):
    """Its flags, as words. The folder's name would not survive a shell."""
    toolchain.compiler(toolchain.FORTRAN)
    folder = toolchain.new_folder() / "a b;$(c)"
    folder.mkdir()
    headers = f"-I{toolchain.ROOT / 'capi' / 'include'}"
    options = [*toolchain.WARNINGS, "-shared", "-fPIC", f"-DPLANTED={planted}", headers]
    toolchain.run(
        *toolchain.compiler(toolchain.C), *options, MOCK, "-o", folder / "libmock.so", "-lm"
    ).clean()
    return [headers, f"-L{folder}", "-lmock", f"-Wl,-rpath,{folder}"]


def against(flags):
    return [f"--{library}={shlex.join(flags)}" for library in ("nag-fortran", "imsl-c-stat")]


def compare(*arguments, env=None):
    return toolchain.run(sys.executable, "-m", "corrshim", "compare", *arguments, env=env, timeout=300)


def reported(*arguments):
    path = toolchain.new_folder() / "report.json"
    result = compare(*arguments, "--report", path)
    assert result.err == ""
    return result, {probe["name"]: probe for probe in json.loads(path.read_text())["probes"]}, path


@functools.cache
def planted():
    return reported(*against(mock(1)), "--timeout", "2", "--only", *EXPECTED)


def differences(name):
    values = planted()[1][name]["values"]
    return {value["where"]: (value["corrshim"], value["vendor"]) for value in values if not value["agrees"]}


def test_without_planted_faults_the_mock_agrees():
    names = [name for name in EXPECTED if name.endswith(tuple(SOUND))]
    result, probes, _ = reported(*against(mock(0)), "--only", *names)
    assert [probe["verdict"] for probe in probes.values()] == ["agree"] * len(SOUND)
    assert result.succeeded().endswith("5 agree, 0 differ, 0 could not be compared.\n")


def test_each_fault_spoils_only_its_own_row():
    result, probes, _ = planted()
    assert {name: probe["verdict"] for name, probe in probes.items()} == EXPECTED
    assert result.status == 1
    assert result.out.endswith("1 agree, 4 differ, 4 could not be compared.\n")
    assert "g02bgf_" in probes["nag-fortran/g02bgf"]["reason"]
    assert probes["nag-fortran/g02buf"]["reason"] == "signal 11"
    assert probes["nag-fortran/g02byf"]["reason"] == "status 0: No licence"


def test_the_other_reading_of_method_1_is_found():
    assert differences("imsl-c-stat/method-1")["five-rows: ssp(1,2)"] == (12.25, 16.25)
    assert "choices in question: imsl-method-1" in planted()[0].out


def test_a_small_error_is_measured_and_laid_at_the_right_door():
    probe = planted()[1]["nag-fortran/g02baf"]
    assert list(differences("nag-fortran/g02baf")) == ["ordinary: r(2,1)", "offset: r(2,1)"]
    assert probe["largest_difference"] == pytest.approx(1e-9, rel=1e-5)
    assert probe["nearer"] == "corrshim"
    assert probe["errors"]["corrshim"] < 1e-15


def test_another_error_code_is_found():
    assert differences("nag-fortran/zero-variance") == {
        "zero: ifail": ("2", "3"),
        "negative: ifail": ("2", "3"),
    }
    assert "2 of 3 differ" in planted()[0].out


def test_a_changed_table_is_found():
    ours, theirs = differences("nag-fortran/printed-blocks")["printed line 2"]
    assert (ours.split(), theirs.split()) == (list("1234567"), list("123456"))


def test_the_report_names_what_was_loaded_and_can_be_judged_again():
    path = planted()[2]
    whole = json.loads(path.read_text())
    assert [name for name in whole["vendor"]["loaded"] if name.endswith("/libmock.so")]
    assert whole["choices"]["imsl-method-1"] == {"imsl-c-stat/method-1": "differ"}
    assert (whole["version"], whole["all_agree"]) == (1, False)
    assert compare("--results", path, "--only", "nag-fortran/g02baf", "--tolerance", "1e-8").status == 0


def test_the_script_needs_no_python_and_gives_the_same_verdicts(tmp_path):
    kit, programs = tmp_path / "the probes", tmp_path / "bin"
    compare("--write", kit, "--only", *EXPECTED).clean()
    programs.mkdir()
    for name in "as ld dirname ls sed mkdir rm sleep expr uname date grep dd".split(" "):  # noqa: SIM905
        (programs / name).symlink_to(toolchain.tool(name))
    cc, fc = (" ".join(toolchain.compiler(language)) for language in (toolchain.C, toolchain.FORTRAN))
    env = toolchain.environment(PATH=programs, CC=cc, FC=fc, TIMEOUT=2)
    files = [tmp_path / library for library in ("nag-fortran", "imsl-c-stat")]
    for file in files:
        output = toolchain.run(toolchain.tool("sh"), kit / "run.sh", file.name, *mock(1), env=env)
        file.write_text(output.succeeded())
    _, probes, _ = reported("--results", *files, "--only", *EXPECTED)
    assert {name: probe["verdict"] for name, probe in probes.items()} == EXPECTED


def test_the_script_fails_if_no_probe_runs(tmp_path):
    """As when $LINK_FNL is not set. The user may have no second chance once the licence has ended."""
    compare("--write", tmp_path / "kit", "--only", "nag-fortran/g02baf", "nag-fortran/g02buf").clean()
    env = toolchain.environment(FC=" ".join(toolchain.compiler(toolchain.FORTRAN)))
    script = toolchain.tool("sh"), tmp_path / "kit" / "run.sh", "nag-fortran"
    unlinked = toolchain.run(*script, env=env)
    assert unlinked.status == 1
    assert "0 of 2 probes ran" in unlinked.err and "undefined reference" in unlinked.err
    linked = toolchain.run(*script, *toolchain.config("--flibs"), env=env)
    assert (linked.status, linked.err.splitlines()[-1]) == (0, "run.sh: 2 of 2 probes ran to their end.")


def test_a_preloaded_library_does_not_answer_for_corrshim():
    env = toolchain.environment(LD_PRELOAD="libmock.so", LD_LIBRARY_PATH=toolchain.new_folder())
    shutil.copy(f"{mock(1)[1].removeprefix('-L')}/libmock.so", env["LD_LIBRARY_PATH"])
    result = compare(*against(mock(1)), "--only", "imsl-c-stat/method-1", env=env)
    assert "corrshim 12.25, vendor 16.25" in result.out


def test_a_library_that_the_compiler_links_in_does_not_answer_for_corrshim(tmp_path):
    wrapper = [*toolchain.compiler(toolchain.FORTRAN), "-Wl,--no-as-needed", *mock(1)[1:]]
    (tmp_path / "fc").write_text(f'#!/bin/sh\nexec {shlex.join(wrapper)} "$@"\n')
    (tmp_path / "fc").chmod(0o755)
    env = toolchain.environment(FC=tmp_path / "fc", CORRSHIM_HOME=tmp_path / "home")
    result = compare("--nag-fortran=", "--only", "nag-fortran/zero-variance", env=env)
    assert "zero: ifail: corrshim 2, vendor 3" in result.out


@pytest.mark.parametrize("route", ["flags", "renamed copy"])
def test_corrshim_posing_as_the_vendor_is_refused(route, tmp_path):
    flags, env = toolchain.config("--cflags", "--libs"), None
    if route == "renamed copy":
        shutil.copy(toolchain.library(), tmp_path / "libmock.so")
        flags, env = mock(0)[:-1], toolchain.environment(LD_LIBRARY_PATH=tmp_path)
    result = compare(f"--imsl-c-stat={shlex.join(flags)}", "--only", "method-1", env=env)
    assert (result.status, result.out) == (2, "")
    assert "ran corrshim itself" in result.err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "give the vendor's flags"),
        (["--list", "--nag-c=-lx"], "give the vendor's flags"),
        (["--list", "--report", "r.json"], "--report needs"),
        (["--list", "--only", "g99zzf"], "no probe answers to g99zzf"),
        (["--nag-c=-lx", "--only", "dcorvc"], "nothing to compare"),
        (["--nag-c=-lx", "--only", "g02bxc", "dcorvc"], "nothing to compare for dcorvc"),
        (["--nag-c=-lx", "--vendor-cc", "./absent"], "./absent could not be run"),
        (["--nag-c=-lx", "--report", "absent/r.json"], "cannot be written"),
        (["--results", "absent"], "absent: No such file"),
        (["--results", "kept"], "not the output of run.sh"),
        (["--results", "kept", "--report", "kept"], "would overwrite"),
        (["--write", "."], "is not empty"),
    ],
)
def test_errors_have_status_2_and_lose_nothing(arguments, message, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "kept").write_text("notes")
    assert main(["compare", *arguments]) == 2
    assert message in capsys.readouterr().err
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"kept": "notes"}


@pytest.mark.parametrize("argument", ["--nag-c='-lx", "--timeout=0", "--tolerance=nan", "--tolerance=1"])
def test_bad_values_are_refused(argument):
    with pytest.raises(SystemExit, match="2"):
        main(["compare", "--list", argument])
