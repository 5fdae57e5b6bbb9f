"""Derives C, Fortran, Python and docs from the declarations, and builds the libraries."""
