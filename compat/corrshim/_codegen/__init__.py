"""What is derived from the declarations: C stubs and headers, Fortran interfaces, Python and the manual.

Start with `generate`, which lists every derived file.
"""
