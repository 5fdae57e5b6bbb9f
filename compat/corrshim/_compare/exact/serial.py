"""Recipes for time series."""

from .given import Arrays, Recipe, mean_of
from .rational import (
    dot,
)


def serial(given: Arrays) -> Arrays:
    """The first three autocorrelations of the first variable, as in G13ABF."""
    mean = mean_of(given["x"], 0)
    d = [row[0] - mean for row in given["x"]]
    r = [dot(d[:-lag], d[lag:]) / dot(d, d) for lag in (1, 2, 3)]
    return {"mean": mean, "variance": dot(d, d) / (len(d) - 1), "r": r, "stat": len(d) * dot(r, r)}


RECIPES: list[Recipe] = [serial]
