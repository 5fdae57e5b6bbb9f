"""What a declaration records: the routine, the names it is exported under, and its vendor's convention.

A routine is declared by a decorator in `_nag/convention.py` or `_imsl/convention.py`, whose keywords are the
fields of `Routine`.
"""

from __future__ import annotations

import inspect
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from types import CodeType
from typing import Any, Generic, TypeVar, get_args

import numpy as np

from .arguments import Argument, Intent, KeywordPart, Sets
from .expressions import compiled

Body = TypeVar("Body", bound=Callable[..., Any])
Caller = TypeVar("Caller")

SINGLE, DOUBLE = np.dtype(np.float32), np.dtype(np.float64)


@dataclass(frozen=True, eq=False)
class Routine:
    """A vendor's routine: its Python body, whose annotations declare the arguments, and all else about it.

    Attributes
    ----------
    requires
        Constraints on the scalar arguments, each after the code for breaking it, in the order of checking.
    reports
        The code for each exception that the body may raise.
    returns
        A function's type, or the name of the array that it returns.
    support
        Whether the routine is left out of the library that is linked beside a vendor's.
    neighbour
        Whether it is outside the main correlation routines, as the random numbers and G02HKF are. Beside a
        vendor it has no symbol, and no interface, module or prototype either.
    unconfirmed
        What we have had to guess about it.
    options
        For a variadic routine, what each keyword sets and which values follow it.
    in_turn
        Whether the body runs once for each keyword.
    by_rows
        An expression that says whether matrices are stored by rows, where the language does not decide it.
    too_large
        The routine's own code for sizes that no array can have.
    keeps_status
        Whether success leaves the previous call's error standing, as in IMSL's IERCD.
    kernel
        A call of a function in capi/kernels/routines.h that serves the ordinary case without Python.
    typical, typical_keywords
        Values of arguments, and keywords without their prefix, for the typical call in the reference.
    described_like
        The body of a twin whose arguments mean the same.
    constants
        Names for expressions to use, besides the globals of the body's module.
    """

    body: Callable[..., Any]
    convention: Convention[Any]
    requires: Sequence[tuple[int, str]] = ()
    reports: Mapping[type[Exception], int] = field(default_factory=dict)
    returns: Argument | str | None = None
    support: bool = False
    neighbour: bool = False
    unconfirmed: Sequence[Unconfirmed] = ()
    options: Mapping[int, Sequence[KeywordPart]] | None = None
    in_turn: bool = False
    by_rows: str | None = None
    too_large: int | None = None
    keeps_status: bool = False
    kernel: str | None = None
    typical: Mapping[str, Any] = field(default_factory=dict)
    typical_keywords: Sequence[str] = ()
    described_like: Callable[..., Any] | None = None
    constants: Mapping[str, Any] = field(default_factory=dict)

    @cached_property
    def scope(self) -> dict[str, Any]:
        """The names that expressions may use, besides the arguments."""
        return self.body.__globals__ | dict(self.constants)

    @cached_property
    def parameters(self) -> Mapping[str, inspect.Parameter]:
        return inspect.signature(self.body).parameters

    @cached_property
    def arguments(self) -> dict[str, Argument]:
        """Every argument of the body but `call`."""
        arguments = {}
        for name, parameter in self.parameters.items():
            declared = [each for each in get_args(parameter.annotation) if isinstance(each, Argument)]
            if declared:
                arguments[name] = declared[0]
            elif name != "call":
                raise DeclarationError(
                    f"{self.body.__name__}: {name} needs an annotation such as Integer or Annotated[Array, "
                    "In(...)], in a file without `from __future__ import annotations`"
                )
        return arguments

    @cached_property
    def positional(self) -> dict[str, Argument]:
        """The vendor's argument list, up to the options or hidden lengths."""
        named = {name for name, p in self.parameters.items() if p.kind is p.KEYWORD_ONLY}
        listed = {name: argument for name, argument in self.arguments.items() if name not in named}
        return listed | dict([self.convention.status] if self.convention.status else [])

    @cached_property
    def hidden_lengths(self) -> list[str]:
        """The strings whose lengths Fortran passes after the last argument."""
        return [
            name
            for name, argument in self.positional.items()
            if self.convention.fortran and argument.is_character
        ]

    @cached_property
    def calls_back(self) -> bool:
        return any(argument.is_procedure for argument in self.arguments.values())

    @cached_property
    def context(self) -> str:
        """The name of the argument that is passed on to the caller's subroutine, if there is one."""
        return next((name for name, argument in self.arguments.items() if argument.is_context), "")

    @cached_property
    def scalars(self) -> list[tuple[str, Argument]]:
        return [(name, argument) for name, argument in self.arguments.items() if not argument.shape]

    @cached_property
    def arrays(self) -> list[tuple[str, Argument, CodeType]]:
        """Each with code that gives its sizes, or False when it is not to be looked at."""
        arrays = []
        for name, argument in self.arguments.items():
            if argument.shape:
                is_used = argument.when or argument.intent is not Intent.WORK
                arrays.append((name, argument, compiled(f"({is_used}) and {self.sizes(argument)}")))
        return arrays

    def sizes(self, argument: Argument) -> str:
        """An expression for the arguments of `layout_of`."""
        by_rows = self.by_rows or not self.convention.fortran
        return f"({argument.ld}, {by_rows}, {', '.join(argument.shape)})"

    @cached_property
    def all_required(self) -> CodeType:
        """All the constraints as one expression, which is quicker than each in turn."""
        return compiled(" and ".join(f"({constraint})" for _, constraint in self.requires) or "True")

    @cached_property
    def keywords(self) -> dict[str, int]:
        """A variadic routine's keywords, by their names without the library's prefix."""
        return {name_of(keyword).partition("_")[2]: keyword for keyword in self.options or {}}

    def keywords_that_set(self, name: str, accepts: Callable[[Any], bool]) -> list[str]:
        """The full names of the keywords that give this argument a value that `accepts` is true of."""
        return [
            name_of(keyword)
            for keyword, parts in (self.options or {}).items()
            if any(isinstance(part, Sets) and part.name == name and accepts(part.value) for part in parts)
        ]

    def code_of(self, condition: Exception) -> int | None:
        return next((self.reports[base] for base in type(condition).__mro__ if base in self.reports), None)


@dataclass(frozen=True, eq=False)
class Export:
    """A routine under one name, in one precision."""

    name: str
    routine: Routine
    real: np.dtype[Any]
    aliases: Sequence[str] = ()

    @property
    def symbols(self) -> list[str]:
        suffix = "_" if self.routine.convention.fortran else ""
        return [name + suffix for name in (self.name, *self.aliases)]


class Convention(ABC, Generic[Caller]):
    """How one vendor's library passes arguments and reports errors.

    `Caller` is the kind of `Call` that the library serves: any, or only that from a linked program.
    """

    title: str
    header: str | None = None  # stem of the generated file of C prototypes
    module: str | None = None  # the public Python module
    interfaces: str | None = None  # the generated Fortran module; that of the neighbours is named after it
    fortran = False  # by address, by columns, with hidden string lengths and an underscore
    const_inputs = True
    status: tuple[str, Argument] | None = None  # the trailing IFAIL or NagError
    status_offset: int | None = None  # of the library's error state, in that which the kernels share
    codes: Codes

    def spell(self, argument: str) -> str:
        """A name as this library's manual writes it."""
        return argument.upper() if self.fortran else argument

    def type_name(self, c_type: str) -> str:
        """What this library's header calls the type, where one body serves two libraries."""
        return c_type

    def leaves_results(self, failure: Failure) -> bool:
        """Whether arrays allocated for the caller are handed over in spite of this failure."""
        return False

    @abstractmethod
    def conclude(self, call: Caller, failure: Failure | None) -> None:
        """Record the outcome, and print or stop as the vendor would."""

    def success_in_c(self, routine: Routine, status: str) -> str:
        """What `conclude` does after a success, as a statement for a gate. `status` is that argument."""
        return "" if self.status_offset is None or routine.keeps_status else "clear_status(status);"


class DeclarationError(Exception):
    """A fault in a declaration, which `make generate` reports."""


class Failure(Exception):
    """An error or warning under the vendor's number. Each line of the message is a sentence."""

    def __init__(self, code: int, message: str) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message


@dataclass(frozen=True)
class Unconfirmed:
    """Something that the vendor's manual leaves open, and what we do about it."""

    name: str
    text: str


@dataclass(frozen=True)
class Codes:
    """A vendor's numbers for the faults that any routine can meet."""

    null: int
    too_large: int
    no_memory: int
    internal: int
    null_option: int = 0
    unknown_keyword: int = 0


DECLARED: dict[str, Export] = {}


def declare(routine: Routine, names: Mapping[str, np.dtype[Any]], aliases: Sequence[str] = ()) -> None:
    """Export a routine under each name, for that element type. The aliases go with the first name."""
    home = routine.body.__module__
    for name, real in names.items():
        # A module whose import was interrupted declares its names again.
        if name in DECLARED and (other := DECLARED[name].routine.body.__module__) != home:
            raise DeclarationError(f"{name} is declared twice: in {other} and in {home}")
        DECLARED[name] = Export(name, routine, real, aliases)
        aliases = ()


def name_of(constant: int) -> str:
    """The name of a keyword or an error code, or its number if it has none."""
    return getattr(constant, "name", str(constant))


def by_routine(exports: Iterable[Export]) -> dict[Routine, list[Export]]:
    """Each routine's exports, the one that it was declared under first."""
    groups: dict[Routine, list[Export]] = {}
    for export in sorted(exports, key=lambda export: export.name != export.routine.body.__name__):
        groups.setdefault(export.routine, []).append(export)
    return dict(sorted(groups.items(), key=lambda group: group[1][0].name))
