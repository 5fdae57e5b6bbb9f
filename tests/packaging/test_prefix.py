"""`corrshim build --prefix`, and each kind of build that can use the result."""

import hashlib
import os
import shlex
import shutil
import sys
from functools import partial
from pathlib import Path

import cffi
import numpy as np
import pytest

import mock_vendor
from corrshim import __version__
from corrshim._build import manifest
from corrshim._build.library import refresh
from corrshim._build.tools import BuildError
from toolchain import (
    FORTRAN,
    ROOT,
    C,
    compile_with,
    compiler,
    environment,
    fortran_family,
    in_dialect,
    new_folder,
    run,
    tool,
)

pytestmark = pytest.mark.xdist_group("prefix")

PROGRAMS = Path(__file__).parent / "programs"
EXAMPLES = ROOT / "examples"
EXAMPLE_FOLDERS = {"correlation": "fortran", "covariances": "c", "heights": "make"}
C_WIDTH, FORTRAN_WIDTH = PROGRAMS / "prefix_width.c", PROGRAMS / "prefix_width.f90"


def install(prefix, python=sys.executable, **variables):
    compiler(C)
    return run(
        python, "-m", "corrshim", "build", "--prefix", prefix, env=environment(**variables), timeout=300
    )


def python_of(prefix):
    return prefix / "venv/bin/python"


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """As docs/builds.md deploys it: with its own Python environment inside."""
    compiler(FORTRAN)
    prefix = tmp_path_factory.mktemp("opt") / "corrshim"
    run(sys.executable, "-m", "venv", "--without-pip", prefix / "venv").succeeded()
    packages = next(prefix.glob("venv/lib/python*/site-packages"))
    shutil.copytree(ROOT / "compat/corrshim", packages / "corrshim")
    shutil.copytree(ROOT / "capi", packages / "corrshim/capi")
    (packages / "needs.pth").write_text("\n".join(str(Path(m.__file__).parents[1]) for m in (np, cffi)))
    install(prefix, python_of(prefix), PYTHONPATH=None).clean()
    return prefix


def output(program):
    return run(program, env={}).clean()


def check_examples(folder):
    for name, kind in EXAMPLE_FOLDERS.items():
        assert output(folder / name) == (EXAMPLES / kind / f"{name}.expected").read_text()


def skip_if_c_cannot_link(names):
    if fortran_family() != "gfortran" and {"-lnag", "-lnag_nag", "-lnag_mkl", "-limsl"} & set(names.split()):
        pytest.skip("these names bring only gfortran's runtime to a C program")


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_the_make_example(prefix, tmp_path):
    make = [tool("make"), "-f", EXAMPLES / "make/Makefile", f"NAGDIR={prefix}", f"CNL_DIR={prefix}"]
    run("sh", "-c", '. "$0" && "$@"', prefix / "share/corrshim/imsl.sh", *make, cwd=tmp_path).succeeded()
    check_examples(tmp_path)


def cmake(sources, folder, prefix):
    run(tool("cmake"), "-S", sources, "-B", folder, f"-DCMAKE_PREFIX_PATH={prefix}").succeeded()
    run(tool("cmake"), "--build", folder).succeeded()


def test_the_cmake_example(prefix, tmp_path):
    cmake(EXAMPLES / "cmake", tmp_path, prefix)
    check_examples(tmp_path)


def test_a_makefile_can_include_imsls_variables(prefix, tmp_path):
    files = ["-f", prefix / "ilp64/share/corrshim/imsl.mk", "-f", EXAMPLES / "make/Makefile"]
    run(tool("make"), *files, "heights", cwd=tmp_path).succeeded()
    assert output(tmp_path / "heights") == (EXAMPLES / "make/heights.expected").read_text()


@pytest.mark.parametrize(
    "flags",
    [["-lnag"], ["-limsl", "-lnag_nag", "-lnag_nag"], ["-l:libnag_nag.a"], ["-limsl", "-static-libgfortran"]],
    ids=" ".join,
)
def test_link_names_keep_fortran_output_in_order(prefix, flags):
    out = run(compile_with("order.f", [f"-L{prefix}/lib", *flags]), env={}).out
    marks = ["first", "packed", "second", "soft", "third", "general", "fourth", "hard"]
    assert [word for word in out.split() if word in marks] == marks


@pytest.mark.parametrize(
    ("tree", "bits", "name"), [(".", 32, "nagc_nag"), (".", 32, "nag"), ("ilp64", 64, "nag_nag")]
)
def test_c_needs_only_the_folders_and_a_link_name(prefix, tree, bits, name):
    skip_if_c_cannot_link(f"-l{name}")
    flags = [f"-I{prefix / tree}/include", f"-L{prefix / tree}/lib", f"-l{name}"]
    assert output(compile_with(C_WIDTH, flags)) == f"{bits} 0.5 0.5 0\n"


IMSL_AND_COMPANIONS = "-limsl -limslsuperlu -limslscalar -limslblas -limslmpistub -limsls_err"
HEIGHTS = EXAMPLES / "make/heights.f90"


def linked_with_names_first(source, language, tree, names):
    """Under --as-needed, which is Debian's default, a linker drops a library that nothing has needed yet."""
    program = new_folder() / "program"
    flags = [f"-I{tree}/include", f"-L{tree}/lib", "-Wl,--as-needed", *names.split()]
    flags = in_dialect(flags) if language is FORTRAN else flags
    run(*compiler(language), *flags, source, "-o", program).succeeded()
    return program


@pytest.mark.parametrize(
    "names",
    [
        "-lnagc_nag",
        "-limslcstat -limslcmath -Wl,--gc-sections",
        "-lnag_mkl",
        IMSL_AND_COMPANIONS,
        "-lnagc_nag -lnag -limsl -fuse-ld=gold",
    ],
)
def test_link_names_may_come_before_c_files(prefix, names):
    skip_if_c_cannot_link(names)
    if "gold" in names and not shutil.which("ld.gold"):
        pytest.skip("needs the linker gold")
    assert output(linked_with_names_first(C_WIDTH, C, prefix, names)) == "32 0.5 0.5 0\n"


@pytest.mark.parametrize(
    ("source", "tree", "names", "expected"),
    [
        (FORTRAN_WIDTH, ".", "-lnag_mkl", "32\nthen\n0.5 0\n"),
        (FORTRAN_WIDTH, "ilp64", "-lnag -fdefault-integer-8", "64\nthen\n0.5 0\n"),
        (HEIGHTS, ".", IMSL_AND_COMPANIONS, None),
        (HEIGHTS, "ilp64", "-l:libimsl.a -fdefault-integer-8", None),
    ],
    ids=["nag", "nag-ilp64", "imsl", "imsl-ilp64"],
)
def test_link_names_may_come_before_fortran_files(prefix, source, tree, names, expected):
    program = linked_with_names_first(source, FORTRAN, prefix / tree, names)
    assert output(program) == (expected or source.with_suffix(".expected").read_text())


def test_a_programs_own_module_wins_wherever_the_link_name_is(prefix):
    source = PROGRAMS / "own_module.f90"
    assert output(linked_with_names_first(source, FORTRAN, prefix, "-limsl")) == "its own\n0.5\n"
    flags = [f"-I{prefix}/include", f"-L{prefix}/lib", *IMSL_AND_COMPANIONS.split()]
    assert output(compile_with(source, flags)) == "its own\n0.5\n"


def test_the_archive_makes_no_weak_reference_which_a_linker_would_leave_null(prefix):
    listing = run(tool("nm"), "-P", prefix / "lib/libcorrshim_f.a").succeeded().splitlines()
    assert [line for line in listing if line.split()[1:] in (["w"], ["v"])] == []


def test_the_include_folder_has_the_older_modules(prefix):
    program = compile_with("older_modules.f90", [f"-I{prefix}/include", f"-L{prefix}/lib", "-limsl"])
    assert output(program) == " 0.5 0.5 3 T T\n"


def pkg_config(prefix, name):
    env = environment(PKG_CONFIG_PATH=prefix / "lib/pkgconfig")
    return run(tool("pkg-config"), "--cflags", "--libs", name, env=env).clean().split()


@pytest.mark.parametrize(("ending", "bits"), [("", 32), ("-ilp64", 64)])
def test_pkg_config(prefix, ending, bits):
    assert output(compile_with(C_WIDTH, pkg_config(prefix, f"corrshim{ending}"))) == f"{bits} 0.5 0.5 0\n"
    program = compile_with(FORTRAN_WIDTH, pkg_config(prefix, f"corrshim-fortran{ending}"))
    assert output(program) == f"{bits}\nthen\n0.5 0\n"


def test_pkg_config_names_the_modules_though_the_prefix_is_in_cpath(prefix, monkeypatch):
    monkeypatch.setenv("CPATH", str(prefix / "include"))
    program = compile_with(FORTRAN_WIDTH, pkg_config(prefix, "corrshim-fortran"))
    assert output(program) == "32\nthen\n0.5 0\n"


def test_cmake_finds_only_the_versions_and_components_that_there_are(prefix, tmp_path):
    requests = {
        f"0.0.1...<{__version__}": 0,
        "0.0.1...0.0.2": 0,
        f"0.0.1...{__version__}": 1,
        "0.0.1...<999": 1,
        "999": 0,
        "COMPONENTS C Fortran fortran_ilp64": 1,
        "COMPONENTS Fortran lapack": 0,
        "OPTIONAL_COMPONENTS lapack": 1,
    }
    lines = ["cmake_minimum_required(VERSION 3.19)", "project(asks NONE)"]
    lines += [f'find_package(corrshim {words} QUIET)\nmessage("${{corrshim_FOUND}}")' for words in requests]
    (tmp_path / "CMakeLists.txt").write_text("\n".join(lines))
    result = run(tool("cmake"), tmp_path, f"-DCMAKE_PREFIX_PATH={prefix}")
    assert (result.status, result.err.split()) == (0, [str(found) for found in requests.values()])


def test_beside_a_vendor_its_link_name_is_its_own(prefix, tmp_path):
    shutil.move(
        compile_with(ROOT / "tests/linked/beside_vendor/beside_mock.c", ["-shared", "-fPIC"]),
        tmp_path / "libimsl.so",
    )
    ours = pkg_config(prefix, "corrshim-fortran-beside-vendor")
    program = compile_with(
        ROOT / "tests/linked/beside_vendor/beside.f",
        [*ours, f"-L{tmp_path}", f"-Wl,-rpath,{tmp_path}", "-limsl"],
    )
    assert output(program).splitlines()[:3] == ["0.5 41  0", " 41 91  5", "1044"]


def test_beside_a_vendor_its_headers_are_found_with_no_macro_defined(prefix):
    mock_vendor.check_the_vendors_headers_are_found([f"-I{prefix}/include/beside-vendor"])


@pytest.mark.parametrize("width", ["", "-ilp64"])
def test_beside_a_vendor_pkg_config_hides_none_of_its_modules(prefix, width):
    for_c, for_fortran = (
        pkg_config(prefix, f"corrshim{part}{width}-beside-vendor") for part in ("", "-fortran")
    )
    mock_vendor.check_the_vendors_modules_are_found([*for_c, *for_fortran])
    assert output(compile_with(C_WIDTH, for_c)) == f"{64 if width else 32} 0.5 0.5 0\n"


def test_beside_a_vendor_cmake_hides_none_of_its_modules(prefix, tmp_path):
    vendor = mock_vendor.vendors_folder()
    (tmp_path / "CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.16)
        project(beside Fortran)
        find_package(corrshim REQUIRED)
        add_library(vendor INTERFACE IMPORTED)
        target_include_directories(vendor INTERFACE {vendor})
        target_link_libraries(vendor INTERFACE {vendor}/libimsl.a)
        add_executable(old {mock_vendor.CALLER})
        target_link_libraries(old PRIVATE corrshim::fortran_beside_vendor vendor)
    """)
    cmake(tmp_path, tmp_path / "build", prefix)
    assert output(tmp_path / "build/old") == mock_vendor.OUTPUT


def test_beside_a_vendor_the_whole_librarys_include_folder_still_serves_correlation(prefix):
    """Makefiles name it, since there was no other."""
    flags = [f"-I{prefix}/include", f"-L{prefix}/lib/beside-vendor", "-lcorrshim_f", "-lcorrshim"]
    assert output(compile_with("own_errors.f90", flags)).startswith("covariance 0.5  0  0\n")


def test_rebuilding_under_a_running_program(prefix):
    program = compile_with(PROGRAMS / "prefix_waits.c", pkg_config(prefix, "corrshim"))
    library, neighbour = prefix / "lib/libcorrshim.so", prefix / "lib/libother.so"
    stale = prefix / "include/beside-vendor/removed_int.mod"
    stale.touch()
    with (prefix / "share/corrshim/manifest").open("a") as listed:
        print(f"{hashlib.sha256().hexdigest()}  {stale.relative_to(prefix)}", file=listed)
    neighbour.write_text("another's")
    rebuild = shlex.join([str(python_of(prefix)), "-m", "corrshim", "build", f"--prefix={prefix}"])
    with library.open("rb") as mapped:
        result = run(program, f"{rebuild} > log", env=environment(PYTHONPATH=None), timeout=300)
        assert result.clean() == "0.5\n0.5\n"
        assert not os.path.samestat(os.fstat(mapped.fileno()), library.stat())
    assert neighbour.read_text() == "another's"
    assert not stale.exists()
    assert run(program, "true").clean() == "0.5\n0.5\n"


def test_deploying_to_a_machine_with_no_compiler(prefix, tmp_path):
    shutil.move(compile_with(FORTRAN_WIDTH, pkg_config(prefix, "corrshim-fortran")), prefix / "program")
    archive = tmp_path / "corrshim.tar"
    run(tool("tar"), "-cf", archive, "-C", prefix.parent, prefix.name).succeeded()
    shutil.rmtree(prefix)
    run(tool("tar"), "-xf", archive, "-C", prefix.parent).succeeded()
    before = contents(prefix / "lib")
    no_tools = dict.fromkeys(["PATH", "HOME", "TMPDIR", "CC", "FC"], "/nowhere")
    assert run(prefix / "program", env=no_tools).clean() == "32\nthen\n0.5 0\n"
    assert contents(prefix / "lib") == before


@pytest.mark.parametrize("name", ["lib/libnag.so", "ilp64/lib/libimsl.a", "lib"])
def test_a_vendors_file_is_never_replaced(tmp_path, name):
    compiler(FORTRAN)
    theirs = tmp_path / name
    theirs.parent.mkdir(parents=True, exist_ok=True)
    theirs.write_bytes(b"\x7fELF")
    result = install(tmp_path)
    assert (result.status, result.out) == (1, "")
    assert f"  {theirs}\n" in result.err
    assert contents(tmp_path) == {theirs: b"\x7fELF"}


@pytest.mark.parametrize("change", ["edited", "linked", "dangling"])
def test_a_file_that_was_ours_is_not_once_it_has_changed(tmp_path, change):
    first, second, elsewhere = (tmp_path / name for name in ("first", "second", "elsewhere"))
    manifest.install(tmp_path, {first: b"1", second: b"1"})
    if change == "edited":
        second.write_bytes(b"theirs")
    else:
        second.rename(elsewhere)
        second.symlink_to(elsewhere if change == "linked" else "nowhere")
    before = contents(tmp_path)
    with pytest.raises(BuildError, match=f"  {second}\n"):
        manifest.install(tmp_path, {first: b"2", second: b"2"})
    assert contents(tmp_path) == before


def test_files_that_are_no_longer_installed_go_only_if_ours(tmp_path):
    kept, stale, taken = (tmp_path / name for name in ("kept", "stale", "taken"))
    manifest.install(tmp_path, dict.fromkeys([kept, stale, taken], b"1"))
    taken.write_bytes(b"theirs")
    manifest.install(tmp_path, {kept: b"2"})
    assert (kept.read_bytes(), stale.exists(), taken.read_bytes()) == (b"2", False, b"theirs")


def test_the_library_of_corrshim_config_keeps_no_file_of_an_earlier_build(tmp_path):
    def build(names, scratch):
        for name in names:
            (scratch / name).touch()
            yield scratch / name

    (tmp_path / "theirs.mod").touch()
    refresh(tmp_path, "earlier", partial(build, ["kept.mod", "stale.mod"]))
    refresh(tmp_path, "later", partial(build, ["kept.mod"]))
    assert {path.name for path in tmp_path.glob("*.mod")} == {"kept.mod", "theirs.mod"}


def test_an_interrupted_install_can_be_repeated(tmp_path):
    class Interrupted(dict):
        passes = 0

        def items(self):
            self.passes += 1
            yield from list(super().items())[: 1 if self.passes > 1 else None]
            if self.passes > 1:
                raise KeyboardInterrupt

    paths = [tmp_path / "first", tmp_path / "second"]
    manifest.install(tmp_path, dict.fromkeys(paths, b"1"))
    with pytest.raises(KeyboardInterrupt):
        manifest.install(tmp_path, Interrupted.fromkeys(paths, b"2"))
    assert [path.read_bytes() for path in paths] == [b"2", b"1"]
    manifest.install(tmp_path, dict.fromkeys(paths, b"3"))
    assert [path.read_bytes() for path in paths] == [b"3", b"3"]


@pytest.mark.parametrize(
    ("name", "variables", "cause"),
    [("", {}, "empty"), ("two words", {}, "no blanks"), ("new", {"FC": "no-such-fc"}, "FC names")],
)
def test_refusals_name_their_cause(name, variables, cause):
    result = install(name, **variables)
    assert (result.status, result.out) == (1, "")
    assert cause in result.err


def test_without_a_fortran_compiler(prefix, tmp_path):
    (tmp_path / "sitecustomize.py").write_text(
        "import shutil\nwhich = shutil.which\nshutil.which = lambda name: name != 'gfortran' and which(name)"
    )
    would_lose_fortran = install(prefix, PYTHONPATH=tmp_path, FC=None)
    assert would_lose_fortran.status == 1
    assert "apt install gfortran" in would_lose_fortran.err
    only_c = install(tmp_path, PYTHONPATH=tmp_path, FC=None)
    assert only_c.status == 0
    assert "only the C part" in only_c.err
    program = compile_with(C_WIDTH, [f"-I{tmp_path}/include", f"-L{tmp_path}/lib", "-lnag_nag"])
    assert output(program) == "32 0.5 0.5 0\n"
