"""The tables of errors in the reference are partly written by hand. They must agree with the code."""

import pytest

from corrshim._abi.declaration import by_routine
from corrshim._codegen.descriptions import Description
from corrshim._imsl.constants import Imsls_code
from corrshim._imsl.convention import _SEVERITIES, ImslC
from corrshim._registry import exports

IN_C = [
    export for export, *_ in by_routine(exports()).values() if isinstance(export.routine.convention, ImslC)
]


@pytest.mark.parametrize("export", IN_C, ids=lambda export: export.name)
def test_each_code_exists_and_is_marked_with_its_severity(export):
    for name, causes in Description(export.routine).errors():
        severity = _SEVERITIES.get(Imsls_code[f"IMSLS_{name.partition('_')[2]}"])
        for cause in causes:
            if severity is None:
                assert not cause.startswith(("Warning:", "Fatal:")), name
            else:
                assert cause.startswith(f"{severity.name.removeprefix('IMSLS_').title()}:"), name
