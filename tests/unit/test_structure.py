import ast
import subprocess
import sys
from pathlib import Path

import pytest

from corrshim._codegen.generate import derived_files

ROOT = Path(__file__).parents[2]
PACKAGE = ROOT / "compat" / "corrshim"
DIALECT = {"_abi", "_core", "_text", "_exceptions", "__version__"}
MAY_IMPORT = {"_core": set(), "_text": set(), "_abi": {"_containers"}, "_nag": DIALECT, "_imsl": DIALECT}


def imported_packages(path):
    own = path.relative_to(PACKAGE).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.ImportFrom) and node.level:
            base = own[: len(own) + 1 - node.level]
            yield from ([*base, *(node.module or alias.name).split(".")][0] for alias in node.names)


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_imports_run_one_way(package):
    found = {name for path in (PACKAGE / package).rglob("*.py") for name in imported_packages(path)}
    assert found <= {package, *MAY_IMPORT[package]}


def test_generated_files_are_current():
    stale = [path for path, text in derived_files(ROOT).items() if path.read_text("utf-8") != text]
    assert not stale, "run `make generate`"


def test_every_package_is_shipped():
    listed = (ROOT / "pyproject.toml").read_text()
    packages = [
        ".".join(path.parent.relative_to(PACKAGE.parent).parts) for path in PACKAGE.rglob("__init__.py")
    ]
    assert [package for package in packages if f'"{package}"' not in listed] == []


def test_importing_the_package_is_light():
    probe = "import sys, corrshim, corrshim._cli; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", probe], check=False, timeout=60).returncode == 0
