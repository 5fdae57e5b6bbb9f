"""What `make generate` refuses."""

from dataclasses import replace

import pytest

from corrshim._abi.declaration import DECLARED, DeclarationError
from corrshim._codegen import generate
from corrshim._codegen.emit_gates import in_c
from corrshim._codegen.generate import check
from corrshim._registry import find
from toolchain import ROOT

G02BUF = find("g02buf").routine


@pytest.mark.parametrize(
    ("constraint", "fault"),
    [
        ("ldxx >= n", "names ldxx"),
        ("x >= n", "names x"),  # an array
        ("n <= min", "names min"),  # a built-in
        ("n <= unconfirmed", "names unconfirmed"),  # a module that the body imports
        ("abs(nn) > n", "names nn"),
        ("size(n) > 0", "names size"),
        ("INFINITY > 0", "names no argument"),
        ("n >", "is not an expression"),
    ],
)
def test_a_faulty_constraint(constraint, fault):
    with pytest.raises(DeclarationError, match=f"g02buf: .*{fault}"):
        check(replace(G02BUF, requires=[(1, constraint)]))


def test_generating_checks_extents_too(monkeypatch):
    faulty = replace(G02BUF)
    faulty.arguments["x"] = replace(G02BUF.arguments["x"], ld="ldxx")
    monkeypatch.setitem(DECLARED, "g02buf", replace(find("g02buf"), routine=faulty))
    with pytest.raises(DeclarationError, match="names ldxx"):
        generate.derived_files(ROOT)


def test_a_gate_keeps_the_grouping_and_refuses_what_it_cannot_say():
    assert in_c("0 <= n - (m - 1) < 3 or mean in ('M', 'Z')", G02BUF) == (
        "(0 <= (n - (m - 1)) && (n - (m - 1)) < 3) || (mean == 'M' || mean == 'Z')"
    )
    for expression in ("n % 2 == 0", "n / 2 > 0", "n not in (1, 2)", "[n]"):
        with pytest.raises(DeclarationError, match="cannot express"):
            in_c(expression, G02BUF)
