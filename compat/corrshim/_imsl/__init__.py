"""IMSL's routines. Each file holds a Fortran routine with its C twins; start with `covariances.py`."""
