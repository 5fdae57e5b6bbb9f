"""`corrshim doctor` on a sound installation, and with one fault planted at a time."""

import sys
import sysconfig
import tempfile

import pytest

from corrshim._build import advice
from corrshim._build import doctor as module
from toolchain import FORTRAN, ROOT, C, Result, compiler, environment, run


def doctor(*options, **variables):
    compiler(C)
    result = run(
        sys.executable, "-m", "corrshim", "doctor", *options, env=environment(**variables), timeout=180
    )
    assert result.err == ""
    return result


def faults(result):
    assert result.status == 1
    assert "Ready" not in result.out
    return [line[8:].split(":")[0] for line in result.out.splitlines() if line.startswith("FAULT")]


@pytest.mark.parametrize("options", [[], ["--ilp64"]], ids=str)
def test_a_sound_installation(options):
    compiler(FORTRAN)
    out = doctor(*options).succeeded()
    assert out.count("gives the right answer") == 2
    assert out.endswith("Ready for C and Fortran programs.\n")


def test_every_fault_is_named_with_its_remedy():
    result = doctor(CC="no-such-cc", FC="false")
    assert faults(result) == ["C compiler", "Fortran compiler"]
    assert advice.install_tool("C") in result.out
    assert advice.install_tool("Fortran") in result.out


@pytest.mark.parametrize(
    ("name", "text", "subject", "remedy"),
    [
        ("numpy", "raise ImportError('damaged')", "NumPy", "pip install --force-reinstall numpy"),
        ("cffi", "raise OSError('damaged')", "cffi", "pip install --force-reinstall cffi"),
        (
            "sitecustomize",
            "import sysconfig\nsysconfig.get_config_vars().update(LDVERSION='0')",
            "Python's library",
            advice.get_libpython(),
        ),
        (
            "sitecustomize",
            "import sysconfig\nsysconfig.get_path = lambda name: '/nowhere'",
            "Python's headers",
            advice.get_python_headers(),
        ),
    ],
    ids=["numpy", "cffi", "libpython", "Python.h"],
)
def test_a_broken_python(tmp_path, name, text, subject, remedy):
    (tmp_path / f"{name}.py").write_text(text)
    result = doctor(PYTHONPATH=tmp_path, FC="false")
    assert faults(result) == [subject, "Fortran compiler"]
    assert remedy in result.out


@pytest.mark.parametrize(
    ("text", "cause", "remedy"),
    [
        ("sys.modules['scipy'] = None", "not installed", "pip install scipy"),
        ("import scipy\nscipy.__version__ = '1.9.3'", "1.9.3 is too old", "pip install --upgrade scipy"),
        ("sys.modules['scipy.special'] = None", "scipy.special", "pip install --force-reinstall scipy"),
    ],
    ids=["missing", "old", "damaged"],
)
def test_scipy_that_will_not_do(tmp_path, text, cause, remedy):
    (tmp_path / "sitecustomize.py").write_text(f"import sys\n{text}")
    result = doctor(PYTHONPATH=tmp_path, FC="false")
    assert faults(result) == ["SciPy", "Fortran compiler"]
    assert cause in result.out
    assert remedy in result.out
    assert "gives the right answer" in result.out


@pytest.mark.parametrize("name", ["numpy", "scipy", "cffi"])
def test_the_oldest_versions_are_those_that_pip_asks_for(name):
    assert f'"{name}>={module._OLDEST[name]}"' in (ROOT / "pyproject.toml").read_text()


@pytest.mark.parametrize("name", ["a file/home", "file/home"])
def test_a_home_that_cannot_be_used(tmp_path, name):
    (tmp_path / "file").touch()
    result = doctor(CORRSHIM_HOME=tmp_path / name, FC="false")
    assert faults(result)[0] == "Library"
    assert "Set CORRSHIM_HOME" in result.out


def test_no_fortran_compiler_is_no_fault(tmp_path):
    (tmp_path / "sitecustomize.py").write_text(
        "import shutil\nwhich = shutil.which\nshutil.which = lambda name: name != 'gfortran' and which(name)"
    )
    out = doctor(PYTHONPATH=tmp_path, FC=None).succeeded()
    assert advice.install_tool("Fortran") in out
    assert out.endswith("Ready for C programs.\n")


@pytest.fixture
def examine(monkeypatch, capsys):
    compiler(C)
    monkeypatch.setenv("FC", "false")
    return lambda: Result(module.run(ilp64=False), *capsys.readouterr())


@pytest.mark.parametrize(
    ("body", "symptom", "remedy"),
    [
        ('puts("499");', "Do not trust this build", "size of a type"),
        ("void absent(void); absent();", "absent", "links statically"),
        ('fputs("no NumPy", stderr); return 1;', "status 1:\n        no NumPy", "new virtual environment"),
        ("raise(SIGTERM);", "a signal (Terminated)", "corrshim build"),
    ],
)
def test_a_program_that_goes_wrong(examine, monkeypatch, body, symptom, remedy):
    source = f"#include <signal.h>\n#include <stdio.h>\nint main(void) {{ {body} }}"
    monkeypatch.setattr(module, "_C_PROGRAM", source)
    result = examine()
    assert faults(result) == ["C program", "Fortran compiler"]
    assert symptom in result.out
    assert remedy in result.out


def test_a_temporary_folder_that_cannot_be_used(examine, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", __file__)
    assert "Set TMPDIR" in examine().out


def test_a_temporary_folder_where_programs_may_not_run(examine, monkeypatch, tmp_path):
    makes_a_plain_file = tmp_path / "cc"
    makes_a_plain_file.write_text("#!/bin/sh\ntouch program\n")
    makes_a_plain_file.chmod(0o755)
    monkeypatch.setenv("CC", str(makes_a_plain_file))
    assert "mounted noexec" in examine().out


def test_a_compiler_whose_runtime_is_not_found(examine, monkeypatch, tmp_path):
    """Like Intel's, it links a library from a folder that the loader does not know."""
    for folder in ("bin", "lib"):
        (tmp_path / folder).mkdir()
    cc = " ".join(compiler(C))
    run(*compiler(C), "-shared", "-xc", "/dev/null", "-o", tmp_path / "lib/libown.so").succeeded()
    wrapper = tmp_path / "bin/cc"
    wrapper.write_text(f'#!/bin/sh\nexec {cc} "$@" -L{tmp_path}/lib -Wl,--no-as-needed -lown\n')
    wrapper.chmod(0o755)
    monkeypatch.setenv("CC", str(wrapper))
    assert f"Add {tmp_path}/lib to LD_LIBRARY_PATH" in examine().out


def test_an_environment_that_has_been_moved(examine, monkeypatch, tmp_path):
    (tmp_path / "corrshim").write_text("#!/where/it/was/bin/python\n")
    monkeypatch.setattr(sysconfig, "get_path", lambda name: tmp_path)
    result = examine()
    assert faults(result)[0] == "Environment"
    assert "/where/it/was/bin/python" in result.out
