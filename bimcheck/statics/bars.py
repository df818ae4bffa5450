"""Solves beams, posts and systems in batches of one kind, and releases the supports that would pull."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from bimcheck.analysis.bars import Solutions, Wrenches, forces_along, solve_alike
from bimcheck.eurocode.actions import values_of
from bimcheck.eurocode.annex import Annex
from bimcheck.statics import lifting, reactions
from bimcheck.statics.design import N
from bimcheck.statics.loadings import give_loadings
from bimcheck.statics.patterns import side_by_side
from bimcheck.statics.problems import Problem
from bimcheck.statics.singles import single
from bimcheck.statics.wholes import Wholes

_MOST_RELEASES = 12
_CELLS = 60_000
"""The stations times load cases of one batch."""
_AT_ONCE = 500
"""So many single bars are solved together, and four times as many may wait for their forces."""


class Bars:
    """Fills in the outcomes of the members of each problem.

    What lies below needs only the reactions. The forces along a single bar therefore wait until there are
    more bars like it, from whatever storey.
    """

    def __init__(self, annex: Annex) -> None:
        self._annex, self._factors = annex, values_of(annex).equilibrium
        self._unsolved: defaultdict[Hashable, list[Problem]] = defaultdict(list)
        self._releases: dict[Problem, int] = {}
        self._wholes = Wholes()
        self._waiting: list[Problem] = []
        self._wrenches: list[Wrenches] = []
        """On the bars that wait, in their order."""

    def add(self, problem: Problem) -> None:
        kind: Hashable = len(problem.restraints)
        size = _AT_ONCE
        if len(problem.members) > 1:
            told = tuple([(m.part.form, len(m.supports)) for m in problem.members])
            kind, size = (problem.frame.kind, problem.cases, _steps(problem), told), _most_like(problem)
        alike = self._unsolved[kind]
        alike.append(problem)
        if len(alike) >= size:
            self._solve(self._unsolved.pop(kind))

    def hand_on(self) -> None:
        """All that were added get their reactions."""
        while self._unsolved:
            self._solve(self._unsolved.pop(next(iter(self._unsolved))))
        self._wholes.begin()

    def finish(self) -> None:
        """They get their forces and lengths too."""
        self.hand_on()
        self._design()
        self._wholes.finish()

    def _solve(self, batch: Sequence[Problem]) -> None:
        solved = solve_alike([problem.frame for problem in batch])
        forces, driven = reactions.by_action(batch, solved), solved.driven.max(axis=(1, 2)).tolist()
        released = []
        for row, problem in enumerate(batch):
            if self._releases.get(problem, 0) < _MOST_RELEASES and lifting.release(
                problem, solved.reactions[row], forces[row], self._factors
            ):
                released.append(problem)
                continue
            reactions.hand_on(problem, forces[row])
            if driven[row] > 1:
                reactions.check_mechanism(problem, solved.driven[row])
            for member in problem.members:
                lifting.check_equilibrium(member, self._factors)
        if len(batch[0].members) > 1:
            self._finish_systems(batch, solved)
        else:
            wrenches = solved.wrenches()
            self._wrenches.append(wrenches._replace(bar=wrenches.bar + len(self._waiting)))
            self._waiting += batch
        for problem in released:
            problem.is_void = True
            again = single(replace(problem.members[0], direct=[]))
            self._releases[again] = self._releases.pop(problem, 0) + 1
            self.add(again)
        if len(self._waiting) >= 4 * _AT_ONCE:
            self._design()

    def _finish_systems(self, batch: Sequence[Problem], solved: Solutions) -> None:
        kinds: defaultdict[Hashable, list[int]] = defaultdict(list)
        for number, member in enumerate(batch[0].members):
            kinds[member.part.form, len(member.supports)].append(number)
        forces = solved.forces
        for numbers in kinds.values():
            members = [problem.members[number] for problem in batch for number in numbers]
            x, table = solved.x[:, numbers], forces[:, :, numbers]
            table = table.reshape(6, len(members), *table.shape[3:])
            give_loadings(members, batch[0].cases, x.reshape(len(members), -1), table, self._annex)
        self._wholes.add(batch, solved, forces[N].copy())

    def _design(self) -> None:
        if not self._waiting:
            return
        waiting, wrenches = self._waiting, Wrenches.join(self._wrenches)
        self._waiting, self._wrenches = [], []
        order, counts = np.argsort(wrenches.bar, kind="stable"), np.bincount(wrenches.bar)
        starts = counts.cumsum() - counts
        for numbers in _batches(waiting):
            batch, each = [waiting[number] for number in numbers], counts[numbers]
            bar = np.repeat(np.arange(len(batch)), each)
            own = wrenches.take(order[np.arange(len(bar)) + (starts[numbers] - each.cumsum() + each)[bar]])
            cases, places = side_by_side([problem.cases for problem in batch])
            x, table = forces_along(
                np.array([problem.bars[0].length for problem in batch]),
                _steps(batch[0]),
                own._replace(bar=bar, case=places[bar, own.case]),
                len(cases),
            )
            give_loadings([problem.members[0] for problem in batch], cases, x, table, self._annex)


def _steps(problem: Problem) -> int:
    return max([bar.steps for bar in problem.bars])


def _most_like(problem: Problem) -> int:
    """How many fit a batch."""
    return max(_CELLS // (len(problem.cases) * sum([bar.steps + 20 for bar in problem.bars])), 1)


def _batches(problems: Sequence[Problem]) -> Iterator[list[int]]:
    """Of single bars of timber. Each gets as many stations as the one with the most loads."""
    kinds: defaultdict[Hashable, list[int]] = defaultdict(list)
    for number, problem in enumerate(problems):
        member = problem.members[0]
        if member.part.is_timber and not problem.is_void:
            actions = frozenset([action.name for action, _ in problem.cases])
            kinds[member.part.form, len(member.supports), problem.bars[0].steps, actions].append(number)
    for numbers in kinds.values():
        numbers.sort(key=lambda number: len(problems[number].loads))
        while numbers:
            size = _most_like(problems[numbers[-1]])
            yield numbers[-size:]
            del numbers[-size:]
