"""Compiling and installing the libraries: `corrshim config`, `build` and `doctor`."""
