"""Level loads: `[[horizontal_load]]`, and the wind on the walls as each floor and roof gathers it."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import groupby
from operator import attrgetter

import numpy as np
import shapely

from bimcheck.common.text import msg
from bimcheck.eurocode.actions import Action
from bimcheck.loads.actions import Amount, Load
from bimcheck.loads.facades import ON_THE_PARAPET, Facades
from bimcheck.loads.silhouettes import gathered
from bimcheck.loads.weather import Blown, Weather
from bimcheck.model.solid import Vector
from bimcheck.project.sections.loads import HorizontalLoad
from bimcheck.structure.diaphragms import Diaphragm, Diaphragms, is_pitched
from bimcheck.structure.parts import Part
from bimcheck.structure.space import Space

_GATHERED = msg("wind on the walls, from [site]")
_RETURNED = msg("parapets turn the corner: a free end would get up to 1.6 times their wind")

Gathered = list[tuple[Diaphragm, float, tuple[float, float]]]
"""Forces along the wind, and where they act in plan."""


class LevelLoads:
    def __init__(self, space: Space, weather: Weather, diaphragms: Diaphragms) -> None:
        self.on_parts: defaultdict[Part, list[Load]] = defaultdict(list)
        self.on_floors: defaultdict[Part, list[Load]] = defaultdict(list)
        """They act on the part's floor or roof as a whole."""
        self._space, self._weather, self._diaphragms = space, weather, diaphragms
        self._forces: dict[tuple[Diaphragm, Vector, Vector], dict[Action, float]] = {}
        for blown in weather.blown:
            self._blow(blown)
        amount = cache(lambda force: Amount(force, force, force))
        for (group, point, to), forces in self._forces.items():
            self.on_floors[group.largest] += [
                Load(action, amount(F), point, point, _GATHERED, to) for action, F in forces.items() if F
            ]
        self._forces.clear()

    def _blow(self, blown: Blown) -> None:
        if blown.building.form != "canopy":
            facades = Facades(self._space, blown, self._diaphragms)
            for part in blown.parts:
                if loads := list(facades.loads(part)):
                    self._add_local(part, loads)
                    if any(load.source is ON_THE_PARAPET for load in loads):
                        self._weather.assumptions.append(_RETURNED)
            for part in blown.parts:
                if doubt := facades.doubt(part):
                    self._weather.doubts.setdefault(part, doubt)
        groups = [group for group in self._diaphragms.all if group.largest in blown.parts]
        seen: dict[str, Gathered] = {}
        for action, direction, case in blown.gusts:
            assert case is not None
            if case.side not in seen:
                seen[case.side] = list(gathered(case, groups))
            for group, force, place in seen[case.side]:
                self._add(group, (*direction, 0.0), place, [(action, force)])
        self._cancel_internal(blown)

    def declare(self, entry: HorizontalLoad, parts: Sequence[Part]) -> None:
        """It is spread over the parts by their length, and over slabs and walls by their area."""
        sizes = [part.solid.length * (part.solid.width if part.solid.is_flat else 500.0) for part in parts]
        source = msg("horizontal load, {origin}", origin=entry.place)
        for part, size in zip(parts, sizes, strict=True):
            group, run = self._diaphragms.of.get(part), part.run
            ends = run.start, run.point(run.length)
            if part.form == "slab":
                x, y = self._space.outline(part).centroid.coords[0]
                ends = ((x, y, part.solid.centre[2]),) * 2
            for action, direction, _ in self._weather.gusts_on(part):
                force = np.array([*_stated(entry.wind, direction), 0.0]) * size / sum(sizes)
                # A bare beam hands on what acts along it, and is bent by the rest.
                to_floor = force * bool(group and group.is_floor)
                if group and not (group.is_floor or is_pitched(part)):
                    to_floor = force - np.dot(force, run.across) * np.array(run.across)
                for table, own in ((self.on_floors, to_floor), (self.on_parts, force - to_floor)):
                    if (F := float(np.linalg.norm(own))) > 1e-3:
                        x, y, _ = (own / F).round(9).tolist()
                        table[part].append(Load(action, Amount.of(action, F), *ends, source, (x, y, 0.0)))

    def _add(
        self, group: Diaphragm, to: Vector, place: Sequence[float], forces: Iterable[tuple[Action, float]]
    ) -> None:
        """Those in one place are added up. What rests on supports alone leaves its walls' wind to those."""
        if group.uprights:
            known = self._forces.setdefault((group, (place[0], place[1], group.level), to), {})
            for action, force in forces:
                known[action] = known.get(action, 0.0) + force

    def _add_local(self, part: Part, loads: list[Load]) -> None:
        """The floors get the wind on the whole outline, so what this part hands them is taken off again."""
        self.on_parts[part] += loads
        for (start, end, to), alike in groupby(loads, attrgetter("start", "end", "direction")):
            middle, own = [(a + b) / 2 for a, b in zip(start, end, strict=True)], list(alike)
            for group, share in self._diaphragms.shares(part, middle[2]):
                self._add(group, to, middle, [(load.action, -share * load.amount.full) for load in own])

    def _cancel_internal(self, blown: Blown) -> None:
        """The pressure inside pushes the walls as much as the slopes, the other way."""
        cases = [(gust.action, gust.case) for gust in blown.gusts if gust.case]
        areas: dict[str, defaultdict[int, float]] = {}
        for case in {case.side: case for _, case in cases}.values():
            own = areas[case.side] = defaultdict(float)
            for zone, size in zip(
                case.zones, shapely.area([z.area for z in case.zones]).tolist(), strict=True
            ):
                own[zone.facet] += size * (not zone.overhang)
        places = shapely.get_coordinates(
            shapely.centroid([piece.facet.plan for piece in blown.pieces])
        ).tolist()
        for index, ((part, facet, _), place) in enumerate(zip(blown.pieces, places, strict=True)):
            (i, j, k), group = facet.normal, self._diaphragms.of.get(part)
            if group and (tan := math.hypot(i := i / k, j := j / k)) > 1e-4:
                forces = [(action, -c.q_p * c.c_pi * areas[c.side][index] * tan) for action, c in cases]
                self._add(group, (i / tan, j / tan, 0.0), place, forces)


def _stated(wind: tuple[float, float], direction: tuple[float, float]) -> tuple[float, float]:
    """The force of the model's nearer axis in full, and what the other's has along the wind."""
    (i, j), (x, y) = direction, wind
    if round((math.degrees(math.atan2(j, i)) + 0.01) / 90) % 2:
        return x * abs(i) * i, y * math.copysign(1, j) + x * abs(i) * j
    return x * math.copysign(1, i) + y * abs(j) * i, y * abs(j) * j
