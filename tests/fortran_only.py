"""A plugin for pytest, `-p fortran_only`, that keeps only the tests that hold Fortran.

A test is kept if a Fortran file or compiler is named in its parameters, in its source, or in a function,
fixture or constant of its own file that it uses. So a new test needs no mark.
"""

import inspect
import re

_FORTRAN = re.compile(r"\.f(90)?\b|\bFORTRAN\b|--fflags")
_HELPERS = ("mock_vendor", "fortran_flags")


def _texts(function, seen):
    source = inspect.getsource(function)
    yield source
    for name in set(re.findall(r"\w+", source)) - seen:
        seen.add(name)
        value = inspect.unwrap(function.__globals__.get(name))
        if not inspect.isfunction(value):
            yield repr(value) if isinstance(value, str | list | tuple | dict) and name.isupper() else ""
        elif value.__globals__ is function.__globals__ or value.__module__ in _HELPERS:
            yield from _texts(value, seen)


def _holds_fortran(item):
    parameters = repr(getattr(getattr(item, "callspec", None), "params", ""))
    if re.search(r"\.(c|cpp|py)\b", parameters) and not _FORTRAN.search(parameters):
        return False
    return any(map(_FORTRAN.search, [parameters, *_texts(item.function, set())]))


def pytest_collection_modifyitems(config, items):
    kept = [item for item in items if _holds_fortran(item)]
    config.hook.pytest_deselected(items=[item for item in items if item not in kept])
    items[:] = kept
