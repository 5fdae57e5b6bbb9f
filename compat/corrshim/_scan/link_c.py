"""Matches what the C and C++ files use against what they define and what we supply."""

import os

from . import c
from .coverage import Coverage
from .facts import COVERED, NOT_COVERED, Facts, Finding, Place, ScanError
from .files import Files, explain, read_text
from .graphs import reached
from .names import MAYBE_VENDOR_HEADER, STANDARD_HEADER, VENDOR_HEADER, VENDOR_SYMBOL


def scan(paths: list[str], files: Files, coverage: Coverage, facts: Facts) -> None:
    sources: dict[str, c.Source] = {}
    includes: dict[str, list[str]] = {}
    with_vendor_header, with_unseen_header = set(), set()
    waiting = list(paths)
    while waiting:
        path = waiting.pop()
        if path in sources:
            continue
        if _is_vendors(path, coverage):
            facts.skipped[path] = "a vendor's header"
            continue
        try:
            sources[path] = c.read(read_text(path), is_cpp=not path.endswith(".c"))
        except (OSError, ScanError) as error:
            facts.errors[path] = explain(error)
            continue
        facts.read.add(path)
        includes[path] = []
        for name, quoted, line in sources[path].includes:
            base = os.path.basename(name)
            maybe = MAYBE_VENDOR_HEADER.fullmatch(base)
            found = files.included(name, path) if quoted or maybe else []
            if _is_vendors(name, coverage) or (maybe and not found):
                status = COVERED if base in coverage.headers else NOT_COVERED
                facts.add(Finding(base, "header", status), [Place(path, line)])
                with_vendor_header.add(path)
            else:
                includes[path] += found
                if not found and not STANDARD_HEADER.fullmatch(name):
                    with_unseen_header.add(path)
        waiting += includes[path]

    # A header's names reach files that we cannot tell, through -I flags.
    headers = {header for found in includes.values() for header in found}
    headers |= {path for path in sources if os.path.splitext(path)[1].lower().startswith(".h")}
    shared = {name for path in headers & sources.keys() for name in sources[path].private}
    prototypes = {name for source in sources.values() for name in source.prototypes}
    facts.prototypes |= prototypes
    members = {name for source in sources.values() for name in source.members} - prototypes
    declared = prototypes | coverage.symbols.keys()
    for path, source in sources.items():
        facts.defined |= source.defined
        pointers = [(name, lines) for name, lines in source.pointers.items() if name in declared]
        for name, lines in [*source.routines.items(), *pointers]:
            # In C++, a name that ends in _ is more often a member than a Fortran routine.
            is_routine = VENDOR_SYMBOL.fullmatch(name) or (name in declared and name not in members)
            hidden = name in source.private or (
                name in shared and not _is_out_of_reach(name, path, includes, sources)
            )
            if (is_routine or path.endswith(".c")) and not hidden:
                facts.need(name, [Place(path, line) for line in lines])
        if with_vendor_header and (path in headers or reached(path, includes) & with_vendor_header):
            lacking = source.constants.keys() - source.private - shared - coverage.c_names - source.defined
            if path in headers or reached(path, includes) & with_unseen_header:
                lacking -= c.TRUTH_VALUES  # many libraries define them
            for name in lacking:
                places = [Place(path, line) for line in source.constants[name]]
                facts.add(Finding(name, "name", NOT_COVERED, "not in our headers"), places)


def _is_vendors(path: str, coverage: Coverage) -> bool:
    name = os.path.basename(path).lower()
    return name in coverage.headers or bool(VENDOR_HEADER.fullmatch(name))


def _is_out_of_reach(
    name: str, path: str, includes: dict[str, list[str]], sources: dict[str, c.Source]
) -> bool:
    """Whether a vendor's routine is replaced only by headers that this file does not include."""
    return bool(VENDOR_SYMBOL.fullmatch(name)) and not any(
        name in sources[header].private for header in reached(path, includes) if header in sources
    )
