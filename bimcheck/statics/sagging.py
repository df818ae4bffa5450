"""The deflection of a system as a whole, with the slip of its joints."""

import math
from collections.abc import Iterator, Sequence
from typing import Literal

import numpy as np

from bimcheck.analysis.bars import Solutions
from bimcheck.common.text import msg
from bimcheck.loads.actions import enveloped
from bimcheck.model.arrays import Array
from bimcheck.model.loading import ActionEffect, Span
from bimcheck.model.solid import Vector
from bimcheck.statics.patterns import effects, resting
from bimcheck.statics.problems import Member, Problem

SLIP = msg("each joint of the system slips by 1 mm for 10 kN, and by at most 1 mm")
_AS_A_WHOLE = msg("the system as a whole")
_SLIP_FORCE = 10_000.0


def _slips(problem: Problem, at_rest: Array) -> list[float]:
    joints: dict[object, float] = {}
    for restraint, owner, force in zip(problem.restraints, problem.owners, at_rest.tolist(), strict=True):
        if owner.link and not restraint.turns:
            joints[owner.link] = math.hypot(joints.get(owner.link, 0.0), force)
    return [
        1 / max(joints[owner.link], _SLIP_FORCE) if owner.link and not restraint.turns else restraint.slip
        for restraint, owner in zip(problem.restraints, problem.owners, strict=True)
    ]


def sags(problems: Sequence[Problem], solved: Solutions) -> Iterator[tuple[int, int, Span]]:
    """Of systems of one kind, each after the numbers of its system and its member."""
    at_rest = solved.reactions @ resting(problems[0].cases)
    solved = solved.slipping(np.array(list(map(_slips, problems, at_rest))))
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
                kind: Literal["cantilever", "simple"] = "cantilever" if span[1] else "simple"
                yield row, number, Span(span[0], kind, tuple(acting), _AS_A_WHOLE)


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
