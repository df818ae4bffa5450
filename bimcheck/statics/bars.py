"""Solves beams, posts and systems in batches of one kind, and releases the supports that would pull."""

from collections import defaultdict, deque
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from bimcheck.analysis.bars import Bar, Wrenches, forces_along, solve_alike
from bimcheck.eurocode.actions import values_of
from bimcheck.eurocode.annex import Annex
from bimcheck.statics import lifting, reactions
from bimcheck.statics.loadings import loadings_of
from bimcheck.statics.patterns import Case, side_by_side
from bimcheck.statics.problems import Member, Problem
from bimcheck.statics.singles import single
from bimcheck.statics.wholes import Wholes

_MOST_RELEASES = 12
_CELLS = 60_000
"""The stations times load cases of one batch."""
_AT_ONCE = 500
"""So many single bars are solved together. Four times as many are sorted into batches for their forces."""


class _Waiting(NamedTuple):
    """What is needed of a single bar's problem once its reactions are known."""

    member: Member
    cases: tuple[Case, ...]
    bar: Bar
    loads: int


class Bars:
    """Fills in the outcomes of the members of each problem.

    What lies below needs only the reactions. The forces along a single bar therefore wait until there are
    more bars like it, from whatever storey.
    """

    def __init__(self, annex: Annex) -> None:
        self._annex, self._factors = annex, values_of(annex).equilibrium
        self._unsolved: defaultdict[Hashable, list[Problem]] = defaultdict(list)
        self._releases: dict[Problem, int] = {}
        self._wholes = Wholes(annex)
        self._waiting: deque[tuple[list[_Waiting | None], Wrenches]] = deque()
        """Single bars with all that acts on them. None stands for one that gets no forces."""

    def add(self, problem: Problem) -> None:
        kind: Hashable = len(problem.restraints)
        size = _AT_ONCE
        if len(problem.members) > 1:
            told = tuple([(m.part.form, len(m.supports)) for m in problem.members])
            kind, size = (
                (problem.frame.kind, problem.cases, max([bar.steps for bar in problem.bars]), told),
                _most_like(problem.cases, problem.bars),
            )
        alike = self._unsolved[kind]
        alike.append(problem)
        if len(alike) >= size:
            self._solve(self._unsolved.pop(kind))

    def hand_on(self) -> None:
        """All that were added get their reactions."""
        while self._unsolved:
            self._solve(self._unsolved.pop(next(iter(self._unsolved))))
        self._wholes.begin()

    def take_in_systems(self) -> None:
        """Wait for the loadings of those that have their reactions, and let go of their problems."""
        self._wholes.finish()

    def finish(self) -> None:
        """They get their forces and lengths too."""
        self.hand_on()
        while self._waiting:
            bars: list[_Waiting | None] = []
            wrenches = []
            while self._waiting and len(bars) < 4 * _AT_ONCE:
                more, own = self._waiting.popleft()
                wrenches.append(own._replace(bar=own.bar + len(bars)))
                bars += more
            self._design(bars, Wrenches.join(wrenches))
        self.take_in_systems()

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
            self._wholes.add(batch, solved)
        else:
            bars = [
                _Waiting(own.members[0], own.cases, own.bars[0], len(own.loads))
                if own.members[0].part.is_timber and own not in released
                else None
                for own in batch
            ]
            self._waiting.append((bars, solved.wrenches()))
        for problem in released:
            again = single(replace(problem.members[0], direct=[]))
            self._releases[again] = self._releases.pop(problem, 0) + 1
            self.add(again)

    def _design(self, bars: Sequence[_Waiting | None], wrenches: Wrenches) -> None:
        order, counts = np.argsort(wrenches.bar, kind="stable"), np.bincount(wrenches.bar)
        starts = counts.cumsum() - counts
        for numbered in _batches(bars):
            numbers, batch = [number for number, _ in numbered], [own for _, own in numbered]
            each = counts[numbers]
            bar = np.repeat(np.arange(len(batch)), each)
            own = wrenches.take(order[np.arange(len(bar)) + (starts[numbers] - each.cumsum() + each)[bar]])
            cases, places = side_by_side([one.cases for one in batch])
            lengths = np.array([one.bar.length for one in batch])
            own = own._replace(bar=bar, case=places[bar, own.case])
            x, table = forces_along(lengths, batch[0].bar.steps, own, len(cases))
            members = [one.member for one in batch]
            for member, loading in zip(
                members, loadings_of(members, cases, x, table, self._annex), strict=True
            ):
                member.outcome.loading = loading


def _most_like(cases: Sequence[Case], bars: Sequence[Bar]) -> int:
    """How many such problems fit a batch."""
    return max(_CELLS // (len(cases) * sum([bar.steps + 20 for bar in bars])), 1)


def _batches(bars: Sequence[_Waiting | None]) -> Iterator[list[tuple[int, _Waiting]]]:
    """Like bars, each after its number. All get as many stations as the one with the most loads."""
    kinds: defaultdict[Hashable, list[tuple[int, _Waiting]]] = defaultdict(list)
    for number, one in enumerate(bars):
        if one:
            actions = frozenset([action.name for action, _ in one.cases])
            kinds[one.member.part.form, len(one.member.supports), one.bar.steps, actions].append(
                (number, one)
            )
    for alike in kinds.values():
        alike.sort(key=lambda pair: pair[1].loads)
        while alike:
            size = _most_like(alike[-1][1].cases, [alike[-1][1].bar])
            yield alike[-size:]
            del alike[-size:]
