"""Building into a folder that other builds, and running programs, may be using."""

import fcntl
import os
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

from .tools import BuildError

_STAMP = "built-from"


def refresh(
    folder: Path, fingerprint: str, build: Callable[[Path], Iterable[Path]], force: bool = False
) -> None:
    """Unless `folder` is current, run `build` in a scratch folder and move the files it names into place."""
    if not force and _is_current(folder, fingerprint):
        return
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with open(folder / "lock", "a") as lock:
            fcntl.lockf(lock, fcntl.LOCK_EX)
            if force or not _is_current(folder, fingerprint):
                _replace(folder, fingerprint, build)
    except OSError as error:
        raise BuildError(
            f"cannot build in {folder}: {error}. Set CORRSHIM_HOME to a folder of your own."
        ) from None


def _is_current(folder: Path, fingerprint: str) -> bool:
    try:
        found, *products = (folder / _STAMP).read_text().splitlines()
    except (OSError, ValueError):
        return False
    return found == fingerprint and all((folder / product).exists() for product in products)


def _replace(folder: Path, fingerprint: str, build: Callable[[Path], Iterable[Path]]) -> None:
    with tempfile.TemporaryDirectory(dir=folder, prefix="scratch-") as name:
        scratch = Path(name)
        products = [str(product.relative_to(scratch)) for product in build(scratch)]
        (scratch / _STAMP).write_text("\n".join([fingerprint, *products]))
        for product in [*products, _STAMP]:
            (folder / product).parent.mkdir(parents=True, exist_ok=True)
            os.replace(scratch / product, folder / product)
