"""What lies over what: the parts near each other, and their outlines in plan."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, compress, islice

import numpy as np
import shapely

from bimcheck.common.sharing import shared_map
from bimcheck.model.arrays import Array, area_vectors, units
from bimcheck.model.bodies import TOUCH
from bimcheck.model.plans import GRID, hull_of, merged, shared_areas, united
from bimcheck.structure.parts import Part
from bimcheck.structure.stacks import Stack, stacks_of

GAP = 250.0
"""In mm: what is left out between two elements, such as flooring or a post's shoe, is no thicker."""

_AT_ONCE = 400
_WORTH_A_COPY = 8
_MOST_FACES = 3000
_IN_PLANE = 0.1


class Space:
    def __init__(self, parts: Sequence[Part]) -> None:
        self.parts = parts
        self._outlines: dict[Part, shapely.Geometry] = {}
        self._close: dict[Part, list[Part]] = {}
        self._stacks: dict[Part, list[Stack]] = {}

    def outline(self, part: Part) -> shapely.Geometry:
        if part not in self._outlines:
            self._outlines[part] = _hollowed(part) or hull_of(_plan(part))
        return self._outlines[part]

    def outlines(self, parts: Collection[Part]) -> Array:
        """Quicker than one by one."""
        known = self._outlines
        known |= {part: shape for part in parts if part not in known and (shape := _hollowed(part))}
        if plans := {part: _plan(part) for part in parts if part not in known}:
            owner = np.repeat(np.arange(len(plans)), list(map(len, plans.values())))
            lines = shapely.linestrings(np.concatenate(list(plans.values())), indices=owner)
            known |= zip(plans, shapely.convex_hull(lines).tolist(), strict=True)
        return np.fromiter(map(known.__getitem__, parts), object, len(parts))

    def box(self, part: Part) -> list[float]:
        """The least x, y and z, then the greatest."""
        return self._boxes[part]

    def near(self, part: Part, *, aside: float = 0.0, below: float = 0.0, above: float = 0.0) -> list[Part]:
        """Those whose boxes come this near to its own."""
        if aside > GAP or below > GAP or above > GAP:
            return self._around(part, aside, below, above)
        if (close := self._close.get(part)) is None:
            close = self._close[part] = self._around(part, GAP, GAP, GAP)
        boxes = self._boxes
        x_0, y_0, _, x_1, y_1, _ = boxes[part]
        x_0, y_0, z_0, x_1, y_1, z_1 = (
            x_0 - aside,
            y_0 - aside,
            part.low - below,
            x_1 + aside,
            y_1 + aside,
            part.high + above,
        )
        return [
            other
            for other in close
            for a, b, c, d, e, f in (boxes[other],)
            if a <= x_1 and b <= y_1 and c <= z_1 and d >= x_0 and e >= y_0 and f >= z_0
        ]

    def look_around(self, parts: Iterable[Part]) -> None:
        """For many, ahead of being asked what is `near` them."""
        wanted = [part for part in parts if part not in self._close]
        if not wanted:
            return
        tree, boxes = self._index
        own = np.array([(*self._boxes[part], part.low, part.high) for part in wanted])
        row, other = tree.query(shapely.box(*(own[:, :2] - GAP).T, *(own[:, 3:5] + GAP).T))
        is_near = (boxes[other, 5] >= own[row, 6] - GAP) & (boxes[other, 2] <= own[row, 7] + GAP)
        row, other = row[is_near], other[is_near]
        found = map(self.parts.__getitem__, other[np.lexsort((other, row))].tolist())
        for part, count in zip(wanted, np.bincount(row, minlength=len(wanted)).tolist(), strict=True):
            self._close[part] = [other for other in islice(found, count) if other is not part]

    def _around(self, part: Part, aside: float, below: float, above: float) -> list[Part]:
        (tree, boxes), (x_0, y_0, _, x_1, y_1, _) = self._index, self._boxes[part]
        rows = tree.query(shapely.box(x_0 - aside, y_0 - aside, x_1 + aside, y_1 + aside))
        rows = rows[(boxes[rows, 5] >= part.low - below) & (boxes[rows, 2] <= part.high + above)]
        return [other for other in map(self.parts.__getitem__, sorted(rows.tolist())) if other is not part]

    def beside(self, part: Part, reach: float) -> Iterator[tuple[Part, shapely.Geometry]]:
        """What comes near it at its own height, with the place in plan."""
        around = self.outline(part).buffer(reach, join_style="mitre")
        for other in self.near(part, aside=reach, below=-10, above=-10):
            if not (met := around.intersection(self.outline(other))).is_empty:
                yield other, met

    def under(self, part: Part) -> list[Stack]:
        """All that it lies on, is sunk into, or clears by no more than `GAP`."""
        if part not in self._stacks:
            self.look_under([part])
        return self._stacks[part]

    def look_under(self, parts: Iterable[Part]) -> None:
        """`under` for many, ahead of being asked for, and on both cores."""
        wanted = [part for part in dict.fromkeys(parts) if part not in self._stacks]
        self.look_around(wanted)
        self._stacks |= {part: [] for part in wanted}
        groups = [wanted[start : start + _AT_ONCE] for start in range(0, len(wanted), _AT_ONCE)]
        for stack in chain(*shared_map(self._under_all, groups, at_once=_WORTH_A_COPY, known=self.parts)):
            self._stacks[stack.upper].append(stack)

    def _under_all(self, parts: Sequence[Part]) -> list[Stack]:
        pairs = [(p, other) for p in parts for other in self.near(p, below=GAP) if other.low < p.high - TOUCH]
        if not pairs:
            return []
        return list(stacks_of(pairs, self.shared(pairs), GAP))

    def shared(self, pairs: Sequence[tuple[Part, Part]]) -> Array:
        """The area that each two have in common in plan. It may be None where they have none."""
        numbers: dict[Part, int] = {}
        rows = np.array([numbers.setdefault(part, len(numbers)) for pair in pairs for part in pair], int)
        return shared_areas(self.outlines(numbers), rows[::2], rows[1::2])

    def has_beneath(self, part: Part) -> list[Part]:
        """All that lies under it, however far."""
        lower = [other for other in self.near(part, below=np.inf) if other.low < part.low - TOUCH]
        if not lower:
            return []
        inner = self.outline(part).buffer(-TOUCH)
        return list(compress(lower, shapely.intersects(inner, self.outlines(lower))))

    @cached_property
    def _index(self) -> tuple[shapely.STRtree, Array]:
        solids = [part.solid for part in self.parts]
        table = np.array([(*s.centre, *s.x, *s.y, *s.z, s.length, s.width, s.depth) for s in solids])
        half = np.einsum("nab,na->nb", np.abs(table[:, 3:12].reshape(-1, 3, 3)), table[:, 12:] / 2)
        boxes = np.hstack([table[:, :3] - half, table[:, :3] + half])
        return shapely.STRtree(shapely.box(*boxes[:, :2].T, *boxes[:, 3:5].T)), boxes

    @cached_property
    def _boxes(self) -> dict[Part, list[float]]:
        """The least x, y and z of each, then the greatest."""
        return dict(zip(self.parts, self._index[1].tolist(), strict=True))


def areas_of(shape: shapely.Geometry) -> shapely.Geometry:
    """Without the lines and points that an overlay leaves where two outlines only touch."""
    if isinstance(shape, shapely.Polygon | shapely.MultiPolygon):
        return shape
    pieces = shapely.get_parts(shapely.get_parts(shape))
    return shapely.multipolygons(pieces[shapely.get_dimensions(pieces) == 2])


def pieces_of(shape: shapely.Geometry) -> Sequence[shapely.Geometry]:
    return (shape,) if isinstance(shape, shapely.Polygon) else shapely.get_parts(shape).tolist()


def middle_line(area: shapely.Geometry) -> tuple[tuple[float, float], tuple[float, float]]:
    """The ends of the longer axis of the least rectangle around it."""
    points = shapely.get_coordinates(area)
    # At site coordinates the rectangle would be lost in rounding.
    rectangle = shapely.oriented_envelope(shapely.multipoints(points - points[0]))
    a, b, c, d = shapely.get_coordinates(rectangle)[:4] + points[0]
    first, second = (a + d, b + c) if np.hypot(*(a - b)) > np.hypot(*(b - c)) else (a + b, c + d)
    return (first[0] / 2, first[1] / 2), (second[0] / 2, second[1] / 2)


def without(shape: shapely.Geometry, others: Iterable[shapely.Geometry]) -> shapely.Geometry:
    """On a grid, which closes the cracks between the others."""
    taken = [areas_of(other) for other in others]
    left = shapely.difference(areas_of(shape), taken[0] if len(taken) == 1 else shapely.union_all(taken))
    return areas_of(shapely.set_precision(left, GRID))


def _plan(part: Part) -> Array:
    return part.solid.mesh.vertices[:, :2]


def _hollowed(part: Part) -> shapely.Geometry | None:
    """The outline, unless the hull of its corners will do."""
    mesh, solid = part.solid.mesh, part.solid
    if solid.is_box or part.form == "post" or len(mesh.faces) > _MOST_FACES:
        return None
    if part.form == "beam" and solid.width < 3 * solid.depth and len(mesh.faces) < 60:
        return None
    corners = mesh.vertices[mesh.faces]
    vectors = area_vectors(corners)
    is_lying = np.abs(vectors[:, 2]) > 1
    return shapely.simplify(_united(corners[is_lying], vectors[is_lying]), 0.05) if is_lying.any() else None


def _united(corners: Array, vectors: Array) -> shapely.Geometry:
    """One face may cover all. Else those that face one way do, and the others are only compared with them."""
    plans, upwards, largest = corners[..., :2], vectors[:, 2] > 0, np.abs(vectors[:, 2]).argmax()
    in_plane = np.abs((corners - corners[largest, 0]) @ units(vectors[largest])).max(axis=1) < _IN_PLANE
    hull = hull_of(plans.reshape(-1, 2))
    whole = hull.area - GRID * hull.length / 10
    if np.abs(vectors[in_plane, 2]).sum() > whole and merged(shapely.polygons(plans[in_plane])).area > whole:
        return shapely.set_precision(hull, GRID)
    triangles = shapely.polygons(plans)
    shape = areas_of(united(triangles[upwards]))
    around, others = shape.buffer(2 * GRID, join_style="mitre"), triangles[~upwards]
    shapely.prepare(around)
    beyond = others[~shapely.covers(around, others)]
    return areas_of(shapely.union_all([shape, *beyond], grid_size=GRID)) if len(beyond) else shape
