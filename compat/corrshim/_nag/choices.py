"""What NAG's manuals leave open or we could not confirm. docs/differences.md is made from these."""

from .._abi.routine import Choice

ERROR_NUMBERS = Choice(
    "nag-error-numbers",
    "Which IFAIL goes with which fault is confirmed only for G02BWF, X04CAF and code 5 of G02BXF. The "
    "reference lists ours. Zero always means success.",
)
MESSAGES = Choice(
    "nag-messages",
    "The two closing lines of an error message follow Mark 17, with the routine's name in upper case. The "
    "lines before them are in our own words. They go to unit 6 unless X04AAF says otherwise.",
)
HARD_FAILURE = Choice("nag-hard-failure", "A hard failure flushes the output and exits with status 1.")
IFAIL_ON_ENTRY = Choice(
    "nag-ifail-on-entry",
    "Besides 0, -1 and 1, IFAIL on entry may be three binary digits `cba`: `a` = 1 returns, and `b` = 1 or "
    "`c` = 1 prints. A hard failure always prints. Any other value acts as -1.",
)
ZERO_VARIANCE = Choice(
    "nag-zero-variance",
    "A diagonal element that is zero or negative counts as zero variance: that variable's correlations, its "
    "own included, are 0. One that is subnormal, infinite or NaN gives NaN instead, under the same code. A "
    "coefficient beyond 1 is clipped only if the excess is rounding.",
)
ZERO_WEIGHTS = Choice(
    "nag-zero-weights",
    "Rows of weight zero are skipped, whatever they hold, and if all weights are zero the results are zero. "
    "A weight that is infinite or NaN is refused like a negative one.",
)
MISSING_VALUES = Choice(
    "nag-missing-values",
    "A value is missing if it lies within a relative 1e-13 of its code, ends included, or 1e-4 in single "
    "precision. Any MISS but 0 declares a code, and MISS and XMISS are left as they were. NaN is missing "
    "only where the code is NaN.",
)
PRINTED_NUMBERS = Choice(
    "nag-printed-numbers",
    "Numbers are printed as gfortran prints them, with a zero before the point. Zeros and NaN are ignored "
    "in choosing the format, a magnitude of exactly 0.001 still gets a fixed one, and an infinity gets "
    "1PE13.4.",
)
PRINTED_BLOCKS = Choice(
    "nag-printed-blocks",
    "A matrix too wide for 80 characters is printed in blocks of columns. Each block has its own header and "
    "lists every row, and a line of one blank comes between blocks.",
)
PRINTED_LABELS = Choice(
    "nag-printed-labels",
    "In the printers that take a format and labels: a column label is cut to its field, absent row labels "
    "leave two blanks, a format of `*` prints 17 digits, a line length outside 1 to 132 means 80, and an "
    "indent that does not fit means 0. A long MATLAB row is continued with `...`.",
)
C_PRINTERS = Choice(
    "nag-c-printers",
    "A named file is appended to. `form` is one `printf` conversion for a real, and its field widens rather "
    "than let two numbers touch. `Nag_RowMajor` packs a triangle by rows. `diag` must be valid even for a "
    "general matrix.",
)
C_ERROR_CODES = Choice(
    "nag-c-error-codes",
    "Which `NE_` code goes with which fault is our reading. NAG's numbers vary with the Mark: ours are "
    "those of Marks 26 to 30 where known, inferred for `NE_INT` and ten others, and our own from 90001 for "
    "the rest. Recompile code that compares `fail.code` with anything but `NE_NOERROR`.",
)
C_FAIL = Choice(
    "nag-c-fail",
    "With a null `fail`, any error or warning prints on `stderr` and exits with status 1. Otherwise the "
    "function returns, having set `code` and, on an error, `message`. A handler takes the place of "
    "printing, and is called on success too, with code 0. `errnum` is left alone.",
)
C_ALLOCATORS = Choice(
    "nag-c-allocators",
    "`NAG_ALLOC`, `NAG_REALLOC` and `NAG_FREE` call `x04bjc`, `x04bkc` and `x04bdc`, which use the C "
    "library's allocator; `NAG_FREE` sets its pointer to NULL. `x04bbc` and `x04bcc` are the allocators of "
    "old Marks, not the later functions of those names.",
)
