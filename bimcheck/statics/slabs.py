"""Timber slabs as plates: alone, or side by side with the seams between them."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import pairwise

import numpy as np
import shapely

from bimcheck.analysis import plates
from bimcheck.common.sharing import shared_map
from bimcheck.common.text import msg
from bimcheck.eurocode.actions import Action
from bimcheck.eurocode.annex import Annex
from bimcheck.inputs import vocabulary as v
from bimcheck.loads.actions import Amount, Load, combinations_of, design_range, envelope_of, enveloped, listed
from bimcheck.model.arrays import Array, finite
from bimcheck.model.elements import Forces, Loading
from bimcheck.model.loading import ActionEffect, Span
from bimcheck.model.plate import Plate
from bimcheck.model.solid import Vector, dot
from bimcheck.statics.outcome import Outcome
from bimcheck.statics.patterns import FIXED, Case, Cases, effects, portions, resting
from bimcheck.statics.shares import POINT
from bimcheck.statics.surfaces import footprint
from bimcheck.structure.parts import DOWN, Link, Part
from bimcheck.structure.space import Space

DIVIDED = msg("it is wider than its product's largest panel, and is taken as equal panels along the grain")

_MOST_FIELDS = 16
_AT_ONCE = 32
"""So many solutions are held in memory."""
_FORCES = (v.PANEL_M_ED, v.PANEL_M90_ED, v.PANEL_MXY_ED, v.PANEL_V_ED, v.PANEL_V90_ED)
_TRACE = 0.002
"""In N/mm²."""


Solved = tuple[plates.Solution, Sequence[plates.Seam]] | None


def solve_plates(space: Space, systems: Sequence[Sequence[Outcome]], turned: bool, annex: Annex) -> None:
    """Fill in the outcomes of slabs that do not depend on each other."""
    for start in range(0, len(systems), _AT_ONCE):
        some = [Plates(space, system, turned, annex) for system in systems[start : start + _AT_ONCE]]
        found = shared_map(Plates.solve, some, copied=(plates.Solution, plates.Field, plates.Transfer))
        for one, solved in zip(some, found, strict=True):
            one.fill_in(solved)


class Plates:
    """One or several slabs in one plane. Its first axis runs along the first slab's run."""

    def __init__(self, space: Space, outcomes: Sequence[Outcome], turned: bool, annex: Annex) -> None:
        self._space, self._outcomes, self._annex = space, outcomes, annex
        first = outcomes[0].part
        self._normal, self._origin = first.solid.z, first.solid.centre
        self._axes = np.array([first.run.direction, np.cross(self._normal, first.run.direction)])
        self._from_plan = np.linalg.inv(self._axes[:, :2])
        self._panels = [(outcome, panel) for outcome in outcomes for panel in self._divided(outcome, turned)]
        inside = {outcome.part for outcome in outcomes}
        self._links = [(o, link) for o in outcomes for link in o.links if link.lower not in inside]
        self._supports = [
            plates.Support(self._flat(_contact(link)), link.anchored or link.kind == "hung")
            for _, link in self._links
        ]
        self._numbered, self._table, self._directions = self._cases()

    def solve(self) -> Solved:
        """Changes nothing. None where the plate is not held."""
        panels = [panel for _, panel in self._panels]
        seams = plates.seams_between(panels)
        between = [s for s in seams if self._panels[s.first][0] is not self._panels[s.second][0]]
        factors = resting(self._numbered)
        at_rest = [
            load for loads, factor in zip(self._table, factors, strict=True) if factor for load in loads
        ]
        tries = [(between, False), (seams, False), (seams, True)]
        with suppress(plates.Mechanism):
            meshed = plates.Meshed(panels, self._supports, self._table, at_rest)
            for joined, anchored in tries[len(between) == len(seams) :]:
                with suppress(plates.Mechanism):
                    return meshed.solve(joined, anchored=anchored), joined
        return None

    def fill_in(self, solved: Solved) -> None:
        if solved:
            self._hand_down(solved[0], self._numbered, solved[1])
        for outcome in self._outcomes:
            if solved:
                self._design(outcome, solved[0], self._numbered)
            else:
                outcome.moves = outcome.part
                outcome.strand(outcome.loads, msg("it is not held"))

    def _flat(self, plan: shapely.Geometry) -> shapely.Geometry:
        return shapely.transform(plan, lambda points: (points - self._origin[:2]) @ self._from_plan)

    def _world(self, point: Array) -> Vector:
        x, y, z = (point @ self._axes + self._origin).tolist()
        return x, y, z

    def _divided(self, outcome: Outcome, turned: bool) -> Iterator[plates.Panel]:
        part, plate = outcome.part, outcome.part.element.fact(Plate)
        outline = self._flat(self._space.outline(part))
        x, y = self._axes @ part.run.direction
        angle = math.atan2(y, x) + math.pi / 2 * bool(turned and plate and plate.grain_assumed)
        across = np.array([-math.sin(angle), math.cos(angle)])
        reach = shapely.get_coordinates(outline) @ across
        count = math.ceil((np.ptp(reach) - 1) / plate.largest[1]) if plate else 1
        outcome.assumptions += [DIVIDED] * (count > 1)
        for a, b in pairwise(np.linspace(reach.min(), reach.max(), count + 1).tolist()):
            band = shapely.linestrings([across * a, across * b]).buffer(1e6, cap_style="flat")
            yield plates.Panel(
                outline.intersection(band) if count > 1 else outline, _stiffness(part, plate), angle
            )

    def _cases(self) -> tuple[tuple[Case, ...], list[list[plates.Load]], list[Vector]]:
        """The part of each load that is square to the plate. Its reactions have the load's own direction."""
        numbering, fields = Cases(), self._fields()
        placed: list[tuple[int, plates.Load, Vector]] = []
        for outcome in self._outcomes:
            for index, load in enumerate(self._with_places(outcome, fields)):
                square = -dot(load.direction, self._normal)
                if abs(square) < 0.05:
                    outcome.brace([load])
                    continue
                area = self._flat(footprint(load))
                for portion, value in portions(load):
                    whole = portion == FIXED or load.action.roves
                    parts = [area] if whole else shapely.intersection(fields, area)
                    total = sum(part.area for part in parts)
                    for number, part in enumerate(parts if total else [area]):
                        if part.area:
                            where = (id(outcome), index) if load.action.roves else (number, 0)
                            aslant = None if load.direction == DOWN else load.direction
                            case = numbering.number(load.action, portion, where, aslant)
                            force = value * square * (part.area / total if total else 1.0)
                            placed.append((case, plates.PatchLoad(force, part), load.direction))
        cases = tuple(numbering.found)
        table: list[list[plates.Load]] = [[] for _ in cases]
        directions = [DOWN] * len(cases)
        for case, patch, direction in placed:
            table[case].append(patch)
            directions[case] = direction
        return cases, table, directions

    def _with_places(self, outcome: Outcome, fields: Sequence[shapely.Geometry]) -> Iterator[Load]:
        """A concentrated load is tried in the middle of each field, and at the corners of the slab."""
        for load in outcome.loads:
            if not load.action.roves or load.area is None:
                yield load
                continue
            own = self._flat(load.area)
            places = [part.representative_point() for part in shapely.intersection(fields, own) if part.area]
            corners = shapely.get_coordinates(own.convex_hull.simplify(200))[:-1]
            for place in (
                *shapely.get_coordinates(places),
                *corners,
                *((corners + np.roll(corners, 1, 0)) / 2),
            ):
                point = self._world(place)
                yield load._replace(start=point, end=point, area=None)

    def _fields(self) -> list[shapely.Geometry]:
        """The plate cut along the lines of its supports: an imposed load lies on each field or not."""
        plate = shapely.union_all([panel.outline for _, panel in self._panels])
        bounds = np.reshape(plate.bounds, (2, 2))
        cuts: list[list[float]] = [[], []]
        for support in self._supports:
            low, high = np.reshape(support.contact.bounds, (2, 2))
            for axis in (0, 1):
                middle = (low[axis] + high[axis]) / 2
                apart = all(abs(middle - x) > POINT for x in (*bounds[:, axis], *cuts[axis]))
                if high[axis] - low[axis] <= POINT and apart:
                    cuts[axis].append(middle)
        edges = [[bounds[0, axis] - 1e3, *sorted(cuts[axis]), bounds[1, axis] + 1e3] for axis in (0, 1)]
        period = _MOST_FIELDS if (len(edges[0]) - 1) * (len(edges[1]) - 1) <= _MOST_FIELDS else 4
        fields: defaultdict[tuple[int, int], list[shapely.Geometry]] = defaultdict(list)
        for i, (x_0, x_1) in enumerate(pairwise(edges[0])):
            for j, (y_0, y_1) in enumerate(pairwise(edges[1])):
                fields[i % period, j % period].append(shapely.box(x_0, y_0, x_1, y_1))
        return [shapely.multipolygons(boxes) for boxes in fields.values()]

    def _hand_down(
        self, solved: plates.Solution, cases: Sequence[Case], seams: Sequence[plates.Seam]
    ) -> None:
        for (outcome, link), transfer in zip(self._links, solved.reactions, strict=True):
            outcome.passed[link] += self._loads(link, transfer, cases)
        for seam, transfer in zip(seams, solved.seams, strict=True):
            pair = self._panels[seam.first][0], self._panels[seam.second][0]
            for outcome, other in (pair, pair[::-1]):
                for link in outcome.links:
                    if link.lower is other.part:
                        outcome.passed[link] += self._loads(link, transfer, cases)

    def _loads(self, link: Link, transfer: plates.Transfer, cases: Sequence[Case]) -> Iterator[Load]:
        if not len(transfer.starts):
            return
        length = np.linalg.norm(transfer.ends - transfer.starts, axis=1).sum()
        is_point = length <= POINT or (link.lower is not None and link.lower.form == "post")
        forces = transfer.total[:, None] if is_point else transfer.forces
        for direction in dict.fromkeys(self._directions):
            rows = [row for row, own in enumerate(self._directions) if own == direction]
            found = effects([cases[row] for row in rows], forces[rows] / -dot(direction, self._normal))
            for action, amounts in found.items():
                for piece, amount in enumerate(np.transpose(amounts).tolist()):
                    if any(amount):
                        ends = (
                            (link.point,) * 2
                            if is_point
                            else map(self._world, (transfer.starts[piece], transfer.ends[piece]))
                        )
                        start, end = ends
                        yield Load(action, Amount(*amount), start, end, link, direction)

    def _design(self, outcome: Outcome, solved: plates.Solution, cases: Sequence[Case]) -> None:
        own = [index for index, (other, _) in enumerate(self._panels) if other is outcome]
        fields = [solved.fields[index] for index in own]
        table = np.concatenate(
            [np.stack([f.m_x, f.m_y, f.m_xy, f.v_x, f.v_y], axis=1) for f in fields], axis=2
        )
        found = enveloped(effects(cases, finite(table)))
        origin = msg("solved as a plate with {loads}", loads=listed(envelope_of(outcome.loads)))
        t, tilt = outcome.part.solid.depth, abs(outcome.part.run.direction[2]) / self._normal[2]
        least_told = _TRACE * np.array([t * t / 6] * 3 + [t] * 2)
        rows = []
        for combination in combinations_of(found, self._annex):
            most, least = design_range(found, combination)
            worst = np.where(most >= -least, most, least)
            for point in dict.fromkeys(
                [*np.abs(worst).argmax(axis=1).tolist(), int(least[0].argmin()), int(most[0].argmax())]
            ):
                values = {
                    p.name: float(F)
                    for p, F, low in zip(_FORCES, worst[:, point], least_told, strict=True)
                    if abs(F) > low
                }
                for sense in (1, -1) if tilt > 1e-3 else (0,):
                    # On a slope the plumb reactions also act along it.
                    axial = {v.PANEL_N_ED.name: sense * tilt * abs(float(worst[3, point]))} if sense else {}
                    rows.append(
                        Forces(
                            values | axial, origin, combination.name, combination.duration, combination.state
                        )
                    )
        spans = [span for index in own for span in self._spans(outcome, solved, index, cases)]
        outcome.loading = Loading(rows, spans=spans, derived=True, plate=True)

    def _spans(
        self, outcome: Outcome, solved: plates.Solution, index: int, cases: Sequence[Case]
    ) -> Iterator[Span]:
        panel = self._panels[index][1]
        sag = enveloped(effects(cases, solved.fields[index].w))
        area = self._space.outline(outcome.part).area / self._normal[2]
        totals = envelope_of(outcome.loads)

        def effect(action: Action, points: Array) -> ActionEffect:
            w = max(float(sag[action].most[points].max()), 0.0)
            pressure = totals[action].most / area if action in totals else 0.0
            return ActionEffect(
                action.name,
                action.duration,
                action.psi[0],
                action.psi[2],
                pressure,
                w * panel.stiffness.D_x,
                0.0,
            )

        for bay in plates.bays(solved, index, panel):
            acting = tuple(effect(action, bay.points) for action in sag if not action.roves)
            yield Span(bay.length, bay.support, acting, msg("solved as a plate"))


def _stiffness(part: Part, plate: Plate | None) -> plates.Stiffness:
    if plate:
        return plates.Stiffness(plate.D_x, plate.D_y, plate.D_xy, plate.S_x, plate.S_y)
    t = part.solid.depth  # solid softwood, all grain one way
    return plates.Stiffness(11000 * t**3 / 12, 370 * t**3 / 12, 690 * t**3 / 12, 575 * t, 42 * t)


def _contact(link: Link) -> shapely.Geometry:
    return shapely.points(link.point[:2]) if link.area is None else link.area
