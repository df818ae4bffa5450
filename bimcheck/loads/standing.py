"""Columns, walls and plates, which hand their loads straight down."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from bimcheck.eurocode.actions import PERMANENT, Action
from bimcheck.loads.actions import (
    Amount,
    Effects,
    Load,
    combinations_of,
    design_range,
    origin_of,
    summed,
    totals_of,
)
from bimcheck.loads.limits import UP
from bimcheck.loads.outcome import Outcome
from bimcheck.loads.paths import Rest
from bimcheck.loads.roles import Axis, axis_of, covered, size_along
from bimcheck.model.elements import Element
from bimcheck.model.loading import Forces, Loading
from bimcheck.model.solid import Vector, dot
from bimcheck.project import vocabulary as v

_SPREAD = math.tan(math.radians(30))
"""A point load on a wall spreads at 30° to each side, and the wall is checked at half its height."""

_ONE_FLOOR = 600.0
"""In mm: loads that enter within this height of each other can balance."""

_CENTRED = 2.0
"""In mm: a load this near the axis is on it."""

_SLIGHT_BENDING = {"member": 2.0, "panel": 0.25}
"""In N/mm², on the gross section under characteristic loads. Only some of a wall's layers run level."""


def is_bedded(element: Element, rests: Sequence[Rest]) -> bool:
    """Whether a beam or wall is supported along its length, and so does not span."""
    axis = axis_of(element)
    extents = [rest.extent(axis) for rest in rests if not rest.hung]
    if element.kind == "panel":
        return covered(extents, 100.0) >= 0.7 * axis.length
    slack = 2 * element.solid.depth
    return covered(extents) >= 0.5 * axis.length and covered(extents, slack) >= axis.length - slack


def bridges(element: Element, rests: Sequence[Rest], loads: Sequence[Load]) -> bool:
    """Whether the loads on the overhangs and gaps of a bedded element bend it too little to matter."""
    axis, height = axis_of(element), size_along(element, UP)
    thickness = element.solid.depth if element.kind == "panel" else element.solid.width
    for start, stop in _voids(axis, rests):
        moment = 0.0
        for load in loads:
            for a, b, share in _pieces(
                axis.extent((load.start, load.end)), (start, (start + stop) / 2, stop)
            ):
                x = (a + b) / 2
                if start <= x <= stop:
                    overhang = stop - x if start == 0 else x - start if stop == axis.length else None
                    lever = min(x - start, stop - x) / 2 if overhang is None else overhang
                    moment += load.amount.most * share * lever
        if moment > _SLIGHT_BENDING[element.kind] * thickness * height**2 / 6:
            return False
    return True


def _voids(axis: Axis, rests: Sequence[Rest]) -> list[tuple[float, float]]:
    """The stretches with nothing under them."""
    found, reached = [], 0.0
    for start, stop in (*sorted(rest.extent(axis) for rest in rests), (axis.length, axis.length)):
        if start > reached + 1:
            found.append((reached, start))
        reached = max(reached, stop)
    return found


def _beside_voids(axis: Axis, rests: Sequence[Rest], loads: Sequence[Load]) -> Iterator[Load]:
    """What stands over a gap or an overhang goes to the nearer edge of it."""
    voids = _voids(axis, rests) if rests else []
    cuts = sorted(x for start, stop in voids for x in (start, (start + stop) / 2, stop))
    for load in loads:
        for a, b, share in _pieces(axis.extent((load.start, load.end)), cuts):
            x = (a + b) / 2
            for void in voids:
                if void[0] <= x <= void[1]:
                    edges = [edge for edge in void if 0 < edge < axis.length] or [x]
                    a = b = min((abs(edge - x), edge) for edge in edges)[1]
            yield load._replace(amount=load.amount.times(share), start=axis.point(a), end=axis.point(b))


def column(element: Element, rests: Sequence[Rest], loads: Sequence[Load], annex: str) -> Outcome:
    """The whole load is taken over the whole height, with the moment of loads or a seat beside its axis."""
    solid = element.solid
    totals = totals_of(loads)
    effects: dict[str, Effects] = {v.N_ED.name: totals}
    seated = [load._replace(arm=rests[0].centre) for load in loads] if len(rests) == 1 else []
    for prop, side in ((v.MY_ED, solid.z), (v.MZ_ED, solid.y)):
        above, below = (_moments(element, end, side, lambda load: load.amount) for end in (loads, seated))
        if above and below:
            above = {action: Amount(*map(max, above[action], below[action])) for action in totals}
        effects[prop.name] = above or below
    forces = _design(effects, totals, annex, compressed=v.N_ED.name)
    foot = solid.centre
    passed: dict[Rest | None, list[Load]] = {
        rest: [
            Load(action, amount.times(1 / max(len(rests), 1)), foot, foot, rest.centre if rest else None)
            for action, amount in totals.items()
        ]
        for rest in rests or (None,)
    }
    return Outcome(Loading(forces), passed)


def wall(element: Element, rests: Sequence[Rest], loads: Sequence[Load], annex: str) -> Outcome:
    """Forces per length, where the wall is loaded most."""
    axis = axis_of(element)
    least = min(size_along(element, UP) * _SPREAD, axis.length)
    totals, loads = totals_of(loads), list(_beside_voids(axis, rests, loads))
    extents = {load: _widened(axis.extent((load.start, load.end)), least, axis.length) for load in loads}
    edges = np.unique([x for extent in extents.values() for x in extent])
    places = ((edges[:-1] + edges[1:]) / 2)[np.diff(edges) > 1]

    def per_length(load: Load) -> Amount:
        start, stop = extents[load]
        return load.amount.times(((places > start) & (places < stop)) / (stop - start))

    effects = {
        v.PANEL_N_ED.name: summed((load.action, per_length(load)) for load in loads),
        v.PANEL_M_ED.name: _moments(element, loads, element.solid.z, per_length),
    }
    spread = [
        load._replace(start=axis.point(extents[load][0]), end=axis.point(extents[load][1])) for load in loads
    ]
    forces = _design(effects, totals, annex, compressed=v.PANEL_N_ED.name)
    return Outcome(Loading(forces), _straight_down(axis, rests, spread))


def plate(element: Element, rests: Sequence[Rest], loads: Sequence[Load], annex: str) -> Outcome:
    """A member that lies on a wall or on the ground is pressed across its grain, and not bent."""
    totals = totals_of(loads)
    return Outcome(Loading(_design({}, totals, annex)), _straight_down(axis_of(element), rests, loads))


def _design(effects: dict[str, Effects], totals: Effects, annex: str, compressed: str = "") -> list[Forces]:
    origin = origin_of(totals)
    found = []
    for combination in combinations_of(totals, annex):
        ranges = {name: design_range(effect, combination) for name, effect in effects.items() if effect}
        values = {name: float(np.max(most)) for name, (most, _) in ranges.items()}
        sets = [values]
        if compressed:
            values[compressed] *= -1
            if (lifted := -float(np.min(ranges[compressed][1]))) > 0:
                sets.append(values | {compressed: lifted})
        found += [
            Forces(one, origin, combination.name, combination.duration, combination.state) for one in sets
        ]
    return found


def _moments(
    element: Element, loads: Sequence[Load], side: Vector, size: Callable[[Load], Amount]
) -> Effects:
    """The magnitudes of the moments of eccentric loads. Those of different floors are added."""
    centre = element.solid.centre
    floors: list[tuple[float, list[tuple[Action, Amount]]]] = []
    for point, load in sorted(((load.arm, load) for load in loads if load.arm), key=lambda pair: pair[0][2]):
        arm = round(dot(side, (point[0] - centre[0], point[1] - centre[1], 0.0)), 1)
        if abs(arm) > _CENTRED:
            if not floors or point[2] - floors[-1][0] > _ONE_FLOOR:
                floors.append((point[2], []))
            full, most, least = (part * arm for part in size(load))
            floors[-1][1].append(
                (load.action, Amount(full, np.maximum(most, least), np.minimum(most, least)))
            )
    if not floors:
        return {}
    parts = [(load.action, Amount(0.0, 0.0, 0.0)) for load in loads]
    for _, moments in floors:
        for action, moment in summed(moments).items():
            magnitude = np.maximum(moment.most, -moment.least)
            parts.append((action, Amount(magnitude, magnitude, magnitude * (action is PERMANENT))))
    return summed(parts)


def _widened(extent: tuple[float, float], least: float, length: float) -> tuple[float, float]:
    start, stop = extent
    more = max(least - (stop - start), 0.0) / 2
    return max(start - more, 0.0), min(stop + more, length)


def _straight_down(axis: Axis, rests: Sequence[Rest], loads: Sequence[Load]) -> dict[Rest | None, list[Load]]:
    """Each part of a load goes to the rests that are nearest below it."""
    if len(rests) <= 1:
        return {rests[0] if rests else None: [load._replace(arm=None) for load in loads]}
    extents = {rest: rest.extent(axis) for rest in rests}
    cuts = sorted({x for extent in extents.values() for x in extent})
    passed: dict[Rest | None, list[Load]] = defaultdict(list)
    for load in loads:
        for start, stop, share in _pieces(axis.extent((load.start, load.end)), cuts):
            middle = (start + stop) / 2
            distances = {rest: max(a - middle, middle - b, 0.0) for rest, (a, b) in extents.items()}
            nearest = [
                rest for rest, distance in distances.items() if distance <= min(distances.values()) + 0.1
            ]
            for rest in nearest:
                amount = load.amount.times(share / len(nearest))
                passed[rest].append(Load(load.action, amount, axis.point(start), axis.point(stop)))
    return passed


def _pieces(extent: tuple[float, float], cuts: Sequence[float]) -> Iterator[tuple[float, float, float]]:
    start, stop = extent
    for a, b in pairwise((start, *(x for x in cuts if start < x < stop), stop)):
        yield a, b, (b - a) / (stop - start) if stop > start else 1.0
