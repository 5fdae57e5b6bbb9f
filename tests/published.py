"""Published cases: those kept here, and those that may only be read from CORRSHIM_CASES."""

import json
import os
from pathlib import Path

KEPT = Path(__file__).parent / "cases"


def load(name):
    """The cases of one file. The folder named by CORRSHIM_CASES adds the ones that are not kept here."""
    folders = [KEPT, *filter(None, [os.environ.get("CORRSHIM_CASES")])]
    cases = []
    for path in (Path(folder) / f"{name}.json" for folder in folders):
        if path.exists():
            cases += [case for case in json.loads(path.read_text("utf-8")) if case not in cases]
    return cases


def cases_of(name, *routines):
    return [case for case in load(name) if case["routine"] in routines]
