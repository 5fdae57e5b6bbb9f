"""Numbers and tables as text, for the routines that print matrices.

conversions  C's formats, such as %10.4f
fortran      Fortran's formats, such as F10.4
tables       which cells are shown, and how they fit the page
"""
