"""Timber slabs and walls as 2D members. Supports, and loads on a part of one, act in rows of nodes."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from bimcheck.inputs.grain import outer_grain
from bimcheck.inputs.vocabulary import GRAIN_DIRECTION, LAYUP
from bimcheck.loads.actions import Load
from bimcheck.loads.weights import OWN_WEIGHT
from bimcheck.model.arrays import Array
from bimcheck.model.plans import united
from bimcheck.model.plate import Plate
from bimcheck.model.solid import Vector
from bimcheck.reports.saf.cases import LoadCases, components
from bimcheck.reports.saf.sections import material_of
from bimcheck.reports.saf.tables import Row, Tables, coordinates
from bimcheck.reports.saf.ties import Held, Node, Ties
from bimcheck.statics.outcome import Outcome
from bimcheck.structure.parts import Link, Part
from bimcheck.structure.space import Space, areas_of, middle_line

_APART = 500.0
_ONE_NODE = 100.0
_PINNED = Held(((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)))


def add_panels(
    outcomes: Sequence[Outcome], space: Space, tables: Tables, ties: Ties, cases: LoadCases
) -> None:
    panels = {outcome.part: _Panel(outcome.part, tables, ties) for outcome in outcomes}
    for outcome in outcomes:
        part, panel = outcome.part, panels[outcome.part]
        for link in outcome.links:
            for point in _points_of(link):
                if link.lower is not None and link.lower in panels:
                    ties.link(panels[link.lower].node(point), panel.node(point), hinged=True)
                else:
                    ties.support(panel.node(point), _PINNED)
        if part.form == "wall":
            for point in _along(part, 0.0, part.run.length, part.high, 4 * _APART):
                ties.support(panel.node(point), Held([part.solid.z]))
        loads = cases.split(outcome.loads)
        actions = list(dict.fromkeys(load.action for load in loads if not load.action.roves))
        named = dict(zip(actions, cases.named(actions), strict=True))
        places = iter(cases.named([load.action for load in loads if load.action.roves]))
        for load in loads:
            case, sign = next(places) if load.action.roves else named[load.action]
            force = sign * load.amount.most * np.array(load.direction)
            panel.load(case, force, _points_under(load, outcome, space.outline(part)))
    for panel in panels.values():
        panel.finish()


class _Panel:
    def __init__(self, part: Part, tables: Tables, ties: Ties) -> None:
        self._part, self._tables, self._ties = part, tables, ties
        solid, plate = part.solid, part.element.fact(Plate)
        self._grain = plate.grain if plate else outer_grain(solid, part.element.get(GRAIN_DIRECTION)).along
        self._axes = np.array([self._grain, np.cross(solid.z, self._grain)])
        corners = (solid.mesh.vertices - solid.centre) @ self._axes.T
        triangles = shapely.polygons(corners[solid.mesh.faces])
        whole = areas_of(united(triangles[shapely.area(triangles) > 1]))
        pieces = shapely.get_parts(
            whole.buffer(1, join_style="mitre").buffer(-1, join_style="mitre").simplify(1)
        )
        self._pieces = [shapely.orient_polygons(piece) for piece in pieces]
        self._shape = shapely.multipolygons(self._pieces)
        self._nodes: dict[tuple[float, float], Node] = {}
        self._rings = [[self._ring(ring) for ring in shapely.get_rings(piece)] for piece in self._pieces]
        self._corners = set(self._nodes)
        self._spread: defaultdict[str, Array] = defaultdict(lambda: np.zeros(3))
        self._lumped: defaultdict[tuple[str, str], Array] = defaultdict(lambda: np.zeros(3))

    def _ring(self, ring: shapely.Geometry) -> Row:
        names = [self._add_node(u, v).name for u, v in shapely.get_coordinates(ring)[:-1].tolist()]
        return {"Nodes": "; ".join(names), "Edges": "; ".join(["Line"] * len(names))}

    def _add_node(self, u: float, v: float) -> Node:
        self._nodes[u, v] = self._ties.node((u, v) @ self._axes + self._part.solid.centre)
        return self._nodes[u, v]

    def node(self, point: Vector) -> Node:
        """The nearest in its plane; on a slab, plumb over the point."""
        offset = np.subtract(point, self._part.solid.centre)
        is_slab = self._part.form == "slab"
        flat = offset[:2] @ np.linalg.inv(self._axes[:, :2]) if is_slab else self._axes @ offset
        u, v = shapely.get_coordinates(shapely.shortest_line(self._shape, shapely.points(flat)))[0].tolist()
        near = min(self._nodes, key=lambda other: math.dist(other, (u, v)))
        return self._nodes[near] if math.dist(near, (u, v)) < _ONE_NODE else self._add_node(u, v)

    def load(self, case: str, force: Array, points: Sequence[Vector]) -> None:
        """Without points it lies all over."""
        if not points:
            self._spread[case] += force
        for point in points:
            self._lumped[case, self.node(point).name] += force / len(points)

    def finish(self) -> None:
        part, tables = self._part, self._tables
        layup = part.element.get(LAYUP)
        for piece, (outline, *holes) in zip(self._pieces, self._rings, strict=True):
            inner = (at for at in self._nodes if at not in self._corners)
            row: Row = {
                "Type": "Plate" if part.form == "slab" else "Wall",
                "Material": material_of(part, tables, str(layup or "")),
                "Thickness type": "Constant",
                "Thickness [mm]": f"{round(part.solid.depth, 1):g}",
                "System plane at": "Centre",
                **outline,
                "Internal nodes": "; ".join(
                    self._nodes[at].name for at in inner if piece.distance(shapely.points(at)) < 1
                ),
                "Layer": part.element.record.storey,
                "LCS Type": "x by vector",
                **coordinates(self._grain),
                "LCS Rotation [deg]": 0,
                "Structural Z Eccentricity [mm]": 0,
                "Analysis Z Eccentricity [mm]": 0,
                "Shape": "Flat",
                "Behavior in analysis": "Orthotropic",
                "Id" if piece is self._pieces[0] else "Parent ID": part.element.guid,
            }
            name = tables.add("StructuralSurfaceMember", "S", row, part.element.name)
            for hole in holes:
                tables.add("StructuralSurfaceMemberOpening", "O", {"2D Member": name} | hole)
            for case, force in self._spread.items():
                on: Row = {"Force action": "On 2D member", "2D Member": name, "Location": "Length"}
                self._add_load(
                    "StructuralSurfaceAction", "SF", on, case, "kN/m2", force * 1e3 / self._shape.area
                )
        for (case, node), force in self._lumped.items():
            on = {"Force action": "In node", "Reference node": node}
            self._add_load("StructuralPointAction", "F", on, case, "kN", force / 1e3)

    def _add_load(self, sheet: str, prefix: str, on: Row, case: str, unit: str, vector: Array) -> None:
        for axis, value in components(vector):
            row: Row = {
                "Type": "Standard",
                "Load case": case,
                "Coordinate system": "Global",
                "Direction": axis,
            }
            self._tables.add(sheet, prefix, row | on | {f"Value [{unit}]": value})


def _row(start: Vector, end: Vector, apart: float = _APART) -> list[Vector]:
    """The middles of equal stretches."""
    count = math.ceil(math.dist(start, end) / apart) or 1
    return list(map(tuple, np.linspace(start, end, 2 * count + 1)[1::2].tolist()))


def _along(part: Part, start: float, stop: float, level: float, apart: float = _APART) -> list[Vector]:
    return _row((*part.run.point(start)[:2], level), (*part.run.point(stop)[:2], level), apart)


def _inside(area: shapely.Geometry, level: float = 0.0) -> Vector:
    point = area.representative_point()
    return point.x, point.y, level


def _points_of(link: Link) -> list[Vector]:
    part, level = link.upper, link.point[2]
    if part.form == "wall":
        return _along(part, link.start, link.stop, level)
    if link.area is None or not link.area.area:
        return [link.point]
    start, end = middle_line(link.area)
    is_a_bed = link.area.area > _APART * math.dist(start, end)
    return list(_grid(link.area)) if is_a_bed else _row((*start, level), (*end, level))


def _points_under(load: Load, outcome: Outcome, outline: shapely.Geometry) -> list[Vector]:
    """None for a load that covers the panel."""
    part, area = outcome.part, load.area
    if load.action.roves and area is not None:
        return [_inside(area)]
    if load.source is OWN_WEIGHT:
        return []
    if part.form == "slab" and area is None and not outcome.loading.plate:
        # The loads of a strip reach all across it.
        start, stop = sorted(map(part.run.place, (load.start, load.end)))
        line = shapely.linestrings([part.run.point(x)[:2] for x in (start - 1, stop + 1)])
        area = line.buffer(1e6, cap_style="flat").intersection(outline)
    if area is None or not area.area:
        return _row(load.start, load.end)
    return [] if part.form == "slab" and area.area > 0.98 * outline.area else list(_grid(area, load.start[2]))


def _grid(area: shapely.Geometry, level: float = 0.0) -> Iterator[Vector]:
    """Points that stand for equal shares of an area in plan."""
    start, end = middle_line(area)
    length = math.dist(start, end)
    along = np.subtract(end, start) / length
    across = np.array([-along[1], along[0]])
    across *= np.ptp(shapely.get_coordinates(area) @ across) / 2
    points = [
        point
        for x, y, _ in _row((*start, level), (*end, level))
        for point in _row((x - across[0], y - across[1], level), (x + across[0], y + across[1], level))
        if shapely.contains_xy(area, *point[:2])
    ]
    yield from points or [_inside(area, level)]
