"""The numerics. They know no vendor, and expect their caller to silence NumPy's warnings.

Start with `moments/scatter.py`, which shows Pearson's correlation whole. Throughout, a table has n rows
(observations) and m columns (variables), and a gap is a missing value, stored as NaN.

The statistics:
    moments/             means, covariances and Pearson's correlation
    rank/                Spearman's, Kendall's and the median-based coefficients
    robust, huber        M-estimates of covariance; Huber's weights for them, and his correlations
    nearest/             the nearest correlation matrix
    partial, held_fixed  partial correlations, from a matrix and from the data
    significance         tests and intervals for correlations
    regression, line     least squares from sums of products; a straight line from points
    least_squares        regression from the data; least_norm does it for a design of deficient rank
    stepwise             choosing a regression's variables
    clustering           an order in which like variables stand together
    univariate, serial   one variable's moments; its autocorrelations
    roots                roots of the caller's function
    packed, cholesky     sums kept in a packed triangle; a factor of a covariance matrix
    normal               the normal distribution and its inverse
    distributions        t, chi-squared, F and beta, on SciPy; the p-value of a correlation

Random numbers:
    stream, generators   the process's one stream; the methods that make its uniform values
    deviates             normal and exponential values, and permutations

What they share:
    table, counts        the data, read in blocks of rows; how many rows count, and their weight
    cross                one table's columns against another's
    summation, scaled    accurate long sums; floats with an exponent of their own
    conditions           all that the numerics raise
    kernels, threads     the optional C kernels; how many threads they may use
    wheels               importing NumPy and SciPy without disturbing a linked program
"""

# Import nothing here: a linked program needs `threads` before NumPy is loaded.
