"""Compiling and installing the libraries: `corrshim config`, `build` and `doctor`.

Start with `flags`, which asks `library` for an up-to-date build, which `compile` and `fortran_layer` make.
"""
