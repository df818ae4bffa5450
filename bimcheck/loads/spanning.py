"""Beams and one-way slabs: where their supports are, and what they hand down to them."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

from bimcheck.common.text import msg
from bimcheck.eurocode.actions import Action
from bimcheck.loads.actions import Amount, Load, summed
from bimcheck.loads.limits import UNSUPPORTED
from bimcheck.loads.outcome import NotDerived, Outcome
from bimcheck.loads.paths import Rest
from bimcheck.loads.roles import Axis, axis_of, covered, cross_axis_of
from bimcheck.loads.spans import Problem, Statics
from bimcheck.model.elements import Element
from bimcheck.model.inputs import Property
from bimcheck.model.loading import Loading
from bimcheck.model.solid import Vector
from bimcheck.project import vocabulary as v

TWO_WAY = msg("no forces derived: the slab is supported in both directions")
PATCHY = msg("no forces derived: the slab's supports do not run across its whole width, square to its grain")

FULL_WIDTH = 0.85
"""A support or a wall that covers this share of a slab's width counts as running all across it."""

_WIDEST_LINE = 600.0


class Bearing(NamedTuple):
    """Rests that lie so close along the axis that they are one support."""

    start: float
    stop: float
    rests: tuple[Rest, ...]

    @property
    def centre(self) -> float:
        return (self.start + self.stop) / 2


def bearings_of(element: Element, rests: Sequence[Rest]) -> list[Bearing]:
    """A beam's, or those of a slab that run across its grain."""
    axis = axis_of(element)
    placed = [Bearing(*rest.extent(axis), (rest,)) for rest in rests]
    if element.kind == "panel":
        placed = [bearing for bearing in placed if bearing.stop - bearing.start <= _WIDEST_LINE]
    merged: list[Bearing] = []
    for bearing in sorted(placed, key=lambda bearing: bearing.start):
        if merged and bearing.start - merged[-1].stop < element.solid.depth:
            last = merged.pop()
            bearing = Bearing(last.start, max(last.stop, bearing.stop), last.rests + bearing.rests)
        merged.append(bearing)
    return merged


def side_supports(slab: Element, rests: Sequence[Rest]) -> list[Rest]:
    """Those along the grain. The strips do not need one, and what it really takes is not known."""
    across = {rest for bearing in bearings_of(slab, rests) for rest in bearing.rests}
    return [rest for rest in rests if rest not in across]


def check_one_way(slab: Element, rests: Sequence[Rest]) -> None:
    cross, bearings = cross_axis_of(slab), bearings_of(slab, rests)
    sides = [rest.extent(cross) for rest in side_supports(slab, rests)]
    if sides and len(bearings) < 2:
        raise NotDerived(
            msg("no forces derived: the slab's supports run along its grain; see GrainDirection")
        )
    if sides:
        low, high = min(side[0] for side in sides), max(side[1] for side in sides)
        if high - low > _WIDEST_LINE or min(low, cross.length - high) > _WIDEST_LINE:
            raise NotDerived(TWO_WAY)
    for bearing in bearings:
        if covered((rest.extent(cross) for rest in bearing.rests), 50.0) < FULL_WIDTH * cross.length:
            raise NotDerived(PATCHY)


def span(
    element: Element,
    rests: Sequence[Rest],
    loads: Sequence[Load],
    load_width: float | None,
    annex: str,
    statics_of: Callable[[Problem], Statics],
) -> Outcome:
    axis = axis_of(element)
    bearings = _with_stated_span(bearings_of(element, rests), element.get(v.SPAN), axis.length)
    if len(bearings) < 2:
        raise NotDerived(UNSUPPORTED)
    supports = tuple(round(bearing.centre, 1) for bearing in bearings)
    width = cross_axis_of(element).length if element.kind == "panel" else 1.0
    moments, shears = _components(element, axis, width)
    statics = statics_of(
        Problem(
            round(axis.length, 1),
            supports,
            _placed(loads, axis, bearings, supports),
            round(axis.cos, 6),
            moments,
            shears,
            round(width, 1),
            max(2 * element.solid.depth, 300.0),
            load_width and round(load_width, 1),
            annex,
        )
    )
    passed: defaultdict[Rest | None, list[Load]] = defaultdict(list)
    for bearing, reactions in zip(bearings, statics.reactions, strict=True):
        for rest, share, start, end in _shares(element, bearing, axis):
            arm = (rest.connection.point if rest.hung else rest.centre) if rest else None
            passed[rest] += [
                Load(action, amount.times(share), start, end, arm) for action, amount in reactions.items()
            ]
    loading = Loading(statics.forces, spans=statics.spans, diagram=statics.diagram, along=statics.along)
    return Outcome(loading, passed)


def _with_stated_span(bearings: list[Bearing], stated: float | None, length: float) -> list[Bearing]:
    """`Span` stands in for supports that are not modelled, and may lengthen a single span."""
    if stated is None or len(bearings) > 2:
        return bearings
    if len(bearings) == 2:
        first, second = bearings
        if stated <= second.centre - first.centre:
            return bearings
        middle, rests = (first.centre + second.centre) / 2, (first.rests, second.rests)
    else:
        # With a long overhang it is anyone's guess at which end that lies.
        if stated < 0.85 * length or any(0.15 * length < b.centre < 0.85 * length for b in bearings):
            return bearings
        middle = length / 2
        found = {bearing.centre > middle: bearing.rests for bearing in bearings}
        rests = (found.get(False, ()), found.get(True, ()))
    return [
        Bearing(x, x, own) for x, own in zip((middle - stated / 2, middle + stated / 2), rests, strict=True)
    ]


def _placed(
    loads: Sequence[Load], axis: Axis, bearings: Sequence[Bearing], supports: Sequence[float]
) -> tuple[tuple[Action, float, float, Amount], ...]:
    """A load over a bearing goes straight into it. One all along also covers a `Span` beyond the ends."""
    length = round(axis.length, 1)
    reach = min(0.0, supports[0]), max(length, supports[-1])
    by_place = defaultdict(list)
    for load in loads:
        start, stop = (round(x, 1) for x in axis.extent((load.start, load.end)))
        amount = load.amount
        if (start, stop) == (0, length):
            (start, stop), amount = reach, amount.times((reach[1] - reach[0]) / length)
        elif stop - start < _WIDEST_LINE:
            middle = (start + stop) / 2
            for bearing, support in zip(bearings, supports, strict=True):
                if (
                    bearing.start - 1 <= middle <= bearing.stop + 1
                    and bearing.stop - bearing.start < _WIDEST_LINE
                ):
                    start = stop = support
        by_place[start, stop].append((load.action, amount))
    return tuple(
        (action, start, stop, Amount(*(round(part, 3) for part in amount)))
        for (start, stop), parts in sorted(by_place.items())
        for action, amount in summed(parts).items()
    )


Components = tuple[tuple[str, float], ...]


def _components(element: Element, axis: Axis, width: float) -> tuple[Components, Components]:
    """Gravity in the element's own axes."""
    solid, rise = element.solid, axis.direction[2]
    if element.kind == "panel":
        moments, shears = {v.PANEL_M_ED: solid.z[2]}, {v.PANEL_V_ED: solid.z[2], v.PANEL_N_ED: -rise}
    else:
        moments = {v.MY_ED: solid.z[2], v.MZ_ED: solid.y[2]}
        shears = {v.VZ_ED: solid.z[2], v.VY_ED: solid.y[2], v.N_ED: -rise}

    def kept(shares: dict[Property[float], float]) -> Components:
        return tuple(
            (prop.name, round(share, 6) / width) for prop, share in shares.items() if abs(share) > 1e-3
        )

    return kept(moments), kept(shears)


def _shares(
    element: Element, bearing: Bearing, axis: Axis
) -> list[tuple[Rest | None, float, Vector, Vector]]:
    """Each rest's share of a reaction, and where it acts: at a point, or along a slab's support."""
    if not bearing.rests:
        return [(None, 1.0, axis.point(bearing.centre), axis.point(bearing.centre))]
    if element.kind == "member":
        centres = {rest: axis.point(sum(rest.extent(axis)) / 2) for rest in bearing.rests}
        return [(rest, 1 / len(centres), centre, centre) for rest, centre in centres.items()]
    cross = cross_axis_of(element)
    extents = {rest: rest.extent(cross) for rest in bearing.rests}
    total = sum(stop - start for start, stop in extents.values())
    lines = {rest: cross._replace(centre=axis.point(sum(rest.extent(axis)) / 2)) for rest in bearing.rests}
    return [
        (rest, (b - a) / total, lines[rest].point(a), lines[rest].point(b))
        for rest, (a, b) in extents.items()
    ]
