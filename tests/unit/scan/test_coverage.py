"""All that corrshim supplies counts as covered."""

from corrshim._codegen.emit_c import OWN_NAMES
from corrshim._registry import exports
from scanning import report, verdicts, write
from toolchain import ROOT


def test_every_export_is_covered(tmp_path):
    symbols = [symbol for export in exports() for symbol in export.symbols]
    calls = "".join(f"{symbol}(0);\n" for symbol in symbols)
    found = report(write(tmp_path, {"a.c": f"int main() {{\n{calls}}}"}))["findings"]
    assert [finding["status"] for finding in found] == ["covered"] * len(symbols)


def test_own_names_are_covered(tmp_path):
    calls = "".join(f"{name}(0);\n" for name in OWN_NAMES.values())
    found = report(write(tmp_path, {"a.c": f"void f(void) {{\n{calls}}}\n"}))["findings"]
    assert [finding["status"] for finding in found] == ["covered"] * len(OWN_NAMES)


def test_our_own_programs_are_covered():
    assert {name for name in verdicts(ROOT / "examples") if name[0] in "-?"} == set()
