"""The level forces that a first descent leaves with the floors, handed from storey to storey."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from bimcheck.common.text import Text, msg
from bimcheck.inputs import vocabulary as v
from bimcheck.loads.actions import Amount, Load
from bimcheck.loads.weather import Gust, Weather
from bimcheck.model.arrays import Array
from bimcheck.model.solid import Vector
from bimcheck.statics.bracing import sharing
from bimcheck.statics.bracing.elements import Brace, diagonal_of, supports_of, walls_of
from bimcheck.statics.bracing.sheets import sheathed_walls
from bimcheck.statics.bracing.systems import frames_of
from bimcheck.statics.outcome import SHARE, Outcome, Shares
from bimcheck.structure.diaphragms import Diaphragm, Diaphragms
from bimcheck.structure.entries import Entries
from bimcheck.structure.parts import DOWN, Link, Part
from bimcheck.structure.reading import StructuralModel

TILT = 0.005
"""In radians: EN 1995-1-1, (5.1)."""
_OFF_CENTRE = {"s": 0.1, "p": -0.1, "ps": 0.1, "sp": -0.1}
"""Of the width across the wind, by variant: the pressure is not even (EN 1991-1-4, 7.1.2)."""
_ALONG = tuple((piece + 0.5) / 8 for piece in range(8))
"""Where a load along a line is taken to act."""
_NOISE = 1e-3
_ALIKE = 0.01


class Forces(NamedTuple):
    """Level forces on a floor."""

    points: Array
    """In plan."""
    values: Array
    """By point, axis and case."""

    @staticmethod
    def joined(blocks: "Sequence[Forces]") -> "Forces":
        return Forces(*map(np.concatenate, zip(*blocks, strict=True)))


class Bracing:
    def __init__(
        self,
        structure: StructuralModel,
        diaphragms: Diaphragms,
        weather: Weather,
        outcomes: Mapping[Part, Outcome],
    ) -> None:
        self.diaphragms, self.gusts = diaphragms, weather.gusts
        self.gusts_on = {group: weather.gusts_on(group.largest) for group in diaphragms.all}
        self._directions = {
            group: np.array([gust.direction for gust in own]).T for group, own in self.gusts_on.items()
        }
        self.braces: dict[Diaphragm, list[Brace]] = {
            group: [*supports_of(group, diaphragms, structure.parts), *walls_of(group, diaphragms)]
            for group in diaphragms.all
        }
        diagonals = (brace for one in structure.diagonals for brace in diagonal_of(one, diaphragms))
        for brace in (
            *diagonals,
            *sheathed_walls(structure.parts, diaphragms),
            *frames_of(outcomes, diaphragms),
        ):
            self.braces[brace.head].append(brace)
        self.weights: defaultdict[Diaphragm, float] = defaultdict(float)
        """The characteristic weight of each floor, with all that stands on it."""
        self._questions: dict[Part, Text] = {}
        self._nothing = Forces(np.empty((0, 2)), np.empty((0, 2, len(self.gusts))))
        self._direct: defaultdict[Diaphragm, list[Forces]] = defaultdict(list)
        self._moments: defaultdict[Diaphragm, Array] = defaultdict(lambda: np.zeros(len(self.gusts)))
        self._gather(outcomes)
        self.pushed = {group: own.values.sum(axis=0) for group, (own,) in self._direct.items()}
        """The wind on each floor itself, by axis and case."""
        for group, pushed in self.pushed.items():
            along = (pushed * self._directions[group]).sum(axis=0)
            self._moments[group] += along * [_arm(gust) for gust in self.gusts_on[group]]
        self._feet = {
            group: [diaphragms.under(p, p.high)[1] for p in group.uprights] for group in diaphragms.all
        }
        self._tilt(outcomes)
        self.acting: dict[bool, dict[Diaphragm, Forces]] = {False: {}, True: {}}
        """All that pushes and holds each floor, with stiff floors and with soft ones."""
        self.forces = {soft: self._shared(soft) for soft in (False, True)}
        """What each element takes in each case, with stiff floors and with soft ones."""
        self._direct.clear()

    def _gather(self, outcomes: Mapping[Part, Outcome]) -> None:
        """What is stranded still pushes the building."""
        cases = {gust.action.name: index for index, gust in enumerate(self.gusts)}
        rows: dict[tuple[Part, Vector, Vector], list[float]] = {}
        for part, outcome in outcomes.items():
            for link, loads in outcome.passed.items():
                for action, amount, start, end, _, to, _ in (
                    loads if link.kind == "brace" or link.strands else ()
                ):
                    if to is not DOWN and (case := cases.get(action.name)) is not None:
                        if (row := rows.get((part, start, end))) is None:
                            row = rows[part, start, end] = [0.0] * (2 * len(cases))
                        row[case] += to[0] * amount[0]
                        row[case + len(cases)] += to[1] * amount[0]
        places: defaultdict[Diaphragm, list[tuple[float, float, int, float]]] = defaultdict(list)
        for number, (part, (a, b, low), (c, d, high)) in enumerate(rows):
            steps = _ALONG if (a, b) != (c, d) else (0.0,)
            for group, share in self.diaphragms.shares(part, (low + high) / 2):
                places[group] += [
                    (a + t * (c - a), b + t * (d - b), number, share / len(steps)) for t in steps
                ]
        forces = np.reshape(list(rows.values()), (len(rows), 2, len(cases)))
        for group, own in places.items():
            table = np.array(own)
            self._direct[group].append(
                Forces(table[:, :2], forces[table[:, 2].astype(int)] * table[:, 3, None, None])
            )

    def _tilt(self, outcomes: Mapping[Part, Outcome]) -> None:
        """Every weight leans with the wind. All loads count in full, with the wind's own partial factor."""
        places: defaultdict[Diaphragm, list[Vector]] = defaultdict(list)
        for part, outcome in outcomes.items():
            x, y, z = part.solid.centre
            if weight := _weight_of(outcome.own):
                for group, share in self.diaphragms.shares(part, z):
                    if group.uprights:
                        places[group].append((x, y, share * weight))
        for group, own in places.items():
            table = np.array(own)
            self.weights[group] += float(table[:, 2].sum())
            self._direct[group].append(
                Forces(table[:, :2], TILT * table[:, 2, None, None] * self._directions[group])
            )
        for group, feet in self._feet.items():
            for foot in filter(None, feet):
                self.weights[foot] += self.weights[group] / len(feet) * (foot is not group)

    def _shared(self, soft: bool) -> dict[Brace, Array]:
        handed: defaultdict[Diaphragm, list[Forces]] = defaultdict(list)
        found: dict[Brace, Array] = {}
        for group, braces in self.braces.items():
            loads, lines = (
                Forces.joined([self._nothing, *self._direct[group], *handed[group]]),
                lines_of(braces),
            )
            shares = np.zeros((len(braces), len(self.gusts)))
            if len(loads.points) and braces:
                if is_soft(group, soft):
                    rows = _surely_tied(braces) if not group.stated else list(range(len(braces)))
                    rows = _not_spanned(braces, rows)
                    shares[rows] = sharing.on_a_soft_floor(lines_of([braces[n] for n in rows]), *loads)
                else:
                    shares = sharing.on_a_stiff_floor(lines, *loads, self._moments[group])
            found |= zip(braces, shares, strict=True)
            taken = Forces(lines.points, lines.directions[..., None] * shares[:, None])
            self.acting[soft][group] = acting = Forces.joined([loads, Forces(taken.points, -taken.values)])
            _hand(taken, [brace.foot for brace in braces], handed)
            # Whatever is added to brace this storey, the one below gets all of its shear.
            if len(loads.points) and (feet := self._feet[group]):
                left = np.tile(acting.values.sum(axis=0) / len(feet), (len(feet), 1, 1))
                _hand(Forces(np.array([p.solid.centre[:2] for p in group.uprights]), left), feet, handed)
        return found

    def shares(self, soft: bool) -> Shares:
        """As loads for the descent."""
        found: defaultdict[Part, list[tuple[Link | None, Load]]] = defaultdict(list)
        for brace, forces in self.forces[soft].items():
            for gust, force in zip(self.gusts, forces.tolist(), strict=True):
                for part, factor, start, end, direction, link in brace.pushes if abs(force) > _NOISE else ():
                    amount = Amount.of(gust.action, factor * force)
                    found[part].append(
                        (link, Load(gust.action, amount, start, end, link or SHARE, direction))
                    )
        return found

    @cached_property
    def _levels(self) -> dict[Part, float]:
        """The head of the first element that each part is of, or is pushed by."""
        braces = reversed(self.forces[False])
        return {part: b.head.level for b in braces for part in (*b.parts, *(push.part for push in b.pushes))}

    def question(self, part: Part, entries: Entries) -> tuple[str, Text]:
        """What would settle the force on a part of a bracing element, and the words for it."""
        if part not in self._questions:
            level = self._levels[part]
            open_ones = [g for g in self.braces if g.level >= level and g.is_floor and not g.stated]
            floor = (open_ones[-1] if open_ones else self.diaphragms.all[0]).largest
            entry = entries.assign(floor, v.DIAPHRAGM.name, "stiff")
            self._questions[part] = msg(
                'how stiff the floor with {name} is: {entry}, or "soft"', name=floor.name, entry=entry
            )
        return v.DIAPHRAGM.name, self._questions[part]

    def unlike(self) -> Iterator[Brace]:
        """The elements whose forces depend on how stiff a floor is."""
        for brace, stiff in self.forces[False].items():
            if np.abs(self.forces[True][brace] - stiff).max() > max(_ALIKE * np.abs(stiff).max(), 10.0):
                yield brace


def _weight_of(loads: Sequence[Load]) -> float:
    """With the heaviest case of snow."""
    weight, cases = 0.0, dict[str, float]()
    for action, amount, *_ in loads:
        if action.kind == "wind" or action.roves:
            continue
        if action.case_of:
            cases[action.name] = cases.get(action.name, 0.0) + amount.most
        else:
            weight += amount.most
    return weight + max(cases.values(), default=0.0)


def _hand(forces: Forces, feet: Sequence[Diaphragm | None], handed: Mapping[Diaphragm, list[Forces]]) -> None:
    for foot in dict.fromkeys(filter(None, feet)):
        rows = np.array([own is foot for own in feet])
        handed[foot].append(Forces(forces.points[rows], forces.values[rows]))


def is_soft(group: Diaphragm, soft: bool) -> bool:
    return group.stated == "soft" if group.stated else soft or not group.is_floor


def lines_of(braces: Sequence[Brace]) -> sharing.Lines:
    table = np.array([(*b.point[:2], *b.direction[:2], b.stiffness) for b in braces]).reshape(-1, 5)
    return sharing.Lines(table[:, :2], table[:, 2:4], table[:, 4])


def _surely_tied(braces: Sequence[Brace]) -> list[int]:
    """Without the supports that the floor only touches, unless it needs them."""
    rows = [
        n
        for n, b in enumerate(braces)
        if not (b.kind == "support" and any(k.link and k.link.kind == "hinge" for k in b.pushes))
    ]
    lines = lines_of([braces[n] for n in rows])
    is_enough = rows and not sharing.free_directions(lines, ()) and not sharing.turns(lines)
    return rows if is_enough else list(range(len(braces)))


def _not_spanned(braces: Sequence[Brace], rows: Sequence[int]) -> list[int]:
    """Even a soft floor spans past a slender pier, where stouter elements stand on both sides of that."""
    stout = lines_of([braces[n] for n in rows if not braces[n].is_slender])
    return [
        n
        for n in rows
        if not (braces[n].is_slender and sharing.flank(stout, braces[n].point[:2], braces[n].direction[:2]))
    ]


def _arm(gust: Gust) -> float:
    """Wind from opposite sides loads each element most in opposite senses."""
    if gust.case is None:
        return 0.0
    return _OFF_CENTRE[gust.case.name[3:]] * gust.case.exposure.b * (1 if "+" in gust.case.side else -1)
