"""The places at which the structure must be held down, or held on its supports against sliding."""

import math
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from bimcheck.eurocode.annex import Annex
from bimcheck.loads.actions import Load, combinations_of, design_range, envelope_of
from bimcheck.model.solid import Vector
from bimcheck.statics.joints import uplift
from bimcheck.statics.outcome import LEAST_FORCE, Outcome
from bimcheck.statics.shares import extent_on, pieces
from bimcheck.statics.singles import X, Y
from bimcheck.structure.parts import DOWN, Link, Part

_STRETCH = 1200.0


class Anchor(NamedTuple):
    """With design forces, in N."""

    part: Part
    on: Part | None
    point: Vector
    uplift: float
    shear: float
    is_declared: bool


def anchors_of(passes: Iterable[Mapping[Part, Outcome]], annex: Annex) -> list[Anchor]:
    """The greatest forces of all the ways in which the doubts were tried, the greatest uplift first."""
    found: dict[tuple[Link, Vector], Anchor] = {}
    for outcome in {id(outcome): outcome for outcomes in passes for outcome in outcomes.values()}.values():
        for link, point, lift, shear in _forces(outcome, annex):
            if before := found.get((link, point)):
                lift, shear = max(lift, before.uplift), max(shear, before.shear)
            if max(lift, shear) >= LEAST_FORCE:
                found[link, point] = Anchor(outcome.part, link.lower, point, lift, shear, link.anchored)
    return sorted(found.values(), key=lambda anchor: (-round(anchor.uplift), -round(anchor.shear)))


def _forces(outcome: Outcome, annex: Annex) -> Iterator[tuple[Link, Vector, float, float]]:
    if not outcome.part.is_timber or outcome.part.trouble:
        return
    for link, point, loads in outcome.hold_downs:
        yield link, point, uplift(loads, annex), 0.0
    for link, loads in outcome.passed.items():
        is_last = link.lower is None or link.lower.role == "support"
        if link.kind != "brace" and not link.strands and link.lower not in outcome.system:
            lift = lifting(outcome, link, annex) if link.kind == "seat" else 0.0
            yield link, link.point, lift, _shear(loads, annex) if is_last or outcome.hold_downs else 0.0


def lifting(outcome: Outcome, link: Link, annex: Annex) -> float:
    """On a long seat one end may lift while the other presses, so each stretch counts by itself."""
    loads = outcome.passed[link]
    whole = uplift(loads, annex)
    count = math.ceil((link.stop - link.start) / _STRETCH)
    if count < 2 or outcome.part.form != "beam" or not any(load.action.kind == "wind" for load in loads):
        return whole
    cuts = [link.start + (link.stop - link.start) * n / count for n in range(1, count)]
    stretches: list[list[Load]] = [[] for _ in range(count)]
    for load in loads:
        for a, b, share in pieces(*extent_on(outcome.part, load), cuts):
            stretches[bisect_left(cuts, (a + b) / 2)].append(load._replace(amount=load.amount.times(share)))
    return max(whole, *(uplift(own, annex) for own in stretches))


def _shear(loads: Sequence[Load], annex: Annex) -> float:
    if all(load.direction is DOWN for load in loads):
        return 0.0
    x, y = (envelope_of(loads, axis) for axis in (X, Y))
    return max(
        math.hypot(*(max(map(abs, design_range(effects, combination))) for effects in (x, y)))
        for combination in combinations_of(x, annex)
        if combination.state == "ultimate"
    )
