"""`scan --stubs`: empty routines with our argument types, against which a compiler can check calls."""

from collections.abc import Iterator

from .._abi.arguments import FUNCTION, INTEGER, LETTER, LOGICAL, REAL, SUBROUTINE, TEXT, Argument
from .._abi.declaration import Export
from .coverage import Coverage
from .findings import Program


def stubs(program: Program, coverage: Coverage, ilp64: bool) -> str:
    """Fortran with a stub for each routine in use. Not for the others, whose names the program may define."""
    lines = ["! Written by `corrshim scan --stubs`, for checking only: never link these routines."]
    for symbol, export in called_by_symbol(program, coverage).items():
        lines += _stub(symbol[:-1], export, ilp64)
    return "\n".join(lines)


def called_by_symbol(program: Program, coverage: Coverage) -> dict[str, Export]:
    """Our Fortran routines that the program calls without our modules, and does not define."""
    symbols = sorted((program.needed.keys() - program.defined) & coverage.symbols.keys())
    return {s: coverage.symbols[s] for s in symbols if coverage.symbols[s].routine.convention.fortran}


def fortran_type(argument: Argument, export: Export, ilp64: bool) -> str:
    """The type of an argument or a result, such as `real(8)`. For the caller's function, its result's."""
    width = 8 if ilp64 else 4
    return {
        INTEGER: f"integer({width})",
        LOGICAL: f"logical({width})",
        REAL: f"real({export.real.itemsize})",
        FUNCTION: f"real({export.real.itemsize})",
        LETTER: "character(*)",
        TEXT: "character(*)",
    }[argument.type]


def _stub(name: str, export: Export, ilp64: bool) -> Iterator[str]:
    """The lines of one stub, which are valid in both source forms."""
    routine = export.routine
    unit = "subroutine" if routine.returns is None else "function"
    arguments = ", ".join(routine.positional).split()
    header = [f"      {unit}", f"     & {name}(", *(f"     & {argument}" for argument in arguments)]
    # Column 73 is past the end of a fixed-form line, and continues a free-form one.
    yield from (f"{line:72}&" for line in header)
    yield "     & )"
    for dummy, argument in routine.positional.items():
        if argument.type is not SUBROUTINE:
            yield f"      {fortran_type(argument, export, ilp64)} {dummy}{'(*)' if argument.shape else ''}"
        if argument.is_procedure:
            yield f"      external {dummy}"
    if isinstance(routine.returns, Argument):
        yield f"      {fortran_type(routine.returns, export, ilp64)} {name}"
    yield "      end"
