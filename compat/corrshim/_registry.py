"""From a routine's name to its declaration, importing only the module that holds it."""

import importlib
from collections.abc import Sequence
from functools import cache
from typing import Any

from ._abi.declaration import DECLARED, Export

DIALECTS = ("corrshim._nag", "corrshim._imsl")


@cache
def find(name: str) -> Export:
    from ._index import MODULE_OF

    # Even if it is declared already: another thread may be halfway through its module, and this waits for it.
    if name in MODULE_OF:
        importlib.import_module(f"corrshim.{MODULE_OF[name]}")
    return DECLARED[name]


def exports() -> list[Export]:
    import pkgutil

    for dialect in DIALECTS:
        for module in pkgutil.walk_packages(importlib.import_module(dialect).__path__, f"{dialect}."):
            importlib.import_module(module.name)
    return sorted(DECLARED.values(), key=lambda export: export.name)


def invoke(name: str, arguments: Sequence[Any]) -> Any:
    from ._abi.from_python import PythonCall

    call = PythonCall(find(name), arguments)
    call.run()
    return call.returned()
