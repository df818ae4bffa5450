"""Which sides of a building's walls and posts are out of doors."""

import math
from collections.abc import Collection, Sequence
from functools import cache
from itertools import compress

import numpy as np
import shapely

from bimcheck.climate import Building
from bimcheck.climate.facets import grown, rectangle
from bimcheck.model.plans import hull_of
from bimcheck.model.solid import Vector, dot
from bimcheck.structure.diaphragms import Diaphragms
from bimcheck.structure.parts import Part, Rank, size_along
from bimcheck.structure.space import Space

IN_LINE = 300.0
"""In mm: what lies no further off is in the same wall, or at the same level."""
STUDS_APART = 1250.0
_OVERHANG = 2000.0
"""In mm: within the building's outline, under a floor or a roof that reaches further, it may be indoors."""
_CAVITY = 600.0
"""In mm: a wall that is nearer is a facing, and hands its wind on."""
_SECTIONS_APART = 500.0
_TO_THE_LINTEL = 1000.0
"""In mm: a section through a storey shows what lies up to this far over it."""


class Nearby:
    """`Space.near` among some of the parts, for a reach at which most others would be near too."""

    def __init__(self, space: Space, parts: Sequence[Part]) -> None:
        self._space, self._parts = space, parts
        self._boxes = np.reshape([space.box(part) for part in parts], (-1, 6)).T * [
            [1],
            [1],
            [1],
            [-1],
            [-1],
            [-1],
        ]

    def near(self, part: Part, aside: float) -> list[Part]:
        if not self._parts:
            return []
        x_0, y_0, _, x_1, y_1, _ = self._space.box(part)
        limits = [[x_1 + aside], [y_1 + aside], [part.high], [aside - x_0], [aside - y_0], [-part.low]]
        rows = (self._boxes <= limits).all(axis=0).nonzero()[0].tolist()
        return [other for other in map(self._parts.__getitem__, rows) if other is not part]


class Outdoors:
    def __init__(self, space: Space, building: Building, parts: Collection[Part], floors: Diaphragms) -> None:
        """`parts` are those of this building."""
        self._space, self._building, self._parts, self._floors = space, building, parts, floors
        self._covers = [(p.low, space.outline(p)) for p in parts if p.form == "slab" and p.role == "support"]
        self._covers += [(float(s.face.corners()[:, 2].max()), s.face.plan) for s in building.slopes]
        # A balcony has no roof over it, and shelters nothing.
        groups = dict.fromkeys(floors.of[part] for part in parts if part in floors.of)
        self._covers += [(group.level, group.plan & building.roof) for group in groups if group.is_floor]
        self._tree = shapely.STRtree([plan for _, plan in self._covers])
        self.top_of_cover = cache(self._top_of_cover)
        closing = [p for p in parts if is_a_wall(p)] + [p for p in studs_among(space, parts) if p.is_timber]
        self.closing = set(closing)
        """Walls and studs."""
        covered = [p for p in closing if p.is_timber or self.is_covered(p.solid.centre)]
        self._enclosed = hull_of(shapely.get_coordinates(space.outlines(covered)))
        """Unlike the building's outline, it leaves out the posts of a veranda."""
        self._rooms: dict[float, shapely.Geometry] = {}
        shapely.prepare([self._enclosed, building.outline])
        self.posts = Nearby(space, [p for p in parts if p.form == "post"])
        self.walls = Nearby(space, [p for p in parts if p.form == "wall"])

    def sides(self, part: Part, point: Vector, normal: Vector) -> list[int]:
        """1 for the side that `normal` points to, and -1 for the other."""
        found = [side for side in (1, -1) if self._is_outside(part, point, times(normal, side))]
        return found or (self._in_a_recess(part, point, normal) if part in self.closing else [])

    def is_behind_studs(self, stud: Part, normal: Vector, sides: Collection[int]) -> bool:
        """On each of these sides another stud stands in line with it."""
        ahead = set()
        for other in self.posts.near(stud, _OVERHANG + IN_LINE) if stud in self.closing else ():
            x, y, z = stud.solid.centre
            offset = other.solid.centre[0] - x, other.solid.centre[1] - y, 0.0
            is_in_line = (
                abs(dot(offset, (normal[1], -normal[0], 0.0))) < IN_LINE and other.low < z < other.high
            )
            if (
                is_in_line
                and other.form == "post"
                and other in self.closing
                and abs(dot(offset, normal)) > IN_LINE
            ):
                ahead.add(1 if dot(offset, normal) > 0 else -1)
        return ahead.issuperset(sides)

    def _top_of_cover(self, x: float, y: float) -> float:
        """The level of the highest roof or floor at a place in plan."""
        rows = self._tree.query(shapely.points(x, y), "dwithin", IN_LINE).tolist()
        return max((self._covers[row][0] for row in rows), default=-math.inf)

    def is_covered(self, point: Vector) -> bool:
        return self.top_of_cover(point[0], point[1]) > point[2]

    def covered_length(self, line: shapely.Geometry, level: float) -> float:
        """Under roofs and floors that reach this level."""
        rows = self._tree.query(line, "intersects").tolist()
        over = [plan for top, plan in (self._covers[row] for row in rows) if top >= level]
        return float((line & shapely.union_all([shapely.Polygon(), *over])).length)

    def _is_outside(self, part: Part, point: Vector, normal: Vector) -> bool:
        (x, y, z), (i, j, _) = point, normal
        face = size_along(part.solid, normal) / 2
        near, cavity, far = (
            (x + i * reach, y + j * reach) for reach in (face + IN_LINE, face + _CAVITY, _OVERHANG + IN_LINE)
        )
        outline = self._enclosed if part in self.closing else self._building.outline
        if self.is_covered((*far, z)) and shapely.intersects_xy(outline, *near):
            return False
        for other in self.walls.near(part, _OVERHANG):
            # Only a wall that closes a room gives shelter. A floor may lie between two that do.
            is_level = other.low - IN_LINE < z < other.high + IN_LINE
            if is_a_wall(other) and is_level and (other.carried or spans(other, part, part.high)):
                plan, (ray, facing) = (
                    self._space.outline(other),
                    shapely.linestrings([[cavity, far], [near, cavity]]),
                )
                if plan.intersects(ray) and not (plan.intersects(facing) and is_parallel(other, normal)):
                    reach = (plan & ray).distance(shapely.points(x, y))
                    if self.is_covered((x + i * reach, y + j * reach, z)):
                        return False
        return True

    def _in_a_recess(self, part: Part, point: Vector, normal: Vector) -> list[int]:
        """The side that the wind finds a way to. Of both, the one that faces away from the middle.

        It would find one to any post of an open frame.
        """
        (x, y, z), (i, j, _) = point, times(normal, size_along(part.solid, normal) / 2 + IN_LINE)
        level = math.ceil(round(z) / _SECTIONS_APART) * _SECTIONS_APART
        if level not in self._rooms:
            self._rooms[level] = self._closed_at(level)
            shapely.prepare(self._rooms[level])
        rooms = self._rooms[level]
        found = [side for side in (1, -1) if not shapely.intersects_xy(rooms, x + side * i, y + side * j)]
        is_a_frame = len(found) > 1 or rooms.area < self._enclosed.area / 2
        if part.form == "post" and is_a_frame:
            return []
        a, b = self._building.outline.centroid.coords[0]
        return found if len(found) < 2 else [1 if (x - a) * i + (y - b) * j > 0 else -1]

    def _closed_at(self, z: float) -> shapely.Geometry:
        """In plan, what walls, studs, lintels and slopes enclose, with the gaps between studs closed."""
        plans = [
            self._space.outline(part)
            for part in self._parts
            if part.low < z + _TO_THE_LINTEL and part.high > z
            if part.form != "slab" and part not in self._floors.of
        ]
        for face in (slope.face for slope in self._building.slopes):
            if tan := math.hypot(*face.fall):
                start = float(face.point[2] - z + face.fall @ face.point[:2]) / tan
                left, bottom, right, top = face.plan.bounds
                reach = math.hypot(max(-left, right), max(-bottom, top))
                if start < reach:
                    lower = rectangle(face.fall / tan, (max(start, -reach), reach), (-reach, reach))
                    plans.append(face.plan & lower)
        joined = shapely.union_all(shapely.buffer(plans, STUDS_APART / 2, join_style="mitre"))
        filled = shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(joined)))
        return grown(shapely.union_all(filled), -STUDS_APART / 2)


def studs_among(space: Space, parts: Collection[Part], walls: Sequence[Part] = ()) -> list[Part]:
    """The posts that stand in a row: two others, or `walls`, are near them over some of their height."""
    posts = [part for part in parts if part.form == "post"]
    both = [*posts, *walls]
    plans, (low, high) = space.outlines(both), np.reshape([(p.low, p.high) for p in both], (-1, 2)).T
    around = shapely.bounds(plans[: len(posts)]) + STUDS_APART * np.array([-1, -1, 1, 1])
    a, b = shapely.STRtree(plans).query(shapely.box(*around.T))
    is_level = (a != b) & (high[b] >= low[a] + IN_LINE) & (low[b] <= high[a] - IN_LINE)
    a, b = a[is_level], b[is_level]
    beside = np.bincount(a[shapely.dwithin(plans[a], plans[b], STUDS_APART)], minlength=len(posts))
    return list(compress(posts, beside > 1))


def spans(wall: Part, part: Part, head: float) -> bool:
    """It has the part's height up to `head`. Panels of a gable differ, so one that carries may end lower."""
    reaches = wall.high > head - IN_LINE or (wall.is_timber and part.form == "wall" and bool(wall.carried))
    return reaches and wall.low < part.low + IN_LINE


def is_a_wall(part: Part) -> bool:
    return part.form == "wall" and (part.is_timber or (part.role == "support" and part.rank is Rank.FIRM))


def is_parallel(wall: Part, normal: Vector) -> bool:
    """Within 45°, to the wall that has this normal."""
    return dot(wall.run.across, normal) ** 2 > 0.5


def times(vector: Vector, factor: float) -> Vector:
    return vector[0] * factor, vector[1] * factor, 0.0
