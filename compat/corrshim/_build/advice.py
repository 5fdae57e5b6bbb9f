"""What to tell the user to do about a fault: the commands that fit this machine and this kind of Python.

Each public function returns whole sentences.
"""

import importlib.util
import os
import re
import shutil
import sys
import sysconfig
from pathlib import Path
from typing import Literal

from .._platform import system

Origin = Literal["the system", "conda", "uv", "pyenv", "an installer", "a build of its own"]

# For each package manager, the packages that hold what we need. {version} is Python's, such as 3.11.
_PACKAGES = {
    "apt": {
        "C": "gcc libc6-dev",
        "Fortran": "gfortran",
        "Fortran runtime": "libgfortran5",
        "binutils": "binutils",
        "Python": "python{version}-dev",
        "venv": "python{version}-venv",
    },
    "dnf": {
        "C": "gcc glibc-devel",
        "Fortran": "gcc-gfortran",
        "Fortran runtime": "libgfortran",
        "binutils": "binutils",
        "Python": "python{version}-devel",
    },
    "conda": {"C": "gcc", "Fortran": "gfortran binutils", "binutils": "binutils"},
}
# The system's own, in the order in which they are looked for.
_SYSTEM_MANAGERS = ("apt", "dnf")
# For a system that has none of those.
_IN_WORDS = {
    "C": "gcc and the C library's headers",
    "Fortran": "gfortran",
    "Fortran runtime": "libgfortran",
    "binutils": "binutils",
    "Python": "the development files of Python {version}",
}
_CONDA_COMMANDS = ("conda", "mamba", "micromamba")

# What a failed command or program prints for want of each thing.
_SIGNS_OF_A_LACK = {
    "binutils": (
        r"(?m)^(\S*[/-])?(ar|nm|objcopy) could not be run|cannot (execute|find) \W(as|ld)\W",
        "A tool that comes with the linker is missing.",
    ),
    "C": (
        r"stdio\.h\W+(No such file|file not found)|cannot (find|open) S?crt[1i]\.o|cannot execute \Wcc1\W",
        "A part of the C compiler, or of the C library's development files, is missing.",
    ),
    "Fortran": (
        r"cannot find -lgfortran|libgfortran\.spec|cannot execute \Wf951\W",
        "A part of gfortran is missing.",
    ),
}
# And what it prints for a fault that no package mends.
_OTHER_SIGNS = {
    r"failed to map segment": (
        "That library lies on a disk that is mounted noexec, or `ulimit -v` is too low. "
        "Keep CORRSHIM_HOME and the Python environment where programs may run."
    ),
    r"questions could not be run: Permission denied": (
        "That disk may be mounted noexec. Keep TMPDIR and CORRSHIM_HOME where programs may run."
    ),
    r"No space left on device|Disk quota exceeded": (
        f"A disk is full. Make room, or set {system.temporary_variable} and CORRSHIM_HOME "
        "to folders on another."
    ),
    r"unrecognized command.line option|unknown argument": (
        "The compiler does not know that flag. If it stands in CC or FC, take it out."
    ),
    r" -static (?s:.*)(cannot find -lcorrshim|attempted static link|shared object)": (
        "corrshim has no static library. Take -static out of CC and FC."
    ),
    r"undefined reference to \W\w+@+GLIBC_": (
        "This compiler links an older C library than CC does, as conda's may. "
        "Set CC to the gcc that came with it."
    ),
    r"program or MKL_INTERFACE_LAYER": "Unset MKL_INTERFACE_LAYER, if your own program does not need it.",
    r"Python could not start": (
        "The Python that the library was built for has been moved or changed. Run `corrshim build`."
    ),
}
_INTEL_RUNTIME = r"lib(imf|ifcore|ifcoremt|ifport|intlc|irc|irng|svml|iomp5)\."
# Where a compiler keeps its runtime libraries, seen from the folder of its command.
_RUNTIME_FOLDERS = ("../lib", "../lib64", "../compiler/lib/intel64_lin", "../../compiler/lib/intel64_lin")


def describe_python() -> str:
    owner = _environment_owner()
    return f"{f'made by {owner}, with ' if owner else ''}Python from {_origin()}"


def install_tool(need: str) -> str:
    """For "C", "Fortran" or "binutils". Whoever uses conda may well have no right to the system's manager."""
    if system.compilers_advice:
        return system.compilers_advice
    if _origin() != "conda":
        return _from_the_system(need)
    command = _conda("install", *_PACKAGES["conda"][need].split())
    return f"Run {command}, and have {Path(sys.base_prefix, 'bin')} on your PATH."


def get_python_headers() -> str:
    if _origin() == "conda":
        return f"Run {_conda('install', '--force-reinstall', f'python={_version()}')}."
    return get_libpython()


def get_libpython() -> str:
    match _origin():
        case "the system":
            return _from_the_system("Python")
        case "conda":
            # Without the version, conda would install the library of another Python.
            return (
                f"Run {_conda('install', f'libpython={_version()}')}. If there is no such package, install "
                "corrshim in an environment with an earlier version of Python."
            )
        case "uv":
            command = _command("uv", "python", "install", "--reinstall", _version(full=True))
            return f"Install this Python again: run {command}."
        case "pyenv":
            options = "PYTHON_CONFIGURE_OPTS=--enable-shared"
            command = _command(options, "pyenv", "install", "--force", Path(sys.base_prefix).name)
            return f"Install this Python again: run {command}."
        case "an installer":
            return system.python_advice
        case _:
            return "Build and install this Python again with `./configure --enable-shared`, or use another."


def install_package(name: str) -> str:
    return _python_package(name, pip=[], uv=[], conda=["install"])


def upgrade_package(name: str) -> str:
    return _python_package(name, pip=["--upgrade"], uv=["--upgrade-package", name], conda=["update"])


def reinstall_package(name: str) -> str:
    force = "--force-reinstall"
    return _python_package(name, pip=[force], uv=["--reinstall-package", name], conda=["install", force])


def reinstall_corrshim() -> str:
    if _is_externally_managed():
        return _use_a_virtual_environment()
    pip = ["--force-reinstall", "--no-deps", "--no-cache-dir"]
    return f"In corrshim's source folder, run {_pip('.', pip, ['--reinstall', '--no-deps', '--no-cache'])}."


def for_symptom(output: str, compiler: str = "") -> str:
    """The cause and the remedy, if the output of a failed command or program shows them. Else empty."""
    if missing := re.search(r"loading shared libraries: ([^\s/]+): cannot open", output):
        return _find_runtime(missing[1], compiler)
    for need, (sign, cause) in _SIGNS_OF_A_LACK.items():
        if re.search(sign, output):
            return f"{cause} {install_tool(need)}"
    return next((remedy for sign, remedy in _OTHER_SIGNS.items() if re.search(sign, output)), "")


def _find_runtime(library: str, compiler: str) -> str:
    beside = Path(compiler).resolve().parent
    for folder in (Path(os.path.normpath(beside / name)) for name in _RUNTIME_FOLDERS if compiler):
        if (folder / library).exists():
            return f"The compiler's runtime is not found. Add {folder} to LD_LIBRARY_PATH, in your jobs too."
    if re.match(_INTEL_RUNTIME, library):
        return "Intel's runtime is not on LD_LIBRARY_PATH. Source Intel's setvars.sh, in your jobs too."
    remedy = f"Add the folder that holds {library} to LD_LIBRARY_PATH, in your jobs too."
    if library.startswith("libgfortran."):
        return f"{remedy} If none does, install gfortran's runtime. {_from_the_system('Fortran runtime')}"
    return remedy


def _from_the_system(need: str) -> str:
    if manager := _system_manager():
        packages = _PACKAGES[manager][need].format(version=_version())
        return f"Run {_command(manager, 'install', *packages.split())} as root."
    return f"Install {_IN_WORDS[need].format(version=_version())} with your system's package manager."


def _python_package(name: str, pip: list[str], uv: list[str], conda: list[str]) -> str:
    """Whoever installed a package must also mend it. The lists are each installer's words for the task."""
    if _is_externally_managed():
        return _use_a_virtual_environment()
    records = Path(sys.prefix, "conda-meta")
    if records.is_dir() and (any(records.glob(f"{name}-[0-9]*.json")) or not _has_pip()):
        return f"Run {_conda(*conda, name)}."
    return f"Run {_pip(name, pip, uv)}."


def _pip(target: str, pip: list[str], uv: list[str]) -> str:
    owner = _environment_owner()
    if owner == "pipx":
        return _command("pipx", "runpip", Path(sys.prefix).name, "install", *pip, target)
    if owner == "uv":
        return _command("uv", "pip", "install", "--python", sys.executable, *uv, target)
    command = _command(sys.executable, "-m", "pip", "install", *pip, target)
    return command if _has_pip() else f"{_command(sys.executable, '-m', 'ensurepip')} and then {command}"


def _use_a_virtual_environment() -> str:
    maker = (
        ["uv", "venv", "--python", sys.executable] if _origin() == "uv" else [sys.executable, "-m", "venv"]
    )
    remedy = (
        f"pip may not change this Python, which belongs to {_origin()}. Make a virtual environment with "
        f"{_command(*maker, 'FOLDER')}, and install corrshim there."
    )
    if "venv" in _PACKAGES.get(_system_manager(), {}) and not importlib.util.find_spec("ensurepip"):
        return f"{remedy} That needs one more package. {_from_the_system('venv')}"
    return remedy


def _conda(verb: str, *words: str) -> str:
    """conda and micromamba are often shell functions, which name their program in a variable."""
    in_use = Path(os.environ.get("CONDA_EXE") or os.environ.get("MAMBA_EXE") or "").stem
    program = in_use or next(filter(shutil.which, _CONDA_COMMANDS), "conda")
    return _command(program, verb, "-p", sys.base_prefix, "-c", "conda-forge", *words)


def _command(*words: str) -> str:
    return f"`{system.join_command(words)}`"


def _system_manager() -> str:
    return next(filter(shutil.which, _SYSTEM_MANAGERS), "")


def _origin() -> Origin:
    """Where Python itself came from, whatever virtual environment stands before it."""
    base = Path(sys.base_prefix)
    if (base / "conda-meta").is_dir():
        return "conda"
    if re.match(r"cpython-3\.[^-]+-\w+-\w+-\w+$", base.name):
        return "uv"
    if base.parent.name == "versions" and (base.parent.parent / "shims").is_dir():
        return "pyenv"
    if system.python_advice:
        return "an installer"
    return "the system" if base == Path("/usr") else "a build of its own"


def _environment_owner() -> Literal["pipx", "uv", "venv"] | None:
    """What made the virtual environment, if this is one."""
    if sys.prefix == sys.base_prefix:
        return None
    if Path(sys.prefix, "pipx_metadata.json").exists():
        return "pipx"
    settings = Path(sys.prefix, "pyvenv.cfg")
    return "uv" if settings.exists() and re.search(rb"(?m)^uv *=", settings.read_bytes()) else "venv"


def _is_externally_managed() -> bool:
    return not _environment_owner() and Path(sysconfig.get_path("stdlib"), "EXTERNALLY-MANAGED").exists()


def _has_pip() -> bool:
    return importlib.util.find_spec("pip") is not None


def _version(full: bool = False) -> str:
    return ".".join(map(str, sys.version_info[: 3 if full else 2]))
