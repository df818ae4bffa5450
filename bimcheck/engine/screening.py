"""The sets of forces that can govern a rule whose utilisation grows with the size of each of its forces.

A set is passed over if another one is at least as great in each force, each over the k_mod of its duration.
The other must come first or be greater in each, so that the same one is named where two tie.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from bimcheck.eurocode.annex import Annex
from bimcheck.eurocode.durations import Duration
from bimcheck.model.elements import Element, Forces

_SURELY = 1 + 1e-9

KMods = Mapping[Duration | None, float]
Sense = tuple[str, bool]
"""A force's name, and whether it is positive."""


@dataclass(frozen=True, slots=True)
class Growth:
    """What is known of a check on a member."""

    k_mods: Callable[[Element, Annex], KMods]
    """For the durations that act on it by their k_mod alone."""
    forces: tuple[str, ...]
    """Three at most. It depends on no others, uses up nothing without them, and grows with each."""
    needs: tuple[Sense, ...] = ()
    """Senses of its first force. Without one of them it gives no verdict, and they are not compared."""
    apart: Callable[[Element, Forces], Hashable] | None = None
    """What else it reads of a set."""
    meets: tuple[Sense, ...] = ()
    """Those that it verifies whenever it gives a utilisation."""
    spares: Callable[[Element], bool] | None = None
    """Whether it gives no verdict on this member, under any forces."""


_Entry = tuple[float, int, float, float, float, float]
"""A set's rank, which is after those that exceed it; its number, its k_mod and the sizes of its forces."""


class Screen:
    """One member's sets of forces, for all the rules that are run on these."""

    __slots__ = ("_has_blanks", "_k_mods", "_member", "_rows", "_untabled", "names")

    def __init__(self, member: Element, rows: Sequence[Forces], k_mods: KMods) -> None:
        self._member, self._rows, self._k_mods = member, rows, k_mods
        self._has_blanks = self._untabled = False
        names: set[str] = set()
        for row in rows:
            names.update(row.values)
            if row.duration not in k_mods:
                self._untabled = True
            if None in row.values.values():
                self._has_blanks = True
        self.names = names
        """Of the forces in any set."""

    def contenders(self, growth: Growth) -> Sequence[Forces] | None:
        """In their order: none if no set can give a verdict, and None if nothing can be said."""
        rows = self._rows
        if self._has_blanks:
            return None
        if growth.spares and growth.spares(self._member):
            return ()
        if len(rows) == 1 and not growth.needs:
            return rows
        names = tuple(filter(self.names.__contains__, growth.forces))
        if not names:
            return rows[:1]
        if not (growth.needs or growth.apart or self._untabled):
            return self._unexceeded(rows, names)
        groups = self._groups(growth)
        if len(groups) == 1:
            return self._unexceeded(groups[0], names)
        kept: set[Forces] = set()
        for group in groups:
            kept.update(self._unexceeded(group, names) if len(group) > 1 else group)
        return list(filter(kept.__contains__, rows))

    def _groups(self, growth: Growth) -> list[list[Forces]]:
        """The sets that can give a verdict. Only those of one group can be compared."""
        needs, apart, first = growth.needs, growth.apart, growth.forces[0]
        idle = not needs[0][1] if len(needs) == 1 else None
        groups: dict[Hashable, list[Forces]] = {}
        for row in self._rows:
            key: Hashable = None
            if needs:
                force = row.values.get(first)
                if not force or (key := force > 0) is idle:
                    continue
            if apart:
                key = key, apart(self._member, row)
            if self._untabled and row.duration not in self._k_mods:
                key = key, row.duration, None
            if key in groups:
                groups[key].append(row)
            else:
                groups[key] = [row]
        return list(groups.values())

    def _unexceeded(self, rows: Sequence[Forces], names: Sequence[str]) -> Sequence[Forces]:
        if len(names) == 1:
            rows = _about_the_greatest(rows, names[0], self._k_mods)
        if len(rows) == 1:
            return rows
        first, second, third = (*names, "", "")[:3]
        entries: list[_Entry] = []
        for number, row in enumerate(rows):
            values: Mapping[str, Any] = row.values
            a, b, c = abs(values.get(first, 0.0)), abs(values.get(second, 0.0)), abs(values.get(third, 0.0))
            k_mod = self._k_mods.get(row.duration, 1.0)
            entries.append((-(a + b + c) / k_mod, number, k_mod, a, b, c))
        return [rows[number] for number in _front(entries)]


def _about_the_greatest(rows: Sequence[Forces], name: str, k_mods: KMods) -> list[Forces]:
    """A quick first sifting where there is one force."""
    kept: list[Forces] = []
    most = -1.0
    for row in rows:
        size = abs(row.values.get(name) or 0.0) / k_mods.get(row.duration, 1.0)
        if size * _SURELY > most:
            if size > most * _SURELY:
                kept = []
            kept.append(row)
            most = size if size > most else most
    return kept


def _front(entries: list[_Entry]) -> list[int]:
    """The numbers of those that no other exceeds, in order."""
    entries.sort()
    front: list[_Entry] = []
    numbers = []
    for entry in entries:
        _, number, k_mod, a, b, c = entry
        over = _SURELY / k_mod
        for _, other, other_k_mod, A, B, C in front:
            factor = 1.0 if other < number and other_k_mod == k_mod else over * other_k_mod
            if factor * a <= A and factor * b <= B and factor * c <= C:
                break
        else:
            front.append(entry)
            numbers.append(number)
    numbers.sort()
    return numbers
