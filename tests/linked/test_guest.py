"""The library leaves its host as it found it, and works whatever the host is doing."""

import os
import platform
import shutil
import signal
import sys

import pytest

from corrshim._build import embedding, tools
from corrshim._platform import system
from hosts import not_on_windows
from toolchain import PROGRAMS, C, build, compiler, environment, library, run, unavailable

pytestmark = [
    pytest.mark.usefixtures("both_ways"),
    not_on_windows("its hosts use POSIX. test_windows.py has their like"),
]

NO_THREADS_ASKED = dict.fromkeys(
    f"{name}_NUM_THREADS" for name in ("CORRSHIM", "OMP", "OPENBLAS", "GOTO", "MKL", "BLIS")
)
FORKS = [
    "before_the_first_call",
    "after_a_call",
    "from_a_signal_handler",
    "while_other_threads_call",
    "while_another_thread_starts_python",
    "from_a_thread_that_never_called",
]


@pytest.mark.parametrize(
    ("program", "scenario"),
    [
        ("threads.c", "first_call_from_eight"),
        ("threads.c", "first_call_on_a_small_stack"),
        ("threads.c", "exit_while_another_thread_calls"),
        ("threads.c", "exit_from_a_signal_during_a_call"),
        ("host_state.c", "floating_point_traps"),
        ("host_state.c", "floating_point_flags"),
        ("host_state.c", "rounding_mode"),
        ("host_state.c", "flush_to_zero"),
        ("host_state.c", "closed_standard_input"),
        ("host_state.c", "call_from_atexit"),
        ("memory.c", "fifty_thousand_calls"),
        ("memory.c", "short_lived_threads"),
        ("memory.c", "out_of_memory"),
        *(("fork.c", scenario) for scenario in FORKS),
    ],
)
def test_scenario(program, scenario):
    assert run(build(program), scenario).clean() == "finished\n"


@pytest.mark.parametrize("variable", ["CORRSHIM_NUM_THREADS", "OPENBLAS_NUM_THREADS"])
def test_fork_while_threads_of_ours_work(variable):
    env = environment(**{variable: 2})
    assert run(build("fork.c"), "while_other_threads_call", env=env).clean() == "finished\n"


@pytest.mark.parametrize("size", ["small", "large"])
def test_a_failed_start_mentions_the_stack_if_it_is_small(size):
    result = run(build("threads.c"), f"failed_start_on_a_{size}_stack")
    assert (result.status, result.out) == (1, "")
    assert "Python could not start" in result.err
    assert ("KB of stack left" in result.err) == (size == "small")


def interrupted(scenario):
    return run(build("signals.c", "-rdynamic"), scenario, timeout=20)


@pytest.mark.parametrize(
    "scenario",
    [
        "exit_during_the_start",
        "kernel_and_exit_during_the_start",
        "python_during_the_start",
        "kernel_and_exit_during_a_call",
        "python_and_exit_during_a_call",
    ],
)
def test_a_handler_may_call_and_exit_at_once(scenario):
    assert interrupted(scenario).clean() == "finished\n"


def test_an_interrupted_call_goes_on_after_the_handlers_own():
    assert interrupted("kernel_during_a_call").clean().split() == ["Title", "1", "1", "1.2500", "finished"]


@pytest.mark.parametrize("handler", ["kernel", "jump"])
def test_a_handler_waits_until_the_kernels_are_loaded(both_ways, handler):
    if not both_ways:
        pytest.skip("loads no kernels")
    assert interrupted(f"{handler}_while_the_kernels_load").clean() == "finished\n"


@pytest.mark.skipif(platform.machine() != "x86_64", reason="other processors may not trap")
def test_fortran_traps_spare_the_call_and_stay_armed():
    result = run(build("traps.f90", "-ffpe-trap=invalid,zero,overflow,underflow,denormal", "-fno-backtrace"))
    assert (result.status, result.out) == (-signal.SIGFPE, "2 0.0 0.0 1.0\n")


@pytest.mark.parametrize("scenario", ["describe_before_and_after", "with_own_settings"])
@pytest.mark.parametrize("env", [{}, {"LANG": "C.UTF-8"}, {"LC_CTYPE": "C", "OMP_NUM_THREADS": "2"}], ids=str)
def test_signals_locale_environment_and_descriptors_are_unchanged(scenario, env):
    before, after = run(build("host_state.c"), scenario, env=env).clean().split("calling\n")
    assert after == before + "finished\n"


def threads_started(**variables):
    """By a tall table, which a kernel would take, and then by a wide one, which goes to the BLAS."""
    env = environment(**{**NO_THREADS_ASKED, **variables})
    return int(run(build("host_state.c", "-rdynamic"), "count_threads", env=env).clean().split()[0])


@pytest.mark.parametrize(
    "variables",
    [
        {},
        {"OMP_NUM_THREADS": 2},
        {"MKL_NUM_THREADS": 1},
        {"MKL_NUM_THREADS": 2},
        {"CORRSHIM_NUM_THREADS": 1, "OPENBLAS_NUM_THREADS": 2},
        *({"CORRSHIM_NUM_THREADS": text} for text in ("", "0", "-2", "many")),
    ],
    ids=str,
)
def test_a_serial_program_stays_serial(variables):
    assert threads_started(**variables) == 0


@pytest.mark.skipif(system.processors() < 2, reason="needs two processors")
@pytest.mark.parametrize("variable", ["CORRSHIM_NUM_THREADS", "OPENBLAS_NUM_THREADS"])
def test_threads_start_when_asked_for(variable, both_ways):
    assert threads_started(**{variable: 2}) == 1 + both_ways  # the BLAS's, and the kernel's


def test_the_hosts_openmp_is_its_own():
    env = environment(**{**NO_THREADS_ASKED, "OMP_NUM_THREADS": 2})
    assert run(build("openmp.f90", "-fopenmp"), env=env).clean() == "2 0\n"


def test_python_starts_on_the_processor_that_the_caller_is_on():
    assert run(build("host_state.c", "-rdynamic"), "start_on_the_last_processor").clean() == "finished\n"


def test_host_with_its_own_openblas():
    if not os.path.isabs(run(*compiler(C), "-print-file-name=libopenblas.so").out):
        unavailable("OpenBLAS (libopenblas-dev)")
    assert run(build("own_blas.c", "-lopenblas")).clean() == "finished\n"


def test_host_built_with_the_address_sanitizer():
    program = build("threads.c", "-fsanitize=address")
    assert run(program, "first_call_from_eight", env={}).clean() == "finished\n"


def test_dlopen_and_dlclose():
    assert run(build("dlopen.c", link=False), library(), env={}).clean() == "0.5000\n" * 3


def embeds_python(scenario):
    libpython = tools.libpython()
    program = build("embeds_python.c", str(libpython), f"-Wl,-rpath,{libpython.parent}")
    env = environment(PYTHONPATH=os.pathsep.join(embedding.package_folders()))
    return run(program, scenario, env=env, timeout=20)


@pytest.mark.parametrize("scenario", ["before_our_first_call", "after_our_first_call"])
def test_a_host_that_initializes_python(scenario):
    assert embeds_python(scenario).clean() == "finished\n"


@pytest.mark.parametrize("scenario", ["call_after_finalizing", "call_in_a_second_python"])
def test_a_call_stops_once_the_host_has_finalized_python(scenario):
    result = embeds_python(scenario)
    assert (result.status, result.out) == (1, "")
    assert "corrshim: g02bwf: " in result.err


def python_host(*arguments, options=()):
    return run(sys.executable, *options, PROGRAMS / "python_host.py", library(), *arguments)


@pytest.mark.parametrize(
    "scenario",
    [
        "plain",
        "holding_the_interpreter_lock",
        "after_importing_corrshim",
        "settings_unchanged",
        "fork_beside_a_caller",
    ],
)
def test_loaded_into_a_running_python(scenario):
    assert python_host(scenario).clean() == "0 0.5\n"


def test_a_running_python_without_the_package_is_stopped():
    result = python_host("plain", options=["-I", "-S"])
    assert (result.status, result.out) == (1, "")
    assert "corrshim" in result.err


@pytest.mark.parametrize(("exception", "ifail"), [("ZeroDivisionError", -99), ("MemoryError", -999)])
def test_an_exception_in_the_numerics_sets_ifail(exception, ifail):
    assert python_host("raising", exception, "_core").succeeded() == f"{ifail} 3.0\n"


@pytest.mark.parametrize(
    ("exception", "folder"),
    [("SystemExit", "_core"), ("KeyboardInterrupt", "_core"), ("SystemExit", "corrshim")],
)
def test_no_exception_passes_for_success(exception, folder):
    result = python_host("raising", exception, folder)
    stopped = (result.status, result.out) == (1, "") and "corrshim" in result.err
    assert stopped or (result.status, result.out) == (0, "-99 3.0\n"), result


@pytest.mark.parametrize("through_pipe", [False, True], ids=["file", "pipe"])
@pytest.mark.parametrize(
    "program", [["order.c"], ["order.f"], ["order.f", "-static-libgfortran"]], ids=" ".join
)
def test_output_is_in_order_with_the_callers(program, through_pipe):
    out = run(*["sh", "-c", '"$0" | cat'] * through_pipe, build(*program)).out
    marks = ["first", "packed", "second", "soft", "third", "general", "fourth", "hard"]
    assert [word for word in out.split() if word in marks] == marks
    assert out.endswith("execution terminated\n")


def test_fortran_plugins_keep_their_units_and_their_order(tmp_path):
    plugin = build("plugin.f", "-shared", "-fPIC")
    closed = shutil.copy(plugin, tmp_path / "closed.so")
    out = run(build("plugin_host.c"), closed, plugin, cwd=tmp_path).clean()
    assert out.split() == ["first", "second", "7", "last"]
    assert "On the unit" in (tmp_path / "table").read_text()
