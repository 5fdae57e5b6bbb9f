"""Compiles a copy of each Fortran file as its build would: its form, its INCLUDE files and its modules."""

import os
import re
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from .._build import flags, tools
from .check_compiler import CheckError
from .check_types import SOURCE, Seen, Stub, TypeReader
from .coverage import Coverage
from .files import read_whole
from .fortran import Source

_PREPROCESSED = re.compile(r"\.(?:F\w*|fpp)(?:;\d+)?$")
_NARROW, _WIDE = "-ffixed-line-length-72", "-ffixed-line-length-none"


class Reading(NamedTuple):
    """One way to compile a file, and what came of it."""

    copy: Path
    before: list[str]
    after: list[str]
    seen: Seen

    @property
    def faults(self) -> tuple[int, int]:
        return -len(self.seen.arguments), len(self.seen.errors)


def _modules_in(source: Source) -> set[str]:
    return {scope.name for scope in source.scopes if scope.kind == "module"}


def _modules_used(source: Source) -> set[str]:
    used = {use.module for scope in source.scopes for use in scope.uses}
    return used | {scope.ancestor for scope in source.scopes if scope.ancestor}


def _module_file(name: str) -> str:
    return name.replace(":", "@") + ".smod" if ":" in name else name + ".mod"


class Builder:
    """Every compilation has a folder of its own under `scratch`, where gfortran leaves its modules."""

    def __init__(
        self, sources: Mapping[str, Source], types: TypeReader, scratch: Path, coverage: Coverage, ilp64: bool
    ) -> None:
        self.types = types
        self._sources, self._scratch, self._coverage, self._ilp64 = sources, scratch, coverage, ilp64
        self._built: dict[str, Reading | None] = {}
        self._homes: dict[str, list[str]] = {}
        for path, source in sources.items():
            for name in _modules_in(source):
                self._homes.setdefault(name, []).append(path)

    def new_folder(self) -> Path:
        return Path(tempfile.mkdtemp(dir=self._scratch))

    def read(self, path: str, stubs: Sequence[Stub]) -> Reading:
        """The first reading without errors, or else the best. Raises CheckError if two are as good."""
        source, text = self._sources[path], read_whole(path)
        own = _modules_in(source)
        # Ours come first, since the user's folders may hold modules of an older build, or the vendor's.
        folders = self.module_flags(_modules_used(source) - own, path)
        folders.append(f"-I{os.path.dirname(os.path.abspath(path))}")
        preprocess = ["-cpp"] * bool(source.has_directives or _PREPROCESSED.search(path))
        forms, after = self._forms(source), self._last_folder(source)
        # Text that is cut off at column 72 may still compile, and mean something else.
        least = 2 if source.wide and stubs and sum(name == "copy.f" for name, _ in forms) == 2 else 1
        readings: list[Reading] = []
        for name, form in forms:
            before = [*preprocess, *form, *folders]
            if own and stubs:  # the errors that stubs cause would keep the file's own modules from it
                plain = self.new_folder() / name
                self.types.read(plain, text, [], before, after)
                before.insert(0, f"-I{plain.parent}")
            copy = self.new_folder() / name
            readings.append(Reading(copy, before, after, self.types.read(copy, text, stubs, before, after)))
            if len(readings) >= least and not all(reading.seen.errors for reading in readings):
                break
        best = min(readings, key=lambda reading: reading.faults)
        rivals = (r for r in readings if r.faults == best.faults and r.copy.name == best.copy.name)
        if any(_types(rival) != _types(best) for rival in rivals):
            raise CheckError(
                "the calls differ as the text past column 72 is read or ignored. "
                f"Put {_WIDE} or {_NARROW} in FFLAGS, as you compile"
            )
        return best

    def _forms(self, source: Source) -> list[tuple[str, list[str]]]:
        """Names and flags for the copy, likeliest first. The user's flags leave no choice."""
        compiler = self.types.compiler
        widths = [_WIDE, _NARROW] if source.wide else [_NARROW, _WIDE]
        fixed = [("copy.f", ["-ffixed-form", width]) for width in widths]
        free = [("copy.f90", ["-ffree-form"])]
        if compiler.was_given("-ffixed-line-length"):
            del fixed[1:]
        if forms := [flag for flag in compiler.flags if flag in ("-ffixed-form", "-ffree-form")]:
            return fixed if forms[-1] == "-ffixed-form" else free
        return fixed + free if source.fixed else free + fixed

    def module_flags(self, names: set[str], user: str) -> list[str]:
        """Builds the modules that the file `user` needs. Any other is left to the user's -I flags."""
        folders = [self._module_folder(name, user) for name in sorted(names & self._homes.keys())]
        if (names - self._homes.keys()) & self._coverage.fortran.modules.keys():
            try:
                folders.append(flags.usable_library(self._ilp64).modules())
            except tools.BuildError as error:
                raise CheckError(f"corrshim's modules could not be built: {error}") from None
        return [f"-I{folder}" for folder in dict.fromkeys(folders)]

    def _module_folder(self, name: str, user: str) -> Path:
        home, *others = [user] if user in self._homes[name] else self._homes[name]
        if others:
            raise CheckError(
                f"module {name.upper()} is in both {home} and {others[0]}. Scan only one of them"
            )
        if home not in self._built:
            self._built[home] = None
            try:
                self._built[home] = self.read(home, [])
            finally:
                if not self._built[home]:
                    del self._built[home]
        if not (reading := self._built[home]):
            raise CheckError(f"{home} and {user} each need a module of the other")
        if not (reading.copy.parent / _module_file(name)).exists():
            errors = reading.seen.errors
            why = (
                f"{errors[0].file.replace(SOURCE, home)}:{errors[0].line}: {errors[0].text}"
                if errors
                else home
            )
            raise CheckError(f"gfortran makes no module {name.upper()} of {why}")
        return reading.copy.parent

    def _last_folder(self, source: Source) -> list[str]:
        """It links to each included file that the scan found just once, for those that gfortran misses."""
        folder = self.new_folder()
        for name, paths in source.include_names.items():
            link = folder / name
            if ".." in link.parts or not link.is_relative_to(folder) or os.path.lexists(link):
                continue
            if len(paths) == 1:
                link.parent.mkdir(parents=True, exist_ok=True)
                link.symlink_to(os.path.abspath(min(paths)))
            elif name in Coverage.fortran_includes:
                link.touch()  # it only names libraries for the linker
        return [f"-I{folder}"]


def _types(reading: Reading) -> list[object]:
    """Without the columns, which move with the width."""
    found = [*reading.seen.arguments.items(), *reading.seen.results.items()]
    return [(site._replace(column=0), types) for site, types in found]
