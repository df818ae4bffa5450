"""One panel as rectangular cells along its grain, cut by its outline."""

import math
from collections.abc import Sequence

import numpy as np
import shapely

from bimcheck.analysis.plates import element
from bimcheck.analysis.plates.grid import grid_lines
from bimcheck.analysis.plates.parts import Floats, Ints, Panel
from bimcheck.analysis.plates.rows import Rows
from bimcheck.model.arrays import components, spread
from bimcheck.model.plans import polygons_of, within

_NOTHING = 1e-6


class Mesh:
    """Its methods take the plane's coordinates. Its cells lie in the panel's own axes.

    An element is one connected piece of a cell, so that nothing bridges a slot.
    """

    def __init__(
        self, panel: Panel, features: Sequence[shapely.Geometry], size: float, first: int = 0
    ) -> None:
        """`first` is the number of its first unknown among those of the plate."""
        self.panel, self.first = panel, first
        cos, sin = math.cos(panel.angle), math.sin(panel.angle)
        self.axes = np.array([[cos, -sin], [sin, cos]])
        self.origin = shapely.get_coordinates(panel.outline)[0]
        self.outline = self.local_shapes(panel.outline)
        near = self.local_shapes(shapely.intersection(np.array(features, dtype=object), panel.outline))
        near = shapely.get_parts(near[~shapely.is_empty(near)]).tolist()
        self.lines = x, y = [grid_lines(self.outline, near, size, axis) for axis in (0, 1)]
        i, j = np.indices((len(x) - 1, len(y) - 1)).reshape(2, -1)
        self.pieces, cell = polygons_of(
            within(shapely.box(x[i], y[j], x[i + 1], y[j + 1]), self.outline), _NOTHING
        )
        i, j = i[cell], j[cell]
        self.cells = np.column_stack([i, j])
        self.halves = np.column_stack([np.diff(x)[i], np.diff(y)[j]]) / 2
        self.centres = np.column_stack([x[i], y[j]]) + self.halves
        self.whole = shapely.area(self.pieces) > 4 * self.halves.prod(axis=1) * (1 - 1e-9)
        self.tree = shapely.STRtree(self.pieces)
        self.nodes, self.bodies = self._connected()
        self.size = 3 * (int(self.nodes.max()) + 1)
        self.unknowns = (first + 3 * self.nodes[:, :, None] + np.arange(3)).reshape(-1, 27)

    def local(self, points: Floats) -> Floats:
        """Rounded, so that an edge that was turned along an axis lies exactly on it."""
        found: Floats = np.round((points - self.origin) @ self.axes, 6)
        return found

    def local_shapes(self, shapes: np.ndarray | shapely.Geometry) -> np.ndarray | shapely.Geometry:
        return shapely.make_valid(shapely.transform(shapes, self.local), method="structure")

    def in_plane(self, points: Floats) -> Floats:
        found: Floats = points @ self.axes.T + self.origin
        return found

    def _connected(self) -> tuple[Ints, Ints]:
        """The nodes of each element, and the body that it belongs to."""
        count = len(self.pieces)
        numbers = self.cells @ (len(self.lines[1]), 1)
        slots = np.arange(9 * count).reshape(count, 3, 3)
        pairs = []
        for axis, step in enumerate((len(self.lines[1]), 1)):
            start, stop = (numbers.searchsorted(numbers + step, side) for side in ("left", "right"))
            a, b = spread(start, stop - start)
            joined = self.whole[a] & self.whole[b]
            shared = shapely.intersection(self.pieces[a[~joined]], self.pieces[b[~joined]])
            joined[~joined] = shapely.length(shared) > 0
            near, far = slots[a[joined]].take(2, axis=axis + 1), slots[b[joined]].take(0, axis=axis + 1)
            pairs.append(np.stack([near.ravel(), far.ravel()]))
        links = np.hstack(pairs)
        return _groups(links, 9 * count).reshape(count, 9), _groups(links // 9, count)

    def matrices(self) -> tuple[Floats, Ints]:
        """The stiffness among the `unknowns` of each kind of element, and the kind of each."""
        sizes = self.halves.round(9) @ (1, 1j)
        _, first, kinds = np.unique(
            np.where(self.whole, sizes, -np.arange(len(sizes))), return_index=True, return_inverse=True
        )
        own = self.pieces[first], self.centres[first], self.halves[first]
        return element.matrices(*own, self.panel.stiffness), kinds

    def over(self, areas: np.ndarray) -> Rows:
        """(area, unknown): the integral of w over each area, and so the nodal forces of a unit pressure."""
        return self._rows(*self.integrals(areas), len(areas))

    def integrals(self, areas: np.ndarray) -> tuple[Ints, Ints, Floats]:
        """Areas and elements that overlap, and the integral of each node's shape over what they share."""
        areas = shapely.transform(areas, self.local)
        is_broken = ~shapely.is_valid(areas)
        areas[is_broken] = shapely.make_valid(areas[is_broken], method="structure")
        area, owner = self.tree.query(areas)
        low, high = shapely.bounds(areas).reshape(-1, 2, 2).transpose(1, 0, 2)
        is_box = shapely.area(areas) > (high - low).prod(axis=1) * (1 - 1e-9)
        plain = is_box[area] & self.whole[owner]
        a, b = area[plain], owner[plain]
        boxes = element.box_integrals(low[a], high[a], self.centres[b], self.halves[b])
        pieces, pair = polygons_of(within(self.pieces[owner[~plain]], areas[area[~plain]]), _NOTHING)
        c, d = area[~plain][pair], owner[~plain][pair]
        others = element.shape_integrals(pieces, self.centres[d], self.halves[d]) if len(d) else boxes[:0]
        some = boxes.sum(axis=1) > _NOTHING
        return np.r_[a[some], c], np.r_[b[some], d], np.vstack([boxes[some], others])

    def at(self, points: Floats) -> Rows:
        """(point, unknown): w at points on the panel or next to it."""
        local = self.local(points)
        point, owner = self.tree.query_nearest(shapely.points(local), all_matches=False)
        values = element.shapes((local[point] - self.centres[owner]) / self.halves[owner])
        return self._rows(point, owner, values, len(points))

    def _rows(self, row: Ints, owner: Ints, values: Floats, count: int) -> Rows:
        return Rows.summed(np.repeat(row, 9), self.unknowns[owner, ::3].ravel(), values.ravel(), count)

    def rigid_motions(self) -> Floats:
        """(unknown, motion): w in the three motions of each body, none of which exceeds 1."""
        motions = np.zeros((self.size, self.bodies.max() + 1, 3))
        for body in range(motions.shape[1]):
            own = self.bodies == body
            motions[3 * self.nodes[own], body, 0] = 1
            for axis, offsets in enumerate((element.NODES.repeat(3), np.tile(element.NODES, 3))):
                places = self.centres[own, axis, None] + self.halves[own, axis, None] * offsets
                motions[3 * self.nodes[own], body, 1 + axis] = (places - places.mean()) / np.ptp(places)
        return motions.reshape(self.size, -1)


def _groups(links: Ints, count: int) -> Ints:
    least = components(*np.column_stack([links, (count - 1, count - 1)]))
    return np.asarray((np.cumsum(least == np.arange(count)) - 1)[least])
