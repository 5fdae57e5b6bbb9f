"""Drawing a heat map. Importing this imports matplotlib, but pyplot only comes with a figure of our own."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np
from matplotlib import colormaps
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.ticker import Formatter
from matplotlib.transforms import Bbox

from .._core.table import Array
from .heat_map_layout import (
    INCH,
    PAD,
    SMALLEST_FONT,
    Layout,
    Margins,
    Names,
    Wording,
    layout_within,
    natural_layout,
    usual_font,
    width_of,
)

_NAN_GREY = "0.4"
_SHADING = 200, 200, 200, 215  # red, green, blue and opacity, out of 255
_BORDER, _ROOM_FOR_TITLE = 0.15 * INCH, 0.45 * INCH
_SMALLEST_RULED_CELL = 10
# Whatever the user's style, a name is neither mathtext nor TeX.
_LITERAL: dict[str, Any] = {"parse_math": False, "usetex": False}


def draw(r: Array, marked: Array, wording: Wording, ax: Axes | None) -> Axes:
    """Draw r (p, q) with a mark wherever `marked` (p, q) is true, in a new figure if ax is None."""
    if ax is None:
        layout = natural_layout(wording)
        ax, margins = _new_axes(layout)
    elif isinstance(ax, Axes):
        _check_shared_names(ax, wording)
        layout, margins = layout_within(wording, *_size_of(ax))
    else:
        raise TypeError(f"ax must be one matplotlib Axes, not {type(ax).__name__}")
    image = _draw_cells(ax, r, marked, layout)
    _keep_margins(ax, margins)
    _draw_colour_bar(image, layout)
    _draw_names(ax, layout)
    ax.add_artist(_CellContents(image, r, marked & layout.has_crosses, wording))
    return ax


def _check_shared_names(ax: Axes, wording: Wording) -> None:
    """Axes that share an axis share its labels, so ours would be put on another heat map's cells."""
    for side, shared in ("rows", ax.get_shared_y_axes()), ("columns", ax.get_shared_x_axes()):
        artists = (artist for other in shared.get_siblings(ax) if other is not ax for artist in other.artists)
        others = (artist.wording for artist in artists if isinstance(artist, _CellContents))
        if any(getattr(other, side) != getattr(wording, side) for other in others):
            raise ValueError(
                f"ax shares an axis with a heat map whose {side} have other names or another order. "
                "Make the Axes without sharex and sharey"
            )


def _new_axes(layout: Layout) -> tuple[Axes, Margins]:
    """An Axes that fills a figure made for the layout, and the room round its cells."""
    from matplotlib import pyplot

    above = _ROOM_FOR_TITLE + (layout.bar_height - layout.height) / 2
    margins = Margins(layout.left + _BORDER, layout.below + _BORDER, layout.right + _BORDER, above)
    size = margins.left + layout.width + margins.right, margins.below + layout.height + margins.above
    figure = pyplot.figure(figsize=(size[0] / INCH, size[1] / INCH))
    figure.subplotpars.update(left=0, bottom=0, right=1, top=1)
    return figure.add_subplot(), margins


def _size_of(ax: Axes) -> Array:
    """The width and height of its whole box, in points."""
    box = ax.get_position(original=True).transformed(ax.figure.transSubfigure)
    return np.array(box.size) * INCH / ax.figure.dpi


def _keep_margins(ax: Any, margins: Margins) -> None:
    """Unlike a position, a locator outlasts `tight_layout` and resizing. An inset keeps its own."""
    if ax.get_axes_locator() is None or isinstance(ax.get_axes_locator(), _Locator):
        locator = _Locator(ax, margins)
        ax.set_axes_locator(locator)
        ax.apply_aspect(locator(ax, None))
    else:
        ax.apply_aspect()


class _Locator(NamedTuple):
    """Gives the cells the box of their Axes less the margins, but a quarter of each side at least."""

    ax: Axes
    margins: Margins

    def __call__(self, ax: Axes, renderer: object) -> Bbox:
        parts = np.reshape(self.margins, (2, 2)) / _size_of(ax)
        low, high = parts / np.maximum(parts.sum(axis=0) / 0.75, 1)
        box = ax.get_position(original=True)
        return Bbox(np.array([box.min + low * box.size, box.max - high * box.size]))

    def get_subplotspec(self) -> object:
        """`tight_layout` asks a locator for this."""
        return self.ax.get_subplotspec()


def _draw_cells(ax: Axes, r: Array, marked: Array, layout: Layout) -> Any:
    across, down = layout.width / r.shape[1], layout.height / r.shape[0]
    # Cells that are smaller than a pixel are blended, where "none" would leave some out.
    is_sharp = min(across, down) * ax.figure.dpi / INCH >= 1
    style = {
        "origin": "upper",
        "aspect": down / across,
        "interpolation": "none" if is_sharp else "hanning",
        "interpolation_stage": "rgba",
        "resample": True,
    }
    image = ax.imshow(r, colormaps["RdBu_r"].with_extremes(bad=_NAN_GREY), vmin=-1, vmax=1, **style)
    if marked.any() and not layout.has_crosses:
        ax.imshow(marked[..., None] * np.array(_SHADING, np.uint8), **style)
    if min(across, down) >= _SMALLEST_RULED_CELL:
        rows, columns = (np.arange(count + 1) - 0.5 for count in r.shape)
        ax.hlines(rows[1:-1], columns[0], columns[-1], colors="white", linewidth=0.6)
        ax.vlines(columns[1:-1], rows[0], rows[-1], colors="white", linewidth=0.6)
    ax.set(xlim=(-0.5, r.shape[1] - 0.5), ylim=(r.shape[0] - 0.5, -0.5))
    ax.grid(False, which="both")
    ax.spines[:].set_visible(False)
    return image


def _draw_colour_bar(image: Any, layout: Layout) -> None:
    """As an inset, so that it stays beside the cells wherever they are moved."""
    ax, width, height = image.axes, layout.bar_width / layout.width, layout.bar_height / layout.height
    inset = ax.inset_axes([1 + width, (1 - height) / 2, width, height])
    inset.grid(False, which="both")
    bar = ax.figure.colorbar(image, cax=inset, ticks=[-1, -0.5, 0, 0.5, 1])
    bar.outline.set_visible(False)
    bar.minorticks_off()
    inset.tick_params(labelsize=layout.small_font, length=0, pad=PAD)  # a tick would pass for a minus


def _draw_names(ax: Axes, layout: Layout) -> None:
    def label(axis: Any, names: Names, **style: object) -> None:
        # Ticks are needed only to show which cell a name belongs to, if not all have one.
        length = 2 if names.step > 1 else 0
        axis.set_tick_params(length=length, width=0.6, pad=PAD - length / 2, direction="out")
        places = np.arange(len(names.texts)) * names.step
        axis.set_ticks(places, names.texts, fontsize=names.size, rotation=names.angle, **style, **_LITERAL)

    ax.minorticks_off()
    ax.tick_params(top=False, right=False, bottom=True, left=True)
    label(ax.yaxis, layout.rows)
    slanted = {"ha": "right", "rotation_mode": "anchor"} if layout.columns.angle == 45 else {}
    label(ax.xaxis, layout.columns, **slanted)
    if layout.key:
        key = "\n".join(layout.key)
        ax.set_xlabel(key, fontsize=layout.small_font, labelpad=2 * PAD, loc="center", **_LITERAL)


class _CellContents(Artist):
    """Puts the figures and crosses in the cells, and keeps them to the cells' size.

    That size changes with the window, and when the figure is laid out. So this artist, which shows nothing
    itself, looks at it just before the others are drawn.
    """

    zorder = -math.inf

    def __init__(self, image: Any, r: Array, crossed: Array, wording: Wording) -> None:
        super().__init__()
        self.wording = wording
        self.set_in_layout(False)
        self._ax = ax = image.axes
        self._largest_font = usual_font()
        self._figure_width = width_of(_figure(-0.88), 10) / 10
        self._fitted_to = (0.0, 0.0)
        self._figures = []
        if self._font_for(*self._cell()):
            style = {"ha": "center", "va": "center_baseline", "clip_on": True, "in_layout": False, **_LITERAL}
            for (i, j), ink in zip(np.ndindex(r.shape), _inks(image, r.ravel()), strict=True):
                self._figures.append(ax.text(j, i, _figure(r.item(i, j)), color=ink, **style))
        self._centres = np.argwhere(crossed)[:, ::-1]
        self._crosses = None
        if crossed.any():
            inks = _inks(image, r[crossed])
            self._crosses = ax.scatter(*self._centres.T, marker="x", c=inks, alpha=0.75, zorder=3)
        self._fit()

    def draw(self, renderer: object) -> None:
        self._fit()

    def _cell(self) -> tuple[float, float]:
        near, far = self._ax.transData.transform([(0, 0), (1, 1)])
        across, down = (abs(far - near) * INCH / self._ax.figure.dpi).round(2)
        return across, down

    def _font_for(self, across: float, down: float) -> float:
        """The size of the figures in such a cell, or 0 if they would be too small to read."""
        size = min(self._largest_font, 0.86 * across / self._figure_width, 0.7 * down)
        return size if size >= min(SMALLEST_FONT, self._largest_font) else 0

    def _fit(self) -> None:
        if self._cell() == self._fitted_to:
            return
        self._fitted_to = across, down = self._cell()
        font = self._font_for(across, down) if self._figures else 0
        for figure in self._figures:
            figure.set(visible=bool(font), fontsize=font or SMALLEST_FONT)
        if self._crosses is not None:
            # Beside a figure, the cross goes in the upper right corner.
            side = min(across, down)
            size = min(max(0.16 * side, 3), 7) if font else min(0.45 * side, 9)
            shift = (0.5 - size / across, size / down - 0.5) if font else (0, 0)
            self._crosses.set(offsets=self._centres + shift, sizes=[size**2], linewidth=min(size / 5, 1))


def _figure(value: float) -> str:
    return "NaN" if math.isnan(value) else Formatter.fix_minus(f"{value:.2f}".replace("-0.00", "0.00"))


def _inks(image: Any, values: Array) -> list[str]:
    """Black or white, whichever is easier to read on the colour of each value (n,)."""
    luminance = image.to_rgba(np.ma.masked_invalid(values))[:, :3] ** 2.2 @ [0.2126, 0.7152, 0.0722]
    return ["black" if light > 0.27 else "white" for light in luminance]
