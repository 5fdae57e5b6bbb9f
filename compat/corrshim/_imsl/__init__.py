"""IMSL's routines. A C function stands below its Fortran twin. Start with `covariances.py`.

covariances, pooled, partial   CORVC, COVPL and PCORR
missing_values, ido_state      the four methods for gaps; the sums that are kept between calls
printers, printer_layout       the matrix printers, and the text that they make
random_numbers                 the seed, the generators and the samples
least_squares, stepwise        RLSE and RLINE; RSTEP
matrices                       MXTXF and CHFAC
distributions, roots           distribution functions and their inverses; ZBREN and ZREAL
univariate, ranks              UVSTA; RANKS and the sorts
serial                         ACF and PACF
support                        error state, units and machine constants
convention, arguments          the decorators that declare a routine, and shared types of argument
constants, math_constants      the numbers in C Stat's and C Math's headers
unconfirmed                    what we have had to guess
"""
