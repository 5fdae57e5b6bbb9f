"""Reads the symbols of objects, archives, shared libraries and executables with nm."""

import os
import re
import subprocess
from dataclasses import dataclass, field

from .coverage import Coverage
from .facts import COVERED, NOT_COVERED, UNKNOWN, Facts, Finding, Place, ScanError
from .files import explain
from .names import IMSL_INTERNALS, VENDOR_LIBRARY, VENDOR_MODULE, VENDOR_SYMBOL
from .scopes import COMPILER_MODULES

_MEMBER = re.compile(r".*\[(.*)\]:$")
_SYMBOL = re.compile(r"([^\s@]+)(@\S*)? (\S)(?: .*)?$")
# As gfortran, Intel and flang spell them.
_MODULE_SYMBOL = re.compile(r"__(\w+?)_MOD_(\w+)|([a-z]\w*?)_mp_(\w+)_|_QM([a-z0-9_]+)(?:P|EC?)(\w+)")
_FORTRAN_SYMBOL = re.compile(r"[a-z][a-z0-9_$]*_")
# More vendor names than a program would replace by itself.
_WHOLE_LIBRARY = 200


@dataclass
class _Binary:
    path: str
    kind: str  # object, shared or executable
    stripped: bool = False
    defined: set[str] = field(default_factory=set)
    local: set[str] = field(default_factory=set)
    needed: list[tuple[str, Place]] = field(default_factory=list)


def scan(paths: list[str], coverage: Coverage, facts: Facts) -> None:
    """Comes after the sources, which may show that code inside an executable is the program's own."""
    binaries = []
    for path in paths:
        try:
            binary = None if VENDOR_LIBRARY.fullmatch(os.path.basename(path).lower()) else _read(path)
        except (OSError, ScanError) as error:
            facts.errors[path] = explain(error)
            continue
        if binary is None or (binary.kind != "executable" and _is_a_vendors(binary)):
            facts.skipped[path] = "a vendor's library, or ours"
            continue
        facts.read.add(path)
        binaries.append(binary)
        if binary.kind == "object":
            facts.defined |= binary.defined
    for binary in binaries:
        if binary.kind != "object":
            _linked_in(binary, coverage, facts)
    for binary in binaries:
        for symbol, place in binary.needed:
            _need(symbol, place, coverage, facts)


def _is_a_vendors(binary: _Binary) -> bool:
    many = sum(bool(VENDOR_SYMBOL.fullmatch(symbol)) for symbol in binary.defined) > _WHOLE_LIBRARY
    return binary.kind == "object" and (many or binary.defined >= IMSL_INTERNALS)


def _is_vendors(symbol: str, coverage: Coverage) -> bool:
    module = _MODULE_SYMBOL.fullmatch(symbol)
    if module and next(filter(None, module.groups())) in coverage.fortran.modules:
        return True
    return bool(VENDOR_SYMBOL.fullmatch(symbol)) or symbol in coverage.symbols


def _linked_in(binary: _Binary, coverage: Coverage, facts: Facts) -> None:
    place = Place(binary.path)
    inside = (binary.defined | binary.local) - facts.defined
    vendors = {symbol for symbol in inside if _is_vendors(symbol, coverage)}
    for symbol in vendors:
        if not _MODULE_SYMBOL.fullmatch(symbol):
            _need(symbol, place, coverage, facts)
    links_dynamically = any(_is_vendors(symbol, coverage) for symbol, _ in binary.needed)
    doubt = ""
    if inside & IMSL_INTERNALS or any(
        re.fullmatch(r"(?!nagf_)\w+_", s) and not VENDOR_SYMBOL.fullmatch(s) for s in vendors
    ):
        doubt = "holds IMSL's Fortran code, which looks like the program's own"
    elif binary.kind == "executable" and binary.stripped and not links_dynamically:
        doubt = "is stripped, so what was linked into it cannot be seen"
    if doubt:
        facts.add(Finding(binary.path, "file", UNKNOWN, f"{doubt}; scan the objects or sources"), [place])
    elif binary.kind == "shared":
        facts.defined |= binary.defined - vendors


def _need(symbol: str, place: Place, coverage: Coverage, facts: Facts) -> None:
    if symbol in facts.defined:
        return
    if match := _MODULE_SYMBOL.fullmatch(symbol):
        module, name = filter(None, match.groups())
        if module in coverage.fortran.modules:
            facts.add(Finding(module.upper(), "module", COVERED, "recompile what uses it"), [place])
            finding = (
                coverage.module_routine(module, name) if coverage.fortran.exported(module, name) else None
            )
            if not module.startswith("corrshim_"):
                facts.add(finding or Finding(name.upper(), "routine", NOT_COVERED), [place])
        elif not COMPILER_MODULES.fullmatch(module) and module not in facts.modules:
            status = NOT_COVERED if VENDOR_MODULE.fullmatch(module) else UNKNOWN
            facts.add(Finding(module.upper(), "module", status), [place])
    elif (
        _FORTRAN_SYMBOL.fullmatch(symbol)
        or _is_vendors(symbol, coverage)
        or symbol.lower() + "_" in coverage.symbols
    ):
        facts.need(symbol, [place])


def _read(path: str) -> _Binary:
    with open(path, "rb") as file:
        head = file.read(4096)
    linked = head.startswith(b"\x7fELF") and head[16:18] not in (b"\1\0", b"\0\1")
    shared = head[16:18] in (b"\3\0", b"\0\3") and re.search(r"\.so(?:\.|$)", os.path.basename(path))
    binary = _Binary(path, "object" if not linked else "shared" if shared else "executable")
    lines = _nm(path)
    binary.stripped = not lines
    if linked:
        lines += _nm(path, "-D")
    elif not lines and not head.startswith(b"!<"):
        raise ScanError("has no symbols: it is empty, stripped or damaged")
    member = ""
    for line in lines:
        if symbol := _SYMBOL.match(line):
            name, version, letter = symbol.groups()
            if letter in "Uwv":
                if not (version and version.lstrip("@").startswith(("GLIBC", "GFORTRAN", "GOMP", "OMP"))):
                    binary.needed.append((name, Place(path, member=member)))
            elif letter in "TWi" or (letter in "BDRV" and _MODULE_SYMBOL.fullmatch(name)):
                binary.defined.add(name)
            elif letter == "t":
                binary.local.add(name)
        elif heading := _MEMBER.match(line):
            member = heading[1]
    return binary


def _nm(path: str, *options: str) -> list[str]:
    program = os.environ.get("NM") or "nm"
    try:
        done = subprocess.run(
            [program, "-P", *options, os.path.abspath(path)],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            env=os.environ | {"LC_ALL": "C"},
            check=False,
        )
    except OSError as error:
        raise ScanError(
            f"needs {program}, which could not be run ({error.strerror}). Install binutils"
        ) from None
    complaints = [line for line in os.fsdecode(done.stderr).splitlines() if not line.endswith("no symbols")]
    if complaints or done.returncode:
        reason = complaints[0].split(": ", 1)[-1] if complaints else "it is empty or damaged"
        raise ScanError(f"is not understood by {program}: {reason}")
    return [line for line in os.fsdecode(done.stdout).splitlines() if not line.startswith("bfd plugin:")]
