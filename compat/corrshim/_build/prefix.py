"""`corrshim build --prefix`: every variant of the library, in a folder of the user's choice."""

import os
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from .._places import CAPI
from .._platform import system
from .._registry import exports
from . import compile, fortran_compiler, fortran_layer, manifest, tools
from .build_systems import ALL_FORMS, ANCHOR, ANCHOR_SOURCE, Fortran, all_forms, build_files
from .fortran_layer import FORTRAN_ARCHIVE
from .places import Variant, variants
from .tools import BuildError

Files = Iterator[tuple[Path, bytes]]


def checked_prefix(text: str) -> Path:
    if not text:
        raise BuildError("the prefix is empty. Name a folder.")
    prefix = Path(os.path.abspath(os.path.expanduser(text)))
    if not system.fits_a_command_line(prefix):
        raise BuildError(
            f"a shell would split or expand the path {prefix}. "
            "Choose a prefix whose path has no blanks or special characters."
        )
    return prefix


def install(prefix: Path) -> BuildError | None:
    """Returns the reason why the Fortran part was left out, if it was."""
    system.linking()  # which refuses a system where that cannot be done
    fortran, omission = None, None
    try:
        compiler = tools.fortran_compiler()
    except BuildError as error:
        if os.environ.get("FC") or os.path.exists(Variant(prefix).fortran() / FORTRAN_ARCHIVE):
            raise
        omission = error
    else:
        fortran = Fortran(compiler, tools.fortran_runtime(), fortran_compiler.ask(ilp64=True).ilp64_options)
    try:
        manifest.refuse_foreign(
            prefix, dict(build_files(prefix, fortran))
        )  # before the wait for the compilers
        files = _libraries(prefix, fortran is not None)
        prefix.mkdir(parents=True, exist_ok=True)  # only a folder that exists has a short name
        manifest.install(
            prefix, files | {path: os.fsencode(text) for path, text in build_files(prefix, fortran)}
        )
    except OSError as error:
        raise BuildError(f"cannot install in {prefix}: {error}. Choose a folder of your own.") from None
    return omission


def _libraries(prefix: Path, with_fortran: bool) -> dict[Path, bytes]:
    widths = [Variant(prefix, ilp64) for ilp64 in (False, True)]
    files: dict[Path, bytes] = {}
    exports()  # imports NumPy, which two threads cannot do at once
    with ThreadPoolExecutor() as pool:
        layers = pool.map(_fortran_layer, widths if with_fortran else [])
        for width in widths:
            files.update(_c_libraries(width))
        if not system.pip_builds_kernels:
            files.update(_kernels(widths[0]))
        for variant in variants(prefix):
            files.update(_headers(variant))
        for layer in layers:
            files.update(layer)
    return files


def _c_libraries(width: Variant) -> Files:
    with tempfile.TemporaryDirectory(prefix="corrshim-", ignore_cleanup_errors=True) as name:
        scratch = Path(name)
        for product in compile.libraries(scratch, width.shared(), width.kernels(), width.ilp64):
            yield width.shared() / product.relative_to(scratch), product.read_bytes()
        if system.linking().link_names_may_come_first:
            (scratch / "anchor.c").write_text(ANCHOR_SOURCE)
            tools.run([*compile.compile_c(width.ilp64), "-c", "anchor.c"], scratch)
            yield width.shared() / ANCHOR, (scratch / "anchor.o").read_bytes()


def _kernels(variant: Variant) -> Files:
    with tempfile.TemporaryDirectory(prefix="corrshim-", ignore_cleanup_errors=True) as name:
        for product in compile.kernels(Path(name)):
            yield variant.kernels() / product.name, product.read_bytes()


def _headers(variant: Variant) -> Files:
    # An old Makefile passes no -D, and the wrong width would link and give rubbish.
    macros = [b"CORRSHIM_ILP64"] * variant.ilp64 + [b"CORRSHIM_BESIDE_VENDOR"] * variant.beside_vendor
    for source in (CAPI / "include").rglob("*.h"):
        text = source.read_bytes()
        head = b"".join(b"#undef %s\n#define %s 1\n" % (name, name) for name in macros if name in text)
        yield variant.headers() / source.relative_to(CAPI / "include"), head + text


def _fortran_layer(width: Variant) -> dict[Path, bytes]:
    with tempfile.TemporaryDirectory(prefix="corrshim-", ignore_cleanup_errors=True) as name:
        scratch = Path(name)
        products = fortran_layer.build(scratch, width.ilp64)
        files = {}
        if system.linking().link_names_may_come_first:
            # -limsl then links every Fortran 90 form, and a program may have written one for itself.
            symbols = fortran_layer.weaken(scratch / FORTRAN_ARCHIVE)
            files[width.shared() / ALL_FORMS] = all_forms(symbols).encode()
        for product in products:
            variant = Variant(width.prefix, width.ilp64, beside_vendor=product.parent != scratch)
            is_archive = product.name == FORTRAN_ARCHIVE
            for folder in [variant.fortran()] if is_archive else [variant.modules(), variant.spare_modules()]:
                files[folder / product.name] = product.read_bytes()
        return files
