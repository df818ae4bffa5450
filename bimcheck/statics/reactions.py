"""The forces in the restraints, as loads on the links that they belong to."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import shapely

from bimcheck.analysis.bars import Solutions
from bimcheck.common.text import msg
from bimcheck.eurocode.actions import PERMANENT, Action
from bimcheck.loads.actions import NOTHING, Amount, Load
from bimcheck.model.arrays import Array
from bimcheck.model.solid import Vector
from bimcheck.statics.bearings import Bearing
from bimcheck.statics.outcome import LEAST_FORCE
from bimcheck.statics.patterns import effects, side_by_side
from bimcheck.statics.problems import Member, Problem
from bimcheck.statics.shares import Lever, hand_down
from bimcheck.statics.singles import foot_area
from bimcheck.structure.parts import DOWN, UP, Link

ByAction = Mapping[int, Sequence[tuple[Action, Amount]]]
"""By the number of each restraint that takes a force."""

MECHANISM = msg("its system is a mechanism that the loads move")
_NOISE = 1e-3
_SLIGHT = 0.02
"""Of a system's load: a smaller force in its assumed bracing is only that of small eccentricities."""


def by_action(batch: Sequence[Problem], solved: Solutions) -> Sequence[ByAction]:
    cases, places = side_by_side([problem.cases for problem in batch])
    results = np.zeros((len(cases) + 1, *solved.reactions.shape[:2]))
    results[places, np.arange(len(batch))[:, None]] = solved.reactions.mT
    by_case = effects(cases, results[:-1])
    actions, table = list(by_case), np.array(list(by_case.values()))
    rows, restraints, acting = np.nonzero((np.abs(table) > _NOISE).any(axis=1).transpose(1, 2, 0))
    amounts = _as_amounts(table[acting, :, rows, restraints])
    found: list[dict[int, list[tuple[Action, Amount]]]] = [{} for _ in batch]
    for row, restraint, action, amount in zip(
        rows.tolist(), restraints.tolist(), acting.tolist(), amounts, strict=True
    ):
        found[row].setdefault(restraint, []).append((actions[action], amount))
    return found


def _as_amounts(table: Array) -> Iterator[Amount]:
    """They are the most numerous objects of a run, so equal numbers and equal neighbours are kept once."""
    before = NOTHING
    for full, most, least in zip(*table.T.tolist(), strict=True):
        if before != (full, most, least):
            before = Amount(full, full if most == full else most, full if least == full else least)
        yield before


def hand_on(problem: Problem, forces: ByAction) -> None:
    first, alone = problem.members[0], len(problem.members) == 1
    pushing = first.is_pushed and {
        own.action.name for own in first.outcome.loads if own.direction is not DOWN
    }
    for number, amounts in forces.items():
        restraint, (member, bearing, link) = problem.restraints[number], problem.owners[number]
        (i, j, k), outcome, point = restraint.direction, member.outcome, restraint.point
        direction = DOWN if restraint.direction is UP else (-i, -j, -k)
        if restraint.turns:
            held = link or (bearing and next((own for own in bearing.links if own.clamps), None))
            if held:
                outcome.moments.setdefault(held, []).extend(
                    Load(*pair, point, point, held, direction) for pair in amounts
                )
            continue
        if alone and direction is not DOWN:
            # Without a level load these are a couple, which only keeps the member upright.
            amounts = [pair for pair in amounts if pushing and pair[0].name in pushing]
        if bearing:
            _into_bearing(member, bearing, restraint.x, direction, amounts)
        elif link:
            outcome.passed[link] += [Load(*pair, point, point, link, direction) for pair in amounts]
        else:
            outcome.brace(Load(*pair, point, point, MECHANISM, direction) for pair in amounts)
    for member in problem.members:
        for bearing in member.bearings if member.direct else ():
            hand_down(
                member.part,
                bearing.links,
                (load for bed, load in member.direct if bed is bearing),
                member.outcome.passed,
            )
    if not alone:
        _check_bracing(problem, forces)


def _into_bearing(
    member: Member, bearing: Bearing, x: float, direction: Vector, amounts: Sequence[tuple[Action, Amount]]
) -> None:
    part, links, passed = member.part, bearing.links, member.outcome.passed
    action, amount = amounts[0] if amounts else (None, NOTHING)
    if action is PERMANENT and amount.most < 0 and direction is DOWN and not bearing.holds_down:
        # A seat cannot pull, so what is under it is not relieved.
        amounts = [(action, amount._replace(most=0.0)), *amounts[1:]]
    if bearing.bed and part.form == "beam":
        point = part.run.point(x)
        hand_down(part, links, [Load(*pair, point, point, links[0], direction) for pair in amounts], passed)
        return
    for link, share in _shares(member, bearing, x):
        start, end = _across(link) if part.form == "slab" else (link.point, link.point)
        passed[link] += [
            Load(a, n if share == 1 else n.times(share), start, end, link, direction) for a, n in amounts
        ]


def _shares(member: Member, bearing: Bearing, x: float) -> list[tuple[Link, float]]:
    links = bearing.links
    if len(links) == 1:
        return [(links[0], 1.0)]
    if member.part.form == "beam":
        return [(link, share) for link, share, _ in Lever(links).at(x)]
    if member.part.form == "post":
        sizes = [foot_area(link) for link in links]
    else:
        sizes = [max(float(np.linalg.norm(np.subtract(*_across(link)))), 1.0) for link in links]
    return [(link, size / sum(sizes)) for link, size in zip(links, sizes, strict=True)]


def _across(link: Link) -> tuple[Vector, Vector]:
    """The middle line of a support that runs across a strip."""
    if link.area is None:
        return link.point, link.point
    run, (x, y, z) = link.upper.run, link.point
    (i, j, _), own = run.across, run.beside(link.point)
    sides = [run.beside((a, b, 0.0)) - own for a, b in shapely.get_coordinates(link.area).tolist()]
    return (x + i * min(sides), y + j * min(sides), z), (x + i * max(sides), y + j * max(sides), z)


def _check_bracing(problem: Problem, forces: ByAction) -> None:
    """Bracing is assumed only for what no gravity load drives."""
    driven = np.zeros((len(problem.members), 1))
    for number, amounts in forces.items():
        restraint, owner = problem.restraints[number], problem.owners[number]
        if not (owner.bearing or owner.link or restraint.turns):
            driven[restraint.bar] += sum(
                max(n.most, -n.least) for action, n in amounts if action.kind != "wind"
            )
    if driven.any():
        check_mechanism(problem, driven)


def check_mechanism(problem: Problem, driven: Array) -> None:
    """`driven` is the force on each member that nothing holds."""
    total = sum(abs(load.amount.most) for member in problem.members for load in member.outcome.loads)
    if driven.max() * 1.5 > max(LEAST_FORCE * (len(problem.members) > 1), _SLIGHT * total):
        moving = problem.members[int(driven.max(axis=1).argmax())].part
        for member in problem.members:
            member.outcome.moves = moving
