"""Gives each part that is not checked its role, from the ground up: a support must stand on something."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from bimcheck.common.data import read_data
from bimcheck.common.text import Text, msg
from bimcheck.inputs import vocabulary as v
from bimcheck.model.bodies import BRIDGE, TOUCH
from bimcheck.recognition.description import Description
from bimcheck.structure.catching import catchers
from bimcheck.structure.levels import lying_in
from bimcheck.structure.parts import Part, Rank
from bimcheck.structure.resting import NEAR, nearest, runs_into
from bimcheck.structure.space import GAP, Space
from bimcheck.structure.stacks import Stack

_UNIT_WEIGHTS = read_data("bimcheck.structure", "materials.toml")
_AT_THE_BASE = 500.0
"""In mm above the lowest point of the model."""
_BRIDGED = 600.0
"""In mm: masonry arches over a shorter stretch, such as the end of a joist that is built into it."""
_STOREY = 1500.0
_THINNEST_SLAB = 100.0
_THINNEST_WALL = 45.0

ON_TIMBER = msg("it stands on timber")
HANGS = msg("it hangs from timber")
APART = msg("it neither carries timber nor weighs on it")
_FOUNDED = msg("it stands at the base of the model")
NOT_BEARING = msg("it is not load-bearing, and passes on what stands on it")
_OVER_TIMBER = msg("it lies on timber, or around it")
_OVER_A_FLOOR = msg("it stands over timber, and the model shows nothing between")
_ON_NOTHING = msg("the model shows nothing under it")
_HELD_AT_A_SIDE = msg("it only touches the side of a support")


@dataclass(frozen=True, slots=True)
class Nature:
    """What its class, its material and its properties say of a part."""

    may_bear: bool
    is_sure: bool
    """Its material is known to carry, or it is marked as load-bearing."""
    is_heavy: bool
    is_foundation: bool
    is_infill: bool
    """It may only fill a gap between members, as part of the floor or wall whose load is declared."""


def nature_of(part: Part, described: Description, is_candidate: bool) -> Nature:
    """Also sets its unit weight. `is_candidate`: recognition took it for a possible support."""
    element = part.element
    substance: str = (
        described.carrier
        or described.substance
        or ("unknown_bar" if part.is_bar and described.role == "member" else "unknown")
    )
    is_envelope = "envelope" in described.topics
    if "insulation" in described.topics and len(element.record.materials) <= 1 and not described.carrier:
        substance = "insulation"
    least, most = _UNIT_WEIGHTS["timber" if is_envelope and not described.carrier else substance]
    if described.role == "fitting" and not element.has(v.ROLE):
        least = most = 0.0  # it is here only because a load names it
    stated = element.get(v.UNIT_WEIGHT)
    part.unit_weight = (stated, stated) if stated else (0.0 if described.mixed else least * 1e-6, most * 1e-6)
    bearing = element.get(v.LOAD_BEARING)
    bearing = described.load_bearing if bearing is None else bearing
    is_foundation = described.role == "foundation"
    is_drywall = substance == "steel" and part.form == "wall" and part.high - part.low > _STOREY
    is_known = substance in ("concrete", "masonry", "steel") and not is_drywall
    is_a_board = part.form == "wall" and part.solid.depth < _THINNEST_WALL and not (bearing or is_known)
    return Nature(
        may_bear=(is_candidate and substance != "insulation" and not is_a_board)
        or (is_envelope and bearing is not False and described.role != "fitting"),
        is_sure=is_foundation or bool(bearing) or (is_known and not is_envelope),
        is_heavy=bool(stated) or (substance in ("concrete", "steel") and not described.mixed),
        is_foundation=is_foundation,
        is_infill=described.role in ("panel", "layer") and substance not in ("concrete", "steel"),
    )


class Roles:
    def __init__(self, space: Space, natures: Mapping[Part, Nature], sheets: set[Part]) -> None:
        self._space, self._natures = space, natures
        self.on_timber = set(sheets)
        """The parts whose weight reaches timber."""
        self._base = min(part.low for part in space.parts)
        self._ground = self._ground_level()
        self._open = {part for part in natures if part.element.get(v.ROLE) is None}
        for part in natures.keys() - self._open:
            self._as_stated(part)
        waiting = sorted(filter(self._open.__contains__, natures), key=lambda p: (round(p.low), p.high))
        space.look_under(waiting)
        while waiting:
            # What spans from side to side may be held by something that is settled only after it.
            ready = (part for part in waiting if not self._waits_for_one_below(part))
            if not [part for part in ready if self._by_what_is_under(part) or self._by_its_sides(part)]:
                self._without_footing([part for part in waiting if part.low < waiting[0].low + GAP])
            waiting = [part for part in waiting if part in self._open]

    def _ground_level(self) -> float:
        """The top of the highest slab that lies on the ground, no higher than the lowest timber."""
        lowest = min((part.low for part in self._space.parts if part.is_timber), default=self._base)
        slabs = (
            p
            for p, nature in self._natures.items()
            if p.form == "slab" and nature.is_sure and p.high <= lowest + GAP
        )
        return max((slab.high for slab in slabs if self._lies_on_soil(slab)), default=self._base)

    def _lies_on_soil(self, slab: Part) -> bool:
        """No storey lies under it."""
        return all(
            other.high - other.low < _STOREY
            or (other in self._natures and self._natures[other].is_foundation)
            for other in self._space.has_beneath(slab)
        )

    def _waits_for_one_below(self, part: Part) -> bool:
        return any(s.lower in self._open and s.lower.low < part.low - NEAR for s in self._space.under(part))

    def _give(self, part: Part, role: v.Role, why: Text, rank: Rank = Rank.FIRM) -> bool:
        part.role, part.why, part.rank = role, why, rank
        nature = self._natures[part]
        if role == "surface" and not nature.is_heavy:
            part.unit_weight = (0.0, 0.0)
        if role == "load":
            part.bears, part.rank = nature.may_bear, Rank.FIRM if nature.is_sure else Rank.UNSURE
        self._open.discard(part)
        return True

    def _as_stated(self, part: Part) -> None:
        role = part.element.get(v.ROLE)
        assert role is not None
        self._give(part, role, msg("Role in {origin}", origin=part.element.inputs[v.ROLE.name].origin))
        if role not in ("support", "ignore"):
            self.on_timber.add(part)

    def _by_what_is_under(self, part: Part) -> bool:
        rests = nearest([s for s in self._space.under(part) if s.lower not in self._open])
        rests = [stack for stack in rests if not runs_into(stack)]
        timber = [s for s in rests if s.lower.is_timber or s.lower in self.on_timber]
        ground = [s for s in rests if s not in timber]
        if part.form == "slab" and self._is_a_deck(part, ground, timber):
            self.on_timber.add(part)
            return self._give(part, "surface", _OVER_TIMBER)
        if part.form != "slab" and self._weighs_on_timber(part, ground, timber):
            self.on_timber.add(part)
            return self._give(part, "load", ON_TIMBER)
        is_a_ground_slab = part.form == "slab" and part.high <= self._base + _AT_THE_BASE
        if (
            self._natures[part].is_foundation
            or is_a_ground_slab
            or (not rests and self._is_at_the_base(part))
        ):
            return self._grounded(part, _FOUNDED, Rank.FIRM)
        if not ground or (part.form == "beam" and not _spans(part, [s.area for s in ground])):
            return False
        surest = min(ground, key=lambda s: (s.lower.role != "support", s.lower.rank))
        # What holds an unsure support in its turn is a matter for that support's own trade.
        rank = surest.lower.rank if surest.lower.rank > Rank.UNSURE else Rank.FIRM
        return self._grounded(part, msg("it stands on {name}", name=surest.lower.name), rank)

    def _grounded(self, part: Part, why: Text, rank: Rank) -> bool:
        nature = self._natures[part]
        if not nature.may_bear:
            return self._give(part, "surface" if part.form == "slab" else "load", NOT_BEARING)
        is_ground = part.form == "slab" and why is _FOUNDED and part.high <= self._ground + _STOREY
        if not (nature.is_sure or is_ground):
            why, rank = msg("{why}, but its material may not carry", why=why), max(rank, Rank.UNSURE)
        return self._give(part, "support", why, rank)

    def _is_at_the_base(self, part: Part) -> bool:
        """A beam that lies there with nothing under it may as well hang from the timber."""
        if part.form == "beam" and any(c.kind == "bearing" for c in part.element.connections):
            return part.low <= self._base + TOUCH and not self._natures[part].is_heavy
        return part.low <= max(self._base + _AT_THE_BASE, self._ground + TOUCH)

    def _is_a_deck(self, slab: Part, ground: Sequence[Stack], timber: Sequence[Stack]) -> bool:
        """Concrete on its own walls is not carried by timber that clears it or is cast into it."""
        nature = self._natures[slab]
        bedded = sum(s.area.area for s in ground) > 0.7 * self._space.outline(slab).area
        if nature.may_bear and nature.is_sure and (ground or self._is_at_the_base(slab)):
            needs = bool(timber and ground) and not self._is_held(slab, ground)
            return not bedded and (needs or any(-NEAR <= s.gap <= TOUCH for s in timber))
        near = [other for other in self._space.near(slab) if other.is_timber and other.form == "beam"]
        return bool(timber) or (not bedded and bool(lying_in(self._space, near, slab)))

    def _is_held(self, slab: Part, ground: Sequence[Stack]) -> bool:
        """Its centre lies between what is no timber under it and at its edges."""
        edges = self._space.beside(slab, BRIDGE)
        held = [met for other, met in edges if other in self._natures and self._natures[other].may_bear]
        hull = shapely.geometrycollections(held + [stack.area for stack in ground]).convex_hull
        return bool(hull.contains(self._space.outline(slab).centroid))

    def _weighs_on_timber(self, part: Part, ground: Sequence[Stack], timber: Sequence[Stack]) -> bool:
        if not ground:
            return bool(timber)
        if part.form == "post":
            return sum(s.area.area for s in timber) > sum(s.area.area for s in ground)
        held = sorted(extent(part, s.area) for s in ground)
        if self._natures[part].is_heavy or part.form != "wall":  # it can span
            timber = [s for s in timber if s.gap <= TOUCH or not _spans(part, [s.area for s in ground])]
        places = [sum(extent(part, s.area)) / 2 for s in timber]
        # A stair leans on the timber at its head. A level beam's ends are looked at later.
        if not _spans(part, [s.area for s in ground]) and (
            part.form != "beam" or part.run.direction[2] > 0.1
        ):
            beside = self._space.beside(part, BRIDGE)
            places += [sum(extent(part, met)) / 2 for other, met in beside if other.is_timber]
        reached, voids = 0.0, []
        for start, stop in (*held, (part.run.length, part.run.length)):
            if start - reached > _BRIDGED:
                voids.append((reached, start))
            reached = max(reached, stop)
        return any(start <= x <= stop for x in places for start, stop in voids)

    def _by_its_sides(self, part: Part) -> bool:
        """A slab or a beam between supports, whose sides it meets."""
        if part.form not in ("beam", "slab"):
            return False
        met = self._supports_beside(part)
        if part.form == "beam":
            ends = [area for _, area in met if np.ptp(extent(part, area)) < part.run.length / 2]
            holds = _spans(
                part, ends + [s.area for s in self._space.under(part) if s.lower.role == "support"]
            )
        else:
            hull = shapely.union_all([area for _, area in met]).convex_hull
            is_solid = self._natures[part].is_sure or part.solid.depth >= _THINNEST_SLAB
            holds = is_solid and hull.contains(self._space.outline(part).centroid)
        if not (holds and met):
            return False
        return self._grounded(part, msg("it spans from {name}", name=met[0][0].name), Rank.FIRM)

    def _supports_beside(self, part: Part) -> list[tuple[Part, shapely.Geometry]]:
        beside = self._space.beside(part, BRIDGE)
        return [(other, met) for other, met in beside if other.role == "support" and other.rank < Rank.GAP]

    def _without_footing(self, parts: Sequence[Part]) -> None:
        """Timber that needs such a part may count on it. Otherwise it hangs from what it touches."""
        if hanging := [part for part in parts if part.form == "beam" and self._is_held_by_timber(part)]:
            self.on_timber.update(hanging)
            for part in hanging:
                self._give(part, "load", HANGS)
            return
        for part in [part for part in parts if not self._waits_for_one_below(part)]:
            nature = self._natures[part]
            if part.form in ("wall", "post") and catchers(self._space, part):
                self.on_timber.add(part)
                self._give(part, "load", _OVER_A_FLOOR)
            elif not nature.may_bear or (
                part.form in ("slab", "beam") and nature.is_infill and not nature.is_sure
            ):
                self._give(part, "surface" if part.form == "slab" else "load", APART)
            elif part.high - part.low > _STOREY or part.form == "slab":
                self._give(part, "support", _ON_NOTHING, Rank.GAP)
            else:
                why = _HELD_AT_A_SIDE if self._supports_beside(part) else _ON_NOTHING
                self._give(part, "support", why, Rank.ALONGSIDE)

    def _is_held_by_timber(self, beam: Part) -> bool:
        """At its side or its end, directly or through other steel."""
        if self._natures[beam].is_infill:
            return False
        return any(
            c.kind in ("lap", "end-to-end") or (c.kind == "end-to-side" and c.first is beam.element)
            for c in beam.element.connections
        ) or any(other in self.on_timber and other.is_bar for other, _ in self._space.beside(beam, BRIDGE))


def extent(part: Part, area: shapely.Geometry) -> tuple[float, float]:
    """From where to where an area in plan reaches along a part's run."""
    places = [part.run.place((x, y, part.low)) for x, y in shapely.get_coordinates(area).tolist()]
    return min(places), max(places)


def _spans(part: Part, areas: Sequence[shapely.Geometry]) -> bool:
    """They lie on both sides of its middle."""
    reach = [x for area in areas for x in extent(part, area)]
    return bool(reach) and min(reach) < part.run.length / 2 < max(reach)
