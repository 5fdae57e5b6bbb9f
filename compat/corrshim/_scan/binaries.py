"""Reads the symbols of objects, archives, shared libraries and executables with nm."""

import os
import re
import subprocess
from dataclasses import dataclass, field

from .._platform import system
from .coverage import Coverage
from .files import Place, ScanError, explain
from .findings import COVERED, NOT_COVERED, UNKNOWN, Finding, Program, lacking
from .formats import format_of
from .jobs import WELL_KNOWN_IMSL, is_imsl_module, spellings
from .names import COMPILER_MODULES, IMSL_INTERNALS, VENDOR_LIBRARY, VENDOR_MODULE, VENDOR_SYMBOL

# The lines of `nm -P`: the heading of an archive's member, and a symbol with its version and type letter.
_MEMBER_LINE = re.compile(r".*\[(.*)\]:$")
_SYMBOL_LINE = re.compile(r"([^\s@]+)(@\S*)? (\S)(?: .*)?$")
# A module and a name in it, as gfortran, Intel and flang spell them.
_MODULE_SYMBOL = re.compile(r"__(\w+?)_MOD_(\w+)|([a-z]\w*?)_mp_(\w+)_|_QM([a-z0-9_]+)(?:P|EC?)(\w+)")
_FORTRAN_SYMBOL = re.compile(r"[a-z][a-z0-9_$]*_")
# Intel's compiler for Windows spells Fortran's names in capitals.
_IN_CAPITALS = re.compile(r"[A-Z][A-Z0-9_$]*(?:_mp_[A-Z0-9_$]+)?")
# Before the name of a routine that is in a DLL.
_IMPORT = "__imp_"
# More vendor names than a program would replace by itself.
_WHOLE_LIBRARY = 200


@dataclass
class _Binary:
    """A file's symbols. `defined` are global, and `local` are functions that other files cannot call."""

    path: str
    kind: str  # object (an archive too), shared or executable
    for_windows: bool
    stripped: bool = False
    defined: set[str] = field(default_factory=set)
    local: set[str] = field(default_factory=set)
    imported: set[str] = field(default_factory=set)  # from DLLs
    needed: list[tuple[str, Place]] = field(default_factory=list)


def scan(paths: list[str], coverage: Coverage, program: Program) -> None:
    """Add what these binaries define and need to `program`.

    Call it after the sources are read, since they may show that code in an executable is the program's own.
    """
    binaries = []
    for path in paths:
        try:
            binary = None if VENDOR_LIBRARY.fullmatch(os.path.basename(path).lower()) else _read(path)
        except (OSError, ScanError) as error:
            program.errors[path] = explain(error)
            continue
        if binary is None or _is_vendor_library(binary):
            program.skipped[path] = "a vendor's library, or ours"
            continue
        if binary.kind == "object" and binary.imported and not binary.defined:
            program.skipped[path] = "an import library, which holds no code"
            continue
        program.read.add(path)
        binaries.append(binary)
        if binary.kind == "object":
            program.defined |= binary.defined
    for binary in binaries:
        if binary.kind != "object":
            _judge_linked_code(binary, coverage, program)
    for binary in binaries:
        for symbol, place in binary.needed:
            if binary.for_windows and _IN_CAPITALS.fullmatch(symbol):
                program.need(symbol, [place])
            else:
                _need(symbol, place, coverage, program)


def _need(symbol: str, place: Place, coverage: Coverage, program: Program) -> None:
    """Record an undefined symbol if it is Fortran's or a vendor's. Other C symbols are left out."""
    if symbol in program.defined:
        return
    if match := _MODULE_SYMBOL.fullmatch(symbol):
        module, name = filter(None, match.groups())
        if module in coverage.fortran.modules:
            program.add(Finding(module.upper(), "module", COVERED, "recompile what uses it"), [place])
            if not module.startswith("corrshim_"):
                finding = coverage.module_routine(module, name)
                program.add(finding or Finding(name.upper(), "routine", NOT_COVERED), [place])
        elif not COMPILER_MODULES.fullmatch(module) and module not in program.modules:
            is_imsls = is_imsl_module(module, [name])
            status = NOT_COVERED if is_imsls or VENDOR_MODULE.fullmatch(module) else UNKNOWN
            program.add(Finding(module.upper(), "module", status), [place])
            if is_imsls and name in spellings(module.removesuffix("_int")):
                program.add(lacking(name.upper(), "IMSL"), [place])
    elif (
        _FORTRAN_SYMBOL.fullmatch(symbol)
        or _is_vendor_symbol(symbol, coverage)
        or symbol.lower() + "_" in coverage.symbols
    ):
        program.need(symbol, [place])


def _judge_linked_code(binary: _Binary, coverage: Coverage, program: Program) -> None:
    """Count the vendor's code in an executable or shared library as used, or say why it cannot be seen."""
    place = Place(binary.path)
    inside = (binary.defined | binary.local) - program.defined
    vendors = {symbol for symbol in inside if _is_vendor_symbol(symbol, coverage)}
    imsl = set(filter(_is_imsl_fortran, vendors))
    # A program may have a RANKS or a QDAGS of its own. IMSL's would have brought its error handler.
    may_be_own = {s for s in imsl if s not in coverage.symbols or coverage.symbols[s].routine.neighbour}
    holds_imsl = inside & IMSL_INTERNALS or imsl - may_be_own
    if not holds_imsl:
        vendors -= may_be_own
    for symbol in vendors:
        if not _MODULE_SYMBOL.fullmatch(symbol):
            _need(symbol, place, coverage, program)
    links_dynamically = any(_is_vendor_symbol(symbol, coverage) for symbol, _ in binary.needed)
    doubt = ""
    if holds_imsl:
        doubt = "holds IMSL's Fortran code, which looks like the program's own"
    elif binary.for_windows and binary.stripped:
        doubt = "has no table of symbols, so what it calls cannot be seen"
    elif binary.kind == "executable" and binary.stripped and not links_dynamically:
        doubt = "is stripped, so what was linked into it cannot be seen"
    if doubt:
        program.add(Finding(binary.path, "file", UNKNOWN, f"{doubt}; scan the objects or sources"), [place])
    elif binary.kind == "shared":
        program.defined |= binary.defined - vendors


def _is_vendor_symbol(symbol: str, coverage: Coverage) -> bool:
    module = _MODULE_SYMBOL.fullmatch(symbol)
    if module and next(filter(None, module.groups())) in coverage.fortran.modules:
        return True
    is_imsls = symbol.endswith("_") and symbol[:-1] in WELL_KNOWN_IMSL
    return is_imsls or bool(VENDOR_SYMBOL.fullmatch(symbol)) or symbol in coverage.symbols


def _is_imsl_fortran(symbol: str) -> bool:
    """Whether a vendor's symbol is a Fortran one without NAG's or IMSL C's pattern."""
    return bool(re.fullmatch(r"(?!nagf_)\w+_", symbol)) and not VENDOR_SYMBOL.fullmatch(symbol)


def _is_vendor_library(binary: _Binary) -> bool:
    """Whether an object or archive is a vendor's library under another name."""
    many = sum(bool(VENDOR_SYMBOL.fullmatch(symbol)) for symbol in binary.defined) > _WHOLE_LIBRARY
    return binary.kind == "object" and (many or binary.defined >= IMSL_INTERNALS)


def _read(path: str) -> _Binary:
    """The symbols of one file. Raises OSError or ScanError."""
    form = format_of(path)
    binary = _Binary(path, "object" if form.kind == "archive" else form.kind, form.family == "COFF")
    lines = _nm(path)
    binary.stripped = not lines
    if form.kind == "object" and not lines:
        raise ScanError("has no symbols: it is empty, stripped or damaged")
    if form.family == "ELF" and binary.kind != "object":
        lines += _nm(path, "-D")
    member = ""
    for line in lines:
        if symbol := _SYMBOL_LINE.match(line):
            spelt, version, letter = symbol.groups()
            name = spelt.removeprefix(_IMPORT).removeprefix(form.prefix)
            if letter in "Uwv":  # undefined
                if not (version and version.lstrip("@").startswith(("GLIBC", "GFORTRAN", "GOMP", "OMP"))):
                    binary.needed.append((name, Place(path, member=member)))
            elif spelt.startswith(_IMPORT):
                binary.imported.add(name)
            elif name.startswith("."):  # a section
                continue
            elif letter in "TWi" or (letter in "BDRSV" and _MODULE_SYMBOL.fullmatch(name)):  # code; data
                binary.defined.add(name)
            elif letter == "t":
                binary.local.add(name)
        elif heading := _MEMBER_LINE.match(line):
            member = heading[1]
    # What bears an imported routine's name is only a jump into the DLL.
    binary.defined -= binary.imported
    if binary.for_windows and binary.kind != "object":
        binary.needed += [(name, Place(path)) for name in sorted(binary.imported)]
        binary.stripped = not binary.imported  # all import something
    return binary


def _nm(path: str, *options: str) -> list[str]:
    """The lines that `nm -P` prints for a file. Raises ScanError if it cannot be run, or complains."""
    nm = os.environ.get("NM") or "nm"
    try:
        done = subprocess.run(
            [nm, "-P", *options, system.argument(os.path.abspath(path))],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            env=os.environ | {"LC_ALL": "C"},
            check=False,
        )
    except OSError as error:
        raise ScanError(f"needs {nm}, which could not be run ({error.strerror}). Install binutils") from None
    said, printed = (text.decode(errors="surrogateescape") for text in (done.stderr, done.stdout))
    complaints = [line for line in said.splitlines() if not line.endswith("no symbols")]
    if complaints or done.returncode:
        reason = complaints[0].split(": ", 1)[-1] if complaints else "it is empty or damaged"
        raise ScanError(f"is not understood by {nm}: {reason}")
    return [line for line in printed.splitlines() if not line.startswith("bfd plugin:")]
