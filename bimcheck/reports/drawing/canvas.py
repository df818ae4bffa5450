"""Lines, signs and labels on a figure as wide as the text of a page."""

import math
from functools import lru_cache
from html import escape
from typing import NamedTuple

import numpy as np
import shapely
from markupsafe import Markup

from bimcheck.common.encoding import as_json
from bimcheck.model.arrays import Array

WIDTH = 665
MARGIN = 45

Point = tuple[float, float]


class Figure(NamedTuple):
    kind: str
    caption: str
    markup: str

    @property
    def svg(self) -> Markup:
        return Markup(self.markup)


class Canvas:
    """It is as high as what is drawn on it. y runs down the page."""

    def __init__(self) -> None:
        self._parts: list[str] = []
        self._levels: list[float] = []
        """The values of y that it reaches."""

    @property
    def bottom(self) -> float:
        return max(self._levels)

    def path(self, kind: str, strokes: str, *levels: float) -> None:
        self._levels += levels
        self._parts.append(f'<path class="{kind}" d="{strokes}"/>')

    def line(self, kind: str, start: Point, end: Point) -> None:
        (a, b), (c, d) = start, end
        self.path(kind, f"M{a:.1f},{b:.1f} {c:.1f},{d:.1f}", b, d)

    def area(self, kind: str, plan: shapely.Geometry) -> None:
        """Of a geometry that is in the figure's own coordinates."""
        plan = plan.simplify(0.2)
        rings = shapely.get_rings(shapely.get_parts(plan))
        strokes = "".join(f"M{listed(shapely.get_coordinates(ring))}Z" for ring in rings)
        self.path(kind, strokes, *(plan.bounds[1::2] if strokes else ()))

    def label(self, at: Point, text: str, kind: str = "", turn: float = 0.0) -> None:
        x, y = at
        self._levels += y - 10, y + 3
        turned = f' transform="rotate({turn:.0f} {x:.1f} {y:.1f})"' if turn else ""
        self._parts.append(f'<text class="{kind}" x="{x:.1f}" y="{y:.1f}"{turned}>{_escaped(text)}</text>')

    def hinge(self, at: Point) -> None:
        self._levels += at[1] - 4, at[1] + 4
        self._parts.append(f'<circle class="hinge" cx="{at[0]:.1f}" cy="{at[1]:.1f}" r="3.2"/>')

    def block(self, kind: str, at: Point, half: float = 3.5) -> None:
        left, top, size = at[0] - half, at[1] - half, 2 * half
        self.path(kind, f"M{left:.1f},{top:.1f}h{size}v{size}h{-size}Z", top, top + size)

    def support(self, at: Point, sideways: bool = False) -> None:
        x, y = at
        if sideways:
            self.path("support", f"M{x:.1f},{y:.1f}l9,-5v10Z", y - 5, y + 5)
        else:
            self.path("support", f"M{x:.1f},{y:.1f}l-5,9h10Z", y, y + 9)

    def ground(self, start: Point, end: Point) -> None:
        (a, b), (c, d), count = start, end, max(round(math.dist(start, end) / 5), 1)
        hatching = f"m{4 + (c - a) / count:.3f},{(d - b) / count - 6:.3f}l-4,6" * count
        self.path("thin bed", f"M{c:.1f},{d:.1f} {a:.1f},{b:.1f}l-4,6{hatching}", b, d, b + 6, d + 6)

    def arrow(self, kind: str, tail: Point, tip: Point) -> None:
        x, y = tip
        strokes, top, bottom = _arrow(tail[0] - x, tail[1] - y)
        self.path(kind, f"M{x:.1f},{y:.1f}{strokes}", y + top, y + bottom)

    def band(self, start: Point, end: Point, tail: Point) -> None:
        """A spread load, whose arrows have their tips on a line. `tail` is measured from a tip."""
        (a, b), (c, d), (i, j) = start, end, tail
        count = 2 * round(math.dist(start, end) / 70) + 1
        (strokes, top, bottom), first = _arrow(i, j), f"M{a:.1f},{b:.1f}"
        self.path("load", f"{first} {c:.1f},{d:.1f}l{i:.1f},{j:.1f} {a - c:.1f},{b - d:.1f}Z")
        others = f"m{(c - a) / count:.2f},{(d - b) / count:.2f}{strokes}" * count
        self.path("force", first + strokes + others, b + top, b + bottom, d + top, d + bottom)

    def dimension(self, start: Point, end: Point, text: str) -> None:
        """Level or upright. The text is left out where there is no room for it."""
        (a, b), (c, d) = start, end
        first, last = f"{a:.1f},{b:.1f}", f"{c:.1f},{d:.1f}"
        self.path("thin", f"M{first}m-3,3l6,-6M{first} {last}m-3,3l6,-6", b - 3, b + 3, d - 3, d + 3)
        if math.dist(start, end) > 5 * len(text):
            x, y, is_level = (a + c) / 2, (b + d) / 2, abs(b - d) < 0.01
            self.label((x, y + 11) if is_level else (x - 4, y), text, "size", 0 if is_level else -90)

    def figure(self, kind: str, caption: str) -> Figure:
        top = min(self._levels)
        box = f"0 {top - 2:.0f} {WIDTH} {self.bottom - top + 4:.0f}"
        return Figure(kind, caption, f'<svg viewBox="{box}">{"".join(self._parts)}</svg>')


_escaped = lru_cache(maxsize=1024)(escape)


@lru_cache(maxsize=256)
def _arrow(x: float, y: float) -> tuple[str, float, float]:
    """Strokes that begin and end at its tip, and how far they reach up and down. (x, y) is its tail."""
    x, y, length = x + 0.0, y + 0.0, math.hypot(x, y)  # the cache takes -0.0 for 0.0
    i, j = x / length * 4, y / length * 4
    a, b, c, d = i - j / 2, j + i / 2, i + j / 2, j - i / 2
    shaft, head = f"l{x:.1f},{y:.1f}m{-x:.1f},{-y:.1f}", f"m{a:.1f},{b:.1f}l{-a:.1f},{-b:.1f}"
    return f"{shaft}{head} {c:.1f},{d:.1f}m{-c:.1f},{-d:.1f}", min(0, y, b, d), max(0, y, b, d)


def listed(points: Array) -> str:
    """As a path has them."""
    return as_json((np.rint(points * 10) / 10).ravel().tolist())[1:-1].decode()


def between(start: Point, end: Point, share: float) -> Point:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def letter(index: int) -> str:
    """The name of a support: A to Z, then A2."""
    return chr(ord("A") + index % 26) + (str(index // 26 + 1) if index >= 26 else "")
