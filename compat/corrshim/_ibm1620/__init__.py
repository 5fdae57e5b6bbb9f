"""`corrshim deck`: the linear correlation program of R. J. Robinson (1961) for the IBM 1620."""
