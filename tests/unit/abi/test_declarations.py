"""What `make generate` refuses."""

from dataclasses import replace

import pytest

from corrshim._abi.arguments import Integer
from corrshim._abi.declaration import DECLARED, DeclarationError
from corrshim._codegen import generate
from corrshim._codegen.checks import check, check_all
from corrshim._codegen.emit_gates import in_c
from corrshim._imsl.convention import c_stat
from corrshim._nag.convention import fortran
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


@pytest.mark.parametrize(
    ("name", "changes", "fault"),
    [
        ("g02buf", {"requires": [(1, "n >= 1")]}, "ldx is the leading dimension or stride of x, but no"),
        ("g02buf", {"requires": ["ldx >= n"]}, r"is \(code, constraint\)"),
        ("corvc", {"requires": [(91, (1, "ldx >= nrow"))]}, "the constraint alone"),
        ("g02buf", {"typical": {"nn": 3}}, "`typical` names nn"),
        ("imsls_f_covariances", {"returns": "mean"}, "`returns` names mean"),
        (
            "imsls_f_covariances",
            {"options": {1: ["weight"]}, "typical_keywords": ()},
            "`options` names weight",
        ),
        ("imsls_f_covariances", {"typical_keywords": ["MEAN"]}, "names MEAN, which is not in `options`"),
        ("g02bwf", {"convention": find("g02bwc").routine.convention}, "Python cannot call this routine"),
    ],
)
def test_a_faulty_field(name, changes, fault):
    with pytest.raises(DeclarationError, match=fault):
        check(replace(find(name).routine, **changes))


def test_a_faulty_argument():
    def bare(n: int): ...

    def with_ifail(ifail: Integer): ...

    for body, fault in (bare, "n needs an annotation"), (with_ifail, "ifail, which the decorator adds"):
        with pytest.raises(DeclarationError, match=fault):
            check(replace(G02BUF, body=body))


def test_a_name_cannot_be_taken_twice():
    """It would silently replace the real routine."""

    def g02buf(): ...

    with pytest.raises(DeclarationError, match=r"g02buf is declared twice: in corrshim._nag.g02b_ssp"):
        fortran()(g02buf)
    assert find("g02buf").routine is G02BUF
    with pytest.raises(DeclarationError, match="two routines have the name g02buf_"):
        check_all([find("g02buf"), replace(find("g02bwf"), aliases=["g02buf"])])


def test_a_name_or_a_keyword_that_the_library_cannot_have():
    def ranges(): ...

    with pytest.raises(DeclarationError, match="ends in f"):
        fortran()(ranges)
    with pytest.raises(DeclarationError, match=r"IMSLS_NEW is no keyword yet: .*_imsl.constants"):
        c_stat("fd", options={"NEW": []})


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
