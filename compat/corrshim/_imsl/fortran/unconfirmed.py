"""What we could not confirm about IMSL's Fortran routines. docs/differences.md is made from these."""

from ..._abi.declaration import Unconfirmed

ERRORS = Unconfirmed(
    "imsl-fortran-errors",
    "Messages are in our own words. By default types 3 and 6 print, and types 4 and 5 print and exit with "
    "status 1. Codes from 90 up are ours: 98 is lack of memory and 99 an unexpected error in corrshim. If "
    "stopping is turned off, a routine with an error of type 4 or 5 writes nothing, and an analysis in "
    "progress stays as it was. The other codes, and which condition gets which, are unconfirmed.",
)
ERROR_STATE = Unconfirmed(
    "imsl-fortran-error-state",
    "The statistical and printing routines reset IERCD and N1RTY; the others leave them. ERSET's level 3 "
    "also governs type 6, and level 4 type 7. Each thread has its own settings.",
)
UNITS = Unconfirmed(
    "imsl-fortran-units",
    "N = 1, 2 and 3 read the input, output and error units, at first 5, 6 and 0; -1, -2 and -3 set them, "
    "for the calling thread.",
)
MACHINE = Unconfirmed(
    "imsl-fortran-machine",
    "The constants are IEEE's, and an index out of range is a terminal error. IMACH describes the INTEGER "
    "of the build in use. IFNAN and DIFNAN are true for any NaN.",
)
PRINTING = Unconfirmed(
    "imsl-fortran-printing",
    "Tables are laid out as by `imsls_f_write_matrix`, 78 columns wide, which may differ from the Fortran "
    "library's spacing. ITRING is 0 for all, 1 and -1 for the upper and lower triangle, and 2 and -2 for "
    "those without the diagonal. `%/` breaks a line of the title.",
)
CORVC_OPTIONS = Unconfirmed(
    "imsl-corvc-options",
    "MOPT 0 to 3 are the C function's missing-value methods. ICOPT 0 to 3 give covariances, corrected "
    "sums of products, correlations, and correlations with standard deviations on the diagonal. IFRQ or "
    "IWT = 0 means no such column. INCD is one element under MOPT = 0. Counts are cumulative.",
)
COVPL_OPTIONS = Unconfirmed(
    "imsl-covpl-options",
    "IGRP, IFRQ or IWT = 0 means no such column; IGRP = 0 needs NGROUP = 1. Frequencies are rounded, and "
    "NI holds their sums. The divisor is the sum of NI less NGROUP, empty groups included. Rows with a NaN "
    "are left out and counted in NRMISS.",
)
PIECES = Unconfirmed(
    "imsl-fortran-pieces",
    "The running sums are kept inside corrshim, where any thread finds them, and workspace is never "
    "touched. After IDO = 1 or 2, COV holds the corrected sums of products in its upper triangle, and below "
    "it (or in its only element) NaNs that mark the analysis: pass it back unchanged. After IDO = 3 the only "
    "call allowed is IDO = 3 with NROW = 0, on the same array. Anything else is a terminal error.",
)
REMOVAL = Unconfirmed(
    "imsl-fortran-removal",
    "After a removal, a variance that is zero to within its error bound is 0, and IDO = 3 gives a warning "
    "of type 3, code 18. So does one that may be out by over a millionth, or a thousandth in single "
    "precision. If the values removed dwarf those that remain, code 18 is a fatal error.",
)
PCORR_OPTIONS = Unconfirmed(
    "imsl-pcorr-options",
    "ICOR = 0 gives partial covariances and 1 correlations. NDF <= 0 means 100. NDFP is NDF less the rank "
    "of the independent variables, and the p-values are two-sided, from t on NDFP - 1 degrees of freedom, "
    "with 0 on the diagonal. Both triangles of COR are read, and must agree.",
)
MODULES = Unconfirmed(
    "imsl-fortran-90",
    "Module names, defaults and the order of optional arguments follow CORVC's pattern: optional "
    "arguments keep their Fortran 77 order. An array too small for the sizes given is a terminal error. So "
    "is a leading dimension that is not the array's own, except a larger one with a section that is not "
    "contiguous, which is read as the section.",
)
