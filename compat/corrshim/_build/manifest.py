"""Writing files into a prefix that others own too, and that running programs may be using."""

import hashlib
import os
from collections.abc import Collection, Mapping
from pathlib import Path

from .._platform import system
from .tools import BuildError, scratch_folder

# A checksum and a path on each line. A file is ours only while it holds what we wrote.
_MANIFEST = "share/corrshim/manifest"
_MOST_NAMED = 10

Entry = tuple[str, str]


def install(prefix: Path, files: Mapping[Path, bytes]) -> None:
    """Write all the files, or none if any would replace another's."""
    manifest = prefix / _MANIFEST
    refuse_foreign(prefix, files)
    manifest.parent.mkdir(parents=True, exist_ok=True)
    with open(manifest.with_name("lock"), "a") as lock:
        system.lock(lock)
        old = _entries(prefix)
        new = {_entry(prefix, path, content) for path, content in files.items()}
        # Both for now, so that whatever an interrupted run leaves is still known as ours.
        _write_entries(manifest, old | new)
        for path, content in files.items():
            _replace(path, content)
        for path in {prefix / name for _, name in old} - set(files):
            if _is_listed(prefix, path, old):
                system.remove(path)
        _write_entries(manifest, new)


def refuse_foreign(prefix: Path, files: Collection[Path]) -> None:
    def is_foreign(path: Path) -> bool:
        # The second look at the list is for a build that is running at the same time.
        return os.path.lexists(path) and not (
            _is_listed(prefix, path, entries) or _is_listed(prefix, path, _entries(prefix))
        )

    entries = _entries(prefix)
    foreign = {path for path in files if is_foreign(path)}
    folders = {folder for path in files for folder in path.parents}
    foreign |= {folder for folder in folders if os.path.lexists(folder) and not folder.is_dir()}
    if foreign:
        names = [str(path) for path in sorted(foreign)]
        if len(names) > _MOST_NAMED:
            names[_MOST_NAMED:] = [f"and {len(names) - _MOST_NAMED} more"]
        raise BuildError(
            "nothing was installed, since these files are not corrshim's, or have been changed:\n"
            + "".join(f"  {name}\n" for name in names)
            + "Choose another prefix, or move them away."
        )


def _is_listed(prefix: Path, path: Path, entries: set[Entry]) -> bool:
    return path.is_file() and not path.is_symlink() and _entry(prefix, path, path.read_bytes()) in entries


def _entry(prefix: Path, path: Path, content: bytes) -> Entry:
    return hashlib.sha256(content).hexdigest(), path.relative_to(prefix).as_posix()


def _entries(prefix: Path) -> set[Entry]:
    manifest = prefix / _MANIFEST
    lines = manifest.read_text("utf-8", "replace").splitlines() if manifest.is_file() else []
    return {(checksum, name) for checksum, _, name in (line.partition("  ") for line in lines)}


def _write_entries(manifest: Path, entries: set[Entry]) -> None:
    _replace(manifest, "".join(f"{checksum}  {name}\n" for checksum, name in sorted(entries)).encode())


def _replace(path: Path, content: bytes) -> None:
    """By a rename, so that a running program keeps the file that it has mapped."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with scratch_folder(path.parent) as scratch:
        draft = scratch / path.name
        draft.write_bytes(content)
        system.replace(draft, path)
