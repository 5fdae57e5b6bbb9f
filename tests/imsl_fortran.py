"""IMSL's Fortran routines with the arrays that a caller would keep, and a check of their error exits."""

import warnings
from contextlib import contextmanager

import numpy as np
import pytest

from corrshim import imsl

UNTOUCHED = -7


class Corvc:
    def __init__(self, nvar, dtype=float, **settings):
        self.routine = imsl.dcorvc if dtype is float else imsl.corvc
        self.xmean, self.cov = np.full(nvar, UNTOUCHED, dtype), np.full((nvar, nvar), UNTOUCHED, dtype)
        self.incd = np.full((nvar, nvar), UNTOUCHED)
        self.settings = {
            "nvar": nvar,
            "ldcov": nvar,
            "ldincd": nvar,
            "ifrq": 0,
            "iwt": 0,
            "mopt": 0,
            "icopt": 0,
        }
        self.settings |= settings

    def __call__(self, ido, x=(), remove=False, **changes):
        arrays = {"xmean": self.xmean, "cov": self.cov, "incd": self.incd}
        counts = dict.fromkeys(["nobs", "nmiss", "sumwt"])
        self.counts = self.routine(**_piece(ido, x, remove) | arrays | counts | self.settings | changes)
        return self.cov.copy()


class Covpl:
    """By default the variables come first, then the group."""

    def __init__(self, nvar, ngroup, dtype=float, **settings):
        self.routine = imsl.dcovpl if dtype is float else imsl.covpl
        self.ni, self.swt = np.full(ngroup, UNTOUCHED), np.full(ngroup, UNTOUCHED, dtype)
        self.xmean, self.cov = (np.full((rows, nvar), UNTOUCHED, dtype) for rows in (ngroup, nvar))
        self.settings = {"nvar": nvar, "ncol": nvar + 1, "ind": range(1, nvar + 1), "ifrq": 0, "iwt": 0}
        self.settings |= {"ngroup": ngroup, "igrp": nvar + 1, "ldxmea": ngroup, "ldcov": nvar, **settings}

    def __call__(self, ido, x=(), remove=False, **changes):
        arrays = {"ni": self.ni, "swt": self.swt, "xmean": self.xmean, "cov": self.cov, "nrmiss": None}
        self.nrmiss = self.routine(**_piece(ido, x, remove) | arrays | self.settings | changes)
        return self.cov.copy()


def _piece(ido, x, remove):
    return {"ido": ido, "nrow": -len(x) if remove else len(x), "x": x, "ldx": len(x)}


@contextmanager
def reported(type, code, match=None):
    expect = pytest.raises(imsl.ImslError, match=match)
    with expect if type in (4, 5) else pytest.warns(imsl.ImslWarning, match=match):
        yield
    assert (imsl.n1rty(1), imsl.iercd()) == (type, code)


@contextmanager
def unwarned():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", imsl.ImslWarning)
        yield
