"""What only a system has: a deflection as a whole, with the slip of its joints, and buckling by sway."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import chain
from typing import NamedTuple

import numpy as np

from bimcheck.analysis.bars import BarLoad, Frame, Solutions, solve_alike
from bimcheck.common.sharing import shared_map
from bimcheck.common.text import msg
from bimcheck.inputs import vocabulary as v
from bimcheck.loads.actions import enveloped
from bimcheck.model.arrays import Array
from bimcheck.model.loading import ActionEffect, Span
from bimcheck.model.solid import Vector, dot
from bimcheck.statics.patterns import effects, resting
from bimcheck.statics.problems import Member, Problem

SLIP = msg("each joint of the system slips by 1 mm for 10 kN, and by at most 1 mm")
_AS_A_WHOLE = msg("the system as a whole")
_SLIP_FORCE = 10_000.0
_SEGMENTS = 8
_STRING = 1.02
"""Straight segments take a buckling load for higher than it is, by less than this factor."""
_SWAYS = 0.25
_MOST_POINTS = 1500
_CELLS = 1_500_000
_AT_ONCE = 4
_SPARSER = 16
"""Several systems together stay this far below `_CELLS`, so that their tables fit the cache."""


class _Line(NamedTuple):
    """A bar, and one direction in which it may buckle."""

    bar: int
    axis: int
    x: Array


class Pressed(NamedTuple):
    """A system, and the compression in each of its bars at the stations `x`."""

    problem: Problem
    lines: Sequence[_Line]
    x: Array
    pressed: Array


def complete(problems: Sequence[Problem], solved: Solutions) -> list[Pressed]:
    """For systems of one kind. Gives those that are left to `buckle`."""
    at_rest = solved.reactions @ resting(problems[0].cases)
    slips = np.array(list(map(_slips, problems, at_rest)))
    _add_deflections(problems, solved.slipping(slips))
    axial = enveloped(effects(problems[0].cases, solved.forces[0].transpose(2, 0, 1, 3)))
    pressed = -np.sum(
        [a.least if k.kind == "permanent" else np.minimum(a.least, 0) for k, a in axial.items()], axis=0
    )
    return [
        Pressed(problem, list(_lines(problem)), solved.x[row], pressed[row])
        for row, problem in enumerate(problems)
        if any(restraint.turns and restraint.other >= 0 for restraint in problem.restraints)
        or any(len(member.supports) > 2 for member in problem.members)
    ]


def _slips(problem: Problem, at_rest: Array) -> list[float]:
    joints: dict[object, float] = {}
    for restraint, owner, force in zip(problem.restraints, problem.owners, at_rest.tolist(), strict=True):
        if owner.link and not restraint.turns:
            joints[owner.link] = math.hypot(joints.get(owner.link, 0.0), force)
    return [
        1 / max(joints[owner.link], _SLIP_FORCE) if owner.link and not restraint.turns else restraint.slip
        for restraint, owner in zip(problem.restraints, problem.owners, strict=True)
    ]


def _add_deflections(problems: Sequence[Problem], solved: Solutions) -> None:
    upwards = np.array([[[axis[2] for axis in bar.axes] for bar in problem.bars] for problem in problems])
    moved = solved.shifts([bool(upwards[..., k].any()) for k in range(3)])
    sag = enveloped(effects(problems[0].cases, -np.einsum("pbk,kpbcs->cpbs", upwards, moved)))
    greatest = {a: w.most.max(axis=2, initial=0.0).tolist() for a, w in sag.items() if not a.roves}
    for row, problem in enumerate(problems):
        feet = [m.part.run.point(x) for m in problem.members for b in m.bearings for x in b.points]
        for number, member in enumerate(problem.members):
            span = _span_around(member, feet) if member.part.form == "beam" else None
            if span and member.part.run.length >= 0.3 * span[0]:
                acting = [
                    ActionEffect(a.name, a.duration, a.psi[0], a.psi[2], 0.0, 0.0, 0.0, w[row][number])
                    for a, w in greatest.items()
                ]
                whole = Span(span[0], "cantilever" if span[1] else "simple", tuple(acting), _AS_A_WHOLE)
                outcome = member.outcome
                outcome.loading = replace(outcome.loading, spans=(*outcome.loading.spans, whole))
                outcome.assumptions.append(SLIP)


def _span_around(member: Member, feet: Sequence[Vector]) -> tuple[float, bool] | None:
    """Between the system's supports on either side of the member's middle, and whether it overhangs them."""
    run = member.part.run
    (a, b, _), (i, j, _) = run.point(run.length / 2), run.across
    places = [(x - a) * j - (y - b) * i for x, y, _ in feet if abs((x - a) * i + (y - b) * j) < 1000]
    before, after = [x for x in places if x <= 0], [x for x in places if x > 0]
    if before and after:
        length = min(after) - max(before)
        # A rafter or a chord that runs over several supports has its own spans.
        is_own = sum(len(bearing.points) for bearing in member.bearings) > 2
        return (length, False) if length > 4 * member.part.solid.depth and not is_own else None
    return (min(map(abs, places)) + run.length / 2 * math.hypot(*run.direction[:2]), True) if places else None


def _add_buckling_lengths(system: Pressed, factor: float) -> None:
    """l_ef = π √(EI / α N), with the least factor α at which the nodes sway."""
    problem, lines, _, pressed = system
    for bar, axis, _ in lines:
        member, greatest = problem.members[bar], float(pressed[bar].max())
        if greatest > 0.01 * pressed.max() and factor < math.inf:
            EI = problem.bars[bar].stiffness[4 if axis == 2 else 5]
            if depths := problem.bars[bar].depths:
                # The prismatic bar that bows as much, which is what the rules take for a tapered one.
                xi = np.linspace(0, 1, 41)
                places, shares = np.transpose(depths)
                share = np.interp(xi * problem.bars[bar].length, places, shares)
                EI /= float(np.average(share ** -(3 if axis == 2 else 1), weights=(xi * (1 - xi)) ** 2))
            name = (v.BUCKLING_LENGTH_Y if axis == 2 else v.BUCKLING_LENGTH_Z).name
            length = float(round(math.pi * math.sqrt(EI / (factor * greatest)))) if factor else None
            member.outcome.lengths = {**member.outcome.lengths, name: (length,)}


def _lines(problem: Problem) -> Iterator[_Line]:
    planes = [member.part.run.across for member in problem.members if member.part.form == "beam"]
    for number, (member, bar) in enumerate(zip(problem.members, problem.bars, strict=True)):
        x = np.linspace(0, bar.length, max(_SEGMENTS, 4 * (len(member.supports) - 1)) + 1)
        own = [member.part.run.across] if member.part.form == "beam" else planes
        for axis in (1, 2):
            if any(abs(dot(bar.axes[axis], normal)) < 0.71 for normal in own):
                yield _Line(number, axis, x)


def buckle(systems: Iterable[Pressed]) -> None:
    """The flexibility does not depend on the loads, and a roof has many equal trusses."""
    kinds: defaultdict[Hashable, dict[bytes, list[Pressed]]] = defaultdict(dict)
    for system in systems:
        lines, bars = system.lines, system.problem.bars
        kind = (
            system.problem.frame.kind,
            any(bar.depths for bar in bars),
            *((*k[:2], len(k.x)) for k in lines),
        )
        kinds[kind].setdefault(_form_of(system), []).append(system)
    batches = []
    for forms in kinds.values():
        groups = list(forms.values())
        points, size = _sizes(groups[0][0])
        count = max(size // max(_SPARSER * points, 1), 1)
        batches += [groups[start : start + count] for start in range(0, len(groups), count)]
    for batch, factors in zip(batches, shared_map(_factors, batches, at_once=_AT_ONCE), strict=True):
        for system, factor in zip(chain(*batch), factors, strict=True):
            _add_buckling_lengths(system, factor)


def _sizes(system: Pressed) -> tuple[int, int]:
    """The number of its points, and of the unit forces that are solved at once."""
    return sum(len(line.x) for line in system.lines), max(_CELLS // (len(system.problem.bars) * 100), 1)


def _factors(batch: Sequence[Sequence[Pressed]]) -> list[float]:
    """Of groups of equal systems, which are all of one kind."""
    points, size = _sizes(batch[0][0])
    if points > _MOST_POINTS:
        return [0.0 for group in batch for _ in group]
    firsts, flexibilities = [group[0] for group in batch], np.zeros((len(batch), points, points))
    for start in range(0, points, size):
        flexibilities[..., start : start + size] = _flexibilities(firsts, slice(start, start + size))
    found = []
    for group, flexibility in zip(batch, flexibilities, strict=True):
        factors: dict[Hashable, float] = {}
        for system in group:
            if (loading := _compression_of(system)) not in factors:
                factors[loading] = _critical_factor(system, flexibility)
            found.append(factors[loading])
    return found


def _form_of(system: Pressed) -> bytes:
    """The same for systems of one kind that differ only by their place, and by less than 0.0001 mm."""
    bars, restraints = system.problem.bars, system.problem.restraints
    points = [
        *(bar.start for bar in bars),
        *(p for r in restraints for p in (r.point, r.other_point or r.point)),
    ]
    lengths = [*(bar.length for bar in bars), *(x for r in restraints for x in (r.x, r.other_x))]
    directions = [*(axis for bar in bars for axis in bar.axes), *(r.direction for r in restraints)]
    others = [(bar.stiffness, bar.depths) for bar in bars], [(r.turns, r.rank, r.slip) for r in restraints]
    rounded = np.subtract(points, points[0]).round(4), np.round(lengths, 4), np.round(directions, 9)
    return b"".join((table + 0.0).tobytes() for table in rounded) + repr(others).encode()


def _compression_of(system: Pressed) -> Hashable:
    table: Array = np.concatenate([system.x, system.pressed]).round(3) + 0.0
    return table.tobytes()


def _flexibilities(batch: Sequence[Pressed], chosen: slice) -> Array:
    """How far each point of each system's lines moves under a unit force at each of the chosen ones."""
    frames, places = [], []
    for problem, lines, _, _ in batch:
        points = [(line, place) for line in lines for place in line.x.tolist()]
        bars = [bar._replace(steps=16 if bar.depths else 1) for bar in problem.bars]
        loads = [
            BarLoad(k.bar, n, at, at, bars[k.bar].axes[k.axis]) for n, (k, at) in enumerate(points[chosen])
        ]
        unloaded = points[: chosen.start] + points[chosen.stop :]
        marks = [BarLoad(line.bar, 0, at, at, (0.0, 0.0, 0.0)) for line, at in unloaded]
        frames.append(Frame(bars, problem.restraints, loads + marks, len(loads)))
        places.append([at for _, at in points])
    solved = solve_alike(frames)
    bar, axis = np.array([(line.bar, line.axis) for line in batch[0].lines for _ in line.x]).T
    station = np.abs(solved.x[:, bar] - np.array(places)[..., None]).argmin(axis=2)
    moved: Array = solved.shifts([k in axis for k in range(3)])[
        axis, np.arange(len(batch))[:, None], bar, :, station
    ]
    return moved


@cache
def _slopes(points: int) -> Array:
    return np.diff(np.eye(points), axis=0)


def _critical_factor(system: Pressed, flexibility: Array) -> float:
    problem, lines, x, pressed = system
    geometric, nodes, first = np.zeros_like(flexibility), [], 0
    for line in lines:
        per_length = np.interp((line.x[1:] + line.x[:-1]) / 2, x[line.bar], pressed[line.bar]) / np.diff(
            line.x
        )
        slope = _slopes(len(line.x))
        own = slice(first, first + len(line.x))
        geometric[own, own] = slope.T @ (per_length[:, None] * slope)
        steps = np.arange(len(line.x))
        for step in np.interp(problem.members[line.bar].supports, line.x, steps).tolist():
            nodes.append(np.zeros(len(flexibility)))
            nodes[-1][own] = np.maximum(1 - np.abs(steps - step), 0)
        first += len(line.x)
    values, modes = np.linalg.eig(flexibility @ geometric)
    sways = np.abs(np.array(nodes) @ modes).max(axis=0) > _SWAYS * np.abs(modes).max(axis=0)
    greatest = values.real[sways].max(initial=0.0)
    return 1 / float(greatest * _STRING) if greatest > 1e-9 else math.inf
