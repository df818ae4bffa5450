"""A timber wall as piers, and as lintels over its openings and over the gaps between its supports."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from bimcheck.common.text import msg
from bimcheck.eurocode.actions import PERMANENT, Action
from bimcheck.eurocode.annex import Annex
from bimcheck.inputs import vocabulary as v
from bimcheck.loads.actions import (
    NOTHING,
    Amount,
    Effects,
    Load,
    combinations_of,
    design_range,
    enveloped,
    lasting_share,
    listed,
    summed,
    totals_of,
)
from bimcheck.loads.weights import OWN_WEIGHT
from bimcheck.model.arrays import Array, finite
from bimcheck.model.elements import Forces, Loading
from bimcheck.statics.outcome import Outcome
from bimcheck.statics.racking import Racking, on_the_face
from bimcheck.statics.shares import extent_on, hand_down, pieces
from bimcheck.structure.diaphragms import Diaphragms
from bimcheck.structure.parts import DOWN, Link, Part
from bimcheck.structure.plumb import crossings

Stretch = tuple[float, float]

_SPREAD = math.tan(math.radians(30))
"""A point load spreads at 30° to each side, and the wall is checked at half its height."""
_STEPPED = 300.0
"""In mm: a foot that lies higher than the rest by more is the top of an opening."""
_CENTRED = 2.0
_JOISTS_APART = 1300.0
_SLIGHT = 0.05
"""In N/mm²: a lintel that is stressed less is not told."""


class Column(NamedTuple):
    """A stretch of the wall's elevation, and how deep its topmost body is there."""

    start: float
    stop: float
    is_whole: bool
    depth: float


def wall(outcome: Outcome, annex: Annex, floors: Diaphragms | None = None) -> None:
    part, links = outcome.part, outcome.links
    loads = [load for load in outcome.loads if load.direction is DOWN]
    if not any(load.action is PERMANENT for load in loads):  # a plugin's timber may weigh nothing
        loads.append(Load(PERMANENT, NOTHING, part.run.start, part.run.point(part.run.length), OWN_WEIGHT))
    columns = _columns(part)
    piers = joined([(c.start, c.stop) for c in columns if c.is_whole]) or [(0.0, part.run.length)]
    beds = joined([(link.start, link.stop) for link in links])
    held = [(max(a, c), min(b, d)) for a, b in piers for c, d in beds if min(b, d) >= max(a, c)] or beds
    edges = [0.0, *(x for stretch in held for x in stretch), part.run.length]
    gaps = [(a, b) for a, b in zip(edges[::2], edges[1::2], strict=True) if b - a > 1]
    least = min((part.high - part.low) * _SPREAD, part.run.length)
    moved = [(one, _widened(one[1], least, piers)) for one in _beside(part, loads, gaps)]
    placed = [(load, stretch) for (load, _), stretch in moved]
    totals = enveloped(
        totals_of(outcome.loads if any(k.action.kind == "wind" for k in outcome.loads) else loads)
    )
    is_blown = any(action.kind == "wind" for action in totals)
    racking, face = (
        Racking(outcome, piers_of(part, links) if is_blown else (), moved),
        on_the_face(outcome, piers, floors),
    )
    outcome.hold_downs, shear = list(racking.hold_downs(placed)), racking.shear
    upright, lintels = (
        _upright(part, links, [*placed, *racking.stresses()]),
        list(filter(None, (_lintel(part, loads, gap, columns) for gap in gaps))),
    )
    origin = msg("load takedown with {loads}", loads=listed(totals))
    rows = []
    for combination in combinations_of(totals, annex):
        (n_most, n_least), m = design_range(upright[0], combination), 0.0
        for moments in upright[1:]:
            m = max(
                m,
                *(float(np.abs(bound).max()) for bound in np.atleast_1d(*design_range(moments, combination))),
            )
        m_w, v_w = (np.zeros(2) + design_range(face, combination)[0]).tolist()
        n_xy = float(np.abs(design_range(shear, combination)).max())
        bent = {
            p.name: F for p, F in ((v.PANEL_M_ED, m + m_w), (v.PANEL_V_ED, v_w), (v.PANEL_NXY_ED, n_xy)) if F
        }
        sets = [{v.PANEL_N_ED.name: -float(n_most.max())} | bent]
        sets += [{v.PANEL_N_ED.name: -float(n_least.min())} | bent] * bool(n_least.min() < -_SLIGHT)
        worst = np.max(
            [np.zeros(2) + design_range(one, combination)[0] for one in (*lintels, {})], axis=0
        ).tolist()
        if max(worst) > _SLIGHT * part.solid.depth:
            sets.append({v.PANEL_N90_ED.name: worst[0], v.PANEL_NXY_ED.name: worst[1] + n_xy})
        finite(np.array([*worst, *bent.values(), *n_most.flat, *n_least.flat]))
        lasting = float(lasting_share(totals, combination))
        rows += [
            Forces(one, origin, combination.name, combination.duration, combination.state, lasting=lasting)
            for one in sets
        ]
    outcome.loading = Loading(rows, derived=True)
    spread = (load._replace(start=part.run.point(a), end=part.run.point(b)) for load, (a, b) in placed)
    hand_down(part, links, (*spread, *racking.at_the_foot()), outcome.passed)


def piers_of(part: Part, links: Sequence[Link]) -> list[Stretch]:
    """The stretches that brace: they have no opening, and stand on a bed or on joists."""
    piers = joined([(c.start, c.stop) for c in _columns(part) if c.is_whole])
    beds = joined([(link.start, link.stop) for link in links], _JOISTS_APART)
    return [
        (max(a, c), min(b, d)) for a, b in piers for c, d in beds if min(b, d) - max(a, c) > part.solid.depth
    ]


def _columns(part: Part) -> list[Column]:
    run, solid = part.run, part.solid
    if solid.is_box:
        return [Column(0.0, run.length, True, part.high - part.low)]
    cuts = np.unique(((solid.mesh.vertices - run.start) @ run.direction).round()).clip(0, run.length)
    stretches = [(a, b) for a, b in pairwise(cuts.tolist()) if b - a > 2]
    bodies = crossings(solid, np.array([run.point((a + b) / 2)[:2] for a, b in stretches]))
    found = []
    for (a, b), heights in zip(stretches, bodies, strict=True):
        levels = heights[np.isfinite(heights)].tolist()
        solids = joined(list(zip(levels[::2], levels[1::2], strict=False)))
        is_whole = len(solids) == 1 and solids[0][0] <= part.low + _STEPPED
        found.append(Column(a, b, is_whole, solids[-1][1] - solids[-1][0] if solids else 0.0))
    return found


def joined(stretches: Sequence[Stretch], gap: float = 10.0) -> list[Stretch]:
    found: list[Stretch] = []
    for start, stop in sorted(stretches):
        if found and start <= found[-1][1] + gap:
            found[-1] = found[-1][0], max(found[-1][1], stop)
        else:
            found.append((start, stop))
    return found


def _beside(part: Part, loads: Sequence[Load], gaps: Sequence[Stretch]) -> Iterator[tuple[Load, Stretch]]:
    """What stands over a gap goes to its edges."""
    cuts = [x for gap in gaps for x in gap]
    for load in loads:
        for a, b, share in pieces(*extent_on(part, load), cuts):
            x = (a + b) / 2
            start, stop = next((gap for gap in gaps if gap[0] <= x <= gap[1]), (None, None))
            if start is None or stop is None:
                yield load._replace(amount=load.amount.times(share)), (a, b)
                continue
            far = 1.0 if start == 0 else 0.0 if stop == part.run.length else (x - start) / (stop - start)
            for edge, own in ((start, 1 - far), (stop, far)):
                if own:
                    yield load._replace(amount=load.amount.times(share * own)), (edge, edge)


def _widened(stretch: Stretch, least: float, piers: Sequence[Stretch]) -> Stretch:
    start, stop = stretch
    low, high = min(piers, key=lambda pier: max(pier[0] - stop, start - pier[1]))
    more = max(least - (stop - start), 0.0) / 2
    start, stop = max(start - more, min(low, start)), min(stop + more, max(high, stop))
    return start, max(stop, start + 2)


def _upright(part: Part, links: Sequence[Link], placed: Sequence[tuple[Load, Stretch]]) -> list[Effects]:
    """Per length along the wall: its compression, and the moments of where loads enter and of its seat."""
    edges = np.unique([x for _, stretch in placed for x in stretch])
    places = ((edges[:-1] + edges[1:]) / 2)[np.diff(edges) > 1]
    seat = np.zeros(len(places))
    for link in links:
        seat[(places >= link.start) & (places <= link.stop)] = (
            _arm(part.run.beside(link.point)) if link.lower else 0.0
        )
    pressing: list[tuple[Action, Amount]] = []
    entering: list[tuple[Action, Amount]] = []
    for load, (start, stop) in placed:
        pressing.append(
            (load.action, load.amount.times(((places > start) & (places < stop)) / (stop - start)))
        )
        if arm := _arm((part.run.beside(load.start) + part.run.beside(load.end)) / 2):
            entering.append((load.action, _levered(pressing[-1][1], arm)))
    n = enveloped(summed(pressing))
    found = [
        n,
        enveloped(summed(entering)),
        {a: _levered(amount, seat) for a, amount in n.items() if seat.any()},
    ]
    return [effects for effects in found if effects]


def _arm(aside: float) -> float:
    return round(aside, 1) if abs(aside) > _CENTRED else 0.0


def _levered(amount: Amount, arm: float | Array) -> Amount:
    full, most, least = (part * arm for part in amount)
    return Amount(full, np.maximum(most, least), np.minimum(most, least))


def _lintel(part: Part, loads: Sequence[Load], gap: Stretch, columns: Sequence[Column]) -> Effects:
    """The level force per height at its edge, and its shear flow. It is no deeper than half its span."""
    start, stop = gap
    span, overhangs = stop - start, start == 0 or stop == part.run.length
    depth = min(
        (c.depth for c in columns if c.start < stop - 1 and c.stop > start + 1), default=part.high - part.low
    )
    if depth < 1:
        depth = (
            max((c.depth for c in columns if c.start < stop - 1 and c.stop > start + 1), default=1.0) / 2 + 1
        )
    extents = [extent_on(part, load) for load in loads]
    # The moment peaks under a short load.
    under = [(a + b) / 2 for a, b in extents if b - a < span / 2 and start < (a + b) / 2 < stop]
    sections = np.unique([*np.linspace(start, stop, 9)[1:-1], *under])
    found = []
    for load, extent in zip(loads, extents, strict=True):
        for a, b, share in pieces(*extent, (start, *sections.tolist(), stop)):
            if start < (x := (a + b) / 2) < stop:
                if overhangs:
                    M, V = np.full_like(sections, stop - x if start == 0 else x - start), [1.0, 1.0]
                else:
                    M = (np.minimum(sections, x) - start) * (stop - np.maximum(sections, x)) / span
                    V = [(stop - x) / span, (x - start) / span]
                found.append((load.action, load.amount.times(share * np.array([*M, *V]))))
    lever = min(depth, span if overhangs else span / 2)
    peaks = {}
    for action, amount in enveloped(summed(found)).items():
        most = np.array([6 * amount.most[:-2].max() / lever**2, 1.5 * amount.most[-2:].max() / depth])
        peaks[action] = Amount(most, most, most * 0)
    return peaks if span > part.solid.depth else {}
