"""Members and panels of one storey, product, section and kind of system form a position."""

import itertools
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from bimcheck.common.text import Text
from bimcheck.inputs import vocabulary as v
from bimcheck.model.elements import Element
from bimcheck.model.inputs import Property
from bimcheck.positions.kinds import KINDS, letter_of, system_of
from bimcheck.positions.storeys import Storey, storeys_of
from bimcheck.statics.outcome import Outcome
from bimcheck.structure.parts import Part

_SAME_SIZE = 3.0
"""In mm: solids of one section measure this much apart where they are tapered or cut askew."""
_MAKE: tuple[Property[Any], ...] = (v.GRADE, v.LAYUP, v.LAMELLAE)


class Kind(NamedTuple):
    """What the elements of a position share, unless the user has put them together."""

    storey: Storey
    letter: str
    system: Text
    make: Hashable
    size: tuple[float, float]


@dataclass(eq=False)
class Position:
    name: str
    kinds: Mapping[Element, Kind]

    @property
    def kind(self) -> Kind:
        return next(iter(self.kinds.values()))

    @cached_property
    def elements(self) -> list[Element]:
        """By their place in plan, in which order they are numbered."""
        return sorted(self.kinds, key=_place)


def _place(element: Element) -> tuple[int, ...]:
    return tuple([round(value / 100) for value in element.measured.centre]) if element.measured else ()


def find_positions(
    elements: Iterable[Element],
    parts: Mapping[Element, Part],
    outcomes: Mapping[Part, Outcome],
    earlier: Mapping[Element, str],
    retired: Iterable[str] = (),
) -> list[Position]:
    """From the roof down. `earlier` names are kept, and no new position gets one of them or of `retired`."""
    own = {element: parts.get(element) for element in elements if element.kind in ("member", "panel")}
    groups: defaultdict[Kind | str, dict[Element, Kind]] = defaultdict(dict)
    for element, kind in _kinds(own, outcomes).items():
        groups[element.get(v.POSITION) or kind][element] = kind
    solved = {part: turn for turn, part in enumerate(outcomes)}
    turns = {
        part.element: solved[outcome.system[0] if outcome.system else part]
        for part, outcome in outcomes.items()
    }

    def from_the_roof(key: Kind | str) -> tuple[float, int, int]:
        kinds = groups[key]
        kind = next(iter(kinds.values()))
        return -kind.storey.level, max([turns.get(e, 0) for e in kinds]), list(KINDS).index(kind.letter)

    ordered = sorted(groups, key=from_the_roof)
    names = _names(ordered, groups, earlier, retired)
    return [Position(names[key], groups[key]) for key in ordered]


def _kinds(parts: Mapping[Element, Part | None], outcomes: Mapping[Part, Outcome]) -> dict[Element, Kind]:
    storeys = storeys_of(parts)
    sizes = {element: _size(element) for element in parts}
    alike = _alike({size for pair in sizes.values() for size in pair})
    makes: dict[tuple[int, int], Hashable] = {}
    known: dict[tuple[object, ...], Kind] = {}
    kinds = {}
    for element, part in parts.items():
        described = id(element.claim), id(element.inputs)
        if described not in makes:
            makes[described] = (element.claim and element.claim.product, *map(element.get, _MAKE))
        outcome = outcomes.get(part) if part else None
        system = system_of(element, part, outcome is not None and len(outcome.system) > 1)
        storey, letter, (b, h) = storeys[element], letter_of(part), sizes[element]
        key = id(storey), letter, id(system), described, b, h
        if key not in known:
            known[key] = Kind(storey, letter, system, makes[described], (alike[b], alike[h]))
        kinds[element] = known[key]
    return kinds


def _size(element: Element) -> tuple[int, int]:
    solid = element.measured
    return (round(solid.width) * (element.kind == "member"), round(solid.depth)) if solid else (0, 0)


def _alike(sizes: Iterable[int]) -> dict[int, int]:
    """Each size with the smallest that is much the same."""
    found: dict[int, int] = {}
    first = 0
    for size in sorted(sizes):
        first = found[size] = first if size - first <= min(_SAME_SIZE, size / 100) else size
    return found


def _names(
    ordered: Sequence[Kind | str],
    groups: Mapping[Kind | str, Iterable[Element]],
    earlier: Mapping[Element, str],
    retired: Iterable[str],
) -> dict[Kind | str, str]:
    names: dict[Kind | str, str] = {key: key for key in ordered if isinstance(key, str)}
    taken = set(names.values())
    votes = Counter((key, earlier[e]) for key in ordered if earlier for e in groups[key] if e in earlier)
    for (key, name), _ in votes.most_common():
        if key not in names and name not in taken:
            names[key] = name
            taken.add(name)
    taken.update(earlier.values(), retired)
    numbers: defaultdict[str, itertools.count[int]] = defaultdict(lambda: itertools.count(1))
    for key in ordered:
        if key not in names and isinstance(key, Kind):
            stem = f"{key.storey.label}-{key.letter}"
            names[key] = next(name for n in numbers[stem] if (name := f"{stem}{n:02}") not in taken)
    return names
