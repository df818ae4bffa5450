"""A bar, wall or strip in the plane of its system, or a plate in plan: supports, hinges and loads."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely

from bimcheck.common.text import msg
from bimcheck.engine.report import Report
from bimcheck.model.plans import united
from bimcheck.model.plate import Plate
from bimcheck.model.solid import Vector
from bimcheck.reports.drawing.canvas import MARGIN, WIDTH, Canvas, Figure, Point, between, letter
from bimcheck.reports.load_rows import AREA, POINT, LoadRow
from bimcheck.reports.notation import Notation
from bimcheck.reports.schedules import Held
from bimcheck.reports.solved import Solved
from bimcheck.statics.outcome import Outcome
from bimcheck.statics.shares import POINT as POINT_LIKE
from bimcheck.statics.singles import levels_of
from bimcheck.structure.parts import DOWN, Link, Part

_HEIGHT = 210
_BAND = 11
_MOST_BANDS = 5
_MOST_NAMED = 12


def system(
    report: Report, solved: Solved, rows: Sequence[LoadRow], holds: Sequence[Held], say: Notation
) -> Figure:
    """Loads have the numbers of `rows`, and supports the letters of `holds`."""
    outcome, holds = solved.outcome, [held for held in holds if held.start >= 0]
    if outcome.part.form == "slab" and outcome.loading.diagram is None:
        return _plate(report, solved, rows, holds, say)
    elevation = _Elevation(report, solved, say)
    elevation.bars()
    elevation.loads(rows)
    elevation.links(holds)
    elevation.dimensions()
    return elevation.canvas.figure("system", say(msg("System and loads, lengths in m")))


class _Elevation:
    def __init__(self, report: Report, solved: Solved, say: Notation) -> None:
        outcome = solved.outcome
        self.canvas, self._report, self._say = Canvas(), report, say
        self._outcome, self._part = outcome, outcome.part
        self._outcomes = [solved.outcomes[part] for part in outcome.system if part.is_bar]
        self._outcomes = self._outcomes if len(self._outcomes) > 1 else [outcome]
        runs = [own.part.run for own in (outcome, *self._outcomes) if own.part.form != "post"]
        i, j, _ = runs[0].across if runs else (0.0, 1.0, 0.0)
        self._along = j, -i
        ends = [self._flat(end) for own in self._outcomes for end in _ends(own.part)]
        if self._part.form == "wall":
            ends = [(x, z) for x, _ in ends for z in (self._part.low, self._part.high)]
        across, up = zip(*ends, strict=True)
        left, self._low = min(across), min(up)
        self._size = max(across) - left, max(up) - self._low
        self._middle = left + self._size[0] / 2
        tallest = _HEIGHT * (0.6 if self._size[0] < self._size[1] / 4 or self._part.form == "wall" else 1)
        self._scale = min((WIDTH - 2 * MARGIN) / max(self._size[0], 1), tallest / max(self._size[1], 1))

    def _flat(self, point: Vector) -> Point:
        return point[0] * self._along[0] + point[1] * self._along[1], point[2]

    def _at(self, point: Vector) -> Point:
        (i, j), scale = self._along, self._scale
        return WIDTH / 2 + (point[0] * i + point[1] * j - self._middle) * scale, (
            self._low - point[2]
        ) * scale

    def _on(self, part: Part, x: float, *, is_loaded: bool = False) -> Point:
        """A wall is loaded at its top, and held at its foot."""
        point = part.run.point(x)
        if part.form == "wall":
            point = point[0], point[1], part.high if is_loaded else part.low
        return self._at(point)

    def bars(self) -> None:
        if self._part.form == "wall":
            mesh = self._part.solid.mesh
            corners = np.array([self._at(vertex) for vertex in mesh.vertices.tolist()])
            faces = shapely.polygons(corners[mesh.faces])
            self.canvas.area("timber", united(faces[shapely.area(faces) > 0.01]))
            return
        for part in (own.part for own in self._outcomes):
            start, end = map(self._at, _ends(part))
            self.canvas.line("bar own" if part is self._part else "bar", start, end)
            if 1 < len(self._outcomes) <= _MOST_NAMED and math.dist(start, end) > 50:
                turn = (math.degrees(math.atan2(end[1] - start[1], end[0] - start[0])) + 90) % 180 - 90
                (x, y), angle = between(start, end, 0.5), math.radians(turn)
                at = x - 11 * math.sin(angle), y + 11 * math.cos(angle)
                self.canvas.label(at, self._say(self._report.marks.get(part.element)), "mark", turn)

    def links(self, holds: Sequence[Held]) -> None:
        inside = {own.part for own in self._outcomes}
        for own in self._outcomes:
            for link in own.links:
                if link.lower not in inside:
                    self._support(own, link)
                elif link.kind == "rigid":
                    self.canvas.block("rigid", self._at(link.point))
                else:
                    self.canvas.hinge(self._at(link.point))
        part, feet = self._part, self._outcome.links
        if part.form == "post" and len(inside) == 1 and feet and not any(link.clamps for link in feet):
            for x in levels_of(part, min(link.start for link in feet)):
                self.canvas.support(self._on(part, x), sideways=True)
        taken: list[Point] = []
        for index, held in enumerate(holds):
            x, y = self._on(part, (held.start + held.stop) / 2 if part.form != "post" else held.start)
            at = (x - 14, y + 12) if part.form == "post" else (x, y + 21)
            while any(math.dist(at, other) < 9 for other in taken):
                at = at[0] + 10, at[1]
            taken.append(at)
            self.canvas.label(at, letter(index), "letter")

    def _support(self, outcome: Outcome, link: Link) -> None:
        part, diagram = outcome.part, outcome.loading.diagram
        if part.form != "post" and link.stop - link.start > max(2 * part.solid.depth, POINT_LIKE):
            self.canvas.ground(self._on(part, link.start), self._on(part, link.stop))
            return
        place = link.start if part.form == "post" else (link.start + link.stop) / 2
        nearest = min(diagram.supports if diagram else (), key=lambda x: abs(x - place), default=place)
        x, y = self._on(part, nearest if abs(nearest - place) < 2 * part.solid.depth else place)
        if link.clamps:
            self.canvas.block("rigid", (x, y))
            self.canvas.ground((x - 10, y + 4), (x + 10, y + 4))
        else:
            is_above = part.form == "post" and any(own.start < link.start - 600 for own in outcome.links)
            self.canvas.support((x, y), sideways=is_above)

    def loads(self, rows: Sequence[LoadRow]) -> None:
        lanes: list[list[tuple[float, float]]] = []
        points: list[tuple[int, LoadRow]] = []
        for number, row in enumerate(rows, 1):
            (start, stop), away = row.places[0], self._away(row)
            if row.unit == POINT or stop - start < 1:
                points.append((number, row))
            elif away and not (self._part.form == "post" and row.direction is DOWN):
                free = (all(b <= start + 2 or stop <= a + 2 for a, b in lane) for lane in lanes)
                lane = next((index for index, fits in enumerate(free) if fits), len(lanes))
                if lane < _MOST_BANDS:
                    lanes += [[]] * (lane == len(lanes))
                    lanes[lane].append((start, stop))
                    self._band(number, start, stop, away, lane)
        self._arrows(points, 5 + len(lanes) * (_BAND + 2))

    def _away(self, row: LoadRow) -> Point | None:
        """Against the load on the page. None for one that acts across the plane."""
        x, z = self._flat(row.direction)
        size = math.hypot(x, z)
        return (-x / size, z / size) if size > 0.3 else None

    def _band(self, number: int, start: float, stop: float, away: Point, lane: int) -> None:
        (i, j), clear = away, 4 + lane * (_BAND + 2)
        (a, b), (c, d) = (
            self._on(self._part, start, is_loaded=True),
            self._on(self._part, stop, is_loaded=True),
        )
        a, b, c, d = a + i * clear, b + j * clear, c + i * clear, d + j * clear
        self.canvas.band((a, b), (c, d), (i * _BAND, j * _BAND))
        if math.hypot(c - a, d - b) > 8:
            self.canvas.label(((a + c + i * _BAND) / 2, (b + d + j * _BAND) / 2 + 3), str(number), "number")

    def _arrows(self, rows: Sequence[tuple[int, LoadRow]], clear: float) -> None:
        numbers: dict[tuple[int, ...], tuple[Point, Point, list[int]]] = {}
        for number, row in rows:
            i, j = self._away(row) or (-0.7, -0.7)
            for start, stop in row.places:
                x, y = self._on(self._part, (start + stop) / 2, is_loaded=True)
                x += 7 * (row.eccentricity > 2) * math.copysign(1, self._at(row.loads[0].start)[0] - x)
                tip, tail = (x + i * clear, y + j * clear), (x + i * (clear + 16), y + j * (clear + 16))
                numbers.setdefault((round(tail[0] / 7), round(tail[1] / 7)), (tail, tip, []))[2].append(
                    number
                )
        for tail, tip, own in numbers.values():
            self.canvas.arrow("force", tail, tip)
            text = " ".join(map(str, list(dict.fromkeys(own))[:3])) + "…" * (len(set(own)) > 3)
            self.canvas.label((tail[0], tail[1] - 3), text, "number")

    def dimensions(self) -> None:
        part, diagram, (width, height) = self._part, self._outcome.loading.diagram, self._size
        left, level = WIDTH / 2 - width * self._scale / 2, self.canvas.bottom + 5
        places = [left, WIDTH - left]
        if len(self._outcomes) == 1 and diagram:
            places += (self._on(part, x)[0] for x in diagram.supports)
        for a, b in pairwise(sorted(places)):
            if b - a > 1:
                self.canvas.dimension(
                    (a, level), (b, level), self._say.number((b - a) / self._scale / 1e3, 3)
                )
        if height * self._scale > 12:
            x = max(left - 45, 14)
            self.canvas.dimension((x, 0), (x, -height * self._scale), self._say.number(height / 1e3, 3))


def _ends(part: Part) -> tuple[Vector, Vector]:
    return part.run.start, part.run.point(part.run.length)


def _plate(
    report: Report, solved: Solved, rows: Sequence[LoadRow], holds: Sequence[Held], say: Notation
) -> Figure:
    assert report.structure is not None
    part = solved.outcome.part
    canvas, outline = Canvas(), report.structure.space.outline(part)
    left, low, right, high = outline.bounds
    scale = min((WIDTH - 2 * MARGIN) / max(right - left, 1), _HEIGHT * 1.2 / max(high - low, 1))
    shift = WIDTH / 2 - (left + right) / 2 * scale

    def at(point: Sequence[float]) -> Point:
        return shift + point[0] * scale, -point[1] * scale

    def drawn(plan: shapely.Geometry) -> shapely.Geometry:
        return shapely.transform(plan, lambda points: points * (scale, -scale) + (shift, 0))

    canvas.area("timber", drawn(outline))
    for held in holds:
        if held.link.area is None:
            canvas.block("support", at(held.link.point))
        else:
            canvas.area("support", drawn(held.link.area).buffer(0.5, join_style="mitre"))
    for number, row in enumerate(rows, 1):
        for load in row.loads if row.unit != AREA else ():
            if row.unit == POINT:
                canvas.block("load", at(load.start), 2.5)
            else:
                canvas.line("force wide", at(load.start), at(load.end))
        if row.unit != AREA:
            x, y = between(at(row.loads[0].start), at(row.loads[0].end), 0.5)
            canvas.label((x + 7, y - 4), str(number), "number")
    for index, held in enumerate(holds):
        x, y = at(held.link.point)
        canvas.label((x - 9, y + 4), letter(index), "letter")
    (x, y), (i, j, _) = at(outline.point_on_surface().coords[0]), part.run.direction
    plate = part.element.fact(Plate)
    if plate and plate.grain_assumed and solved.reading.turned:
        i, j, _ = part.run.across
    for sense in (-22, 22):
        canvas.arrow("", (x + 40, y - 14), (x + 40 + sense * i, y - 14 - sense * j))
    (a, b), (c, d) = at((left, low)), at((right, high))
    canvas.dimension((a, b + 10), (c, b + 10), say.number((right - left) / 1e3, 3))
    canvas.dimension((a - 14, b), (a - 14, d), say.number((high - low) / 1e3, 3))
    return canvas.figure("system", say(msg("Plan with supports, loads and the outer grain, lengths in m")))
