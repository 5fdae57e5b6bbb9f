"""The calls of ../c/covariances.c, with the same argument lists.

The expected output is from the IMSL C Stat Library manual, chapter 3, covariances, example 1.
"""

from pathlib import Path

import numpy as np

from corrshim import imsl

iris = np.loadtxt(Path(__file__).with_name("iris.txt"), dtype=np.float32)
n, m = iris.shape

matrix = imsl.imsls_f_covariances(n, m, iris, 0)
imsl.imsls_f_write_matrix("The default case: variances/covariances", m, m, matrix, imsl.IMSLS_PRINT_UPPER, 0)
