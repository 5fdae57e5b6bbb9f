"""How the package is cut: which part may import which, and what is generated or shipped."""

import ast
import graphlib
import pickle
import re
import subprocess
import sys
from pathlib import Path

import pytest

import corrshim
from corrshim._codegen.generate import derived_files

ROOT = Path(__file__).parents[2]
PACKAGE = ROOT / "compat" / "corrshim"

# For each package, and each module at the top, the others that it may import. Any may read `__version__`.
DIALECT = {"_abi", "_core", "_text", "_exceptions"}
MAY_IMPORT = {
    "__init__": {"_api", "_exceptions"},
    "__main__": {"_cli"},
    "_cli": {"_build", "_compare", "_ibm1620", "_scan"},
    "_compare": {"_scan", "_build", "_abi", "_index", "_decoding"},
    "_scan": {"_build", "_codegen", "_registry", "_abi", "_decoding"},
    "_ibm1620": {"_core", "_decoding"},
    "_build": {"_codegen", "_registry", "_core"},
    "_codegen": {"_registry", "_nag", "_imsl", "_abi"},
    "_bridge": {"_registry", "_abi"},
    "_startup": {"_core"},
    "nag": {"_registry", "_exceptions"},
    "imsl": {"_registry", "_imsl", "_abi", "_exceptions"},
    "_registry": {"_index", "_abi"},
    "_nag": DIALECT,
    "_imsl": DIALECT,
    "classic": {"_api"},
    "_api": {"_core", "_containers", "_exceptions"},
    "_abi": {"_containers"},
    **{name: set() for name in ("_core", "_text", "_containers", "_decoding", "_exceptions", "_index")},
    "_places": {"_platform"},
    "_platform": set(),
}
# Any part may ask about the system, and where its own files are.
for _part in set(MAY_IMPORT) - {"_platform", "_places"}:
    MAY_IMPORT[_part] = MAY_IMPORT[_part] | {"_platform", "_places"}


def module_of(path):
    parts = path.relative_to(PACKAGE).with_suffix("").parts
    return parts[:-1] if len(parts) > 1 and parts[-1] == "__init__" else parts


MODULES = {module_of(path): path for path in PACKAGE.rglob("*.py")}
TREES = {module: ast.parse(path.read_text("utf-8")) for module, path in MODULES.items()}


def imports_of(path):
    """The modules of ours that a file imports, also inside functions and for type checking alone."""
    folder = path.relative_to(PACKAGE).parts[:-1]
    for node in ast.walk(TREES[module_of(path)]):
        if isinstance(node, ast.Import | ast.ImportFrom):
            names = [getattr(node, "module", None) or alias.name for alias in node.names]
            assert not any(name.partition(".")[0] == "corrshim" for name in names), f"{path}: not relative"
        if isinstance(node, ast.ImportFrom) and node.level:
            source = (*folder[: len(folder) + 1 - node.level], *filter(None, (node.module or "").split(".")))
            for alias in node.names:
                if alias.name != "__version__":
                    yield (
                        (*source, alias.name) if (*source, alias.name) in MODULES else source or ("__init__",)
                    )


IMPORTS = {module: set(imports_of(path)) for module, path in MODULES.items()}


@pytest.mark.parametrize("part", sorted({module[0] for module in MODULES}))
def test_imports_run_one_way(part):
    found = {other[0] for module, others in IMPORTS.items() if module[0] == part for other in others}
    assert found - {part} <= MAY_IMPORT[part]


@pytest.mark.parametrize("graph", [MAY_IMPORT, IMPORTS], ids=["the rule", "the modules"])
def test_there_is_no_circle(graph):
    assert set(graphlib.TopologicalSorter(graph).static_order()) >= set(graph)


# What tells one system from another, or is missing from one of Linux, Windows and macOS.
OF_ONE_SYSTEM = re.compile(
    r"(?:fcntl|resource|pwd|grp|termios|pty|msvcrt|winreg|_winapi)(?:\..*)?"
    r"|sys\.(?:platform|getwindowsversion|dllhandle|[gs]etdlopenflags)|sysconfig\.get_platform"
    r"|platform\.(?:system|uname|mac_ver|win32_ver)|shlex\.split|ctypes\.(?:Win|win|get_last_error).*"
    r"|os\.(?:name|uname|sched_.*|fork|register_at_fork|killpg|setsid|get(?:e|res)?[ug]id|sysconf|pread|pwrite"
    r"|mkfifo|symlink|chown|startfile|add_dll_directory|RTLD_.*|O_(?:BINARY|TEMPORARY|NOFOLLOW|CLOEXEC))"
    r"|signal\.(?:SIG(?:KILL|PIPE|ALRM|HUP|BUS|CHLD|BREAK)|alarm|pthread_.*)"
)


def dotted_names(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name):
            yield f"{node.value.id}.{node.attr}"
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_only_the_seam_depends_on_the_system():
    found = {
        ("/".join(module), name)
        for module, tree in TREES.items()
        for name in dotted_names(tree)
        if module[0] != "_platform" and OF_ONE_SYSTEM.fullmatch(name)
    }
    assert found == set()


def test_only_the_seam_in_c_asks_for_the_system():
    asks = re.compile(
        r"(?im)^\s*#\s*(?:el)?if(?:.*\\\n)*.*(?:win(?:32|64|nt)|mingw|cygwin|_msc_|_ucrt|apple|__mach|linux|unix|glibc|bsd)"
    )
    sources = [path for path in (ROOT / "capi").rglob("*") if path.suffix in (".c", ".h", ".f90", ".inc")]
    assert [path for path in sources if asks.search(path.read_text("utf-8"))] == [ROOT / "capi/src/system.h"]


def test_generated_files_are_current():
    stale = [path for path, text in derived_files(ROOT).items() if path.read_text("utf-8") != text]
    assert not stale, "run `make generate`"


@pytest.mark.parametrize(
    ("module", "name", "public"),
    [
        ("_api.matrices", "corr", corrshim.corr),
        ("_api.matrices", "cov", corrshim.cov),
        ("_api.partial", "partial_corr", corrshim.partial_corr),
        ("_api.nearest", "nearest_corr", corrshim.nearest_corr),
        ("_api.algorithm39", "norm", corrshim.classic.norm),
        ("_imsl.constants", "Imsls_keyword", type(corrshim.imsl.IMSLS_MEANS)),
        ("_imsl.math_constants", "Imsl_keyword", type(corrshim.imsl.IMSL_MEANS)),
    ],
)
def test_a_saved_pipeline_still_finds_a_public_name(module, name, public):
    """A pickle holds a function or a constant by the name of its module."""
    assert pickle.loads(f"ccorrshim.{module}\n{name}\n.".encode()) is public


def test_ruff_sees_every_source_file():
    listing = subprocess.run(
        [sys.executable, "-m", "ruff", "check", "--show-files", ROOT],
        capture_output=True,
        text=True,
        check=True,
    )
    unseen = {str(path) for path in MODULES.values()} - set(listing.stdout.splitlines())
    assert unseen <= {str(PACKAGE / "_core" / "_kernel_interface.py")}  # which the build writes


def test_every_package_is_shipped():
    listed = (ROOT / "pyproject.toml").read_text("utf-8")
    packages = [
        ".".join(path.parent.relative_to(PACKAGE.parent).parts) for path in PACKAGE.rglob("__init__.py")
    ]
    assert [package for package in packages if f'"{package}"' not in listed] == []


def test_importing_the_package_is_light():
    probe = "import sys, corrshim, corrshim._cli; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", probe], check=False, timeout=60).returncode == 0
