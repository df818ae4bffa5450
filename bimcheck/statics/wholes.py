"""The loadings of the members of systems, with what only a whole has: its sag and its sway."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from types import MethodType

from bimcheck.analysis.bars import Solutions
from bimcheck.common.sharing import begun_map
from bimcheck.eurocode.actions import Combination
from bimcheck.eurocode.annex import Annex
from bimcheck.model.elements import UNLOADED, Loading
from bimcheck.model.peaks import Peaks
from bimcheck.statics.buckling import buckling_lengths
from bimcheck.statics.design import Design, N
from bimcheck.statics.loadings import loadings_of
from bimcheck.statics.outcome import Outcome
from bimcheck.statics.problems import Problem
from bimcheck.statics.sagging import SLIP, sags

_IN_A_LOADING = Loading, Peaks, Combination, Design, partial, MethodType


@dataclass(slots=True)
class _Found:
    loading: Loading = UNLOADED
    lengths: dict[str, tuple[float | None]] = field(default_factory=dict)
    sags: bool = False


class Wholes:
    """No other member waits for these, so the second core works them out while the loads go on down."""

    def __init__(self, annex: Annex) -> None:
        self._annex = annex
        self._batches: list[tuple[Sequence[Problem], Solutions]] = []
        self._outcomes: list[list[Outcome]] = []
        """Of each system that is begun."""
        self._found: Callable[[], list[list[list[_Found]]]] = list

    def add(self, problems: Sequence[Problem], solved: Solutions) -> None:
        """Systems of one kind."""
        self._batches.append((problems, solved))

    def begin(self) -> None:
        if self._batches:
            self._collect()
            batches, self._batches = self._batches, []
            self._outcomes = [[m.outcome for m in own.members] for problems, _ in batches for own in problems]
            self._found = begun_map(lambda batch: _of(*batch, self._annex), batches, copied=_IN_A_LOADING)

    def finish(self) -> None:
        self.begin()
        self._collect()

    def _collect(self) -> None:
        systems = (system for batch in self._found() for system in batch)
        for outcomes, system in zip(self._outcomes, systems, strict=True):
            for outcome, found in zip(outcomes, system, strict=True):
                outcome.loading, outcome.lengths = found.loading, found.lengths
                outcome.assumptions += [SLIP] * found.sags
        self._outcomes, self._found = [], list


def _of(problems: Sequence[Problem], solved: Solutions, annex: Annex) -> list[list[_Found]]:
    """By system and member."""
    found, forces = [[_Found() for _ in problem.members] for problem in problems], solved.forces
    kinds: defaultdict[Hashable, list[tuple[int, int]]] = defaultdict(list)
    for row, problem in enumerate(problems):
        for number, member in enumerate(problem.members):
            if member.part.is_timber:
                kinds[member.part.form, len(member.supports)].append((row, number))
    for alike in kinds.values():
        members = [problems[row].members[number] for row, number in alike]
        rows, numbers = zip(*alike, strict=True)
        x, table = solved.x[rows, numbers], forces[:, rows, numbers]
        for (row, number), loading in zip(
            alike, loadings_of(members, problems[0].cases, x, table, annex), strict=True
        ):
            found[row][number].loading = loading
    for row, number, span in sags(problems, solved):
        own = found[row][number]
        own.loading, own.sags = replace(own.loading, spans=(*own.loading.spans, span)), True
    for row, number, name, length in buckling_lengths(problems, solved, forces[N]):
        found[row][number].lengths[name] = (length,)
    return found
