"""The calls of ../fortran/correlation.f, with the same argument lists.

The data and the expected table are from the example for G02BWF in the NAG Library manual, Mark 30.1.
"""

import numpy as np

from corrshim import nag

x = [[9.1231, 3.7011, 4.5230], [0.9310, 0.0900, 0.8870], [0.0009, 0.0099, 0.0999]]
weights = [0.13, 1.307, 0.37]
n = m = 3
means = np.empty(m)
packed = np.empty(m * (m + 1) // 2)

print(" G02BWF Example Program Results\n")
# Arrays are written in place. With IFAIL = 0, the last argument, an error raises nag.NagError.
total_weight, ifail = nag.g02buf("M", "W", n, m, x, n, weights, None, means, packed, 0)
nag.g02bwf(m, packed, 0)
nag.x04ccf("Upper", "Non-unit", m, packed, "Correlation matrix", 0)
