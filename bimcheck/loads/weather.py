"""`[site]`: the building that snow and wind meet, their cases, and their loads on the roof."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from bimcheck.climate import Building, Snow, Stated, Wind, WindCase, survey
from bimcheck.common.text import Omission, Text, msg
from bimcheck.eurocode import actions
from bimcheck.eurocode.actions import Action
from bimcheck.loads.actions import Amount, Load
from bimcheck.loads.buildings import House, houses_of
from bimcheck.loads.exposed import lies_low, obstacles, porches, stands_open, uncovered, vaulted
from bimcheck.loads.roofs import Piece, roof_pieces
from bimcheck.loads.spots import Spot, Spots
from bimcheck.project.file import Project
from bimcheck.project.sections.loads import FloorLoad, RoofLoad
from bimcheck.project.sections.site import Site
from bimcheck.structure.parts import Part
from bimcheck.structure.space import Space

_SIDES = {"+x": (1.0, 0.0), "-x": (-1.0, 0.0), "+y": (0.0, 1.0), "-y": (0.0, -1.0)}
_HIGHEST_START = 30_000.0
"""In mm: a model that begins higher up than this has its levels above the sea, and not above the ground."""
_AROUND = 500.0
_UNDER_THE_SKY = msg("nothing covers it, but only a [[roof_load]] gets the snow and wind of [site]")
_NO_SITE = msg("it is a roof without snow: give a [site], or snow in its [[roof_load]]")
_LOW = msg("the roof lies on the ground, as if its building were not modelled: in [site], give ground")
_VAULTED = msg("the roof is curved, and the drifted snow of a cylindrical roof is not derived")
_OPEN = msg(
    'the roof stands on posts with few walls: in [site], give roof = "canopy", or its form if it is closed'
)
_OPEN_TOO = msg("the roof stands on posts with few walls, and is not the largest: check its building apart")


class Gust(NamedTuple):
    """One case of wind. Without `[site]` it has only a direction."""

    action: Action
    direction: tuple[float, float]
    case: WindCase | None = None


class Blown(NamedTuple):
    """One building in the wind."""

    building: Building
    wind: Wind
    pieces: Sequence[Piece]
    parts: Collection[Part]
    gusts: Sequence[Gust]


class Weather:
    def __init__(
        self,
        space: Space,
        project: Project,
        named: Mapping[Part, Sequence[FloorLoad]],
        loaded: Collection[Part],
    ) -> None:
        self.building: Building | None = None
        """The whole model, as the snow meets it."""
        self.snow: Snow | None = None
        self.blown: list[Blown] = []
        self._homes: dict[Part, Sequence[Gust]] = {}
        self.snow_cases: list[Action] = []
        self.gusts: list[Gust] = []
        """One for each action. See `gusts_on`."""
        self.loads: defaultdict[Part, list[Load]] = defaultdict(list)
        self.doubts: dict[Part, Text] = {}
        self.assumptions: list[Text] = []
        self.warnings: list[Text] = []
        self.pieces = roof_pieces(space, named) if project.site else []
        if project.site:
            self._survey(space, project, project.site)
            self.doubts |= dict.fromkeys(uncovered(space, named, loaded, self.pieces), _UNDER_THE_SKY)
        if project.horizontal_loads and not self.gusts:
            family = actions.wind(project.national)
            self.gusts = [Gust(_case(family, f"W{side}"), towards) for side, towards in _SIDES.items()]
        if not self.snow and any(entry.snow is None for entry in project.roof_loads):
            text = msg("no snow acts on the roof, since [site] gives none")
            self.assumptions.append(text)
            self.warnings.append(text)
            bare = (part for part, own in named.items() if any(map(_lacks_snow, own)) and not project.site)
            self.doubts |= dict.fromkeys(bare, _NO_SITE)

    def gusts_on(self, part: Part) -> Sequence[Gust]:
        """`gusts` as they meet the building of this part, which has its own axes and size."""
        return self._homes.get(part, self.gusts)

    def _survey(self, space: Space, project: Project, site: Site) -> None:
        if not self.pieces:
            text = msg("{place}: no [[roof_load]] names a roof for its snow and wind", place=site.place)
            self.warnings.append(Omission(text))
        whole = House(self.pieces, dict.fromkeys(space.parts))
        self.building = _building(space, whole, site.stated)
        if self.building is None:
            return
        self.snow = site.snow_on(self.building, project.annex, obstacles(space, self.building, self.pieces))
        if self.snow:
            family = actions.snow((site.altitude or 0) > 1e6, project.national)
            self._add_snow(self.snow, replace(family, accidental=self.snow.accidental or 0.0))
            self.doubts |= dict.fromkeys(vaulted(self.building, self.pieces), _VAULTED)
        houses = houses_of(space, self.pieces, self.building.roof) if site.wind or site.wind_zone else []
        for house in houses:
            building = self.building if len(houses) == 1 else _one_of(space, house, site, house is houses[0])
            if building and (wind := site.wind_on(building)):
                self._add_wind(building, wind, house, actions.wind(project.national))
                if site.height is None and site.ground is None and lies_low(building):
                    self.doubts = dict.fromkeys((piece.part for piece in house.pieces), _LOW) | self.doubts
                is_told = building.form == "canopy" or (site.roof and house is houses[0])
                if not is_told and stands_open(space, building, house.parts):
                    text = _OPEN_TOO if site.roof else _OPEN
                    self.doubts = dict.fromkeys((piece.part for piece in house.pieces), text) | self.doubts
                    self.warnings += [text] * (text not in self.warnings)
        self._align()

    def _align(self) -> None:
        """Buildings share their cases by name. One that lacks a case has only its direction."""
        self.gusts = list({g.action: g for blown in reversed(self.blown) for g in blown.gusts}.values())
        for blown in self.blown if len(self.blown) > 1 else ():
            own, sides = {g.action: g for g in blown.gusts}, {g.action.name[:3]: g for g in blown.gusts}
            gusts = [own.get(a) or Gust(a, sides[a.name[:3]].direction) for a, *_ in self.gusts]
            self._homes |= dict.fromkeys(blown.parts, gusts)

    def _add_snow(self, snow: Snow, family: Action) -> None:
        self.assumptions += snow.assumptions
        spots = Spots(self.pieces, (zone for case in snow.cases for zone in case.zones))
        for case in snow.cases:
            action = _case(family, case.name)
            self.snow_cases.append(action)
            source = msg("{title}, from [site]", title=case.title)
            self._add(action, source, spots.forces(case.zones, False))

    def _add_wind(self, building: Building, wind: Wind, house: House, family: Action) -> None:
        """Each pressure as a plumb and a level load, so that all that lifts is a plumb one."""
        self.assumptions += wind.assumptions
        gusts = [Gust(_case(family, case.name), case.direction, case) for case in wind.cases]
        self.blown.append(Blown(building, wind, *house, gusts))
        spots = Spots(house.pieces, (zone for case in wind.cases for zone in case.zones))
        for (action, *_), case in zip(gusts, wind.cases, strict=True):
            source = msg("{title}, from [site]", title=case.title)
            self._add(action, source, spots.forces(case.zones, True))
        for doubt in wind.doubts:
            self.doubts |= dict.fromkeys((piece.part for piece in house.pieces), doubt)
            self.warnings += [doubt] * (doubt not in self.warnings)

    def _add(self, action: Action, source: Text, forces: Iterable[tuple[Spot, Amount]]) -> None:
        for (part, start, end, to, plan), amount in forces:
            self.loads[part].append(Load(action, amount, start, end, source, to, plan))

    def in_each_case(self, loads: Sequence[Load]) -> list[Load]:
        """Snow that the user states comes on top of each case of the site's."""
        found = []
        for load in loads:
            is_snow = load.action.kind == "snow" and self.snow_cases
            found += [load._replace(action=action) for action in self.snow_cases] if is_snow else [load]
        return found


def _lacks_snow(entry: FloorLoad) -> bool:
    return isinstance(entry, RoofLoad) and entry.snow is None


def _case(family: Action, name: str) -> Action:
    return replace(family, name=name, case_of=family)


def _one_of(space: Space, house: House, site: Site, is_largest: bool) -> Building | None:
    """Of several. The stated sizes and form are the largest's, but a canopy is any that stands open."""
    stated = site.stated if is_largest else Stated(ground=site.ground)
    if site.roof != "canopy":
        return _building(space, house, stated)
    closed = _building(space, house, replace(stated, form=None))
    is_open = closed and stands_open(space, closed, house.parts)
    return _building(space, house, replace(stated, form="canopy")) if is_open else closed


def _building(space: Space, house: House, stated: Stated) -> Building | None:
    points = _wall_points(*house)
    if not (house.pieces or len(points)):
        return None
    lowest = float(points[:, 2].min()) if len(points) else min(part.low for part in space.parts)
    timber = [part for part in house.parts if part.is_timber] or house.parts
    if lowest < 0 < max((part.high for part in timber), default=0.0):
        lowest = min(0.0, *(part.low for part in timber))  # piles and cellars are in the ground
    ground = 0.0 if 0 < lowest < _HIGHEST_START else lowest
    found = survey([piece.facet for piece in house.pieces], points, ground, stated)
    return replace(found, porches=porches(space, found, house.parts))


def _wall_points(pieces: Sequence[Piece], parts: Collection[Part]) -> np.ndarray:
    """Of timber walls and posts, and of any others under the roof."""
    upright = [part for part in parts if part.form in ("wall", "post") and part.role != "ignore"]
    if pieces and not all(part.is_timber for part in upright):
        roof = shapely.union_all([piece.facet.plan for piece in pieces]).buffer(_AROUND)
        shapely.prepare(roof)
        upright = [p for p in upright if p.is_timber or shapely.intersects_xy(roof, *p.solid.centre[:2])]
    return np.concatenate([np.empty((0, 3)), *(part.solid.mesh.vertices for part in upright)])
