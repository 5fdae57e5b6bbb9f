"""`plot`, judged by the text and the pixels that it draws."""

import io
import itertools
import subprocess
import sys

import matplotlib as mpl
import numpy as np
import pandas as pd
import polars as pl
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from numpy.testing import assert_allclose, assert_array_equal
from scipy.stats import pearsonr

import corrshim

R = np.array([[1, -0.5, 0.9], [-0.5, 1, -0.004], [0.9, -0.004, 1]])
NAMES = ["a", "b", "c"]
FRAME = pd.DataFrame(R, NAMES, NAMES)
MINUS = "\N{MINUS SIGN}"
# The ends and the middle of ColorBrewer's RdBu.
RED, WHITE, BLUE = (103, 0, 31), (247, 247, 247), (5, 48, 97)
DARK_GREY = 102, 102, 102


def plot(r, size=(4, 4), **options):
    figure = Figure(size)
    FigureCanvasAgg(figure)
    return corrshim.plot(r, ax=figure.add_subplot(), **options)


@pytest.fixture
def pyplot():
    """For figures of our own making."""
    mpl.use("agg")
    from matplotlib import pyplot

    yield pyplot
    pyplot.close("all")


def names(ax):
    return tuple([label.get_text() for label in axis.get_ticklabels()] for axis in (ax.yaxis, ax.xaxis))


def cells(ax):
    return ax.images[0].get_array().filled(np.nan)


def figures(ax):
    return {text.get_position()[::-1]: text.get_text() for text in ax.texts if text.get_visible()}


def crossed(ax):
    """The name of the row and of the column of each cross, joined."""
    rows, columns = names(ax)
    return {rows[round(y)] + columns[round(x)] for x, y in ax.collections[-1].get_offsets().tolist()}


def colours(ax, places):
    """Of the pixels at some (row, column)."""
    ax.figure.canvas.draw()
    pixels = np.asarray(ax.figure.canvas.buffer_rgba())[::-1, :, :3].astype(int)
    x, y = ax.transData.transform(np.fliplr(places)).astype(int).T
    return pixels[y, x]


def is_whole(figure):
    figure.draw_without_rendering()
    drawn = figure.get_tightbbox()
    return (drawn.min >= 0).all() and (drawn.max <= figure.get_size_inches()).all()


def named(count, pattern="variable {}"):
    labels = [pattern.format(i) for i in range(count)]
    return pd.DataFrame(0.9 ** abs(np.subtract.outer(range(count), range(count))), labels, labels)


@pytest.mark.parametrize(
    ("r", "rows", "columns", "values"),
    [
        (R.tolist(), "012", "012", R),
        (FRAME, "abc", "abc", R),
        (FRAME.reset_index(drop=True), "abc", "abc", R),
        (pl.DataFrame(dict(zip(NAMES, R, strict=True))), "abc", "abc", R),
        (corrshim.nearest_corr(FRAME.iloc[:2, :2]), "ab", "ab", R[:2, :2]),
        (FRAME.iloc[1:, :], "bc", "abc", R[1:]),
        (FRAME.iloc[::-1], "cba", "abc", R[::-1]),
        (pl.DataFrame({"a": [0.1, 0.2], "b": [0.3, 0.4]}), "01", "ab", [[0.1, 0.3], [0.2, 0.4]]),
        (pl.DataFrame({"a": [0.1], "b": [None]}, {"a": float, "b": float}), "r", "ab", [[0.1, np.nan]]),
        (FRAME["b"], "abc", "b", R[:, 1:2]),
        (np.ma.array([0.1, 7], mask=[False, True]), "01", "r", [[0.1], [np.nan]]),
        (0.25, "r", "r", [[0.25]]),
    ],
)
def test_each_kind_of_input_has_its_names_and_values(r, rows, columns, values):
    ax = plot(r)
    assert names(ax) == (list(rows), list(columns))
    assert_allclose(cells(ax), values)


def test_the_scale_is_fixed_and_nan_is_unlike_any_value():
    ax = plot([[1, 0, -1], [np.nan, 0, 0]])
    beside_the_figures = np.array([(0, 0), (0, 1), (0, 2), (1, 0)]) + 0.35
    assert_allclose(colours(ax, beside_the_figures), [RED, WHITE, BLUE, DARK_GREY], atol=2)
    assert ax.get_xlabel() == "Dark grey: undefined (NaN)"
    assert [text.get_color() for text in ax.texts[:4]] == ["white", "black", "white", "white"]
    assert plot([0.1, 0.2]).images[0].get_clim() == (-1, 1)


def test_figures_stand_in_their_cells_while_they_fit():
    ax = plot([[0.126, -0.5], [-0.004, np.nan]])
    expected = {(0, 0): "0.13", (0, 1): f"{MINUS}0.50", (1, 0): "0.00", (1, 1): "NaN"}
    for inches, shown in (0.6, {}), (4, expected):
        ax.figure.set_size_inches(inches, inches)
        ax.figure.draw_without_rendering()
        assert figures(ax) == shown


def test_clustering_moves_names_and_values_together():
    block = pd.DataFrame([[0.9, 0, 0.8], [-0.5, 0.3, -0.4], [0.8, 0.1, 0.7]], list("xyz"), NAMES)
    for r in FRAME, block:
        ax = plot(r, order="cluster")
        rows, columns = names(ax)
        assert_array_equal(cells(ax), r.loc[rows, columns])
        assert abs(columns.index("a") - columns.index("c")) == 1
        assert rows == columns if r is FRAME else rows[1] != "y"


# With four rows p = 1 - |r|. Here r is 0.8 for a and b, 0.98 for a and c, and 0.68 for b and c.
DATA = pd.DataFrame({"a": [1, 2, 3, 4], "b": [1, 3, 2, 4], "c": [1, 1.5, 3.1, 3.9]})


@pytest.mark.parametrize(
    ("options", "pairs", "key"),
    [
        ({}, ["ab", "bc"], "p > 0.05"),
        ({"confidence_level": 0.75}, ["bc"], "p > 0.25"),
        ({"confidence_level": 0.75, "adjust": "holm"}, ["ab", "bc"], "p > 0.25, adjusted (holm)"),
        ({"alternative": "less"}, ["ab", "ac", "bc"], "p > 0.05, one-sided (less)"),
    ],
)
def test_insignificant_cells_are_crossed_wherever_clustering_puts_them(options, pairs, key):
    ax = plot(corrshim.corr_test(DATA, **options), order="cluster")
    assert names(ax)[0] != NAMES
    assert crossed(ax) == {*pairs, *(pair[::-1] for pair in pairs)}
    assert " ".join(ax.get_xlabel().split()) == f"× not significant, {key}"


def test_a_test_of_x_against_y_has_no_diagonal_to_spare():
    assert crossed(plot(corrshim.corr_test(DATA[["b", "c"]], DATA["a"]))) == {"ba"}
    assert crossed(plot(corrshim.corr_test(DATA["a"], DATA[["b", "c"]]))) == {"ab"}
    assert crossed(plot(corrshim.corr_test([1, 2, 3, 4], [1, 3, 2, 4]))) == {"xy"}


def test_an_undefined_coefficient_is_not_called_insignificant():
    with pytest.warns(corrshim.ConstantInputWarning):
        result = corrshim.corr_test(DATA.assign(c=1))
    assert crossed(plot(result)) == {"ab", "ba"}


def test_cells_too_small_for_a_cross_are_shaded():
    generator = np.random.default_rng(0)
    x, y = generator.normal(size=(10, 60)), generator.normal(size=10)
    result = corrshim.corr_test(x, y, confidence_level=0.7)
    ax, unmarked, places = plot(result), plot(result.r), [(i, 0) for i in range(60)]
    is_shaded = abs(colours(ax, places) - colours(unmarked, places)).max(axis=1) > 5
    assert is_shaded.tolist() == [pearsonr(column, y)[1] > 0.3 for column in x.T]
    assert ax.get_xlabel().startswith("Light grey: not significant")


def test_names_are_literal_text_whatever_the_style():
    hard = ["$x^$", r"\frac{ 5% & #", "two\nlines"]
    with mpl.rc_context({"text.usetex": True}):
        ax = plot(pd.DataFrame(R, hard, hard))
    assert names(ax)[0] == [*hard[:2], "two lines"]
    assert not any(label.get_usetex() for label in ax.get_xticklabels() + ax.get_yticklabels())
    with mpl.rc_context({"svg.fonttype": "none"}):
        plot(pd.DataFrame(R, hard, hard)).figure.savefig(svg := io.StringIO(), format="svg")
    assert svg.getvalue().count(">$x^$</text>") == 2


def test_the_levels_of_a_name_are_joined():
    assert names(plot(pd.Series({("a", 1): 0.5, ("b", ""): 0.1})))[0] == ["a / 1", "b"]


@pytest.mark.parametrize(
    ("r", "has_figures"),
    [(named(4, "{} " + "long " * 30), True), (named(12).iloc[:2], True), (named(300), False)],
    ids=["long names", "block", "300"],
)
def test_in_a_new_figure_nothing_is_cut_off_or_overlaps(pyplot, r, has_figures):
    ax = corrshim.plot(r)
    assert is_whole(ax.figure)
    assert len(figures(ax)) == r.size * has_figures
    for texts in ax.get_yticklabels(), ax.texts:
        boxes = [text.get_window_extent() for text in texts]
        assert not any(first.overlaps(second) for first, second in itertools.pairwise(boxes))


def test_names_that_are_thinned_stay_with_their_cells():
    ax = plot(named(100))
    step = int(ax.get_yticks()[1])
    assert ax.get_xlabel() == f"One variable in {step} is named"
    assert_array_equal([ax.get_yticks(), ax.get_xticks()], [range(0, 100, step)] * 2)
    assert names(ax) == ([f"variable {i}" for i in range(0, 100, step)],) * 2


def test_a_given_axes_is_returned_and_its_neighbour_left_alone():
    left, right = Figure().subplots(1, 2)
    place, r = right.get_position().bounds, R.copy()
    assert corrshim.plot(r, ax=left, order="cluster") is left
    assert right.get_position().bounds == place
    assert left.get_tightbbox().x1 < right.bbox.x0
    assert_array_equal(r, R)


def test_a_shared_axis_never_puts_names_on_the_wrong_cells():
    first, second, third = Figure().subplots(1, 3, sharey=True)
    corrshim.plot(FRAME, ax=first)
    corrshim.plot(FRAME["b"], ax=second)
    with pytest.raises(ValueError, match="shares an axis with a heat map whose rows have other names"):
        corrshim.plot(FRAME["b"], ax=third, order="cluster")
    assert names(first) == (NAMES, NAMES)


@pytest.mark.parametrize("is_new", [True, False])
def test_a_tight_layout_cuts_nothing_off(pyplot, is_new):
    figure = (corrshim.plot if is_new else plot)(named(3, "a long name, number {}")).figure
    figure.tight_layout()
    assert is_whole(figure)


def test_the_settings_and_the_backend_are_left_alone(pyplot):
    with mpl.rc_context({"image.origin": "lower", "image.cmap": "gray", "axes.grid": True}):
        before, other = dict(mpl.rcParams), pyplot.figure()
        ax = corrshim.plot(R)
        assert dict(mpl.rcParams) == before
    assert ax.figure is not other and not other.axes
    assert_allclose(colours(ax, [(0.35, 0.35)]), [RED], atol=2)
    assert ax.yaxis_inverted()


def test_matplotlib_is_needed_only_to_plot():
    script = "import sys; sys.modules['matplotlib'] = None; from corrshim import *; plot([0.5])"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=60)
    assert "ImportError: corrshim.plot needs matplotlib. Install the extra `plot`" in done.stderr


@pytest.mark.parametrize(
    ("r", "options", "error", "message"),
    [
        (FRAME * 4, {}, ValueError, "has 4 in column 'a'. If it holds data or covariances"),
        (FRAME * 1e-4, {}, ValueError, "diagonal is not 1 in columns 'a', 'b', 'c'. If it holds covariances"),
        (R * 1e-20, {}, ValueError, "diagonal is not 1 in columns 0, 1, 2"),
        ([0.5, -np.inf], {}, ValueError, "has -inf"),
        ([], {}, ValueError, "r is empty"),
        (np.zeros((2, 2, 2)), {}, ValueError, "r must have two dimensions"),
        (FRAME.assign(b="text"), {}, TypeError, "column 'b'"),
        (R * 1j, {}, TypeError, "complex"),
        (None, {}, TypeError, "r must be an array or a DataFrame"),
        (R, {"order": "tree"}, ValueError, "order must be None or 'cluster', not 'tree'"),
        (R, {"ax": Figure()}, TypeError, "ax must be one matplotlib Axes, not Figure"),
    ],
)
def test_bad_input_is_named_and_leaves_no_figure(pyplot, r, options, error, message):
    with pytest.raises(error, match=message):
        corrshim.plot(r, **options)
    assert pyplot.get_fignums() == []


@pytest.mark.parametrize("r", [R * (1 + 1e-7), R * (1 - 1e-7), (R - R.round()) / 2, -R])
def test_rounding_and_differences_are_not_taken_for_covariances(r):
    assert_array_equal(cells(plot(r)), r)
