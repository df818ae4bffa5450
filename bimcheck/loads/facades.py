"""The wind on timber in the outer walls: on panels, and on each stud or post for its width of wall."""

import math
from collections.abc import Iterator
from functools import cache
from itertools import pairwise

import numpy as np
import shapely

from bimcheck.climate.facets import extent
from bimcheck.common.text import Text, msg
from bimcheck.eurocode.wind import C_P_PARAPET
from bimcheck.loads.actions import Amount, Load
from bimcheck.loads.outdoors import IN_LINE, STUDS_APART, Outdoors, is_a_wall, is_parallel, spans, times
from bimcheck.loads.weather import Blown
from bimcheck.model.solid import LEVEL, Vector, dot
from bimcheck.structure.diaphragms import Diaphragms
from bimcheck.structure.parts import Part, size_along
from bimcheck.structure.space import Space
from bimcheck.structure.voids import is_beside_a_void

ON_THE_WALL = msg("wind on the outer wall, from [site]")
ON_THE_PARAPET = msg("wind on the parapet, from [site]")
_RAIL = msg("it is a rail in an outer wall, and the wind across it is not derived")
_STUB = msg("it is a short post in an outer wall, and the wind across it is not derived")
_STACKED = msg("it stands on another panel with no floor at the joint, so its span under wind is not known")
_VOID = msg("the beam that holds it against the wind spans a void of over 3 m, and that is not derived")
_BRIDGE = msg("it holds a wall against the wind across a void of over 3 m, and that is not derived")
_SHORTEST = 1200.0
"""In mm: a shorter rail, or a shorter post that meets one, is blocking unless the wind bends it much."""
_SLIGHT = 3.0
"""In N/mm², under characteristic wind: a quarter of the design strength of C24 with its factor."""
_WIDEST_BAY = 12_000.0
_STRETCH = 600.0

Ends = tuple[Vector, Vector]


class Facades:
    def __init__(self, space: Space, blown: Blown, diaphragms: Diaphragms) -> None:
        self._space, self._building, self._diaphragms = space, blown.building, diaphragms
        self._cases = [(gust.action, gust.case) for gust in blown.gusts if gust.case]
        self._axes = [(x, y, 0.0) for x, y in (axis.tolist() for axis in blown.building.axes)]
        self._outdoors = Outdoors(space, blown.building, blown.parts, diaphragms)
        self._corners = blown.building.corners
        self._normals_blown: dict[Part, list[Vector]] = {}
        self._loose: dict[Part, list[Part]] = {}
        self._set_back = cache(self._storey_set_back)

    def loads(self, part: Part) -> Iterator[Load]:
        if not part.is_timber or part.role != "structure":
            return
        run = part.run
        if part.form == "wall":
            cuts = np.linspace(0, run.length, math.ceil(run.length / _STRETCH) + 1).tolist()
            for a, b in pairwise(cuts):
                yield from self._on(part, (a, b), run.across, b - a, (a + b) / 2)
            edges = (0.0, -1), (run.length, 1)
            for (x, sense), gap in zip(edges, self._gaps(part, run.across), strict=True):
                if gap and self._outdoors.sides(part, run.point(x + sense * gap / 2), run.across):
                    yield from self._on(part, (x, x), run.across, gap / 2, x - sense * cuts[1] / 2)
        elif part.form == "post" and not self._is_blocking(part):
            for normal, width in self._widths(part):
                self._normals_blown.setdefault(part, []).append(normal)
                yield from self._on(part, (0.0, run.length), normal, width, run.length / 2)

    def doubt(self, part: Part) -> Text | None:
        """Why the wind may do more to it than its `loads` say. Ask for all of those first."""
        if not part.is_timber or part.role != "structure":
            return None
        if part.form == "post":
            if self._is_blocking(part):
                return _STUB if any(self._bends(part, *one) for one in self._widths(part)) else None
            return _VOID if any(self._loose_beams(part)) else None
        if any(part in self._loose_beams(link.lower) for link in part.links if link.lower):
            return _BRIDGE
        why = _RAIL if self._is_a_rail(part) else _STACKED if self._is_stacked(part) else None
        places = (part.run.point(share * part.run.length) for share in (0.1, 0.5, 0.9))
        return why if why and any(self._outdoors.sides(part, at, part.run.across) for at in places) else None

    def _is_blocking(self, post: Part) -> bool:
        """It is short, and does not span from floor to floor, as one of a knee wall does."""
        if post.high - post.low >= _SHORTEST or not self._outdoors.is_covered(post.solid.centre):
            return False
        ends = [link.upper for link in post.carried] + [link.lower for link in post.links if link.lower]
        is_between = post.carried and all(p in self._diaphragms.of or p.role == "support" for p in ends)
        return not is_between or post.high - post.low < _SHORTEST / 2

    def _loose_beams(self, post: Part) -> list[Part]:
        """Those of a floor that hold it against the wind, with no floor behind them there."""
        if post not in self._loose:
            floors, normals = self._diaphragms, self._normals_blown.get(post, ())
            is_held = any(link.clamps or (link.lower is None and link.start) for link in post.links)
            self._loose[post] = [
                link.upper
                for link in (() if is_held else post.carried)
                if link.upper.form == "beam" and link.upper in floors.of and floors.of[link.upper].is_floor
                for normal in normals
                if is_parallel(link.upper, normal) and is_beside_a_void(floors, post, link.point[2], normal)
            ]
        return self._loose[post]

    def _is_a_rail(self, part: Part) -> bool:
        """It lies level, part of the way up a post, and no floor holds it."""
        group = self._diaphragms.of.get(part)
        if part.form != "beam" or abs(part.run.direction[2]) > LEVEL or (group and group.is_floor):
            return False
        heights = [
            other.high - other.low
            for other in self._space.near(part, aside=IN_LINE / 3)
            if other.form == "post" and other.low + IN_LINE < part.low and part.high < other.high - IN_LINE
        ]
        return bool(heights) and (
            part.run.length >= _SHORTEST or self._bends(part, part.run.across, max(heights) / 2)
        )

    def _bends(self, bar: Part, normal: Vector, width: float) -> bool:
        """By more than `_SLIGHT`, as a simple span under the strongest suction on this width of wall."""
        w = max(case.q_p * (case.c_pi - case.exposure.walls["A"].low) for _, case in self._cases)
        W = bar.solid.width * bar.solid.depth * size_along(bar.solid, normal) / 6
        return w * width * bar.run.length**2 / 8 > _SLIGHT * W

    def _is_stacked(self, part: Part) -> bool:
        return part.form == "wall" and any(
            all(abs(z - part.low) > _STRETCH for p in (part, lower) for z, _ in self._diaphragms.levels(p))
            or is_beside_a_void(self._diaphragms, part, part.low, part.run.across)
            for link in part.links
            if (lower := link.lower) and lower.form == "wall" and lower.is_timber
        )

    def _on(
        self, part: Part, stretch: tuple[float, float], normal: Vector, width: float, at: float
    ) -> Iterator[Load]:
        """On a width of wall, which is judged `at` a place on the part's run."""
        if width < 1:
            return
        x, y, _ = centre = part.run.point(at)
        head = self._under_a_parapet(part, centre)
        if head > part.low and (sides := self._outdoors.sides(part, (x, y, (part.low + head) / 2), normal)):
            ends = _ends(part, stretch, part.low, head)
            outwards = [(side, times(normal, side)) for side in sides]
            for action, case in self._cases:
                (i, j), back = case.direction, self._set_back(round(part.low), case.direction)
                place = x - back * i, y - back * j
                pressure = -sum([side * case.wall(place, outward).pressure for side, outward in outwards])
                amount = Amount.of(action, pressure * width * (head - part.low))
                yield Load(action, amount, *ends, ON_THE_WALL, normal)
        for action, case in self._cases if head < part.high else ():
            if abs(facing := dot((*case.direction, 0.0), normal)) > LEVEL:
                force = math.copysign(C_P_PARAPET * case.q_p * width * (part.high - head), facing)
                ends = _ends(part, stretch, head, part.high)
                yield Load(action, Amount.of(action, force), *ends, ON_THE_PARAPET, normal)

    def _storey_set_back(self, level: float, direction: tuple[float, float]) -> float:
        """How far what rises over this level lies behind the windward wall. Its own zones begin there."""
        places = self._corners[:, :2] @ direction
        above = places[self._corners[:, 2] > level + _SHORTEST]
        return float(above.min() - places.min()) if len(above) else 0.0

    def _under_a_parapet(self, part: Part, place: Vector) -> float:
        """The level from which it stands free over a roof; else its top."""
        roof = self._outdoors.top_of_cover(*place[:2])
        if part not in self._outdoors.closing or not part.low - IN_LINE < roof < part.high - IN_LINE:
            return part.high
        if any(z > max(roof, part.low) + IN_LINE for z, g in self._diaphragms.levels(part) if g.is_floor):
            return part.high
        return roof if roof > part.low + IN_LINE else part.low

    def _widths(self, post: Part) -> Iterator[tuple[Vector, float]]:
        """The normal of each outer wall that it stands in, and its width of that."""
        outer = {n: self._outdoors.sides(post, post.solid.centre, n) for n in self._normals(post)}
        for normal, sides in outer.items():
            is_in_a_row = all(outer.values()) and self._outdoors.is_behind_studs(post, normal, sides)
            if sides and not is_in_a_row:
                own = size_along(post.solid, (normal[1], -normal[0], 0.0))
                yield normal, own + sum(self._gaps(post, normal)) / 2

    def _normals(self, post: Part) -> list[Vector]:
        """Square to the plates and beams at its ends, and along the building's axes."""
        lying = [link.upper for link in post.carried] + [link.lower for link in post.links if link.lower]
        found: list[Vector] = []
        for normal in (*(part.run.across for part in lying if part.form == "beam"), *self._axes):
            if all(abs(dot(normal, known)) < 0.5 for known in found):
                found.append(normal)
        return found

    def _gaps(self, part: Part, normal: Vector) -> list[float]:
        """Behind it and ahead: clear to the next post or wall in its line, or else to the building's end."""
        along, outdoors = (normal[1], -normal[0], 0.0), self._outdoors
        near = outdoors.posts.near(part, _WIDEST_BAY) + outdoors.walls.near(part, _WIDEST_BAY)
        return [
            max(gap if gap < _WIDEST_BAY else self._to_the_end(part, times(along, sense), near), 0.0)
            for sense, gap in zip((-1, 1), _clear(part, normal, near, self._head(part)), strict=True)
        ]

    def _head(self, part: Part) -> float:
        """Its top, or the roof that it rises past."""
        return min(part.high, max(self._outdoors.top_of_cover(*part.solid.centre[:2]), part.solid.centre[2]))

    def _to_the_end(self, part: Part, along: Vector, near: list[Part]) -> float:
        """How far the roof and the building go on beyond it, unless the wall turns a corner there."""
        (a, b, z), (i, j, _), own = part.solid.centre, along, size_along(part.solid, along) / 2
        end = np.array([a + i * own, b + j * own])
        reach = min(extent(self._building.outline, np.array([i, j]))[1] - end @ (i, j), _WIDEST_BAY)
        if reach < IN_LINE:
            return 0.0
        for other in near:
            aside = abs((other.solid.centre[0] - a) * j - (other.solid.centre[1] - b) * i)
            is_across = other.form == "wall" and not is_parallel(other, (j, -i, 0.0))
            turns = other.low < z < other.high and (is_across or (other.form == "post" and aside > IN_LINE))
            if turns and self._space.outline(other).dwithin(shapely.points(end), STUDS_APART / 2):
                return 0.0
        line = shapely.linestrings([end, end + reach * np.array([i, j])])
        return self._outdoors.covered_length(line, self._head(part) - IN_LINE)


def _clear(part: Part, normal: Vector, near: list[Part], head: float) -> list[float]:
    """To the next post, or wall of its own height, in its line: behind it and ahead."""
    along, (a, b, z) = (normal[1], -normal[0], 0.0), part.solid.centre
    own, shortest = size_along(part.solid, along) / 2, min(_SHORTEST, 0.9 * (part.high - part.low))
    gaps = [math.inf, math.inf]
    for other in near:
        solid = other.solid
        offset = solid.centre[0] - a, solid.centre[1] - b, 0.0
        aside = abs(offset[0] * normal[0] + offset[1] * normal[1])
        if other.low < z < other.high and aside - size_along(solid, normal) / 2 < IN_LINE:
            is_post = other.form == "post" and other.role in ("structure", "support")
            x, half = dot(offset, along), size_along(solid, along) / 2
            is_tall = (
                other.high - other.low >= shortest
                if is_post
                else is_a_wall(other) and spans(other, part, head)
            )
            if is_tall and abs(x) > max(own, half):
                gaps[x > 0] = min(gaps[x > 0], abs(x) - half - own)
    return gaps


def _ends(part: Part, stretch: tuple[float, float], low: float, high: float) -> Ends:
    """Of the line on which the wind between two levels acts."""
    run = part.run
    if part.form == "wall":
        (a, b, _), (c, d, _) = map(run.point, stretch)
        return (a, b, (low + high) / 2), (c, d, (low + high) / 2)
    return run.point(run.place((0.0, 0.0, low))), run.point(run.place((0.0, 0.0, high)))
