"""Both tails of the distributions in mpmath, from continued fractions, with digits to spare."""

import math

import mpmath as mp


def _digits(*shapes):
    return mp.workdps(45 + sum(int(abs(math.log10(shape))) for shape in shapes))


def _fraction(term, tolerance):
    """1 / (1 + term(1) / (1 + term(2) / (1 + ...))), by Lentz's method."""
    value, c, d, n, change = mp.mpf(1), mp.mpf(1), mp.mpf(0), 0, 2
    while n < 10**5:
        n, last = n + 1, change
        step = term(n)
        c, d = 1 + step / c or mp.eps, 1 / (1 + step * d or mp.eps)
        change = c * d
        value *= change
        if abs(change - 1) + abs(last - 1) < tolerance:
            return 1 / value
    raise ArithmeticError("the continued fraction has not converged")


def _beta(x, y, a, b):
    if x * (b + 1) > y * (a + 1):
        return _beta(y, x, b, a)[::-1]

    def term(n):
        m = n // 2
        return x * (-(a + m) * (a + b + m) if n % 2 else m * (b - m)) / ((a + n - 1) * (a + n))

    log_beta = mp.loggamma(a) + mp.loggamma(b) - mp.loggamma(a + b)
    lower = mp.exp(a * mp.log(x) + b * mp.log(y) - log_beta) / a * _fraction(term, 1e-25 * min(1, a, b))
    return lower, 1 - lower


def beta(x, a, b):
    """The lower and the upper tail, as in all that follow."""
    with _digits(a, b):
        return _beta(mp.mpf(x), 1 - mp.mpf(x), mp.mpf(a), mp.mpf(b))


def beta_density(x, a, b):
    with _digits(a, b):
        x, a, b = map(mp.mpf, (x, a, b))
        return x ** (a - 1) * mp.exp((b - 1) * mp.log1p(-x)) / mp.beta(a, b)


def f(value, df1, df2):
    """An infinite degree of freedom is stood in for by 1e70."""
    df1, df2 = min(df1, 1e70), min(df2, 1e70)
    with _digits(df1, df2):
        odds = mp.mpf(value) * df1 / df2
        return _beta(odds / (1 + odds), 1 / (1 + odds), mp.mpf(df1) / 2, mp.mpf(df2) / 2)


def chi_squared(x, df):
    with _digits(df):
        return f(mp.mpf(x) / df, df, math.inf)


def t_size(t, df):
    """Those of |t|: the confidence and the significance."""
    with _digits():
        return f(mp.mpf(t) ** 2, 1, df)
