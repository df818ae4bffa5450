"""Load cases for the solvers, and the worst patterns from their results.

Each load is split in three: what is always there, what may be taken away, and what may come on top. The
last two are there or not in each field by itself.
"""

from collections import Counter
from collections.abc import Hashable, Sequence
from itertools import count, groupby
from operator import add

import numpy as np

from bimcheck.eurocode.actions import PERMANENT, Action
from bimcheck.loads.actions import Amount, Load
from bimcheck.model.arrays import Array
from bimcheck.model.solid import Vector

FIXED, FREE, EXTRA = range(3)

Case = tuple[Action, int]

_NOISE = 1e-6


def portions(load: Load) -> list[tuple[int, float]]:
    (full, most, least), roves, found = load.amount, load.action.roves, []
    if not -_NOISE <= least <= _NOISE:
        found.append((EXTRA if roves else FIXED, least))
    if full - least > _NOISE and not roves:
        found.append((FREE, full - least))
    if most - full > _NOISE:
        found.append((EXTRA, most - full))
    return found


class Cases:
    """Numbers the cases of one problem as they come up. The permanent action has the first."""

    def __init__(self) -> None:
        self.found: list[Case] = [(PERMANENT, FIXED)]
        self._numbers: dict[Hashable, int] = {(PERMANENT.name, FIXED, None, None): 0}

    def number(self, action: Action, portion: int, field: Hashable, direction: Vector | None = None) -> int:
        """Loads in another `direction` than down are told apart only where that is given."""
        key = action.name, portion, field if portion else None, direction
        if key not in self._numbers:
            self._numbers[key] = len(self.found)
            self.found.append((action, portion))
        return self._numbers[key]


def side_by_side(own: Sequence[tuple[Case, ...]]) -> tuple[tuple[Case, ...], Array]:
    """Cases that hold those of each problem, and by problem the place of each of its own among them.

    The places of a problem with fewer cases are filled up with the one after the last.
    """
    kinds: dict[tuple[Case, ...], int] = {}
    numbers = [kinds.setdefault(cases, len(kinds)) for cases in own]
    counts: Counter[Case] = Counter()
    for cases in kinds:
        counts |= Counter(cases)
    found = sorted(counts.elements(), key=lambda case: (_rank(case[0]), case[1]))
    first = {case: place for place, case in reversed(list(enumerate(found)))}
    places = np.full((len(kinds), max(map(len, kinds))), len(found))
    for row, cases in zip(places, kinds, strict=True):
        free = {case: count(place) for case, place in first.items()}
        row[: len(cases)] = [next(free[case]) for case in cases]
    return tuple(found), places[numbers]


def effects(cases: Sequence[Case], table: Array) -> dict[Action, Amount]:
    """`table` has the result of each case along its first axis."""
    found: dict[Action, Amount] = {}
    nothing, start = np.zeros(table.shape[1:]), 0
    for (action, portion), alike in groupby(cases):
        results = table[start : (start := start + len(list(alike)))]
        before = found.get(action)
        if action.roves:
            _, most, least = before or (nothing, nothing, nothing)
            most, least = np.maximum(most, results.max(axis=0)), np.minimum(least, results.min(axis=0))
            found[action] = Amount(nothing, most, least)
            continue
        full = most = least = _sum(results)
        if portion != FIXED:
            most = _sum(np.maximum(results, 0))
            full, least = full if portion == FREE else nothing, full - most
        found[action] = (
            Amount(*map(add, before, (full, most, least))) if before else Amount(full, most, least)
        )
    return {action: found[action] for action in sorted(found, key=_rank)}


def _rank(action: Action) -> tuple[bool, str]:
    return action is not PERMANENT, action.name


def _sum(results: Array) -> Array:
    total: Array = results[0] if len(results) == 1 else results.sum(axis=0)
    return total


def resting(cases: Sequence[Case]) -> Array:
    """The factor of each case while all gravity loads act. What is not checked is left out."""
    alike = [
        sum(other.case_of is a.case_of and p == FIXED for other, p in cases) if a.case_of else 1
        for a, _ in cases
    ]
    return np.array(
        [
            (portion == FIXED) * 1.0
            if action is PERMANENT
            else (portion != EXTRA and action.kind != "wind") / max(each, 1)
            for (action, portion), each in zip(cases, alike, strict=True)
        ]
    )
