"""A seat pushes and does not pull: supports that lift are released, and a member must not tip."""

from collections import defaultdict

from bimcheck.eurocode.actions import PERMANENT, Action
from bimcheck.eurocode.annex import Equilibrium
from bimcheck.loads.actions import Load
from bimcheck.model.arrays import Array
from bimcheck.statics.bearings import Bearing
from bimcheck.statics.outcome import possibly
from bimcheck.statics.patterns import resting
from bimcheck.statics.problems import Member, Problem
from bimcheck.statics.reactions import ByAction
from bimcheck.statics.shares import extent_on, pieces
from bimcheck.structure.parts import DOWN, UP

LEAST_LIFT = 1000.0
"""In N: an end that lifts by more must be anchored."""


def release(problem: Problem, by_case: Array, forces: ByAction, factors: Equilibrium) -> bool:
    """Whether it is a single beam that has lost an inner support, and must be solved again."""
    member = problem.members[0]
    if len(problem.members) > 1 or member.part.form == "post" or len(member.supports) < 3:
        return False
    at_rest = (by_case[:, : len(problem.cases)] @ resting(problem.cases)).tolist()
    rows = [row for row, r in enumerate(problem.restraints) if r.direction is UP and not r.turns]
    pull = []
    for row in rows:
        bearing = problem.owners[row].bearing
        assert bearing is not None
        pressed = at_rest[row]
        if len(bearing.points) == 2:
            # The far edge of a bed clamps the span only if the load on the bed always keeps it down.
            least = sum(
                min(n.least, 0.0) * factors.gamma_Q if a is not PERMANENT else n.least
                for a, n in forces.get(row, ())
            )
            pressed = least + _weight_on(member, bearing) / 2
        at_an_end = row in (rows[0], rows[-1]) and len(bearing.points) == 1
        stays = bearing.holds_down or at_an_end
        pull.append(0.0 if stays else -pressed)
    lifted = [n for n, own in enumerate(pull) if own > 1 and own >= max(pull[max(n - 2, 0) : n + 3])]
    found = False
    for n in lifted:
        bearing, x = problem.owners[rows[n]].bearing, problem.restraints[rows[n]].x
        assert bearing is not None
        if (
            len(member.supports) > 2
            and x in bearing.points
            and not (bearing.bed and len(bearing.points) == 1)
        ):
            bearing.points = tuple(point for point in bearing.points if point != x)
            member.renew_supports()
            found = True
            for link in bearing.links if not bearing.bed else ():
                # In another pattern it may be pressed all the same.
                loads = (
                    Load(action, amount, link.point, link.point, link)
                    for action, amount in forces.get(rows[n], ())
                )
                member.outcome.passed[link] += [
                    possibly(load, link) for load in loads if load.amount.most > 0
                ]
    return found


def _weight_on(member: Member, bed: Bearing) -> float:
    return sum(
        float(load.amount.least) for own, load in member.direct if own is bed and load.action is PERMANENT
    )


def check_equilibrium(member: Member, factors: Equilibrium) -> None:
    """About the support next to an overhang, unless something behind it holds the member down."""
    part = member.part
    if part.form == "post" or member.nodes or len(supports := member.supports) < 2:
        return
    short = 2 * part.solid.depth
    for pivot, sense, overhang in (
        (supports[0], -1, supports[0]),
        (supports[-1], 1, part.run.length - supports[-1]),
    ):
        if overhang > short and not any(b.holds_down for b in member.bearings if b.points != (pivot,)):
            tipping, holding = _moments(member, pivot, sense, factors)
            if tipping > holding:
                back = supports[0 if sense > 0 else -1]
                tips = tipping / max(holding, 1.0), (tipping - holding) / abs(pivot - back), back
                member.outcome.tips = max(tips, member.outcome.tips or tips)


def _moments(member: Member, pivot: float, sense: int, factors: Equilibrium) -> tuple[float, float]:
    """Snow lies on the back span too, so only its surplus tips. It acts in full together with wind."""
    tipping = holding = roving = 0.0
    snow: defaultdict[Action, float] = defaultdict(float)
    for load in member.outcome.loads:
        for a, b, share in pieces(*extent_on(member.part, load), (pivot,)) if load.direction is DOWN else ():
            lever = sense * ((a + b) / 2 - pivot) * share
            if load.action.roves:
                roving = max(
                    roving, factors.gamma_Q * load.amount.most * max(sense * (a - pivot), sense * (b - pivot))
                )
            elif load.action.kind in ("snow", "wind"):
                snow[load.action] += factors.gamma_Q * lever * load.amount.full
            elif lever > 0:
                tipping += (
                    lever
                    * max(load.amount.most, 0)
                    * (factors.gamma_G_dst if load.action is PERMANENT else factors.gamma_Q)
                )
            elif load.action is PERMANENT:
                holding -= lever * load.amount.least * factors.gamma_G_stb
    worst = (max([0.0, *(M for a, M in snow.items() if a.kind == kind)]) for kind in ("snow", "wind"))
    return tipping + roving + sum(worst), holding
