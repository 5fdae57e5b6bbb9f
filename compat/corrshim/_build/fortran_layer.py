"""Compiling capi/fortran for one Fortran compiler, in a scratch folder: modules and a static archive.

There are two variants. Beside a vendor, the files of the neighbours are left out, and an empty module
stands in for each of theirs that another file uses. Only the files that use one are compiled twice.
For a compiler that does not call as gfortran does, the archive also holds adapters.
"""

import graphlib
import os
import re
import shutil
from collections.abc import Collection, Iterable, Mapping
from pathlib import Path

from .._places import CAPI
from .._platform import system
from . import fortran_compiler, tools
from .compile import compile_c
from .places import BESIDE_VENDOR, FORTRAN_INCLUDES, FORTRAN_INCLUDES_BESIDE_VENDOR

FORTRAN_ARCHIVE = "libcorrshim_f.a"


def build(scratch: Path, ilp64: bool) -> list[Path]:
    """The files of the whole variant, in `scratch`, and those of the other, in its folder BESIDE_VENDOR."""
    from .._codegen.emit_fortran import kinds_module

    compiler = fortran_compiler.ask(ilp64, scratch)
    common, beside = scratch / "common", scratch / BESIDE_VENDOR
    common.mkdir()
    beside.mkdir()
    kinds, stand_ins = common / "kinds.f90", beside / "stand_ins.f90"
    kinds.write_text(kinds_module(ilp64))
    sources = [
        path for path in (CAPI / "fortran").rglob("*.f90") if path.parent != fortran_compiler.QUESTIONS
    ]
    texts = {path: path.read_text("utf-8") for path in [kinds, *sorted(sources)]}
    kept = {path: text for path, text in texts.items() if not _is_for_neighbours(path)}
    missing = (_used(kept.values()) & _homes(texts).keys()) - _homes(kept).keys()
    kept[stand_ins] = "".join(f"module {name}\nend module\n" for name in sorted(missing))
    stand_ins.write_text(kept[stand_ins])

    shared = _independent_of(stand_ins, kept)
    in_c = {
        folder / "attach.o": _attach(folder, compiler, ilp64, folder == beside)
        for folder in (scratch, beside)
    }

    def compile_all(relaxation: str) -> None:
        command = [
            *tools.fortran_compiler(),
            *relaxation.split(),
            *system.linking().shared_flags,
            f"-I{common}",
            "-c",
        ]
        command += ["-fno-lto"] * compiler.makes_bitcode
        whole = _steps(command, texts, scratch, shared, common)
        tools.run_all(in_c | whole | _steps(command, kept, beside, shared, common))

    fortran_compiler.relaxing(compile_all, compiler.relaxation)
    return [
        compiler.record_in(scratch),
        compiler.record_in(beside),
        *_gather(scratch, common, FORTRAN_INCLUDES),
        *_gather(beside, common, FORTRAN_INCLUDES_BESIDE_VENDOR),
    ]


def weaken(archive: Path) -> list[str]:
    """Let a program's own definitions win over those that the archive offers it. Returns their names."""
    listing = tools.run([os.environ.get("NM", "nm"), "-P", "-g", archive], archive.parent)
    defined, used = (set(re.findall(rf"(?m)^(\S+) {kind}\b", listing)) for kind in ("[A-TV-Z]", "U"))
    # One member's reference to another would be weakened too, and then be left null.
    names = sorted(defined - used)
    options = [f"--weaken-symbol={name}" for name in names]
    tools.run([os.environ.get("OBJCOPY", "objcopy"), *options, archive], archive.parent)
    # objcopy's index leaves out what was compiled with -flto.
    tools.run([*tools.archiver(), "s", archive], archive.parent)
    return names


def _attach(
    folder: Path, compiler: fortran_compiler.Compiler, ilp64: bool, beside_vendor: bool
) -> tools.Step[Path]:
    """The step that compiles attach.c. Any adapters share its object, since every link pulls that in."""
    from .._codegen.emit_adapters import adapters
    from .._registry import exports

    source = CAPI / "fortran/attach.c"
    if compiler.is_like_gfortran:
        return tools.Step([*compile_c(ilp64), "-c", source], folder)
    (folder / "adapters.c").write_text(
        source.read_text("utf-8") + adapters(exports(), compiler, beside_vendor), "utf-8"
    )
    return tools.Step([*compile_c(ilp64), "-O1", "-c", "adapters.c", "-o", "attach.o"], folder)


def _is_for_neighbours(source: Path) -> bool:
    return source.parent.name == "neighbours" or source.stem.endswith("_neighbours")


def _homes(texts: Mapping[Path, str]) -> dict[str, Path]:
    """The file of each module."""
    return {name: path for path, text in texts.items() for name in re.findall(r"(?m)^module (\w+)", text)}


def _used(texts: Iterable[str]) -> set[str]:
    return {name for text in texts for name in re.findall(r"(?m)^ *use (\w+)", text)}


def _needs(texts: Mapping[Path, str]) -> dict[Path, set[Path]]:
    """For each file, the others whose modules it uses."""
    homes = _homes(texts)
    return {path: {homes.get(name, path) for name in _used([text])} - {path} for path, text in texts.items()}


def _independent_of(source: Path, texts: Mapping[Path, str]) -> set[Path]:
    needs = _needs(texts)
    independent: set[Path] = set()
    for path in graphlib.TopologicalSorter(needs).static_order():
        if path != source and needs[path] <= independent:
            independent.add(path)
    return independent


def _steps(
    compiler: list[str], texts: Mapping[Path, str], folder: Path, shared: Collection[Path], common: Path
) -> dict[Path, tools.Step[Path]]:
    """The step that makes each object of a variant: in `common` if its source is shared, else in `folder`."""
    objects = {path: (common if path in shared else folder) / _object_name(path) for path in texts}
    steps = {}
    for path, needs in _needs(texts).items():
        # The neighbours' forms are many, and only pass arrays on. Optimising them would treble the wait.
        command = [
            *compiler,
            "-O0" if _is_for_neighbours(path) else "-O1",
            str(path),
            "-o",
            objects[path].name,
        ]
        steps[objects[path]] = tools.Step(command, objects[path].parent, [objects[other] for other in needs])
    return steps


def _object_name(source: Path) -> str:
    """Two folders may hold files of one name."""
    return f"{source.parent.name}-{source.stem}.o"


def _gather(folder: Path, common: Path, includes: Iterable[str]) -> list[Path]:
    objects = sorted([*common.glob("*.o"), *folder.glob("*.o")])
    tools.run([*tools.archiver(), "rcs", FORTRAN_ARCHIVE, *objects], folder)
    for module in common.glob("*.mod"):
        shutil.copyfile(module, folder / module.name)
    for name in includes:
        (folder / name).write_text("! Empty on purpose: corrshim is named on the link line.\n")
    return [folder / FORTRAN_ARCHIVE, *folder.glob("*.mod"), *folder.glob("*.h")]
