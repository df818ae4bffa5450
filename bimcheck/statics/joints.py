"""What passes through the contacts: pressures on seats, forces on connectors, and joints that have none."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from itertools import starmap

from bimcheck.common.text import Text, msg
from bimcheck.eurocode.actions import PERMANENT, Combination, values_of
from bimcheck.eurocode.annex import Annex
from bimcheck.inputs import vocabulary as v
from bimcheck.loads.actions import (
    NOTHING,
    Effects,
    Load,
    combinations_of,
    design_range,
    envelope_of,
    lasting_share,
    listed,
)
from bimcheck.model.cuts.shape import shape_of
from bimcheck.model.elements import Forces, Gap
from bimcheck.model.solid import Vector, dot
from bimcheck.statics.outcome import LEAST_FORCE
from bimcheck.structure.parts import DOWN, UP, Link
from bimcheck.structure.systems import is_seam

_LEAST_MOMENT = 5e4
_CLOSED = 1.0
"""In mm: across a wider gap an end does not press on what it meets."""


def _origin(link: Link, effects: Effects) -> Text:
    return msg("load takedown: reaction of {name} with {loads}", name=link.upper.name, loads=listed(effects))


def pressures(links: Sequence[Link], loads: Sequence[Load], annex: Annex) -> list[Forces]:
    """On one contact. It is that of several links where it falls apart."""
    link, effects = links[0], envelope_of(loads)
    is_shown = link.connection is not None and (link.connection.kind == "bearing" or link.area is None)
    area = None if is_shown else sum(own.area.area for own in links if own.area is not None)
    if not effects or not (is_shown or area):
        return []
    origin, at = _origin(link, effects), link.connection if is_shown else None
    return [
        Forces(
            {v.FC_ED.name: max(float(design_range(effects, c)[0]), 0.0)},
            origin,
            c.name,
            c.duration,
            at=at,
            area=area,
        )
        for c in combinations_of(effects, annex)
        if c.state == "ultimate"
    ]


def greatest(loads: Sequence[Load], annex: Annex) -> float:
    """The greatest design force downwards."""
    effects = envelope_of(loads)
    return max(float(design_range(effects, c)[0]) for c in combinations_of(effects, annex))


def uplift(loads: Sequence[Load], annex: Annex) -> float:
    """The greatest design force with which a seat would have to pull."""
    if all(load.amount.least >= 0 or load.direction is not DOWN for load in loads):
        return 0.0
    effects = envelope_of(loads)
    ultimate = (c for c in combinations_of(effects, annex) if c.state == "ultimate")
    # Against wind the weight holds down only with the factor of static equilibrium.
    values = values_of(annex)
    spare = max(values.gamma_G_inf - values.equilibrium.gamma_G_stb, 0.0) * max(
        effects.get(PERMANENT, NOTHING).least, 0.0
    )
    return max(
        0.0,
        *(
            spare * any(a.kind == "wind" for a in c.variable) - float(design_range(effects, c)[1])
            for c in ultimate
        ),
    )


class Passing:
    """The forces that a connector would have to carry at a link: plumb, and level along and across it."""

    def __init__(self, link: Link, loads: Sequence[Load], moments: Sequence[Load], annex: Annex) -> None:
        self._link, self._moments = link, moments
        if link.upper.form == "slab" and is_seam(link):
            loads = _at_the_peak(loads)
        self._plumb = envelope_of(loads)
        level = [load for load in loads if load.direction is not DOWN]
        self._level = [envelope_of(level, axis) for axis in self._axes[:2]] if level else []
        self._combinations = combinations_of(self._plumb, annex)

    @property
    def _axes(self) -> tuple[Vector, Vector, Vector]:
        upper, lower = self._link.upper, self._link.lower
        bar = lower if lower and upper.form == "post" else upper
        i, j, _ = (0.0, 1.0, 0.0) if bar.form == "post" else bar.run.across
        return (j, -i, 0.0), (i, j, 0.0), DOWN

    def _vectors(self, combination: Combination) -> list[Vector]:
        """The worst level forces, with the greatest plumb one and with any that lifts."""
        most, least = design_range(self._plumb, combination)
        x, y = self._worst_level(combination) if self._level else (0.0, 0.0)
        pressing = x, y, 0.0 if self._link.kind == "seat" else float(most)
        return [pressing, (x, y, float(least))] if least < 0 else [pressing]

    def _worst_level(self, combination: Combination) -> tuple[float, float]:
        """An end that is closed up against a side pushes on it without a connector."""
        most, least = design_range(self._level[0], combination)
        left, right = design_range(self._level[1], combination)
        end = self._link.connection
        if self._link.kind == "hung" and end and end.kind == "end-to-side" and end.gap <= _CLOSED:
            pushes = dot(end.normal, self._axes[0]) > 0
            most, least = (min(most, 0), min(least, 0)) if pushes else (max(most, 0), max(least, 0))
        return float(most if abs(most) >= abs(least) else least), float(
            left if abs(left) >= abs(right) else right
        )

    def _moment(self, combination: Combination) -> float:
        ranges = (design_range(envelope_of(self._moments, axis), combination) for axis in self._axes)
        return math.hypot(*(max(map(abs, bounds)) for bounds in ranges)) if self._moments else 0.0

    @property
    def extremes(self) -> tuple[float, float, float, float]:
        """Of the ultimate combinations: the force downwards, upwards and level, and the moment."""
        ultimate = [c for c in self._combinations if c.state == "ultimate"]
        vectors = [vector for c in ultimate for vector in self._vectors(c)]
        plumb = [0.0, *(z for _, _, z in vectors)]
        level = max(math.hypot(x, y) for x, y, _ in vectors)
        return max(plumb), -min(plumb), level, max(map(self._moment, ultimate))

    def rows(self, count: int) -> list[Forces]:
        """For each of `count` connectors that share them."""
        link, found = self._link, []
        origin = _origin(link, self._plumb)
        normal = link.connection.normal if link.connection else UP
        sense = 1 if link.connection and link.connection.first is link.upper.element else -1
        for combination in self._combinations:
            for x, y, z in self._vectors(combination):
                values = {v.FZ_ED.name: z / count, v.FV_ED.name: abs(z) / count}
                if x or y or link.kind == "seat":
                    pull = -sense * sum(
                        F * dot(axis, normal) for F, axis in zip((x, y, z), self._axes, strict=True)
                    )
                    lateral = math.sqrt(max(x * x + y * y + z * z - pull * pull, 0.0))
                    level = {v.FX_ED.name: x, v.FY_ED.name: y, v.FV_ED.name: lateral, v.FAX_ED.name: pull}
                    values |= {name: F / count for name, F in level.items() if abs(F) > 1 or name in values}
                lasting = float(lasting_share(self._plumb, combination)) if z > 0 else None
                found.append(
                    Forces(
                        values,
                        origin,
                        combination.name,
                        combination.duration,
                        combination.state,
                        lasting=lasting,
                    )
                )
        return found

    @property
    def direction(self) -> Vector | None:
        """That of the force, if it is much the same in all combinations."""
        found = [vector for c in self._combinations for vector in self._vectors(c) if math.hypot(*vector) > 1]
        first = max(found, key=lambda vector: math.hypot(*vector), default=None)
        if first is None or any(
            abs(dot(first, other)) < 0.996 * math.hypot(*first) * math.hypot(*other) for other in found
        ):
            return None
        x, y, z = (
            sum(F * axis[k] for F, axis in zip(first, self._axes, strict=True)) / math.hypot(*first)
            for k in range(3)
        )
        return x, y, z

    def unchecked(self, has_connector: bool) -> tuple[float, float] | None:
        """The force and moment that no connector is checked for. A seat's lift is for the load path."""
        link = self._link
        assert link.lower is not None
        ultimate = [c for c in self._combinations if c.state == "ultimate"]
        M = max([self._moment(c) for c in ultimate]) if self._moments else 0.0
        vectors = [vector for c in ultimate for vector in self._vectors(c)]
        F = max(starmap(math.hypot, vectors))
        if M >= _LEAST_MOMENT:
            return F, M
        if has_connector or F < LEAST_FORCE or (link.kind == "hinge" and self._is_a_step(vectors)):
            return None
        if link.kind == "seat":
            level = max([math.hypot(x, y) for x, y, _ in vectors])
            is_inside = link.upper.is_bar and link.lower.is_bar and level
            if not is_inside and level < LEAST_FORCE:
                return None
        return F, 0.0

    def _is_a_step(self, vectors: Sequence[Vector]) -> bool:
        """A strut that always presses into a notch of its chord. The rule for step joints checks that."""
        strut, chord = self._link.upper, self._link.lower
        if chord is None or chord.solid.is_box or not (chord.is_timber and chord.is_bar and strut.is_bar):
            return False
        outwards = 1 if self._link.start > strut.run.length / 2 else -1
        along = [outwards * dot(axis, strut.run.direction) for axis in self._axes]
        presses = all(
            dot(vector, (along[0], along[1], along[2])) > 0.8 * math.hypot(*vector) for vector in vectors
        )
        x = chord.solid.local(self._link.point)[0]
        reach = 3 * chord.solid.depth
        return presses and any(
            c.kind == "vee" and not c.end and abs(c.middle - x) < reach for c in shape_of(chord.solid).cuts
        )


def open_joint(link: Link, loads: Sequence[Load], F: float, M: float, annex: Annex) -> Gap:
    """For what `Passing.unchecked` gives."""
    assert link.lower is not None
    others = link.upper.element, link.lower.element
    if not M:
        rows = partial(_rows, link, loads, annex)
        return Gap(_unconnected(link, F), others, force=F, at=link.connection, rows=rows)
    text = msg(
        "its rigid joint with {name} carries {M:.1f} kNm and {F:.1f} kN, "
        "and no connector is checked for that",
        name=link.lower.name,
        M=M / 1e6,
        F=F / 1e3,
    )
    return Gap(text, others, force=F)


def _rows(link: Link, loads: Sequence[Load], annex: Annex) -> list[Forces]:
    """Few are ever asked for, so they are worked out anew."""
    return Passing(link, loads, (), annex).rows(1)


def _unconnected(link: Link, F: float) -> Text:
    assert link.lower is not None
    upper, lower = link.upper.name, link.lower.name
    if link.kind == "seat":
        return msg(
            "the seat of {upper} on {lower} must hold {F:.1f} kN sideways, and has no connector",
            upper=upper,
            lower=lower,
            F=F / 1e3,
        )
    if link.kind == "hung":
        return msg(
            "{upper} hangs on {lower} with {F:.1f} kN, and has no connector",
            upper=upper,
            lower=lower,
            F=F / 1e3,
        )
    return msg(
        "the joint of {upper} and {lower} carries {F:.1f} kN, and has no connector",
        upper=upper,
        lower=lower,
        F=F / 1e3,
    )


def _at_the_peak(loads: Sequence[Load]) -> list[Load]:
    """The connectors along a seam are alike, so all count as loaded like those at its worst piece."""
    along: defaultdict[tuple[Vector, Vector], list[Load]] = defaultdict(list)
    for load in loads:
        along[load.start, load.end].append(load)
    lengths = {ends: max(math.dist(*ends), 1.0) for ends in along}
    if not along:
        return []
    worst = max(
        along,
        key=lambda ends: (
            sum(max(load.amount.most, -load.amount.least) for load in along[ends]) / lengths[ends]
        ),
    )
    return [
        load._replace(amount=load.amount.times(sum(lengths.values()) / lengths[worst]))
        for load in along[worst]
    ]
