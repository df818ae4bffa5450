"""A beam, a post, a strip of a slab or a whole system, set up for the bar solver."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from bimcheck.analysis.bars import FIRM, Bar, BarLoad, Frame, Restraint
from bimcheck.loads.actions import Load
from bimcheck.model.cuts.logs import diameter_of
from bimcheck.model.cuts.shape import shape_of
from bimcheck.model.elements import Material
from bimcheck.model.plate import Plate
from bimcheck.model.solid import Vector, dot
from bimcheck.statics.bearings import Bearing
from bimcheck.statics.outcome import Outcome
from bimcheck.statics.patterns import FIXED, Cases, portions
from bimcheck.statics.shares import extent_on, pieces
from bimcheck.structure.parts import DOWN, Link, Part, size_along

STEPS = 32
"""In each span. A peak of the moment that lies between two stations is missed by less than 0.1 %."""

_BRACING_GIVES = 1e-5
"""In mm per N."""
_E, _G = 11000.0, 690.0
_STEEL = 210_000.0, 81_000.0
_CENTRED = 2.0
"""In mm: a load this near the axis is on it."""
_ON_THE_AXIS: Vector = (0.0, 0.0, 0.0)


@dataclass(slots=True, eq=False)
class Member:
    outcome: Outcome
    bearings: list[Bearing] = field(default_factory=list)
    nodes: list[float] = field(default_factory=list)
    """Where it is joined to other bars of its system, or held as a post is."""
    direct: list[tuple[Bearing, Load]] = field(default_factory=list)
    """What goes straight into a bed."""
    lap: float = 0.0
    """How far to the left of its axis its axial force enters, where it laps the side of another bar."""
    is_twisted: bool = False
    is_pushed: bool = False
    """Some load on it is not vertical."""
    bars: int = 1
    """How many its system has."""
    part: Part = field(init=False)
    supports: list[float] = field(init=False)
    """The places of its bearings and nodes."""

    def __post_init__(self) -> None:
        self.part = self.outcome.part
        self.renew_supports()

    def renew_supports(self) -> None:
        found = [x for bearing in self.bearings for x in bearing.points]
        self.supports = sorted({*found, *self.nodes}) if self.nodes else found


class Owner(NamedTuple):
    """Whose force that of a restraint is. With neither a bearing nor a link it is the assumed bracing's."""

    member: Member
    bearing: Bearing | None = None
    link: Link | None = None


class Problem:
    def __init__(self, members: Sequence[Member]) -> None:
        """Their bearings and nodes must be known. The restraints are added afterwards."""
        self.members = members
        self.restraints: list[Restraint] = []
        self.owners: list[Owner] = []
        self.bars: list[Bar] = []
        self.loads: list[BarLoad] = []
        cases = Cases()
        for number, member in enumerate(members):
            member.bars = len(members)
            member.renew_supports()
            self.loads += _placed(member, number, cases)
            self.bars.append(bar_of(member, in_system=len(members) > 1))
        self.cases = tuple(cases.found)

    def hold(
        self,
        owner: Owner,
        x: float,
        point: Vector,
        direction: Vector,
        *,
        turns: bool = False,
        rank: int = FIRM,
    ) -> None:
        bar = 0 if len(self.members) == 1 else self.members.index(owner.member)
        # Where bracing and a support nearly coincide, the two must not clamp the bar between them.
        slip = _BRACING_GIVES if len(self.members) > 1 and not (owner.bearing or turns) else 0.0
        self.restraints.append(Restraint(point, direction, bar, x, -1, 0.0, turns, rank, slip))
        self.owners.append(owner)

    @property
    def frame(self) -> Frame:
        return Frame(self.bars, self.restraints, self.loads, len(self.cases))


def moduli(part: Part) -> tuple[float, float]:
    """E and G, as it is analysed."""
    if material := part.element.fact(Material):
        return material.E_0_mean or _E, material.G_mean or _G
    return (_E, _G) if part.is_timber else _STEEL


def bar_of(member: Member, *, in_system: bool) -> Bar:
    part, run = member.part, member.part.run
    solid, (E, G) = part.solid, moduli(part)
    b, h, axes = solid.width, solid.depth, (solid.x, solid.y, solid.z)
    EI, GA = E * b * h**3 / 12, G * b * h * 5 / 6
    if part.form == "slab":
        across = tuple(np.cross(solid.z, run.direction).tolist())
        b, axes, plate = size_along(solid, across), (run.direction, across, solid.z), part.element.fact(Plate)
        EI, GA = (plate.D_x * b, plate.S_x * b) if plate else (E * b * h**3 / 12, G * b * h * 5 / 6)
    short, long = (b, h) if b < h else (h, b)
    GI_t = G * long * short**3 / 3 * (1 - 0.63 * short / long)
    spans = sum([b - a > 0.05 * run.length for a, b in pairwise((0.0, *member.supports, run.length))])
    is_plain_post = part.form == "post" and not (in_system or member.is_pushed)
    tapers = in_system and not solid.is_box and part.is_timber
    stiffness = E * b * h, GA, GA, GI_t, EI, E * h * b**3 / 12
    if d := diameter_of(part.element):
        A, I = math.pi * d**2 / 4, math.pi * d**4 / 64
        stiffness, tapers = (E * A, 0.9 * G * A, 0.9 * G * A, 2 * G * I, E * I, E * I), False
    steps = 1 if is_plain_post else STEPS * min(max(spans, 1), 40)
    return Bar(run.start, axes, run.length, stiffness, steps, _depths(part) if tapers else ())


def _depths(part: Part) -> tuple[tuple[float, float], ...]:
    shape = shape_of(part.solid)
    if not shape.stations or not any(cut.kind in ("taper", "arch") for cut in shape.cuts):
        return ()
    return tuple(
        (x, max(s.h / part.solid.depth, 0.1))
        for x, s in zip(shape.places.tolist(), shape.sections, strict=True)
    )


def _placed(member: Member, number: int, cases: Cases) -> list[BarLoad]:
    part, found = member.part, []
    is_post, fields = part.form == "post", _fields(member)
    beds = [bearing for bearing in member.bearings if bearing.bed]
    ends = None
    for index, load in enumerate(_with_places(member)):
        action, _, first, last, source, direction, _ = load
        if ends != (ends := (first, last, source, direction is DOWN)):  # the actions come one after the other
            start, stop = extent_on(part, load)
            offset = _offset(part, load, start)
            member.is_twisted |= offset is not _ON_THE_AXIS
            member.is_pushed |= direction is not DOWN
            if not is_post and stop - start < 1:
                start = stop = _into_a_bearing(member, start)
        i, j, k = direction
        by_itself = None
        if action.roves or (is_post and offset is not _ON_THE_AXIS):
            by_itself = -1 - (index if action.roves else _side_of(member, load))
        for a, b, share in _off_the_beds(member, beds, load, start, stop) if beds else ((start, stop, 1.0),):
            for portion, value in portions(load):
                for c, d, own in pieces(a, b, fields) if fields and portion != FIXED else ((a, b, 1.0),):
                    where = portion and (number, by_itself or bisect_left(fields, (c + d) / 2))
                    case, force = cases.number(action, portion, where), value * share * own
                    found.append(BarLoad(number, case, c, d, (i * force, j * force, k * force), offset))
    return found


def _side_of(member: Member, load: Load) -> int:
    """Each beam that meets a post is loaded or not by itself. Twins that pass it carry one floor."""
    source, carried = load.source, member.part.carried
    if not isinstance(source, Link) or source not in carried:
        return 0
    if source.connection and source.connection.kind == "lap":
        source = next(
            link
            for link in carried
            if link.connection and link.connection.kind == "lap"
            if abs(link.point[2] - source.point[2]) < 50
            and abs(dot(link.upper.run.across, source.upper.run.across)) > 0.99
        )
    return carried.index(source)


def _fields(member: Member) -> list[float]:
    """The places between which an imposed load is there or not. A short overhang goes with its span."""
    if member.part.form == "post":
        return []
    short, length = max(2 * member.part.solid.depth, 300.0), member.part.run.length
    return [x for x in member.supports if short < x < length - short]


def _with_places(member: Member) -> list[Load]:
    """A concentrated load is tried in the middle of each span, beside each support and at each tip."""
    run, found = member.part.run, []
    for load in member.outcome.loads:
        if load.action.roves and load.start != load.end:
            start, stop = extent_on(member.part, load)
            beside = [x + side * member.part.solid.depth for x in member.supports for side in (-1, 1)]
            middles = [
                a + (b - a) * share for a, b in pairwise(member.supports) for share in (0.42, 0.5, 0.58)
            ]
            for x in dict.fromkeys(
                min(max(x, start), stop) for x in (0.0, run.length, *beside, *middles, *member.supports)
            ):
                found.append(load._replace(start=run.point(x), end=run.point(x)))
        else:
            found.append(load)
    return found


def _offset(part: Part, load: Load, x: float) -> Vector:
    """On a post each load acts where it enters. A beam is twisted only by one that lies beside it."""
    if not isinstance(load.source, Link):
        return _ON_THE_AXIS
    if part.form == "post":
        (a, b, _), (c, d, _) = load.start, part.run.point(x)
        return (
            (a - c, b - d, 0.0)
            if math.hypot(a - c, b - d) > _CENTRED and load.direction is DOWN
            else _ON_THE_AXIS
        )
    source = load.source
    is_held_straight = (
        source.upper.form == "beam" and source.stop - source.start < source.upper.run.length / 2
    )
    if part.form != "beam" or is_held_straight or source.upper.form == "slab":
        return _ON_THE_AXIS
    aside, (i, j, _) = (part.run.beside(load.start) + part.run.beside(load.end)) / 2, part.run.across
    return (i * aside, j * aside, 0.0) if abs(aside) > part.thickness / 2 + _CENTRED else _ON_THE_AXIS


def _into_a_bearing(member: Member, x: float) -> float:
    for bearing in member.bearings:
        if bearing.start - 1 <= x <= bearing.stop + 1 and bearing.points and not bearing.bed:
            return bearing.points[0]
    return x


def _off_the_beds(
    member: Member, beds: Sequence[Bearing], load: Load, start: float, stop: float
) -> Iterator[tuple[float, float, float]]:
    run = member.part.run
    aside, (i, j, _) = run.beside(load.start), run.across
    for a, b, share in pieces(start, stop, [x for bed in beds for x in (bed.start, bed.stop)]):
        under = next((bed for bed in beds if bed.start - 1 <= (a + b) / 2 <= bed.stop + 1), None)
        if under is None:
            yield a, b, share
        else:
            first, last = ((x + i * aside, y + j * aside, z) for x, y, z in (run.point(a), run.point(b)))
            member.direct.append(
                (under, load._replace(amount=load.amount.times(share), start=first, end=last, area=None))
            )
