"""The calls of ../c/correlations.c. A slice does the work of IMSLS_X_COL_DIM, and the closing 0 may go.

The expected output is from the IMSL C Stat Library manual, chapter 3, covariances, example 2.
"""

from pathlib import Path

import numpy as np

from corrshim import imsl

measurements = np.loadtxt(Path(__file__).with_name("iris.txt"), dtype=np.float32)[:, 1:]
n, m = measurements.shape

means = imsl.Out()
matrix = imsl.imsls_f_covariances(
    n, m, measurements, imsl.IMSLS_STDEV_CORRELATION_MATRIX, imsl.IMSLS_MEANS, means
)
imsl.imsls_f_write_matrix("Means\n", 1, m, means.value)
title = "Correlations with Standard Deviations on the Diagonal\n"
imsl.imsls_f_write_matrix(title, m, m, matrix, imsl.IMSLS_PRINT_UPPER)
