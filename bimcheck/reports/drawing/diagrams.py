"""The envelopes of N, V and M along a member, or along a strip of a panel."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from bimcheck.common.text import Text, msg
from bimcheck.common.typeset import number_text
from bimcheck.model.arrays import Array
from bimcheck.model.elements import Element
from bimcheck.model.loading import Diagram
from bimcheck.reports.drawing.canvas import MARGIN, WIDTH, Canvas, Figure, listed
from bimcheck.reports.notation import Notation

_HEIGHT = 44
_APART = 45
"""Two labels on one side of the axis keep this distance."""
_CAPTIONS = {
    "axial": msg("Design axial force N, envelope, {unit}"),
    "shear": msg("Design shear force V, envelope, {unit}"),
    "moment": msg("Design moment M, envelope, {unit}"),
}


def diagrams(element: Element, diagram: Diagram | None, say: Notation) -> Sequence[Figure]:
    if diagram is None:
        return ()
    axial = (diagram.N_min, diagram.N_max) if len(diagram.N_min) else ()
    table = np.array([diagram.x, *axial, diagram.V_min, diagram.V_max, diagram.M_min, diagram.M_max], float)
    length = None if element.kind == "panel" else element.solid.length
    return _diagrams(table.tobytes(), len(table), tuple(diagram.supports), length, say)


@lru_cache(maxsize=256)
def _diagrams(
    table: bytes, rows: int, supports: Sequence[float], length: float | None, say: Notation
) -> Sequence[Figure]:
    """Like members have like forces. A panel has no `length`."""
    values = np.frombuffer(table).reshape(rows, -1)
    per, force, moment = ("/m", 1.0, 1e3) if length is None else ("", 1e3, 1e6)
    first, last = values.item(0, 0), values.item(0, -1)
    first, last = (first, last) if length is None else (min(first, 0), max(last, length))
    scale = (WIDTH - 2 * MARGIN) / max(last - first, 1.0)
    axis = _Axis(MARGIN + (values[0] - first) * scale, [MARGIN + (x - first) * scale for x in supports])
    found = []
    for kind, end in zip(_CAPTIONS, (rows - 4, rows - 2, rows), strict=True):
        hangs = kind == "moment"
        if end > 2 and (
            canvas := _envelope(axis, values[end - 2 : end] / (moment if hangs else force), hangs, say)
        ):
            level = canvas.bottom + 5
            for a, b in pairwise(axis.supports) if hangs else ():
                canvas.dimension((a, level), (b, level), say.number((b - a) / scale / 1e3, 3))
            caption = Text(_CAPTIONS[kind].template, unit=f"kNm{per}" if hangs else f"kN{per}")
            found.append(canvas.figure(kind, say(caption)))
    return found


class _Axis:
    def __init__(self, x: Array, supports: Sequence[float]) -> None:
        self.x: list[float] = x.tolist()
        self.supports = supports
        edges = 0, *(bisect_left(self.x, place + 0.01) for place in supports), len(x)
        self.fields = [(a, b) for a, b in pairwise(edges) if b > a]
        self.ends = f"{self.x[0]:.1f},0", f"{self.x[-1]:.1f},0"
        self.strokes = "M" + " ".join(self.ends) + "".join([f"M{place:.1f},-4v8" for place in supports])
        self.points = np.empty((len(x), 2))
        self.points[:, 0] = x


def _envelope(axis: _Axis, values: Array, hangs: bool, say: Notation) -> Canvas | None:
    """A moment `hangs`: it is drawn on the side that it stretches."""
    least, most = np.minimum(values[0], 0), np.maximum(values[1], 0)
    below, above = (-least).tolist(), most.tolist()
    low, high = max(below), max(above)
    if max(low, high) <= 1e-3:
        return None
    canvas, x, scale = Canvas(), axis.x, (1 if hangs else -1) * _HEIGHT / (high + low)
    for curve, peak in ((least, -low), (most, high)):
        axis.points[:, 1] = curve * scale
        inner = listed(axis.points) if peak else ""
        canvas.path("curve", f"M{axis.ends[0]} {inner} {axis.ends[1]}", 0, peak * scale)
    canvas.path("", axis.strokes, *((-4, 4) if axis.supports else ()))
    for sizes, sense, greatest in ((below, -1, low), (above, 1, high)):
        peaks = [sizes.index(max(sizes[a:b]), a) for a, b in axis.fields] if greatest else []
        labelled: list[float] = []
        for peak in sorted(peaks, key=sizes.__getitem__, reverse=True):
            y = sense * sizes[peak] * scale
            if abs(y) > 1.5 and all(abs(x[peak] - other) > _APART for other in labelled):
                labelled.append(x[peak])
                text = say.figures(number_text(sense * sizes[peak])).replace("-", "−")
                canvas.label((x[peak], y + (11 if y > 0 else -3)), text, "peak")
    return canvas
