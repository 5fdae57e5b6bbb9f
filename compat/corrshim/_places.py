"""Where the package's files are, and the folder in which what is built from them is kept."""

import os
import sys
from pathlib import Path

from ._platform import system

PACKAGE = Path(__file__).absolute().parent
# In a checkout, capi/ lies beside compat/.
CAPI = PACKAGE / "capi" if (PACKAGE / "capi").is_dir() else PACKAGE.parent.parent / "capi"
# Where pip builds the kernels, an upgrade replaces this file.
PACKAGED_KERNELS = PACKAGE / "libcorrshim_kernels.so"
# Elsewhere they go by the name that this file gives, so that no program uses those of an earlier release.
KERNELS_NAME = CAPI / "kernels/generated/name.txt"
KERNELS_FOLDER = "kernels"


def digest(*parts: object) -> str:
    import hashlib

    return hashlib.sha256(repr(parts).encode(errors="backslashreplace")).hexdigest()[:16]


def home() -> Path:
    """Linked programs remember this path, so it depends on no version, and pip does not own it."""
    *better, last = _homes()
    return next((folder for folder in better if _can_write(folder)), last)


def cache() -> Path:
    return system.cache_folder() / "corrshim" / digest(sys.prefix, str(PACKAGE))


def kernels_name() -> str:
    return KERNELS_NAME.read_text("ascii").strip()


def kernels_file() -> Path:
    """Which may not exist. In a linked program it is the one that the gates are in."""
    if system.pip_builds_kernels:
        return PACKAGED_KERNELS
    files = [folder / KERNELS_FOLDER / kernels_name() for folder in _homes()]
    return system.loaded_file(kernels_name()) or next(filter(os.path.exists, files), files[0])


def _homes() -> list[Path]:
    if chosen := os.environ.get("CORRSHIM_HOME"):
        return [Path(chosen).absolute()]
    beside = Path(sys.prefix, system.home_in_environment)
    owns_prefix = sys.prefix != sys.base_prefix or PACKAGE.is_relative_to(sys.prefix)
    return [beside, cache()] if owns_prefix and system.fits_a_command_line(beside) else [cache()]


def _can_write(folder: Path) -> bool:
    existing = next(path for path in (folder, *folder.parents) if os.path.exists(path))
    return existing.is_dir() and system.can_write(existing)
