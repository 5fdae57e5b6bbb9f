"""What IMSL's manuals leave open or we could not confirm. docs/differences.md is made from these."""

from .._abi.declaration import Unconfirmed

# Covariances and correlations

DIVISOR = Unconfirmed(
    "imsl-divisor",
    "A covariance's divisor is the sum of the frequencies less 1: without frequencies, the number of rows "
    "less 1. Under missing-value methods 1 to 3 (MOPT in Fortran) only the rows that have both variables "
    "count. Weights do not enter it, and a row of weight zero still counts.",
)
METHOD_1 = Unconfirmed(
    "imsl-method-1",
    "Missing-value method 1 (MOPT = 1) takes a pair's raw sum of products, and subtracts the pair's sum of "
    "weights times the two variables' overall means. For the rows (1, 2), (2, NaN), (NaN, 9), (4, 3), (7, "
    "8) the corrected sum of products is 12.25; the manual could also be read as giving 16.25. So adding a "
    "constant to a variable changes the result, and the rounding error grows with that constant. "
    "Correlations beyond 1 under methods 1 and 2 are not clipped.",
)
COUNTS = Unconfirmed(
    "imsl-counts",
    "The incidence matrix and the number of observations are sums of frequencies, rounded. The sum of "
    "weights is that of frequency times weight. The count of missing rows includes those with a NaN weight "
    "or frequency.",
)
WARNINGS = Unconfirmed(
    "imsl-warnings",
    "Of several warnings, a zero sum of weights wins, then too few values, then a constant variable. A "
    "constant variable's own correlation is NaN. If none applies, yet a result is infinite or NaN, the "
    "warning is `IMSLS_REAL_OUT_OF_RANGE`. A negative or infinite weight or frequency is a fatal error.",
)
CORVC_OPTIONS = Unconfirmed(
    "imsl-corvc-options",
    "MOPT 0 leaves out incomplete rows, and 1 to 3 work pair by pair, as the missing-value methods of "
    "`imsls_f_covariances` do. ICOPT 0 gives covariances, 1 corrected sums of products, 2 correlations, and "
    "3 correlations with standard deviations on the diagonal. IFRQ or IWT = 0 means no such column. INCD is "
    "one element under MOPT = 0. The counts cover all the calls of an analysis so far.",
)
C_MATH = Unconfirmed(
    "imsl-c-math",
    "C Math's `covariances` is C Stat's with missing-value method 0, and fewer than two complete rows give "
    "`IMSL_INSUFFICIENT_DATA`. Each library has its own error state, files and print settings. "
    "`imsl_error_code` returns a `long`, which is also what C Math's print callback receives.",
)

# Pooled covariances

COVPL_OPTIONS = Unconfirmed(
    "imsl-covpl-options",
    "IGRP, IFRQ or IWT = 0 means no such column; IGRP = 0 needs NGROUP = 1. Frequencies are rounded, and "
    "NI holds their sums. The divisor is the sum of NI less NGROUP, empty groups included. Rows with a NaN "
    "are left out and counted in NRMISS.",
)
POOLED_GROUPS = Unconfirmed(
    "imsl-pooled-groups",
    "Frequencies are rounded to whole numbers and weights are not. A group's count is the sum of its "
    "frequencies. The divisor is the total count less the number of groups declared, even if some are "
    "empty; a group without weight has NaN means and gives a warning. A fractional group number is ignored, "
    "like one out of range.",
)
POOLED_U = Unconfirmed(
    "imsl-pooled-u",
    "`IMSLS_U` is lower triangular, as the manual describes it, so the pooled matrix is U times its "
    "transpose. The manual may instead mean the transpose of this.",
)
POOLED_PIECES = Unconfirmed(
    "imsl-pooled-pieces",
    "For data in pieces, each thread has one open analysis for each precision, which a call with `ido` = 0 "
    "leaves alone. Every call returns the results so far, and only `ido` = 0 and 3 warn of what is "
    "undefined in them. A call that fails changes nothing, with two exceptions: a second `ido` = 1 is "
    "`IMSLS_BAD_IDO_5` and discards the open analysis, and an `ido` = 3 that finds no correct digits left "
    "ends it. Other sizes than at the start are `IMSLS_BAD_IDO_4`. Deleting more than was entered is "
    "`IMSLS_CANNOT_COMPUTE_COV`, and so is finishing when the values deleted dwarf those that remain. After "
    "deletion, a variance that is zero to within its error bound is returned as 0, with the warning "
    "`IMSLS_CONSTANT_VARIABLE`. One that may be out by over a millionth (a thousandth in single precision) "
    "gives the same warning.",
)

# Partial covariances

PCORR_OPTIONS = Unconfirmed(
    "imsl-pcorr-options",
    "ICOR = 0 gives partial covariances and 1 correlations. NDF <= 0 means 100. NDFP is NDF less the rank "
    "of the independent variables, and the p-values are two-sided, from t on NDFP - 1 degrees of freedom, "
    "with 0 on the diagonal. Both triangles of COR are read, and must agree.",
)
PARTIAL_INPUT = Unconfirmed(
    "imsl-partial-input",
    "Both triangles are read, and it is a fatal error if they differ by more than rounding, if a value is "
    "not finite, or if the matrix is not positive semidefinite. An independent variable that the others "
    "explain to within rounding is dropped. A dependent one so explained has partial covariances of 0; its "
    "correlations and p-values are NaN, with a warning.",
)
PARTIAL_TEST = Unconfirmed(
    "imsl-partial-test",
    "The degrees of freedom returned are those given less the rank of the independent variables. The "
    "p-values are two-sided, from Student's t on one degree fewer than that, and 0 on the diagonal.",
)

# Regression

RLSE = Unconfirmed(
    "imsl-rlse",
    "A row with a NaN is left out. A regressor that those before it explain, to within the rounding of the "
    "data in the caller's precision, gets the coefficient 0 and a warning of type 3, code 1. An infinity, or "
    "no row without a NaN, is a fatal error.",
)
RLINE = Unconfirmed(
    "imsl-rline",
    "The variances have the divisor n - 1, and what is undefined is NaN. For a constant x the slope's "
    "standard error and the regression's degrees of freedom are 0, with a warning of type 6. An infinity is "
    "a fatal error.",
)

# Stepwise regression and matrices

RSTEP_STEPS = Unconfirmed(
    "imsl-rstep-steps",
    "ISTEP = 1 only adds variables, and 0 tries a removal and then an entry. Both start from the levels 1 to "
    "NFORCE, which never leave. The best variable enters if its p-value is below PIN, and of equals the "
    "first is taken. One whose 1 - R² on the model is at most TOL cannot enter, and does not hold up higher "
    "levels. HIST is 0 for never in, 0.5 for in from the start, and k or -k for entered or removed at step "
    "k. IEND is 1 as soon as no further step is possible. Adjusted R² may be negative.",
)
RSTEP_RESUMING = Unconfirmed(
    "imsl-rstep-resuming",
    "INVOKE is 1 in the first call, 2 in further ones and 3 in the last. Those resume from SCALE, which is "
    "the diagonal of COV, from HIST, and from the upper triangle of COVS. Every call stores all the results. "
    "COVS is symmetric: the inverse for the model's variables, residual sums for the others, and between the "
    "two the regression coefficients, with their own signs.",
)
RSTEP_ERRORS = Unconfirmed(
    "imsl-rstep-errors",
    "A dependent variable is left out of the starting model with the warning 3/1, also when that model is "
    "all the candidates. Its first four columns of COEF are NaN. An empty final model is the fatal error "
    "4/2, but unlike other fatal errors it stores the results. A perfect fit gives a warning of type 6. A "
    "matrix that is not semidefinite is a fatal error, even if the steps would not meet the fault. PIN above "
    "POUT is terminal if ISTEP = 0.",
)
RSTEP_PRINTING = Unconfirmed(
    "imsl-rstep-printing",
    "IPRINT = 1 prints the final model, when INVOKE is 0 or 3. IPRINT = 2 also prints the starting model and "
    "the one after each step. The layout and wording are our own.",
)
CHFAC_RANK = Unconfirmed(
    "imsl-chfac-rank",
    "Column i is dependent if its pivot is at most TOL times A(i,i) in size. The lower triangle of R is set "
    "to 0. A matrix that is further from semidefinite than TOL and rounding explain gives the warning 3/1, "
    "and a row of zeros for each column at fault. A NaN or an infinity is a fatal error.",
)
MXTXF_ARGUMENTS = Unconfirmed(
    "imsl-mxtxf",
    "The arguments are known from programs that call it, not from the manual. NB other than NCA is a "
    "terminal error, and a result that is not finite gives a warning of type 6.",
)

# Distributions

DISTRIBUTIONS = Unconfirmed(
    "imsl-distributions",
    "An argument out of range is a terminal error, and so is a NaN for a probability, a shape or degrees of "
    "freedom. A NaN for the variable gives NaN and no error. If stopping is turned off, a function that "
    "fails returns NaN. FDF gives 0 for a negative F, with no note. Degrees of freedom may be infinite. An "
    "inverse that overflows is a fatal error, and one that underflows is 0. Where IMSL approximates, our "
    "last digits differ.",
)

# Roots

ZBREN = Unconfirmed(
    "imsl-zbren",
    "The root agrees with IMSL's only to the tolerance asked for, and the count in MAXFN may differ. A is "
    "returned as the other end of the last bracket. No change of sign is a terminal error, even if an end is "
    "within ERRABS of zero, and a NaN from F is a fatal one. If F grows on both sides as the bracket closes, "
    "as it does at a pole, there is a warning of type 6.",
)
ZREAL = Unconfirmed(
    "imsl-zreal",
    "The first three points are 0.9, 1.1 and 1 times the guess, or -1, 1 and 0 for a guess of 0. F is "
    "divided by the distance to each root already found. So INFO may differ from IMSL's, and from a poor "
    "guess so may the choice of root. A small step counts only if F changes sign that near, or dips ten "
    "thousandfold. ITMAX covers all the tries for one root, and failure is a warning of type 3, code 1.",
)

# Random numbers

RANDOM_DRAWS = Unconfirmed(
    "imsl-random-draws",
    "The congruential generators divide x by 2147483647; the published digits would fit 2147483648 too. "
    "Single precision rounds the double result, and keeps a uniform value below 1. RNUND and RNPER take the "
    "whole part exactly, and RNPER spends no draw on its last entry. NR = 0 is a terminal error.",
)
RANDOM_SEEDS = Unconfirmed(
    "imsl-random-seeds",
    "RNOPT keeps the seed, and does nothing if its generator is in use. RNSET restarts a generator that has "
    "a table. After draws from one, RNGET gives a warning and the congruential x: under a twister, that "
    "which generator 1 would have reached.",
)
RANDOM_SHUFFLING = Unconfirmed(
    "imsl-random-shuffling",
    "Under generators 2, 4 and 6 the first 128 values fill the table. Each later x takes the place of entry "
    "1 + MOD(x, 128), which is returned.",
)
RANDOM_TWISTERS = Unconfirmed(
    "imsl-random-twisters",
    "Generator 9 is seeded as C++'s `mt19937_64`, and its words are divided by 2**64. Under 8 and 9 each "
    "value takes one word in either precision, and a word of 0 gives 2**-33 or 2**-64.",
)
RANDOM_REJECTION = Unconfirmed(
    "imsl-random-rejection",
    "RNNOA is Kinderman and Ramage's method, with the error in their paper corrected. The published values "
    "reach only two of its five branches, so a long stream may part from IMSL's.",
)
RANDOM_VECTORS = Unconfirmed(
    "imsl-random-vectors",
    "RNMVN takes its normal values from RNNOA, column by column, and ignores RSIG below the diagonal.",
)

# Summaries, ranks and sorting

UVSTA_OPTIONS = Unconfirmed(
    "imsl-uvsta-options",
    "MOPT = 1 leaves out missing values one by one. The mean and the sums of powers are weighted by "
    "frequency times weight, but their divisors count only frequencies. The limits for the mean divide the "
    "variance by the sum of frequency times weight, which is row 15. A row of weight zero is counted, but "
    "gives no extreme. Rows 11 to 15 of STAT are written, and need exist, only if they are asked for.",
)
UVSTA_UNDEFINED = Unconfirmed(
    "imsl-uvsta-undefined",
    "What is undefined for a constant variable, or for fewer than two observations, is NaN, with a warning "
    "under CORVC's code. The coefficient of variation is 0 if the mean is zero to within its rounding, or if "
    "there are fewer than two observations.",
)
UVSTA_PIECES = Unconfirmed(
    "imsl-uvsta-pieces",
    "The running sums are kept inside corrshim. After IDO = 1 or 2, rows 2 to 5 and 9 of STAT hold NaNs, "
    "some of which mark the analysis: pass it back unchanged. If a variable's least or greatest value is "
    "removed (NROW < 0), that result and the range are NaN. IDO = 3 warns of this, and of digits that "
    "removal may have cost.",
)
UVSTA_PRINTING = Unconfirmed(
    "imsl-uvsta-printing",
    "IPRINT = 1 or 2 prints STAT after IDO = 0 or 3, in our own layout: a labelled row for each statistic, "
    "to six digits.",
)
RANKS_SCORES = Unconfirmed(
    "imsl-ranks-scores",
    "For rank r of n, Tukey's score is the normal quantile of (r - 1/3) / (n + 1/3), and van der Waerden's "
    "that of r / (n + 1). Savage's is 1/n + ... + 1/(n - r + 1).",
)
RANKS_TIES = Unconfirmed(
    "imsl-ranks-ties",
    "Ties are chained: each value that is at most FUZZ above the one before it in sorted order joins that "
    "one's group. ITIE = 3 draws one uniform number for each tied value, in sorted order, and ranks each "
    "group by them. IMSL's own split, and what it leaves of the stream, may differ.",
)
ORDER = Unconfirmed(
    "imsl-order",
    "The sorts keep equal values in their order, put NaN last, and accept N = 0. RANKS gives NaN the score "
    "NaN, and ranks the other values among themselves. In all three a NaN is a warning of type 3.",
)

# Time series

ACF = Unconfirmed(
    "imsl-acf",
    "Option 2 (ISEOPT in Fortran) gives Moran's errors, the root of (n - k) / (n (n + 2)) at lag k. "
    "If every value equals the mean, the autocovariances are 0, and the autocorrelations and Bartlett's "
    "errors NaN, with a warning. A NaN is not skipped: like an infinity, it gives NaN and a warning.",
)
ACF_PRINTING = Unconfirmed(
    "imsl-acf-printing",
    "Level 1 prints the mean and variance, 2 adds the autocovariances, and 3 the autocorrelations and any "
    "standard errors. The layout and wording are our own.",
)
ACF_KEYWORDS = Unconfirmed(
    "imsl-acf-keywords",
    "IMSL's numbers for the keywords of `autocorrelation` are not known, but for `IMSLS_RETURN_USER`. Ours "
    "start at 900001, so recompile a file that uses the others: with IMSL's numbers the call is the terminal "
    "error `IMSLS_UNKNOWN_OPTION`. The name `IMSLS_PRINT_LEVEL` is inferred. Given `IMSLS_X_MEAN_IN`, "
    "`IMSLS_X_MEAN_OUT` returns that mean.",
)
PACF = Unconfirmed(
    "imsl-pacf",
    "It is a fatal error if the autocorrelation at lag 0 is not within 0.0001 of 1, so autocovariances are "
    "refused. The recursion stops before a partial autocorrelation that is not strictly between -1 and 1, or "
    "after one that leaves only rounding error unexplained. The rest are NaN, with a warning.",
)

# Several Fortran routines

FORTRAN_PIECES = Unconfirmed(
    "imsl-fortran-pieces",
    "The running sums are kept inside corrshim, where any thread finds them, and workspace is never "
    "touched. After IDO = 1 or 2, COV holds the corrected sums of products in its upper triangle, and below "
    "it (or in its only element) NaNs that mark the analysis: pass it back unchanged. After IDO = 3 the only "
    "call allowed is IDO = 3 with NROW = 0, on the same array. Anything else is a terminal error.",
)
FORTRAN_REMOVAL = Unconfirmed(
    "imsl-fortran-removal",
    "After rows are removed (NROW < 0), a variance that is zero to within its error bound is returned as 0, "
    "and IDO = 3 gives a warning of type 3, code 18. So does one that may be out by over a millionth, or a "
    "thousandth in single precision. If the values removed dwarf those that remain, code 18 is a fatal "
    "error.",
)
FORTRAN_90 = Unconfirmed(
    "imsl-fortran-90",
    "The Fortran 90 modules' names and defaults follow CORVC's pattern, and optional arguments keep their "
    "Fortran 77 order. The generic RNUNF and RNNOF are double precision. An array too small for the sizes "
    "given is a terminal error. So is a leading dimension that is not the array's own. The exception is a "
    "section that is not contiguous, such as `X(1:10,:)`: it may come with a larger one, such as that of the "
    "whole array, and is read as the section.",
)

# Printing

FORTRAN_PRINTING = Unconfirmed(
    "imsl-fortran-printing",
    "Tables are laid out as by `imsls_f_write_matrix`, 78 columns wide, which may differ from the Fortran "
    "library's spacing. ITRING is 0 for all, 1 and -1 for the upper and lower triangle, and 2 and -2 for "
    "those without the diagonal. `%/` breaks a line of the title.",
)
PRINTED_NUMBERS = Unconfirmed(
    "imsl-printed-numbers",
    "Reals are printed with the format `%10.4W` by default: 10 characters wide, with about 4 significant "
    "digits in the largest number. All the columns that share a `W` get the same number of decimals, less "
    "any that are zero throughout. An exponent is used if an integer part does not fit or the largest size "
    "is below 0.001. NaN is a field of dots. A column widens rather than cut a number or a label.",
)
WRITE_FORMAT = Unconfirmed(
    "imsl-write-format",
    "A format holds conversions and nothing else, not even blanks: `f`, `e`, `g`, `W`, `d` or `i` for "
    "reals, and `d`, `i`, `o`, `u` or `x` for integers. Widths and precisions are at most 40.",
)
PRINTED_LAYOUT = Unconfirmed(
    "imsl-printed-layout",
    "Spacing is fitted to seven published tables. Triangles and labels refer to the matrix as printed, "
    "after any transposing. `COL_LABELS` starts with a heading for the row labels. Row labels given as text "
    "are left-aligned; any label may hold newlines, and wraps if the page is too narrow. A single row or "
    "column is numbered only on request. Each block of a wide matrix lists every row.",
)
RETURN_STRING = Unconfirmed(
    "imsl-return-string",
    "`RETURN_STRING` gives the text, for the caller to free, in place of printing it. `WRITE_TO_CONSOLE` "
    "prints on `stdout` whatever the output file, and also when the text is returned.",
)
PRINT_SETTINGS = Unconfirmed(
    "imsl-print-settings",
    "Each thread has its own page size (at first 78 by 60) and write options; `SET_DEFAULTS` leaves the "
    "page size alone. A page starts with a form feed and repeats the column labels. Paging -1 starts a page "
    "at each call, and k >= 0 says that k lines are used, and counts on from there. Formats 0, 1 and 2 are "
    "`%10.4W`, `%12.6W` and `%22.5e`.",
)

# Errors, units and machine constants

FORTRAN_ERRORS = Unconfirmed(
    "imsl-fortran-errors",
    "Messages are in our own words. By default types 3 and 6 print, and types 4 and 5 print and exit with "
    "status 1. Codes from 90 up are ours: 98 is lack of memory and 99 an unexpected error in corrshim. If "
    "stopping is turned off, a routine with an error of type 4 or 5 writes nothing, and an analysis in "
    "progress stays as it was. The other codes, and which condition gets which, are unconfirmed.",
)
FORTRAN_ERROR_STATE = Unconfirmed(
    "imsl-fortran-error-state",
    "The statistical and printing routines reset IERCD and N1RTY; the others leave them. ERSET's level 3 "
    "also governs type 6, and level 4 type 7. Each thread has its own settings.",
)
FORTRAN_UNITS = Unconfirmed(
    "imsl-fortran-units",
    "UMACH with N = 1, 2 and 3 reads the input, output and error units, at first 5, 6 and 0. With -1, -2 "
    "and -3 it sets them, for the calling thread.",
)
FORTRAN_MACHINE = Unconfirmed(
    "imsl-fortran-machine",
    "The constants are IEEE's, and an index out of range is a terminal error. IMACH describes the INTEGER "
    "of the build in use. IFNAN and DIFNAN are true for any NaN.",
)
GENERIC_AMACH = Unconfirmed(
    "imsl-generic-amach",
    "Under `USE AMACH_INT`, AMACH gives single precision's constant, even when it is assigned to a DOUBLE "
    "PRECISION variable. The manual says to store the generic's result before using it, which suggests that "
    "IMSL lets that variable's type choose the precision. For double precision's, call D_AMACH or DMACH.",
)
WORKSPACE = Unconfirmed(
    "imsl-workspace",
    "IWKIN accepts any size, even one that is not positive, and leaves IERCD and N1RTY as they were. "
    "The common block WORKSP is never touched.",
)
C_ERROR_CODES = Unconfirmed(
    "imsl-error-codes",
    "The codes' names and numbers are IMSL's, but which one a bad argument gets, and its severity, is our "
    "choice. The number of `IMSLS_TOO_FEW_VALID_OBS_CORREL`, 11113, is inferred. An unexpected error inside "
    "corrshim is terminal, with code -99.",
)
C_ERROR_HANDLING = Unconfirmed(
    "imsl-error-handling",
    "By default warnings print, and fatal and terminal errors print and exit with status 1. Messages go to "
    "`stderr` and are in our own words. If stopping is turned off, the function writes nothing and returns "
    "NULL.",
)
C_ERROR_STATE = Unconfirmed(
    "imsl-error-state",
    "Every call replaces the thread's error state, except the three queries and `free`. The message that "
    "`error_message` returns is a fresh copy for the caller to free, or NULL if there was no error.",
)
C_ERROR_OPTIONS = Unconfirmed(
    "imsl-error-options",
    "The values after each keyword are as the reference lists them. The print callback receives the "
    "severity, code, function name and message. Traceback, signal trapping and the message file's name and "
    "path are accepted and have no effect.",
)
C_MACHINE = Unconfirmed(
    "imsl-machine",
    "The constants are IEEE's. `i_machine` describes `int` where the manual says `long`, and an index out "
    "of range is a terminal error; in the real functions it gives NaN.",
)
