"""What NAG's manuals leave open or we could not confirm. docs/differences.md is made from these."""

from .._abi.routine import Choice

ERROR_NUMBERS = Choice(
    "nag-error-numbers",
    "Which IFAIL goes with which fault is confirmed only for G02BWF, X04CAF and code 5 of G02BXF. "
    "The reference lists ours. Zero always means success.",
)
MESSAGES = Choice(
    "nag-messages",
    "The two closing lines of an error message follow Mark 17, with the routine's name in upper case. "
    "The lines before them are in our own words. They go to unit 6 unless X04AAF says otherwise.",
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
    "own included, are 0. One that is subnormal, infinite or NaN gives NaN instead, under the same code. "
    "A coefficient beyond 1 is clipped only if the excess is rounding.",
)
ZERO_WEIGHTS = Choice(
    "nag-zero-weights",
    "Rows of weight zero are skipped, whatever they hold, and if all weights are zero the results are zero. "
    "A weight that is infinite or NaN is refused like a negative one.",
)
PRINTED_NUMBERS = Choice(
    "nag-printed-numbers",
    "Numbers are printed as gfortran prints them, with a zero before the point. Zeros and NaN are ignored in "
    "choosing the format, a magnitude of exactly 0.001 still gets a fixed one, and an infinity gets 1PE13.4.",
)
PRINTED_BLOCKS = Choice(
    "nag-printed-blocks",
    "A matrix too wide for 80 characters is printed in blocks of columns. Each block has its own header and "
    "lists every row, and a line of one blank comes between blocks.",
)
