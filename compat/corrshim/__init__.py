"""Correlation and covariance matrices for programs written against NAG or IMSL.

`corrshim.nag` and `corrshim.imsl` hold the routines with the vendors' argument lists.
"""

__version__ = "0.1.0"
