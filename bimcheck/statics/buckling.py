"""The buckling lengths of a system's bars, from the least factor on its loads at which its nodes sway."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from functools import cache
from itertools import chain
from typing import NamedTuple

import numpy as np

from bimcheck.analysis.bars import BarLoad, Frame, Solutions, solve_alike
from bimcheck.inputs import vocabulary as v
from bimcheck.loads.actions import enveloped
from bimcheck.model.arrays import Array
from bimcheck.model.solid import dot
from bimcheck.statics.patterns import effects
from bimcheck.statics.problems import Problem
from bimcheck.structure.holds import lengths_of

_SEGMENTS = 8
_STRING = 1.02
"""Straight segments take a buckling load for higher than it is, by less than this factor."""
_SWAYS = 0.25
_MOST_POINTS = 1500
_CELLS = 1_500_000
_NAMES = {1: v.BUCKLING_LENGTH_Z.name, 2: v.BUCKLING_LENGTH_Y.name}
"""By the axis along which a bar moves."""
_SPARSER = 8
"""Several systems together stay this far below `_CELLS`, so that their tables fit the cache."""


class _Line(NamedTuple):
    """A bar, and one direction in which it may buckle."""

    bar: int
    axis: int
    x: Array


class _Pressed(NamedTuple):
    """A system, and the compression in each of its bars at the stations `x`."""

    problem: Problem
    lines: Sequence[_Line]
    x: Array
    pressed: Array
    row: int = 0


def buckling_lengths(
    problems: Sequence[Problem], solved: Solutions, N: Array
) -> Iterator[tuple[int, int, str, float | None]]:
    """Of systems of one kind: the numbers of the system and its member, the property and the length.

    `N` runs over the systems, their bars, the cases and the stations.
    """
    axial = enveloped(effects(problems[0].cases, N.transpose(2, 0, 1, 3)))
    pressed = -np.sum(
        [a.least if k.kind == "permanent" else np.minimum(a.least, 0) for k, a in axial.items()], axis=0
    )
    # The flexibility does not depend on the loads, and a roof has many equal trusses.
    kinds: defaultdict[Hashable, dict[Hashable, list[_Pressed]]] = defaultdict(dict)
    for row, (problem, form) in enumerate(zip(problems, solved.forms(), strict=True)):
        if _may_sway(problem):
            lines, tapers = list(_lines(problem)), any(bar.depths for bar in problem.bars)
            kind = tapers, *[(line.bar, line.axis, len(line.x)) for line in lines]
            kinds[kind].setdefault(form, []).append(
                _Pressed(problem, lines, solved.x[row], pressed[row], row)
            )
    for groups in (list(forms.values()) for forms in kinds.values()):
        points, size = _sizes(groups[0][0])
        count = max(size // max(_SPARSER * points, 1), 1)
        for batch in (groups[start : start + count] for start in range(0, len(groups), count)):
            for system, factor in zip(chain(*batch), _factors(batch), strict=True):
                for line, length in _lengths(system, factor):
                    yield system.row, line.bar, _NAMES[line.axis], length


def _may_sway(problem: Problem) -> bool:
    return any(len(member.supports) > 2 for member in problem.members) or any(
        restraint.turns and restraint.other >= 0 for restraint in problem.restraints
    )


def _lines(problem: Problem) -> Iterator[_Line]:
    planes = [member.part.run.across for member in problem.members if member.part.form == "beam"]
    for number, (member, bar) in enumerate(zip(problem.members, problem.bars, strict=True)):
        segments = max(_SEGMENTS, 4 * (len(member.supports) - 1))
        own = [member.part.run.across] if member.part.form == "beam" else planes
        for axis in (1, 2):
            if any(abs(dot(bar.axes[axis], normal)) < 0.71 for normal in own):
                yield _Line(number, axis, np.arange(segments + 1) * (bar.length / segments))


def _lengths(system: _Pressed, factor: float) -> Iterator[tuple[_Line, float | None]]:
    """l_ef = π √(EI / α N) of each line that is pressed, with the factor α at which the nodes sway."""
    greatest = system.pressed.max(axis=1).tolist()
    for line in system.lines if factor < math.inf else ():
        bar, N = system.problem.bars[line.bar], greatest[line.bar]
        if 0.01 * max(greatest) < N:
            EI = bar.stiffness[4 if line.axis == 2 else 5]
            if bar.depths:
                # The prismatic bar that bows as much, which is what the rules take for a tapered one.
                xi = np.linspace(0, 1, 41)
                places, shares = np.transpose(bar.depths)
                share = np.interp(xi * bar.length, places, shares)
                EI /= float(np.average(share ** -(3 if line.axis == 2 else 1), weights=(xi * (1 - xi)) ** 2))
            yield line, float(round(math.pi * math.sqrt(EI / (factor * N)))) if factor else None


def _sizes(system: _Pressed) -> tuple[int, int]:
    """The number of its points, and of the unit forces that are solved at once."""
    return sum(len(line.x) for line in system.lines), max(_CELLS // (len(system.problem.bars) * 100), 1)


def _factors(batch: Sequence[Sequence[_Pressed]]) -> list[float]:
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
            growth, nodes = _growth(system, flexibility), _nodes(system)
            if _lengthens_nothing(system, _least_factor(growth, nodes)):
                found.append(math.inf)
                continue
            if (loading := _compression_of(system)) not in factors:
                factors[loading] = _critical_factor(growth, nodes)
            found.append(factors[loading])
    return found


def _compression_of(system: _Pressed) -> Hashable:
    table: Array = np.concatenate([system.x, system.pressed]).round(3) + 0.0
    return table.tobytes()


def _flexibilities(batch: Sequence[_Pressed], chosen: slice) -> Array:
    """How far each point of each system's lines moves under a unit force at each of the chosen ones."""
    frames, places = [], []
    for problem, lines, *_ in batch:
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
    shifts = solved.shifts([k in axis for k in range(3)])
    moved: Array = shifts[axis, np.arange(len(batch))[:, None], bar, :, station]
    return moved


def _nodes(system: _Pressed) -> Array:
    """A row for each node on each line, which gives its movement from those of the points."""
    places, first = [], 0
    for line in system.lines:
        step = float(line.x[1])
        places += [first + x / step for x in system.problem.members[line.bar].supports]
        first += len(line.x)
    weights: Array = np.maximum(1 - np.abs(np.arange(first) - np.array(places)[:, None]), 0)
    return weights


@cache
def _slopes(points: tuple[int, ...]) -> Array:
    """A row for each segment of lines with so many points, which gives its rise."""
    rises = np.diff(np.eye(sum(points)), axis=0)
    return np.delete(rises, np.cumsum(points[:-1], dtype=int) - 1, axis=0)


def _growth(system: _Pressed, flexibility: Array) -> Array:
    """How far the compression moves the points, for a movement that they have. Its modes are the system's."""
    _, lines, x, pressed, _ = system
    slopes = _slopes(tuple([len(line.x) for line in lines]))
    per_length = [np.interp(k.x[:-1] + k.x[1] / 2, x[k.bar], pressed[k.bar]) / k.x[1] for k in lines]
    growth: Array = flexibility @ slopes.T @ (np.concatenate(per_length)[:, None] * slopes)
    return growth


def _least_factor(growth: Array, nodes: Array) -> float:
    """No `_critical_factor` is less: a mode is `growth` times itself times its factor, at the nodes too."""
    return _SWAYS / (float(np.abs(nodes @ growth).sum(axis=1).max(initial=1e-12)) * _STRING)


def _critical_factor(growth: Array, nodes: Array) -> float:
    values, modes = np.linalg.eig(growth)
    sways = np.abs(nodes @ modes).max(axis=0) > _SWAYS * np.abs(modes).max(axis=0)
    greatest = values.real[sways].max(initial=0.0)
    return 1 / float(greatest * _STRING) if greatest > 1e-9 else math.inf


def _lengthens_nothing(system: _Pressed, factor: float) -> bool:
    """In its plane a beam has one length, that between its nodes, and the greater of the two counts."""
    for line, length in _lengths(system, factor):
        outcome = system.problem.members[line.bar].outcome
        if outcome.part.form != "beam" or line.axis != 2 or not length:
            return False
        (own,) = lengths_of(outcome.part, outcome.links, False, ()).get(_NAMES[2], (None,))
        if own is None or length > own:
            return False
    return True
