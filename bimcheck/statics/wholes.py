"""What only a system as a whole has: its sag and its sway. No other member waits for these."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from bimcheck.analysis.bars import Solutions
from bimcheck.common.sharing import begun_map
from bimcheck.model.arrays import Array
from bimcheck.model.loading import Span
from bimcheck.statics.buckling import buckling_lengths
from bimcheck.statics.outcome import Outcome
from bimcheck.statics.problems import Problem
from bimcheck.statics.sagging import add_sag, sags


class _Found(NamedTuple):
    sags: list[tuple[int, int, Span]]
    lengths: list[tuple[int, int, str, float | None]]


class Wholes:
    """They are worked out on the second core, while the loads go on down."""

    def __init__(self) -> None:
        self._batches: list[tuple[Sequence[Problem], Solutions, Array]] = []
        self._outcomes: list[list[list[Outcome]]] = []
        """By batch that is begun, system and member."""
        self._found: Callable[[], list[_Found]] = list

    def add(self, problems: Sequence[Problem], solved: Solutions, N: Array) -> None:
        """Systems of one kind, whose members have their loadings."""
        self._batches.append((problems, solved, N))

    def begin(self) -> None:
        if self._batches:
            self._collect()
            batches, self._batches = self._batches, []
            self._outcomes = [[[m.outcome for m in own.members] for own in batch[0]] for batch in batches]
            self._found = begun_map(_of_a_batch, batches)

    def finish(self) -> None:
        self.begin()
        self._collect()

    def _collect(self) -> None:
        for outcomes, found in zip(self._outcomes, self._found(), strict=True):
            for row, number, span in found.sags:
                add_sag(outcomes[row][number], span)
            for row, number, name, length in found.lengths:
                outcome = outcomes[row][number]
                outcome.lengths = {**outcome.lengths, name: (length,)}
        self._outcomes, self._found = [], list


def _of_a_batch(batch: tuple[Sequence[Problem], Solutions, Array]) -> _Found:
    problems, solved, N = batch
    return _Found(list(sags(problems, solved)), list(buckling_lengths(problems, solved, N)))
