"""IMSL's Fortran routines."""
