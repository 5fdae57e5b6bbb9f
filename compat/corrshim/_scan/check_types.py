"""Makes gfortran name the type of every argument in a call.

Each stub's arguments and result are of a type that no program has, so gfortran complains of every one, and
says what was passed. A call without complaints was not seen, so silence cannot pass for agreement. Stubs
with the true types would not do: -freal-4-real-8 and its like change those too.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from .check_compiler import CheckError, Compiler, Message

SOURCE = "corrshim-source"  # what the messages call the text that follows the stubs
NO_RESULT = "a subroutine"

_ARGUMENT = re.compile(r"Type mismatch in argument 'corrshim_(\d+)_(\d+)' at \(1\); passed (.+) to ")
_MISSING = re.compile(r"Missing actual argument for argument 'corrshim_(\d+)_")
_RESULT = re.compile(r"Return type mismatch of function '(\w+)' at \(1\) \((.+)/")
_CALLED = re.compile(r"Interface mismatch in global procedure '(\w+)' .* is not a subroutine")
_TRIAL = "      call trial(1, 'a', .true.)\n      end\n"


class Stub(NamedTuple):
    name: str
    arguments: int
    is_function: bool = False


class Site(NamedTuple):
    """`file` is as gfortran spells it."""

    file: str
    line: int
    column: int
    name: str


@dataclass
class Seen:
    """A call in an included file has a set of types for each argument, since its includers may differ."""

    arguments: dict[Site, dict[int, set[str]]] = field(default_factory=dict)  # counted from 1
    results: dict[Site, set[str]] = field(default_factory=dict)  # where each function is declared or used
    errors: list[Message] = field(default_factory=list)  # those that the stubs did not cause


class TypeReader:
    def __init__(self, compiler: Compiler, folder: Path) -> None:
        """Proves on a call of known types that this compiler, with these flags, can be read."""
        self.compiler = compiler
        if not compiler.is_gfortran(folder):
            raise CheckError(
                f"{compiler.program} is not gfortran. For the check, set FC to gfortran, and FFLAGS to its "
                "words for the flags that you compile with"
            )
        # Before version 12, gfortran stops at a call's first mismatch.
        for self._one_at_a_time in (False, True):
            seen = self.read(
                folder / "trial.f", _TRIAL, [Stub("trial", 3)], ["-ffixed-form"], ["-ffixed-form"]
            )
            passed = [(i, t) for call in seen.arguments.values() for i, types in call.items() for t in types]
            if [(i, t[:3]) for i, t in sorted(passed)] == [(1, "INT"), (2, "CHA"), (3, "LOG")]:
                return
        said = f" ({seen.errors[0].text})" if seen.errors else ""
        raise CheckError(
            f"{compiler.program} did not report a mismatch that was planted to test it{said}. "
            "See that FC is gfortran 10 or later, and that FFLAGS suits it"
        )

    def read(
        self, path: Path, text: str, stubs: Sequence[Stub], before: Sequence[str], after: Sequence[str]
    ) -> Seen:
        """Writes `text` to `path`, whose suffix tells its form, and compiles it behind the stubs."""
        seen = Seen()
        passes = max((stub.arguments for stub in stubs), default=0) + 1 if self._one_at_a_time else 1
        for skipped in range(passes):
            lines = (
                line for n, stub in enumerate(stubs) for line in _stub(n, stub, skipped, path.suffix == ".f")
            )
            # One byte for each character keeps the columns.
            path.write_bytes("\n".join([*lines, f'# 1 "{SOURCE}"', text, ""]).encode("ascii", "replace"))
            for message in self.compiler.messages(path, before, after):
                if not _take(message, dict(enumerate(stubs)), seen) and message.is_error and not skipped:
                    seen.errors.append(message)
            if not seen.arguments:
                break
        return seen


def _stub(number: int, stub: Stub, skipped: int, fixed: bool) -> Iterator[str]:
    """With one argument more than the routine has, to catch a call with too many."""
    dummies = [f"corrshim_{number}_{index}" for index in range(1, stub.arguments + 2)]
    result = ["corrshim_result"] * stub.is_function
    heading = [
        "function" if result else "subroutine",
        f"{stub.name}(",
        *", ".join(dummies).split(),
        ") result(corrshim_result)" if result else ")",
    ]
    yield "      " + ("\n     & " if fixed else " &\n ").join(heading)
    yield from ("      type corrshim_none", "      integer corrshim_part", "      end type")
    yield from (
        f"!GCC$ ATTRIBUTES NO_ARG_CHECK :: {name}" for name in dummies[: min(skipped, stub.arguments)]
    )
    yield from (f"      integer {name}" for name in dummies[: min(skipped, stub.arguments)])
    yield from (
        f"      type(corrshim_none) {name}" for name in dummies[min(skipped, stub.arguments) :] + result
    )
    yield "      end"


def _take(message: Message, stubs: Mapping[int, Stub], seen: Seen) -> bool:
    """Returns whether the message was about a stub."""
    where = message.file, message.line, message.column
    if match := _ARGUMENT.match(message.text):
        call = seen.arguments.setdefault(Site(*where, stubs[int(match[1])].name), {})
        call.setdefault(int(match[2]), set()).add(match[3])
    elif match := _MISSING.match(message.text):
        seen.arguments.setdefault(Site(*where, stubs[int(match[1])].name), {})
    elif match := _RESULT.match(message.text) or _CALLED.match(message.text):
        if all(stub.name != match[1] for stub in stubs.values()):
            return False
        given = match[2] if match.re is _RESULT else NO_RESULT
        seen.results.setdefault(Site(*where, match[1]), set()).add(given)
    return bool(match)
