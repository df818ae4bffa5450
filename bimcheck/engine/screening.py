"""The sets of forces that can govern a rule whose utilisation grows with the size of each of its forces.

A set is passed over if another one is at least as great in each force, each over the k_mod of its duration.
The other must come first or be greater in each, so that the same one is named where two tie.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any, NamedTuple

from bimcheck.eurocode.annex import Annex
from bimcheck.eurocode.durations import Duration
from bimcheck.model.elements import Element, Forces

_SURELY = 1 + 1e-9

KMods = Mapping[Duration | None, float]
Sense = tuple[str, bool]
"""A force's name, and whether it is positive."""


class Growth(NamedTuple):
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


_Entry = tuple[float, int, float, float, float, float]
"""A set's rank, which is after those that exceed it; its number, its k_mod and the sizes of its forces."""


class Screen:
    """One member's sets of forces, for all the rules that are run on these."""

    __slots__ = ("_acting", "_annex", "_has_blanks", "_k_mods", "_member", "_rows")

    def __init__(self, member: Element, annex: Annex, rows: Sequence[Forces]) -> None:
        self._member, self._annex, self._rows = member, annex, rows
        self._k_mods: KMods | None = None
        self._has_blanks = False
        acting = self._acting = set[str]()
        for row in rows:
            for name, value in row.values.items():
                if value:
                    acting.add(name)
                elif value is None:
                    self._has_blanks = True

    def contenders(self, growth: Growth) -> Sequence[Forces] | None:
        """In their order: none if no set can give a verdict, and None if nothing can be said."""
        if self._has_blanks:
            return None
        k_mods_of, names, needs, apart, _ = growth
        if needs and names[0] not in self._acting:
            return ()
        member, rows = self._member, self._rows
        if self._k_mods is None:
            self._k_mods = k_mods_of(member, self._annex)
        k_mods = self._k_mods
        first, second, third = (*names, "", "")[:3]
        sense = needs[0][1] if len(needs) == 1 else None
        groups: dict[Hashable, list[_Entry]] = {}
        for number, row in enumerate(rows):
            values: Mapping[str, Any] = row.values
            a, b, c = values.get(first, 0.0), abs(values.get(second, 0.0)), abs(values.get(third, 0.0))
            k_mod = k_mods.get(row.duration)
            group: Hashable = k_mod is None and (row.duration,)
            if needs:
                if not a or sense is (a < 0):
                    continue
                group = group, a > 0
            if apart:
                group = group, apart(member, row)
            a, k_mod = abs(a), k_mod or 1.0
            entry = -(a + b + c) / k_mod, number, k_mod, a, b, c
            if group in groups:
                groups[group].append(entry)
            else:
                groups[group] = [entry]
        kept: list[int] = []
        for entries in groups.values():
            kept += _unexceeded(entries)
        return (rows[kept[0]],) if len(kept) == 1 else [rows[number] for number in sorted(kept)]


def _unexceeded(entries: list[_Entry]) -> list[int]:
    entries.sort()
    front: list[_Entry] = []
    numbers = []
    for entry in entries:
        _, number, k_mod, a, b, c = entry
        for _, other, other_k_mod, A, B, C in front:
            factor = 1.0 if other < number and other_k_mod == k_mod else _SURELY * other_k_mod / k_mod
            if factor * a <= A and factor * b <= B and factor * c <= C:
                break
        else:
            front.append(entry)
            numbers.append(number)
    return numbers
