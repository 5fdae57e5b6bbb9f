"""Which names a library exports: all of them, or those that can stand beside a vendor's library."""

from collections.abc import Iterable

from .._abi.routine import Export

_RUNTIME = ["corrshim_attach_units", "corrshim_detach_units"]

# A suffix in Fortran, so that implicit typing still makes IERCD and N1RTY integers.
OWN_NAMES = {
    **{f"{name}_": f"{name}_corrshim_" for name in ("erset", "iercd", "n1rty", "umach", "x04aaf")},
    **{name: f"corrshim_{name}" for name in ("x04bdc", "x04bjc", "x04bkc")},
    **{
        f"{library}_{name}": f"corrshim_{library}_{name}"
        for library in ("imsl", "imsls")
        for name in ("error_code", "error_message", "error_options", "error_type", "free")
    },
}


def own_name_definitions() -> str:
    return "".join(
        f'extern __typeof__({name}) {own} __attribute__((alias("{name}")));\n'
        for name, own in OWN_NAMES.items()
    )


def exported(exports: Iterable[Export], beside_vendor: bool) -> list[str]:
    kept = (export for export in exports if not (beside_vendor and export.routine.support))
    return [*(symbol for export in kept for symbol in export.symbols), *OWN_NAMES.values(), *_RUNTIME]
