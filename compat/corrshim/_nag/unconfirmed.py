"""What NAG's manuals leave open or we could not confirm. docs/differences.md is made from these."""

from .._abi.declaration import Unconfirmed

ERROR_NUMBERS = Unconfirmed(
    "nag-error-numbers",
    "Which IFAIL goes with which fault is confirmed only for G02BWF and X04CAF; for G02AKF's 1, 4, 5 and "
    "6; and for G01AAF's 2, G02APF's 3, G02BXF's 5, G02DAF's 5, G13ACF's 3 and G13DMF's 2. "
    "The reference lists ours. Zero always means success.",
)
MESSAGES = Unconfirmed(
    "nag-messages",
    "The two closing lines of an error message follow Mark 17, with the routine's name in upper case. The "
    "lines before them are in our own words. They go to unit 6 unless X04AAF says otherwise.",
)
HARD_FAILURE = Unconfirmed(
    "nag-hard-failure",
    "A hard failure, which is an error with IFAIL = 0 on entry, flushes the output and exits with status 1.",
)
IFAIL_ON_ENTRY = Unconfirmed(
    "nag-ifail-on-entry",
    "Old programs may set IFAIL to three digits that are each 0 or 1. The values 10, 100 and 110 act as 0: "
    "an error prints and stops. Any other value but 0 and 1 acts as -1: an error prints and returns.",
)
ZERO_VARIANCE = Unconfirmed(
    "nag-zero-variance",
    "A diagonal element that is zero or negative counts as zero variance: that variable's correlations, its "
    "own included, are 0. One that is subnormal, infinite or NaN gives NaN instead, under the same code. A "
    "coefficient beyond 1 is clipped only if the excess is rounding.",
)
ZERO_WEIGHTS = Unconfirmed(
    "nag-zero-weights",
    "Rows of weight zero are skipped, whatever they hold, and if all are zero so are G02BUF's results. A "
    "weight that is infinite or NaN is refused like a negative one.",
)
UNIT_WEIGHT = Unconfirmed(
    "nag-unit-weight",
    "Where the divisor is the sum of the weights less 1, weights that sum to 1 to within rounding are "
    "refused like those that sum to less.",
)
MISSING_VALUES = Unconfirmed(
    "nag-missing-values",
    "A value is missing if it lies within a relative 1e-13 of its code, ends included, or 1e-4 in single "
    "precision. Any MISS but 0 declares a code, and MISS and XMISS are left as they were. NaN is missing "
    "only where the code is NaN.",
)
UNDEFINED_COEFFICIENTS = Unconfirmed(
    "nag-undefined-coefficients",
    "A variable whose sum of squares is zero has coefficients of 0, its own included. A NaN or infinity in "
    "the data makes every result that rests on it NaN, even beside such a variable, and is not reported as "
    "an error.",
)
FEW_CASES = Unconfirmed(
    "nag-few-cases",
    "If casewise deletion leaves fewer than two cases, only NCASES is set. Under pairwise deletion the "
    "counts and all else are set, with 0 for whatever rests on fewer than two cases.",
)
MISTYP = Unconfirmed(
    "nag-mistyp",
    "MISTYP = 1 drops a case for a missing value in any of the M variables, and 0 only for one in a chosen "
    "variable.",
)
RUNNING_SUMS = Unconfirmed(
    "nag-running-sums",
    "An observation or set of weight zero adds nothing, whatever its arrays hold. If the new sum of weights "
    "is exactly zero, the means and sums become zero. A weight that is infinite or NaN is refused.",
)
PARTIAL = Unconfirmed(
    "nag-partial",
    "The dependent variables keep their order. If those held fixed are collinear to rounding, the results "
    "are stored without the redundant ones. A partial variance that is zero to rounding is stored as 0, as "
    "are that variable's partial correlations. Both are reported. Nothing is stored if the matrix is not "
    "finite, or would give a negative variance or a correlation beyond 1.",
)
PERFECT_FIT = Unconfirmed(
    "nag-perfect-fit",
    "An F or t value too large to store, as in a perfect fit, becomes the largest real with the sign of its "
    "estimate, or 0 if the estimate is 0. That is no error. A sum of squares too large to store becomes "
    "infinite.",
)
LINES = Unconfirmed(
    "nag-lines",
    "Without a constant, two cases are enough and RESULT(7), (9) and (11) are 0. A constant Y is refused "
    "like a constant X. A NaN or infinity in the data gives NaN results, and is not reported as an error.",
)
MULTIPLE_REGRESSION = Unconfirmed(
    "nag-multiple-regression",
    "Only upper triangles are used, and the correlations are neither changed nor checked against the sums. "
    "A residual sum of squares within rounding of zero is a perfect fit, and one further below zero is IFAIL "
    "5. IFAIL 6 means that the independent variables are nearly collinear. Either their condition number is "
    "above about 4e13 (5.2e5 in single precision), or rounding leaves no digit of the residual sum sure and "
    "could move R² by over 1.5e-8 (3.1e-5). If the dependent variable is constant, RESULT(11) to (13) are 0.",
)
C_CHOSEN_VARIABLES = Unconfirmed(
    "nag-c-chosen-variables",
    "The results for the p variables that `sx` keeps fill the first p elements, or the leading p by p "
    "block. The rest is left alone.",
)
RANKS = Unconfirmed(
    "nag-ranks",
    "Only exactly equal values tie, and an infinity is ranked like any other value. A constant variable has "
    "coefficients of 0, and 1 on the diagonal. A NaN makes every rank and coefficient that rests on it NaN, "
    "and is not reported as an error. The workspace is not touched.",
)
FEW_RANKED_CASES = Unconfirmed(
    "nag-few-ranked-cases",
    "If casewise deletion leaves fewer than two cases, only NCASES and INCASE are set, and X is kept. Under "
    "pairwise deletion everything is set, with 0 for a coefficient that rests on fewer than two cases.",
)
C_RANKED_VARIABLES = Unconfirmed(
    "nag-c-ranked-variables",
    "The results for the p variables that `svar` keeps fill the leading p by p block, and the rest is left "
    "alone. One variable is enough.",
)
PRINTED_NUMBERS = Unconfirmed(
    "nag-printed-numbers",
    "Numbers are printed as gfortran prints them, with a zero before the point. Zeros and NaN are ignored "
    "in choosing the format, a magnitude of exactly 0.001 still gets a fixed one, and an infinity gets "
    "1PE13.4.",
)
PRINTED_BLOCKS = Unconfirmed(
    "nag-printed-blocks",
    "A matrix too wide for 80 characters is printed in blocks of columns. Each block has its own header and "
    "lists every row, and a line of one blank comes between blocks.",
)
PRINTED_LABELS = Unconfirmed(
    "nag-printed-labels",
    "In the printers that take a format and labels: a column label is cut to its field, absent row labels "
    "leave two blanks, a format of `*` prints 17 digits, a line length outside 1 to 132 means 80, and an "
    "indent that does not fit means 0. A long MATLAB row is continued with `...`.",
)
C_PRINTERS = Unconfirmed(
    "nag-c-printers",
    "A named file is appended to. `form` is one `printf` conversion for a real, and its field widens rather "
    "than let two numbers touch. `Nag_RowMajor` packs a triangle by rows. `diag` must be valid even for a "
    "general matrix.",
)
C_ERROR_CODES = Unconfirmed(
    "nag-c-error-codes",
    "Which `NE_` code goes with which fault is our reading. NAG's numbers vary with the Mark: ours are "
    "those of Marks 26 to 30 where known, inferred for `NE_INT` and ten others, and our own from 90001 for "
    "the rest. Recompile code that compares `fail.code` with anything but `NE_NOERROR`.",
)
C_FAIL = Unconfirmed(
    "nag-c-fail",
    "With a null `fail`, any error or warning prints on `stderr` and exits with status 1. Otherwise the "
    "function returns, having set `code` and, on an error, `message`. A handler takes the place of "
    "printing, and is called on success too, with code 0. `errnum` is left alone.",
)
C_ALLOCATORS = Unconfirmed(
    "nag-c-allocators",
    "`NAG_ALLOC`, `NAG_REALLOC` and `NAG_FREE` call `x04bjc`, `x04bkc` and `x04bdc`, which use the C "
    "library's allocator; `NAG_FREE` sets its pointer to NULL. `x04bbc` and `x04bcc` are the allocators of "
    "old Marks, not the later functions of those names.",
)
NEAREST_ITERATIONS = Unconfirmed(
    "nag-nearest-iterations",
    "The defaults are N times the root of 2^-53 for ERRTOL (the root alone in G02ASF), 2N for MAXITS and "
    "200 for MAXIT, in either precision. Counts of iterations are those of our own methods, and G02ASF "
    "ignores M. Without convergence, X is the last iterate. G is replaced by its symmetric part with a unit "
    "diagonal.",
)
NEAREST_NOT_FINITE = Unconfirmed(
    "nag-nearest-not-finite",
    "A NaN or infinity in G, H or W is refused before anything is written: in Fortran under the code of the "
    "array's leading dimension, or 1 for W. The diagonal of H is not looked at.",
)
NEAREST_FIXED = Unconfirmed(
    "nag-nearest-fixed",
    "Any value but 0 in the strict lower triangle of H fixes an element; g02asc stores H by columns. Fixed "
    "elements that fit no correlation matrix are reported as no convergence, and nothing is written.",
)
NEAREST_LOW_RANK = Unconfirmed(
    "nag-nearest-low-rank",
    "G02AKF's defaults are 1e-5 for ERRTOL and 100 for MAXITS and MAXIT, whose product limits our steps. It "
    "ignores RANKTOL, and RANKERR is 0. Both it and G02AEF go beyond ERRTOL if they can, and count "
    "the steps of our own method. They find a local minimum, which need not be NAG's, and G02AEF turns its "
    "loadings to their principal axes. Without convergence, X is the last iterate. In g02aec, PDX is at "
    "least K by rows and N by columns.",
)
SHRINKING = Unconfirmed(
    "nag-shrinking",
    "ERRTOL defaults to the root of 2^-53 and EIGTOL to 2^-53. The target is positive definite if its least "
    "eigenvalue exceeds N times EIGTOL times its greatest, and N times the spacing of numbers at 1. If not, "
    "nothing is written. A negative THETA acts as 0, and H is returned with a unit diagonal.",
)

# Regression from the data

LEAST_SQUARES = Unconfirmed(
    "nag-least-squares",
    "MEAN = 'Z' fits no constant. A residual is multiplied by the root of its weight. Q holds only Q'y and "
    "R, with signs that may not be NAG's, and P only the singular values. Without degrees of freedom, SE and "
    "COV are NaN. A NaN or infinity in a case that has weight is an error. Of the IFAIL numbers only 5 is "
    "confirmed.",
)
LEAST_SQUARES_RANK = Unconfirmed(
    "nag-least-squares-rank",
    "Singular values of the design, neither centred nor scaled, count as 0 up to TOL times the largest. TOL "
    "= 0 assumes full rank, but a design that is collinear to within rounding is then refused, with IFAIL = "
    "6 or `NE_SINGULAR`.",
)
WEIGHTED_LINE = Unconfirmed(
    "nag-weighted-line",
    "`df` is the sum of the weights less 2, or less 1 through the origin. If it is 0 the line is set, with "
    "an error. `rsq` compares `rss` with the squares of y about its mean even through the origin, where "
    "`a_serr` is 0. A null `wt` means no weights. A perfect fit is no error, but a NaN or infinity is.",
)

# Robust covariance

ROBUST_ITERATION = Unconfirmed(
    "nag-robust-iteration",
    "The iteration stops when the changes in A, in u and in the location are all below TOL. That in the "
    "location is measured against the spread, and that in a u above 1 against u. Further steps, which NIT "
    "leaves out, must then come to rest within 20 TOL; otherwise the iteration goes on. G02HLF and G02HMF "
    "take up to 500 of Huber's plain steps, and if those fail start again with guarded ones. G02HKF's are "
    "all guarded: a step that swings to and fro is damped, a small divisor is raised, and with over three "
    "variables a step far from the solution comes from a Cholesky factor, which BL does not bound. So NIT "
    "may differ, though the published counts are met. After MAXIT steps the last iterate is stored, with the "
    "error. Progress is printed when the call ends, in our own layout.",
)
ROBUST_HUBER = Unconfirmed(
    "nag-robust-huber",
    "The constants are those of Huber's minimax estimate, solved to full precision. They give the published "
    "results, but for 14.4387 in place of 14.4389. EPS = 0 gives the means and the covariances over N. A "
    "median absolute deviation of 0 counts as a constant variable.",
)
ROBUST_INDM = Unconfirmed(
    "nag-robust-indm",
    "INDM = 1 means v = u, since that gives the published results. Any other value means v = 1. The manual's "
    "own words were not seen, and may say the opposite.",
)
ROBUST_ARGUMENTS = Unconfirmed(
    "nag-robust-arguments",
    "On exit A holds the inverse of the final A, packed by rows in C too, and WT holds u. A weight or a "
    "derivative that is infinite, NaN or left unset counts as a negative weight. A singular matrix, a "
    "variance that cannot be stored, and in Fortran data that are not finite, get the code for a zero sum.",
)

# Distributions and constants

DISTRIBUTIONS = Unconfirmed(
    "nag-distributions",
    "A function returns 0 after an error. A NaN breaks any constraint on its argument; where there is none, "
    "as on X in G01EAF, the result is NaN and there is no error. P must lie strictly between 0 and 1 in "
    "G01FAF and G01FBF. Degrees of freedom may be infinite. A deviate that overflows is an error, and one "
    "that underflows is 0. NAG's codes for a series that fails are never given, and where NAG approximates "
    "our last digits differ.",
)
MACHINE_CONSTANTS = Unconfirmed(
    "nag-machine-constants",
    "X02AMF is the next number above X02AKF in single precision too. X02BBF describes the INTEGER of the "
    "build in use. In C, `X02AKC`, `X02ALC`, `X02AMC`, `X02BBC` and their long names are constants in the "
    "header, as `X01AAC` is.",
)

# Summaries

SUMMARY = Unconfirmed(
    "nag-summary",
    "The extremes skip cases of weight zero. Constant values have a skewness and kurtosis of 0, which is no "
    "error. One valid case gives those and a standard deviation of 0, and is reported. With none, or with a "
    "weight that is negative, infinite or NaN, nothing is stored. A NaN or infinity in the data gives NaN "
    "moments, and is not reported as an error.",
)
SUMMARY_IWT = Unconfirmed(
    "nag-summary-iwt",
    "IWT = 0 fills WT with ones, unless WT is X. An IWT other than 0 or 1, such as the count that an earlier "
    "call left, might mean weights or none. It is accepted if every weight is 1, when both give the same, "
    "and is otherwise IFAIL 3.",
)
CONSTANT_SERIES = Unconfirmed(
    "nag-constant-series",
    "A series counts as constant only if its values are exactly equal. Its mean is then stored, and the "
    "other results are 0. A NaN or infinity gives NaN results, and is not reported as an error.",
)
PARTIAL_AUTOCORRELATIONS = Unconfirmed(
    "nag-partial-autocorrelations",
    "The recursion stops before a partial autocorrelation that is not strictly between -1 and 1, or after "
    "one that leaves only rounding error unexplained. NVL then counts the valid results, AR is of that "
    "order, and the rest of P, V and AR is 0. That holds too, with NVL = 0, if the first lag is at fault.",
)
CROSS_CORRELATIONS = Unconfirmed(
    "nag-cross-correlations",
    "A series counts as constant only if its values are exactly equal. All of G13BCF's results are then 0. A "
    "NaN or infinity gives NaN results and IFAIL = 2, where NAG may report nothing. G13DMF's letter for "
    "covariances is 'V'.",
)
SERIES_IN_C = Unconfirmed(
    "nag-series-in-c",
    "g13dmc's arrays are stored as G13DMF's are with KMAX = K: the first subscript varies fastest.",
)

# Principal components and canonical analysis

VECTOR_SIGNS = Unconfirmed(
    "nag-vector-signs",
    "A column of P or CVX may have the opposite sign to NAG's, and V, CVM and CVY follow it. Its last "
    "element that is not negligible is positive, but negative in G03ADF and g03adc. That gives the signs of "
    "the three published examples, but is not known to be NAG's rule.",
)
COMPONENTS = Unconfirmed(
    "nag-components",
    "Only MATRIX = 'V' with STD = 'E' and no weights is confirmed. Weights are frequencies, and a score is "
    "not multiplied by the root of its weight. A constant or collinear variable gives an eigenvalue and "
    "scores of 0, even for correlations. Chi-squared is the largest real if some of the eigenvalues that it "
    "tests are 0, and 0 if all are. A NaN or infinity in a case that has weight is an error.",
)
CANONICAL = Unconfirmed(
    "nag-canonical",
    "NIG counts the cases whose weight is not 0, and the others' groups are not looked at. An empty group "
    "has means of 0, and counts in no formula. A correlation of 1 is an error only if rounding could account "
    "for what is left unexplained, and nothing is then set. A NaN or infinity in a case that has weight is "
    "an error. IWK is not checked.",
)
UNPACKING = Unconfirmed(
    "nag-unpacking",
    "Unpacking leaves the other triangle alone. DIAG = 'U' writes ones on the diagonal of the result, and "
    "'B' leaves that diagonal alone.",
)

# What every routine with IFAIL, or with `NagError *fail`, rests on.
IFAIL_HANDLING = MESSAGES, HARD_FAILURE, IFAIL_ON_ENTRY
FAIL_HANDLING = C_ERROR_CODES, C_FAIL
