/* The standard normal distribution and its inverse: _core/normal.py. */
#include "kernels.h"

double normal_cdf(double x)
{
    return erfc(-x * M_SQRT1_2) / 2;
}

/* The coefficients of two polynomials, from the highest power down. */
struct ratio {
    double above[8], below[8];
};

INLINE double ratio_at(const struct ratio *ratio, double x)
{
    double above = 0, below = 0;
    for (int i = 0; i < 8; i++) {
        above = above * x + ratio->above[i];
        below = below * x + ratio->below[i];
    }
    return above / below;
}

/* For 0 < p < 1, by the approximations of Wichura (1988), Applied Statistics 37, 477-484. */
double normal_quantile(double p)
{
    static const struct ratio centre = {
        {2.5090809287301226727e+3, 3.3430575583588128105e+4, 6.7265770927008700853e+4, 4.5921953931549871457e+4,
         1.3731693765509461125e+4, 1.9715909503065514427e+3, 1.3314166789178437745e+2, 3.3871328727963666080e+0},
        {5.2264952788528545610e+3, 2.8729085735721942674e+4, 3.9307895800092710610e+4, 2.1213794301586595867e+4,
         5.3941960214247511077e+3, 6.8718700749205790830e+2, 4.2313330701600911252e+1, 1}};
    static const struct ratio tail = {
        {7.7454501427834140764e-4, 2.2723844989269184583e-2, 2.4178072517745061177e-1, 1.2704582524523683826e+0,
         3.6478483247632046050e+0, 5.7694972214606914055e+0, 4.6303378461565452959e+0, 1.4234371107496835773e+0},
        {1.0507500716444168432e-9, 5.4759380849953449460e-4, 1.5198666563616457197e-2, 1.4810397642748007459e-1,
         6.8976733498510000455e-1, 1.6763848301838038494e+0, 2.0531916266377588219e+0, 1}};
    static const struct ratio far_tail = {
        {2.0103343992922881327e-7, 2.7115555687434875782e-5, 1.2426609473880784386e-3, 2.6532189526576123093e-2,
         2.9656057182850489123e-1, 1.7848265399172913358e+0, 5.4637849111641143699e+0, 6.6579046435011037772e+0},
        {2.0442631033899397856e-15, 1.4215117583164458887e-7, 1.8463183175100546818e-5, 7.8686913114561325910e-4,
         1.4875361290850614853e-2, 1.3692988092273580531e-1, 5.9983220655588793769e-1, 1}};

    double off_centre = p - 0.5;
    if (fabs(off_centre) <= 0.425)
        return off_centre * ratio_at(&centre, 0.180625 - off_centre * off_centre);
    double depth = sqrt(-log(off_centre < 0 ? p : 1 - p));
    return copysign(depth <= 5 ? ratio_at(&tail, depth - 1.6) : ratio_at(&far_tail, depth - 5), off_centre);
}
