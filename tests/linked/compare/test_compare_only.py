"""`compare --only` takes every name that `scan` calls covered, and selects all that the name rests on."""

import pytest

from corrshim._cli import main
from corrshim._compare import LIBRARIES, CompareError, catalogue
from corrshim._registry import exports
from corrshim._scan.coverage import Coverage
from scanning import report, write

PROBES = catalogue.probes()
WITHOUT_PROBES = {
    "A00AAE",
    "A00AAF",
    "NAGF_INFO_IMPL_DETAILS",
    "CORRSHIM_IMSL_LOCATE",
    "CORRSHIM_IMSL_REFUSE",
    "CORRSHIM_IMSL_SHAPES",
    "CORRSHIM_KINDS",
    "CORRSHIM_BLAS_AND_LAPACK",
    "corrshim.h",
}


def selected(*names, e_names=False):
    return {probe.name for probe in catalogue.chosen(catalogue.select(names, e_names), e_names)}


@pytest.fixture(scope="module")
def covered(tmp_path_factory):
    """The findings for a program that uses every symbol, header and module, and every name in a module."""
    coverage = Coverage()
    modules = coverage.fortran
    c = [f"#include <{header}>" for header in coverage.headers]
    c += ["int main() {", *(f"{symbol}(0);" for symbol in coverage.symbols), "}"]
    fortran = [f"include '{header}'" for header in coverage.fortran_includes]
    for module in modules.modules:
        calls = [f"call {name}" for name in modules.offered if modules.exported(module, name)]
        fortran += [f"subroutine in_{module}", f"use {module}", *calls, "end"]
    folder = write(tmp_path_factory.mktemp("all"), {"a.c": "\n".join(c), "a.f90": "\n".join(fortran)})
    return [finding for finding in report(folder)["findings"] if finding["status"] == "covered"]


def test_every_covered_name_selects_the_probes_of_its_choices(covered):
    assert {"D_CORVC", "CORVC_INT", "DSCAL", "nag_corr_cov", "nag.h"} <= {f["name"] for f in covered}
    refused = set()
    for finding in covered:
        try:
            found = selected(finding["name"])
        except CompareError as error:
            assert f"corrshim covers {finding['name'].lower()}, but" in str(error)
            refused.add(finding["name"])
        else:
            assert {p.name for p in PROBES if set(p.choices) & set(finding["choices"])} <= found
    assert refused == WITHOUT_PROBES


def test_every_name_of_a_routine_selects_every_probe_that_calls_any():
    names = {}
    for export in exports():
        if export.name.upper() not in WITHOUT_PROBES:
            names.setdefault(export.routine, set()).update(export.symbols, [export.name, *export.aliases])
    for same in names.values():
        (found,) = {frozenset(chosen.probes) for chosen in catalogue.select(same, e_names=True)}
        assert {probe for probe in PROBES if same.intersection(probe.routines)} <= found


@pytest.mark.parametrize(
    "names",
    [
        "dcorvc CORVC D_CORVC S_CORVC corvc_ C2RVC DC2RVC CORVC_INT",
        "covpl D_COVPL DC2VPL COVPL_INT",
        "dpcorr S_PCORR P2ORR PCORR_INT",
        "imsls_d_covariances imsls_f_covariances",
        "g02bxc nag_corr_cov nag_correg_corrmat",
        "g02baf G02BAF g02baf_ NAGF_CORREG_COEFFS_PEARSON",
        "f06edf DSCAL",
        "iercd IERCD_CORRSHIM IERCD_INT",
    ],
)
def test_other_names_select_the_same(names):
    first, *others = names.split()
    assert [name for name in others if selected(name) != selected(first)] == []


def test_an_e_name_brings_the_f_name_and_is_brought_on_request():
    stems = "g02baf hard-failure ifail-on-entry messages undefined-coefficients errors-pearson"
    assert {f"nag-fortran/{stem}" for stem in stems.split()} <= selected("G02BAF")
    assert "nag-fortran/g02bbf" not in selected("G02BAF")
    assert (
        selected("G02BAE") == selected("G02BAF", e_names=True) == {*selected("G02BAF"), "nag-fortran/g02bae"}
    )
    assert "nag-fortran/g02bae" not in selected("G02BAF")


@pytest.mark.parametrize(
    ("name", "library"),
    [
        ("NAG_LIBRARY", "nag-fortran"),
        ("NAG_PRECISIONS", "nag-fortran"),
        ("nagg02.h", "nag-c"),
        ("imsls.h", "imsl-c-stat"),
        ("imsl.h", "imsl-c-math"),
        ("IMSL_LIBRARIES", "imsl-fortran"),
        ("link_fnl_shared.h", "imsl-fortran"),
    ],
)
def test_a_header_or_a_whole_module_selects_its_library(name, library):
    assert selected(library) <= selected(name)


def test_probes_choices_and_libraries_are_names_too():
    for probe in PROBES:
        assert selected(probe.name) == {probe.name}
        for name in (probe.name.partition("/")[2], *probe.choices):
            assert probe.name in selected(name)
    assert selected(*LIBRARIES) == {probe.name for probe in PROBES if not probe.is_e_name}


@pytest.mark.parametrize(
    ("library", "name"), [("nag-fortran", "g02bxc"), ("imsl-c-stat", "D_CORVC"), ("imsl-c-stat", "imsl_page")]
)
def test_another_librarys_probes_do_not_answer_for_a_routine(library, name, capsys):
    assert [probe for probe in selected(name) if probe.startswith(library)]
    assert main(["compare", f"--{library}=-lx", "--only", name]) == 2
    assert f"nothing to compare for {name.lower()}" in capsys.readouterr().err


def test_what_stays_untried_is_named(tmp_path, capsys):
    (tmp_path / "stored").write_text("@@ format corrshim-probes 1\n@@ library nag-c\n")
    assert main(["compare", "--results", str(tmp_path / "stored"), "--only", "nag_cov_to_corr"]) == 1
    assert capsys.readouterr().err == (
        "corrshim: note: the choice nag-zero-variance is not tried. It has a probe only for nag-fortran.\n"
    )
    assert main(["compare", "--list", "--only", "S_CORVC", "imsl_free", "X02AJE"]) == 0
    notes = capsys.readouterr().err
    assert "imsl-fortran-90 is not tried" in notes
    assert "no probe calls imsl_free itself" in notes
    assert "no probe calls x02aje itself" in notes
    assert "s_corvc" not in notes


def test_a_support_routine_goes_with_its_own_library():
    (chosen,) = catalogue.select(["imsl_free"], e_names=False)
    assert chosen.libraries == {"imsl-c-math"}
    assert "no probe calls imsl_free itself" in next(chosen.untried(chosen.libraries))
