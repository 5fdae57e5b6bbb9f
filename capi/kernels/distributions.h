/* The tails of the normal distribution, as in _nag/g01_distributions.py. `tail` is NAG's letter for one. */

/* `from_lower` counts the members of Nag_TailProbability, from 0. */
INLINE int64_t tail_letter(int64_t from_lower)
{
    return "LUSC"[from_lower];
}

INLINE double normal_confidence(double x)
{
    return erf(fabs(x) * M_SQRT1_2);
}

static double normal_probability(int64_t tail, double x)
{
    if (tail == 'L' || tail == 'U')
        return normal_cdf(tail == 'L' ? x : -x);
    return tail == 'S' ? 2 * normal_cdf(-fabs(x)) : normal_confidence(x);
}

/* For 0 < p < 1. Declines a significance that cannot be halved exactly. */
static int answer_normal_deviate(struct corrshim_call *call, int64_t tail, double p)
{
    if (tail == 'L')
        return answer_real(call, normal_quantile(p));
    if (tail == 'U')
        return answer_real(call, 0 - normal_quantile(p));
    if (tail == 'S')
        return p >= 1e-300 && answer_real(call, -normal_quantile(p / 2));
    if (p >= 0.5)
        return answer_real(call, -normal_quantile((1 - p) / 2));
    double x = normal_quantile(0.5 + p / 2);
    return answer_real(call, x + (p - normal_confidence(x)) * sqrt(M_PI / 2) * exp(x * x / 2));
}
