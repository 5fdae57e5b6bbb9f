"""What is peculiar to Windows. windows.sh runs this under Wine, after a `pip install`.

The PATH has a current MinGW-w64. OLD_MINGW is the folder of gcc 5.3, which is a real Windows program.
PYTHON_WITH_MKL has conda's NumPy, and no SciPy.
"""

import os
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import corrshim
from corrshim._core import kernels
from corrshim._platform import system
from toolchain import ROOT, C, build, compile_with, compiler, config, environment, new_folder, run

HOST = Path(__file__).with_name("windows_host.c")
WRAPPED = "-Wl,--wrap=calloc,--wrap=realloc,--wrap=free", "-Wno-use-after-free", "-Wno-cast-function-type"
EXAMPLES = ROOT / "examples"
NOTHING = {"SystemRoot": os.environ["SYSTEMROOT"], "PATH": ""}
WITH_KERNELS = NOTHING | {"CORRSHIM_REFERENCE": "0"}


def host(*flags):
    return build(HOST, *WRAPPED, *flags)


def expected(example):
    return (EXAMPLES / example).with_suffix(".expected").read_text()


# In the program's process


def test_kernels_serve_small_calls_and_python_the_rest(both_ways):
    assert run(host(), "kernels_then_python", env=NOTHING).clean() == f"{int(not both_ways)}\nfinished\n"


@pytest.mark.parametrize(
    "scenario",
    [
        "memory_is_the_callers",
        "error_numbers",
        "arithmetic",
        "without_streams",
        "exit_while_another_thread_calls",
        "sizes_beyond_the_array",
    ],
)
def test_scenario(scenario, both_ways):
    assert run(host(), scenario, env=NOTHING).clean() == "finished\n"


@pytest.fixture(scope="module")
def ucrt_host():
    """As MSYS2's usual compiler builds it, and the library with it."""
    folder = new_folder()
    (folder / "specs").write_text(
        run(*compiler(C), "-dumpspecs").clean().replace("-lmsvcrt", "-lucrt"), newline="\n"
    )
    for_debians_threads = "-Wl,--defsym=_setjmp=__intrinsic_setjmp"  # which were compiled for msvcrt
    words = "gcc", "-D_UCRT", for_debians_threads, "-B", system.command_line([folder]) + "/"
    env = environment(CC=" ".join(words), CORRSHIM_HOME=folder)
    flags = corrshim_command("config", "--cflags", "--libs", env=env).clean().split()
    program = compile_with(HOST, [*words[1:], *WRAPPED, *flags])
    assert b"msvcrt.dll" not in program.read_bytes()
    return program


@pytest.mark.parametrize("runtime", ["msvcrt", "ucrt"])
@pytest.mark.parametrize("variables", [{}, {"OPENBLAS_NUM_THREADS": "2"}], ids=str)
def test_handlers_modes_and_environment_are_unchanged(runtime, variables, request):
    program = host() if runtime == "msvcrt" else request.getfixturevalue("ucrt_host")
    before, after = (
        run(program, "describe_before_and_after", env=NOTHING | variables).clean().split("calling\n")
    )
    assert after == before + "finished\n"


@pytest.mark.skipif(system.processors() < 2, reason="needs two processors")
@pytest.mark.parametrize(
    ("variable", "started"),
    [("OMP_NUM_THREADS", 0), ("CORRSHIM_NUM_THREADS", 1), ("OPENBLAS_NUM_THREADS", 1)],
)
def test_threads_start_only_when_asked_for(variable, started):
    assert run(host(), "count_threads", env=NOTHING | {variable: "2"}).clean() == f"{started}\nfinished\n"


@pytest.mark.parametrize("scenario", ["first_call_from_eight", "first_call_on_a_small_stack"])
def test_threads_may_start_python(scenario, both_ways):
    assert run(build("threads.c"), scenario).clean() == "finished\n"


@pytest.mark.parametrize("source", ["order.c", "order.f"])
def test_output_is_in_order_with_the_callers(source):
    out = run(build(source)).out
    marks = ["first", "packed", "second", "soft", "third", "general", "fourth", "hard"]
    assert [word for word in out.split() if word in marks] == marks


def test_the_hosts_openmp_is_its_own():
    assert run(build("openmp.f90", "-fopenmp"), env=NOTHING | {"OMP_NUM_THREADS": "2"}).clean() == "2 0\n"


def test_several_dlls_may_each_link_the_library(tmp_path):
    for name in ("first.dll", "second.dll"):
        shutil.copy(host("-shared"), tmp_path / name)
    assert run(host(), "plugins", cwd=tmp_path, env=WITH_KERNELS).clean().split() == ["0", "1", "finished"]
    assert run(host(), "plugins_at_once", cwd=tmp_path, env=WITH_KERNELS).clean().endswith("finished\n")


def test_python_as_the_host(tmp_path):
    plugin = shutil.copy(host("-shared"), tmp_path / "plugin.dll")
    script = "import ctypes, sys; ctypes.CDLL(sys.argv[1]).use_corrshim(); print('numpy' in sys.modules)"
    assert sorted(run(sys.executable, "-c", script, plugin, env=WITH_KERNELS).clean().split()) == [
        "0",
        "True",
    ]


def test_a_programs_own_routine_wins(tmp_path):
    (tmp_path / "own.f").write_text(
        "      DOUBLE PRECISION X02AJF, X01AAF\n      PRINT '(2F5.2)', X02AJF(), X01AAF(0D0)\n      END\n"
    )
    (tmp_path / "x02ajf.f").write_text(
        "      DOUBLE PRECISION FUNCTION X02AJF()\n      X02AJF = 7\n      END\n"
    )
    program = compile_with(tmp_path / "own.f", [tmp_path / "x02ajf.f", *config("--flibs")])
    assert run(program).clean() == " 7.00 3.14\n"


@pytest.mark.parametrize(("listed", "options"), [("whole", []), ("beside-vendor", ["--beside-vendor"])])
def test_the_library_has_the_symbols_that_it_has_on_linux(listed, options):
    (folder,) = [word[2:] for word in config("--libs", *options) if word.startswith("-L")]
    listing = run("nm", "-g", "--defined-only", Path(folder, "libcorrshim.a")).succeeded()
    found = {line.split()[-1] for line in listing.splitlines() if len(line.split()) == 3}
    frozen = set((ROOT / f"tests/linked/exports/{listed}.txt").read_text().split())
    assert frozen <= found
    assert [name for name in found - frozen if not name.startswith("corrshim_")] == []


def test_calls_from_python_use_the_kernels_that_config_has_built(with_kernels):
    features = np._core._multiarray_umath.__cpu_features__
    widest = "avx512" if features["AVX512F"] else "avx2" if features["AVX2"] else "baseline"
    assert kernels.variant() == widest


# Building, with a compiler that is a Windows program


def corrshim_command(*arguments, env=None):
    return run(Path(sys.executable).with_name("corrshim.exe"), *arguments, env=env, timeout=900)


@pytest.fixture(scope="module")
def native():
    """The library's path has blanks, and letters of two code pages. This gcc fails in such a path."""
    folder = Path(os.environ["OLD_MINGW"])
    return environment(
        PATH=f"{folder};{Path(sys.executable).parent};{os.environ['SYSTEMROOT']}\\system32",
        CC=folder / "gcc.exe",
        FC=f'"{folder / "gfortran"}" -O1',
        CORRSHIM_HOME=new_folder() / "Zoë Łąka (R&D)",
        CORRSHIM_REFERENCE="0",
    )


def in_cmd(lines, env, folder):
    (folder / "job.bat").write_text("\n".join(["@echo off", *lines]))
    return run("cmd", "/c", "job.bat", env=env, cwd=folder, timeout=900)


@pytest.mark.parametrize("width", [[], ["--ilp64"]], ids=["lp64", "ilp64"])
def test_doctor_is_content(native, width):
    out = corrshim_command("doctor", *width, env=native).clean()
    assert out.endswith("Ready for C and Fortran programs.\n")
    assert "ok      Kernels" in out


@pytest.mark.parametrize("width", ["", "--ilp64"], ids=["lp64", "ilp64"])
@pytest.mark.parametrize(
    "example",
    [
        path.relative_to(EXAMPLES).as_posix()
        for path in sorted(EXAMPLES.rglob("*.[cf]*"))
        if path.suffix in (".c", ".f", ".f90")
    ],
)
def test_the_manuals_commands_build_each_example(native, example, width, tmp_path):
    folder = tmp_path / "My Programs"
    folder.mkdir()
    tool, kinds = ("gcc", "--cflags --libs") if example.endswith(".c") else ("gfortran", "--fflags --flibs")
    lines = [f"corrshim config {width} {kinds} > flags", f'{tool} "{EXAMPLES / example}" @flags']
    in_cmd(lines, native, folder).succeeded()
    assert run(folder / "a.exe", env=NOTHING).clean() == expected(example)


@pytest.fixture(scope="module")
def prefix(native):
    folder = new_folder() / "Shared Tools" / "corrshim"
    corrshim_command("build", "--prefix", folder, env=native).clean()
    return folder


def test_the_make_example_builds_from_a_prefix(native, prefix, tmp_path):
    for example in (
        "make/Makefile",
        "make/heights.f90",
        "fortran/correlation.f",
        "c/covariances.c",
        "c/iris.h",
    ):
        shutil.copy(EXAMPLES / example, tmp_path)
    short = system.command_line([prefix])
    variables = f'NAGDIR={short} CNL_DIR={short} CC=gcc "F90=gfortran -static"'
    command = f"mingw32-make -f {short}/share/corrshim/imsl.mk -f Makefile {variables}"
    in_cmd([command], native, tmp_path).succeeded()
    for example in ("make/heights", "fortran/correlation", "c/covariances"):
        assert run(tmp_path / f"{Path(example).name}.exe", env=NOTHING).clean() == expected(example)


@pytest.mark.parametrize(("tree", "bits", "name"), [(".", 32, "nag"), ("ilp64", 64, "nagc_nag")])
def test_c_needs_only_the_folders_and_a_link_name(native, prefix, tree, bits, name, tmp_path):
    source = ROOT / "tests/packaging/programs/prefix_width.c"
    line = f'gcc {source} "-I{prefix / tree}\\include" "-L{prefix / tree}\\lib" -l{name} -static'
    in_cmd([line], native, tmp_path).succeeded()
    assert run(tmp_path / "a.exe", env=NOTHING).clean() == f"{bits} 0.5 0.5 0\n"


# Rebuilds and upgrades


@pytest.fixture(scope="module")
def own_install():
    """A copy of the package, its environment, and a program that is linked to it."""
    folder = new_folder()
    shutil.copytree(Path(corrshim.__file__).parent, folder / "site/corrshim")
    cc = shutil.copytree(Path(compiler(C)[0]).parent, folder / "MinGW w64") / "gcc"
    env = environment(PYTHONPATH=folder / "site", CORRSHIM_HOME=folder / "home", CORRSHIM_REFERENCE=0, CC=cc)
    flags = corrshim_command("config", "--cflags", "--libs", env=env).clean().split()
    return folder, env, compile_with(HOST, [*WRAPPED, *flags])


def test_an_upgrade_retires_the_kernels_until_the_next_build_which_may_run_meanwhile(own_install):
    folder, env, program = own_install
    assert run(program, "kernels_then_python", env=env).clean() == "0\nfinished\n"
    (folder / "site/corrshim/capi/kernels/generated/name.txt").write_text("libcorrshim_kernels-later.dll\n")
    assert run(program, "kernels_then_python", env=env).clean() == "1\nfinished\n"
    rebuild = system.command_line([sys.executable]).replace("/", "\\") + " -m corrshim config --libs > log"
    assert (
        run(program, "around_a_command", env=env | {"COMMAND": rebuild}, timeout=900).clean() == "finished\n"
    )
    assert run(program, "kernels_then_python", env=env).clean() == "0\nfinished\n"


def test_without_the_part_that_starts_python_kernels_run_and_other_calls_stop(own_install):
    folder, env, program = own_install
    small = compile_with(
        "small_calls.f90", corrshim_command("config", "--fflags", "--flibs", env=env).clean().split()
    )
    library = folder / "home/lp64/libcorrshim_python.dll"
    hidden = library.rename(library.with_suffix(".hidden"))
    result = run(program, "kernels_then_python", env=env)
    in_fortran = run(small, env=env)
    hidden.rename(library)
    in_fortran.clean()
    assert (result.status, result.out) == (1, "0\n")
    assert f"{library} cannot be loaded" in result.err
    assert "Python could not start" in result.err


def test_the_library_is_built_again_for_another_compiler_on_the_path(native, tmp_path):
    """Its objects fit one C runtime's headers."""
    same_home = {"CORRSHIM_HOME": tmp_path, "CC": None}
    corrshim_command("config", "--libs", env=environment(**same_home)).clean()
    lines = ["corrshim config --cflags --libs > flags", f"gcc {EXAMPLES / 'c/covariances.c'} @flags"]
    in_cmd(lines, environment(**same_home, PATH=native["PATH"]), tmp_path).succeeded()
    assert run(tmp_path / "a.exe", env=NOTHING).clean() == expected("c/covariances")


def test_condas_numpy_on_mkl_needs_nothing_on_the_path(tmp_path):
    """Python itself does need the environment's folder there, but doctor runs its programs without."""
    shutil.copytree(Path(corrshim.__file__).parent, tmp_path / "site/corrshim")
    python = Path(os.environ["PYTHON_WITH_MKL"])
    activated = f"{python.parent / 'Library/bin'};{os.environ['PATH']}"
    env = environment(PYTHONPATH=tmp_path / "site", CORRSHIM_HOME=tmp_path, PATH=activated)
    result = run(python, "-m", "corrshim", "doctor", env=env, timeout=900)
    assert "ok      C program" in result.out


# Commands and paths


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (r"gcc -IC:\a\b", ["gcc", r"-IC:\a\b"]),
        (r'"C:\no such\gcc.exe" "-IC:\a b" -I"c d"', [r"C:\no such\gcc.exe", r"-IC:\a b", "-Ic d"]),
        (f"{sys.executable} -m  x", [sys.executable, "-m", "x"]),
        ("", []),
    ],
)
def test_a_command_keeps_its_backslashes_and_blanks(text, words):
    assert system.split_command(text) == words


def test_a_path_that_has_no_short_name_is_quoted():
    assert system.command_line([r"-IC:\no such\folder", "-lm"]) == '"-IC:/no such/folder" -lm'


def test_builds_at_the_same_time_take_turns(tmp_path):
    script = """if True:
        import sys, time
        from pathlib import Path
        from corrshim._build.library import refresh
        def build(scratch):
            print("building")
            time.sleep(3)
            return []
        refresh(Path(sys.argv[1]), "current", build)
    """
    with ThreadPoolExecutor() as pool:
        outs = pool.map(lambda _: run(sys.executable, "-c", script, tmp_path).clean(), range(3))
    assert "".join(outs) == "building\n"
