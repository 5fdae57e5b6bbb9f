"""NAG's routines, in a file for each chapter and subject. A C function stands below its Fortran twin.

`convention` has the two decorators that declare a routine, and says how its errors reach the caller.
"""
