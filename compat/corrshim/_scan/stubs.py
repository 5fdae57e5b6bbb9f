"""Empty routines with our argument types, against which a compiler can check Fortran 77 calls."""

from collections.abc import Iterator

from .._abi.arguments import INTEGER, LETTER, LOGICAL, REAL, TEXT, Argument
from .._abi.declaration import Export
from .coverage import Coverage
from .facts import Facts


def called_by_symbol(facts: Facts, coverage: Coverage) -> dict[str, Export]:
    """Our Fortran routines that the program calls without our modules, and does not define."""
    symbols = sorted((facts.needed.keys() - facts.defined) & coverage.symbols.keys())
    return {s: coverage.symbols[s] for s in symbols if coverage.symbols[s].routine.convention.fortran}


def fortran_type(kind: Argument, export: Export, ilp64: bool) -> str:
    width = 8 if ilp64 else 4
    return {
        INTEGER: f"integer({width})",
        LOGICAL: f"logical({width})",
        REAL: f"real({export.real.itemsize})",
        LETTER: "character(*)",
        TEXT: "character(*)",
    }[kind.type]


def stubs(facts: Facts, coverage: Coverage, ilp64: bool) -> str:
    """Only for the routines in use, since the program may define others of the same name."""
    lines = ["! Written by `corrshim scan --stubs`, for checking only: never link these routines."]
    for symbol, export in called_by_symbol(facts, coverage).items():
        lines += _stub(symbol[:-1], export, ilp64)
    return "\n".join(lines)


def _stub(name: str, export: Export, ilp64: bool) -> Iterator[str]:
    """Valid in both source forms."""
    routine = export.routine
    unit = "subroutine" if routine.returns is None else "function"
    arguments = ", ".join(routine.positional).split()
    header = [f"      {unit}", f"     & {name}(", *(f"     & {argument}" for argument in arguments)]
    # Column 73 is past the end of a fixed-form line, and continues a free-form one.
    yield from (f"{line:72}&" for line in header)
    yield "     & )"
    for argument, kind in routine.positional.items():
        yield f"      {fortran_type(kind, export, ilp64)} {argument}{'(*)' * bool(kind.shape)}"
    if isinstance(routine.returns, Argument):
        yield f"      {fortran_type(routine.returns, export, ilp64)} {name}"
    yield "      end"
