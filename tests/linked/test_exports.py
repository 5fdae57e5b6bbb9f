"""The library exports nothing that no hand-written program calls."""

from toolchain import LANGUAGES, PROGRAMS, ROOT, build, library, run, tool


def symbols(path, *options):
    return {line.split()[-1] for line in run(tool("nm"), *options, path).succeeded().splitlines()}


def test_every_exported_routine_is_called_by_a_linked_program():
    sources = [path for folder in (PROGRAMS, ROOT / "examples") for path in folder.rglob("*")]
    objects = [build(path, "-c", link=False) for path in sources if path.suffix in LANGUAGES]
    in_both_precisions = [path for path in sources if path.suffix == ".c" and "SINGLE" in path.read_text()]
    objects += [build(path, "-c", "-DSINGLE", link=False) for path in in_both_precisions]
    called = set().union(*(symbols(path, "--undefined-only") for path in objects))
    exported = symbols(library(), "--dynamic", "--defined-only")
    assert "g02bwf_" in exported
    assert {name for name in exported - called if not name.startswith("corrshim_")} == set()
