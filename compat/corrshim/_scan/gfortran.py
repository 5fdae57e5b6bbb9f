"""Makes gfortran name the type of every argument in a call, for `scan --check`.

A copy of the file is compiled behind a stub for each routine. A stub's arguments and result are of a type
that no program has, so gfortran complains of every one, and says what was passed. A call without complaints
was not seen, so silence cannot pass for agreement. Stubs with the true types would not do: -freal-4-real-8
and its like change those too.

`Builder` compiles a file as its build would, `TypeReader` writes the stubs and reads the complaints, and
`Compiler` runs gfortran with the user's flags.
"""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from .._build import flags, tools
from .._platform import system
from .._platform.interface import UnsupportedError
from .coverage import Coverage
from .files import read_text_with_if_0
from .fortran_scopes import FortranFile

SOURCE = "corrshim-source"  # what the messages call the text that follows the stubs
NO_RESULT = "a subroutine"


class CheckError(Exception):
    """Why some calls cannot be checked."""


class Stub(NamedTuple):
    """A routine whose calls gfortran is to report on, with the number of its arguments."""

    name: str
    arguments: int
    is_function: bool = False
    procedures: tuple[int, ...] = ()  # the positions, from 1, at which it takes the caller's function


class Site(NamedTuple):
    """Where gfortran saw the routine `name`. `file` is as gfortran spells it."""

    file: str
    line: int
    column: int
    name: str


class Message(NamedTuple):
    """One of gfortran's warnings or errors."""

    file: str
    line: int
    column: int
    is_error: bool
    text: str


@dataclass
class CallTypes:
    """The types that gfortran reported, such as REAL(4).

    Each is a set, since a call in an included file may get other types from each includer.
    """

    arguments: dict[Site, dict[int, set[str]]] = field(default_factory=dict)  # counted from 1
    results: dict[Site, set[str]] = field(default_factory=dict)  # where each function is declared or used
    # The results of the functions that are passed, by position. The site is the argument, not the call.
    procedures: dict[Site, dict[int, set[str]]] = field(default_factory=dict)
    errors: list[Message] = field(default_factory=list)  # those that the stubs did not cause


class Compilation(NamedTuple):
    """One way to compile the copy of a file, and what came of it."""

    copy: Path
    before: list[str]  # the flags before the user's
    after: list[str]
    types: CallTypes
    originals: dict[str, str]  # from the real path of each included file's copy to that of the file

    @property
    def badness(self) -> tuple[int, int]:
        """The sort key: the more calls reported on, and then the fewer errors, the better."""
        return -len(self.types.arguments), len(self.types.errors)


# Compiling a file with its form, its INCLUDE files and its modules

_PREPROCESSED = re.compile(r"\.(?:F\w*|fpp)(?:;\d+)?$")
_NARROW, _WIDE = "-ffixed-line-length-72", "-ffixed-line-length-none"


class Builder:
    """Compiles copies of the program's files, after the modules that they use.

    Every compilation has a folder of its own under `scratch`, where gfortran leaves its modules.
    """

    def __init__(
        self, sources: Mapping[str, FortranFile], scratch: Path, coverage: Coverage, ilp64: bool
    ) -> None:
        self.compiler = Compiler()
        self._reader = TypeReader(self.compiler, scratch)
        self._sources, self._scratch, self._coverage, self._ilp64 = sources, scratch, coverage, ilp64
        self._built: dict[str, Compilation | None] = {}  # by path; None while its modules are being built
        self._homes: dict[str, list[str]] = {}  # from a module's name to the files that define it
        for path, source in sources.items():
            for name in _modules_in(source):
                self._homes.setdefault(name, []).append(path)

    def compile_file(self, path: str, stubs: Sequence[Stub]) -> Compilation:
        """Compile a file behind the stubs, in one source form after another until one has no errors.

        Returns the best. Raises CheckError if two line lengths are as good, and give different calls.
        """
        source, text = self._sources[path], read_text_with_if_0(path)
        own = _modules_in(source)
        # Ours come first, since the user's folders may hold modules of an older build, or the vendor's.
        folders = self._module_flags(_modules_used(source) - own, path)
        folders.append(f"-I{os.path.dirname(os.path.abspath(path))}")
        preprocess = ["-cpp"] if source.has_directives or _PREPROCESSED.search(path) else []
        forms, includes = self._forms(source), self._new_folder()
        originals, after = _copy_includes(source, includes), [f"-I../{includes.name}"]
        # Text that is cut off at column 72 may still compile, and mean something else.
        try_both_widths = source.wide and stubs and sum(name == "copy.f" for name, _ in forms) == 2
        least = 2 if try_both_widths else 1
        tried: list[Compilation] = []
        for name, form in forms:
            before = [*preprocess, *form, *folders]
            if own and stubs:  # the errors that stubs cause would keep the file's own modules from it
                plain = self._new_folder() / name
                self._reader.read(plain, text, [], before, after)
                before.insert(0, f"-I{plain.parent}")
            copy = self._new_folder() / name
            types = self._reader.read(copy, text, stubs, before, after)
            tried.append(Compilation(copy, before, after, types, originals))
            if len(tried) >= least and any(not each.types.errors for each in tried):
                break
        best = min(tried, key=lambda each: each.badness)
        rivals = (each for each in tried if each.badness == best.badness and each.copy.name == best.copy.name)
        if any(_types_by_line(rival) != _types_by_line(best) for rival in rivals):
            raise CheckError(
                "the calls differ as the text past column 72 is read or ignored. "
                f"Put {_WIDE} or {_NARROW} in FFLAGS, as you compile"
            )
        return best

    def compile_statements(
        self, statements: Sequence[str], stubs: Sequence[Stub], modules: set[str], user: str
    ) -> CallTypes:
        """Compile statements that were made up for the file `user`, and that use these modules."""
        folders = self._module_flags(modules, user)
        text = "".join(f"      {statement}\n" for statement in statements)
        form = ["-ffixed-form", _WIDE]
        return self._reader.read(self._new_folder() / "declared.f", text, stubs, folders, form)

    def _new_folder(self) -> Path:
        return Path(tempfile.mkdtemp(dir=self._scratch))

    def _forms(self, source: FortranFile) -> list[tuple[str, list[str]]]:
        """The copy's name and flags for each source form, likeliest first. The user's flags overrule."""
        widths = [_WIDE, _NARROW] if source.wide else [_NARROW, _WIDE]
        fixed = [("copy.f", ["-ffixed-form", width]) for width in widths]
        free = [("copy.f90", ["-ffree-form"])]
        if self.compiler.was_given("-ffixed-line-length"):
            del fixed[1:]
        if forms := [flag for flag in self.compiler.flags if flag in ("-ffixed-form", "-ffree-form")]:
            return fixed if forms[-1] == "-ffixed-form" else free
        return fixed + free if source.fixed else free + fixed

    def _module_flags(self, names: set[str], user: str) -> list[str]:
        """Build the modules that the file `user` needs, and return the -I flags that find them.

        Those that are neither the program's nor ours are left to the user's own -I flags.
        """
        folders = [self._module_folder(name, user) for name in sorted(names & self._homes.keys())]
        if (names - self._homes.keys()) & self._coverage.fortran.modules.keys():
            try:
                folders.append(_our_modules(self._ilp64))
            except (tools.BuildError, UnsupportedError) as error:
                raise CheckError(f"corrshim's modules could not be built: {error}") from None
        return [f"-I{folder}" for folder in dict.fromkeys(folders)]

    def _module_folder(self, name: str, user: str) -> Path:
        """The folder of one of the program's modules, which is built on first need."""
        home, *others = [user] if user in self._homes[name] else self._homes[name]
        if others:
            raise CheckError(
                f"module {name.upper()} is in both {home} and {others[0]}. Scan only one of them"
            )
        if home not in self._built:
            self._built[home] = None
            try:
                self._built[home] = self.compile_file(home, [])
            finally:
                if not self._built[home]:
                    del self._built[home]
        if not (compilation := self._built[home]):
            raise CheckError(f"{home} and {user} each need a module of the other")
        if not (compilation.copy.parent / _module_file(name)).exists():
            why = home
            if errors := compilation.types.errors:
                why = f"{errors[0].file.replace(SOURCE, home)}:{errors[0].line}: {errors[0].text}"
            raise CheckError(f"gfortran makes no module {name.upper()} of {why}")
        return compilation.copy.parent


def _copy_includes(source: FortranFile, folder: Path) -> dict[str, str]:
    """For the includes that gfortran would miss: copy each that the scan found in just one place.

    Returns each copy's original. Links would need a privilege on Windows.
    """
    originals = {}
    for name, paths in source.include_names.items():
        copy = folder / name
        if ".." in copy.parts or not copy.is_relative_to(folder) or copy.exists():
            continue
        if len(paths) == 1:
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(min(paths), copy)
            originals[os.path.realpath(copy)] = os.path.realpath(min(paths))
        elif name in Coverage.fortran_includes:
            copy.touch()  # it only names libraries for the linker
    return originals


def _modules_in(source: FortranFile) -> set[str]:
    return {scope.name for scope in source.scopes if scope.kind == "module"}


def _modules_used(source: FortranFile) -> set[str]:
    used = {use.module for scope in source.scopes for use in scope.uses}
    return used | {scope.ancestor for scope in source.scopes if scope.ancestor}


def _module_file(name: str) -> str:
    return name.replace(":", "@") + ".smod" if ":" in name else name + ".mod"


def _types_by_line(compilation: Compilation) -> list[tuple[Site, object]]:
    """The reported types without their columns, which move with the line length."""
    found = [*compilation.types.arguments.items(), *compilation.types.results.items()]
    return [(site._replace(column=0), types) for site, types in found]


# The stubs, and gfortran's complaints about them

_ARGUMENT = re.compile(r"Type mismatch in argument 'corrshim_(\d+)_(\d+)' at \(1\); passed (.+) to ")
_PROCEDURE = re.compile(
    r"Interface mismatch in dummy procedure 'corrshim_(\d+)_(\d+)' at \(1\): "
    r"(?:Type mismatch in function result \(.*/(.+)\)|.* is not a function)"
)
_MISSING = re.compile(r"Missing actual argument for argument 'corrshim_(\d+)_")
_RESULT = re.compile(r"Return type mismatch of function '(\w+)' at \(1\) \((.+)/")
_CALLED = re.compile(r"Interface mismatch in global procedure '(\w+)' .* is not a subroutine")
_OLDEST = 10
_TRIAL = "      call trial(1, 'a', .true.)\n      end\n"


class TypeReader:
    """Compiles text behind stubs, and reads the types from gfortran's complaints."""

    def __init__(self, compiler: Compiler, folder: Path) -> None:
        """Try a call of known types. Raises CheckError if this compiler and its flags do not report them."""
        self.compiler = compiler
        if not compiler.is_gfortran(folder):
            raise CheckError(
                f"{compiler.program} is not gfortran. For the check, set FC to gfortran, and FFLAGS to its "
                "words for the flags that you compile with"
            )
        # Before version 12, gfortran stops at a call's first mismatch.
        for one_at_a_time in (False, True):
            self._one_at_a_time = one_at_a_time
            types = self.read(
                folder / "trial.f", _TRIAL, [Stub("trial", 3)], ["-ffixed-form"], ["-ffixed-form"]
            )
            passed = [(i, t) for call in types.arguments.values() for i, given in call.items() for t in given]
            if [(i, t[:3]) for i, t in sorted(passed)] == [(1, "INT"), (2, "CHA"), (3, "LOG")]:
                return
        if (version := compiler.version(folder)) and version < _OLDEST:
            raise CheckError(
                f"{compiler.program} is gfortran {version}, and the check needs {_OLDEST} or later. "
                "Set FC to a newer one for the check alone"
            )
        said = f" ({types.errors[0].text})" if types.errors else ""
        raise CheckError(
            f"{compiler.program} did not report a mismatch that was planted to test it{said}. "
            f"See that FC is gfortran {_OLDEST} or later, and that FFLAGS suits it"
        )

    def read(
        self, path: Path, text: str, stubs: Sequence[Stub], before: Sequence[str], after: Sequence[str]
    ) -> CallTypes:
        """Write the stubs and `text` to `path`, whose suffix tells the source form, and compile that."""
        types = CallTypes()
        passes = max((stub.arguments for stub in stubs), default=0) + 1 if self._one_at_a_time else 1
        for skipped in range(passes):
            lines = (
                line
                for n, stub in enumerate(stubs)
                for line in _stub_lines(n, stub, skipped, path.suffix == ".f")
            )
            # One byte for each character keeps the columns.
            path.write_bytes("\n".join([*lines, f'# 1 "{SOURCE}"', text, ""]).encode("ascii", "replace"))
            for message in self.compiler.messages(path, before, after):
                if not _record_complaint(message, stubs, types) and message.is_error and not skipped:
                    types.errors.append(message)
            if not types.arguments and not types.procedures:
                break
        return types


def _stub_lines(number: int, stub: Stub, skipped: int, fixed: bool) -> Iterator[str]:
    """A stub with one argument more than the routine has, to catch a call with too many.

    Its first `skipped` arguments accept any type, so that an old gfortran gets as far as the next.
    """
    dummies = [f"corrshim_{number}_{index}" for index in range(1, stub.arguments + 2)]
    result = ["corrshim_result"] if stub.is_function else []
    count = min(skipped, stub.arguments)
    procedures = [dummies[position - 1] for position in stub.procedures]
    unchecked, checked = [name for name in dummies[:count] if name not in procedures], dummies[count:]
    heading = [
        "function" if result else "subroutine",
        f"{stub.name}(",
        *", ".join(dummies).split(),
        ") result(corrshim_result)" if result else ")",
    ]
    yield "      " + ("\n     & " if fixed else " &\n ").join(heading)
    yield from ("      type corrshim_none", "      integer corrshim_part", "      end type")
    yield from (f"      external {name}" for name in procedures)
    yield from (f"!GCC$ ATTRIBUTES NO_ARG_CHECK :: {name}" for name in unchecked)
    yield from (f"      integer {name}" for name in unchecked)
    yield from (f"      type(corrshim_none) {name}" for name in checked + result)
    yield "      end"


def _record_complaint(message: Message, stubs: Sequence[Stub], types: CallTypes) -> bool:
    """If the message is about a stub, add what it says to `types` and return True."""
    where = message.file, message.line, message.column
    if match := _ARGUMENT.match(message.text):
        call = types.arguments.setdefault(Site(*where, stubs[int(match[1])].name), {})
        call.setdefault(int(match[2]), set()).add(match[3])
    elif match := _PROCEDURE.match(message.text):
        call = types.procedures.setdefault(Site(*where, stubs[int(match[1])].name), {})
        call.setdefault(int(match[2]), set()).add(match[3] or NO_RESULT)
    elif match := _MISSING.match(message.text):
        types.arguments.setdefault(Site(*where, stubs[int(match[1])].name), {})
    elif match := _RESULT.match(message.text) or _CALLED.match(message.text):
        if all(stub.name != match[1] for stub in stubs):
            return False
        given = match[2] if match.re is _RESULT else NO_RESULT
        types.results.setdefault(Site(*where, match[1]), set()).add(given)
    return bool(match)


# Running gfortran

_PATH_FLAGS = ("-I", "-isystem", "-iquote", "-idirafter", "-fintrinsic-modules-path", "-J", "-include", "-B")
_WITH_A_VALUE = {*_PATH_FLAGS, "-o", "-MF", "-MT", "-MQ", "-L", "-l", "-D", "-U", "-x", "-Xlinker"}
# These silence or reword the messages, refuse old code, or write files. None changes a type.
_DROPPED = re.compile(
    r"-(?:[wcSEPv]$|W(?!p,-[DU])|[MOglLo]|Xlinker|std=|-?pedantic|-?save-temps|-no-warnings|fdump-|fc-proto"
    r"|f(?:no-)?(?:diagnostics-|show-col|allow-argument-mismatch)|fmax-errors|fmessage-length|fopt-info)"
)
_LENIENT = ["-fdec", "-fallow-invalid-boz", "-fno-range-check", "-ffree-line-length-none"]
_PLAIN_MESSAGES = [
    "-fallow-argument-mismatch",
    "-fmax-errors=0",
    "-fmessage-length=0",
    "-fdiagnostics-color=never",
    "-fno-diagnostics-show-caret",
]
_MESSAGE = re.compile(r"(?m)^(.+?)(?::(\d+)(?::(\d+))?(?:-\d+)?)?:\s+(?i:(warning|[a-z ]*error)): (.*)")


class Compiler:
    """The compiler that FC names, with the flags of FC and FFLAGS. Raises CheckError if either is faulty."""

    def __init__(self) -> None:
        try:
            self.program, *words = tools.fortran_compiler()
        except tools.BuildError as error:
            raise CheckError(str(error).rstrip(".")) from None
        # FC may be `ccache gfortran`.
        count = next((index for index, word in enumerate(words) if word.startswith(("-", "@"))), len(words))
        self._command = [self.program, *words[:count]]
        self.flags = _user_flags(words[count:])

    @property
    def folders(self) -> list[str]:
        """The folders of the -I flags."""
        return [flag[2:] for flag in self.flags if flag.startswith("-I")]

    def was_given(self, pattern: str) -> bool:
        """Whether one of the user's flags starts with this regular expression."""
        return any(re.match(pattern, flag) for flag in self.flags)

    def is_gfortran(self, folder: Path) -> bool:
        return "GNU Fortran" in self._run(["--version"], folder).stdout

    def version(self, folder: Path) -> int | None:
        major = re.match(r"\d+", self._run(["-dumpversion"], folder).stdout)
        return int(major[0]) if major else None

    def messages(self, source: Path, before: Sequence[str], after: Sequence[str] = ()) -> list[Message]:
        """Check the syntax of `source`, with `before` and `after` on either side of the user's flags.

        Returns gfortran's messages. Modules are written beside `source`.
        """
        words = [
            *_LENIENT,
            *before,
            *self.flags,
            *after,
            *_PLAIN_MESSAGES,
            "-fsyntax-only",
            "-c",
            source.name,
        ]
        done = self._run(words, source.parent)
        found = [
            Message(file, int(line or 0), int(column or 0), severity.lower() != "warning", text)
            for file, line, column, severity, text in _MESSAGE.findall(done.stderr)
        ]
        if done.returncode and not any(message.is_error for message in found):
            last = done.stderr.strip().rpartition("\n")[2]
            found.append(Message("", 0, 0, True, last or f"it ended with status {done.returncode}"))
        return found

    def lines_kept(self, source: Path, before: Sequence[str], after: Sequence[str]) -> dict[str, set[int]]:
        """For each file that the preprocessor reads, the numbers of the lines that it leaves anything of."""
        done = self._run([*before, *self.flags, *after, "-E", source.name], source.parent)
        kept: dict[str, set[int]] = {}
        lines: set[int] = set()
        number = 0
        for line in [] if done.returncode else done.stdout.split("\n"):
            number += 1
            if marker := re.match(r'# (\d+) "(.*)"', line):
                number, lines = int(marker[1]) - 1, kept.setdefault(re.sub(r"\\(.)", r"\1", marker[2]), set())
            elif line.strip():
                lines.add(number)
        return kept

    def _run(self, words: Sequence[str], folder: Path) -> subprocess.CompletedProcess[str]:
        environment = {**os.environ, "LC_ALL": "C", "LANGUAGE": "C"}
        for writes_a_file in ("DEPENDENCIES_OUTPUT", "SUNPRO_DEPENDENCIES"):
            environment.pop(writes_a_file, None)
        try:
            return subprocess.run(
                [*self._command, *map(system.argument, words)],
                cwd=folder,
                env=environment,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                errors="surrogateescape",
                check=False,
            )
        except OSError as error:
            raise CheckError(f"{self.program} could not be run: {error.strerror}") from None


def _user_flags(words: Sequence[str]) -> list[str]:
    """The words and FFLAGS, without what would spoil the check. Paths are made to hold in any folder."""
    try:
        return list(_usable_flags([*words, *system.split_command(os.environ.get("FFLAGS", ""))]))
    except ValueError as error:
        raise CheckError(f"FFLAGS cannot be split into words: {error}") from None


def _our_modules(ilp64: bool) -> Path:
    """They name their kinds, so they suit flags that change the defaults, which the build may refuse."""
    given = os.environ.get("FC", "")
    os.environ["FC"] = re.sub(r"\s-fdefault-[\w-]+", "", given)
    try:
        return flags.usable_library(ilp64).modules()
    finally:
        os.environ["FC"] = given


def _usable_flags(words: list[str]) -> Iterator[str]:
    waiting = iter(words)
    for word in waiting:
        flag = next((flag for flag in _PATH_FLAGS if word.startswith(flag)), word)
        value = next(waiting, "") if word in _WITH_A_VALUE else word[len(flag) :].removeprefix("=")
        if flag in ("-I", "-J"):  # modules are looked for in both, and must not be written to either
            yield "-I" + os.path.abspath(value)
        elif flag in _PATH_FLAGS:
            yield from (flag, os.path.abspath(value))
        elif word.startswith("@"):
            raise CheckError(f"the flags in {word} are not read. Put them in FFLAGS")
        elif not _DROPPED.match(word):
            yield from (word, value) if value else (word,)
