"""Derived sets of forces, kept in arrays. As objects they would take a seventh of a large model's memory."""

from collections import deque
from collections.abc import Iterator, Sequence
from itertools import compress
from typing import NamedTuple, overload

import numpy as np

from bimcheck.common.text import Text
from bimcheck.eurocode.actions import Combination
from bimcheck.model.arrays import Array
from bimcheck.model.elements import Forces

_MOST_MADE = 512
_made: "deque[Peaks]" = deque()
"""Those that were read last, which keep their objects."""


class PeakTable(NamedTuple):
    """The sets of like members, one member after the other."""

    names: Sequence[str]
    combinations: Sequence[Combination]
    rows: Array
    """The value of each name, the place or NaN, the number of the combination, the lasting share or NaN."""
    extremes: Array
    """By member: the least and the greatest value of each name in its ultimate sets."""


class Peaks(Sequence[Forces]):
    """Those of one member, of which it has at least one. They are equal each time, but not the same."""

    __slots__ = ("_acts", "_forces", "_member", "_start", "_stop", "_table", "origin")

    def __init__(
        self, table: PeakTable, member: int, start: int, stop: int, acts: Sequence[bool], origin: Text
    ) -> None:
        self._table, self._member, self._start, self._stop = table, member, start, stop
        self._acts, self.origin = acts, origin
        self._forces: list[Forces] | None = None

    def __len__(self) -> int:
        return self._stop - self._start

    def __iter__(self) -> Iterator[Forces]:
        return iter(self._forces or self._make())

    @overload
    def __getitem__(self, index: int) -> Forces: ...
    @overload
    def __getitem__(self, index: slice) -> list[Forces]: ...
    def __getitem__(self, index: int | slice) -> Forces | list[Forces]:
        return (self._forces or self._make())[index]

    def extremes(self) -> list[dict[str, float]]:
        """The least and the greatest values of its ultimate sets."""
        names, bounds = self._table.names, self._table.extremes[self._member].tolist()
        return [dict(compress(zip(names, values, strict=True), self._acts)) for values in bounds]

    def _make(self) -> list[Forces]:
        names, combinations, rows, _ = self._table
        acting = list(compress(enumerate(names), self._acts))
        found = self._forces = []
        for row in rows[self._start : self._stop].tolist():
            x, one, lasting = row[-3], combinations[int(row[-2])], row[-1]
            found.append(
                Forces(
                    {name: row[index] for index, name in acting},
                    self.origin, one.name, one.duration, one.state, x if x == x else None,
                    lasting=lasting if lasting == lasting else None,
                )
            )  # fmt: skip
        _made.append(self)
        if len(_made) > _MOST_MADE:
            _made.popleft()._forces = None
        return found


def peaks_of(
    names: Sequence[str],
    combinations: Sequence[Combination],
    members: Array,
    rows: Array,
    acts: Array,
    origins: Sequence[Text],
) -> list[Peaks]:
    """For each member its `rows`, without repeats. `acts` tells by name and member which values count."""
    keyed = np.column_stack([members, rows]) + 0.0
    kept = np.sort(np.unique(keyed.view(f"V{keyed.strides[0]}"), return_index=True)[1])
    members, rows = members[kept], rows[kept]
    edges = np.searchsorted(members, np.arange(len(origins) + 1))
    is_ultimate = np.array([one.state == "ultimate" for one in combinations])[rows[:, -2].astype(int), None]
    least = np.minimum.reduceat(np.where(is_ultimate, rows[:, :-3], np.inf), edges[:-1])
    most = np.maximum.reduceat(np.where(is_ultimate, rows[:, :-3], -np.inf), edges[:-1])
    table, bounds = PeakTable(names, combinations, rows, np.stack([least, most], axis=1)), edges.tolist()
    kinds: dict[tuple[bool, ...], tuple[bool, ...]] = {}
    return [
        Peaks(table, member, bounds[member], bounds[member + 1], kinds.setdefault(own, own), origin)
        for member, (own, origin) in enumerate(zip(zip(*acts.tolist(), strict=True), origins, strict=True))
    ]
