"""Our Fortran files, in an order in which they compile."""

import graphlib
import re
from pathlib import Path

from .places import CAPI


def in_dependency_order() -> list[Path]:
    texts = {path: path.read_text("utf-8") for path in sorted((CAPI / "fortran").rglob("*.f90"))}
    homes = {name: path for path, text in texts.items() for name in re.findall(r"(?m)^module (\w+)", text)}
    needs = {
        path: sorted({homes.get(name, path) for name in re.findall(r"(?m)^ *use (\w+)", text)} - {path})
        for path, text in texts.items()
    }
    return list(graphlib.TopologicalSorter(needs).static_order())
