"""The storey of each element, with a label that is short enough for a position's name."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from statistics import median
from typing import NamedTuple

from bimcheck.model.elements import Element
from bimcheck.model.solid import LEVEL
from bimcheck.structure.parts import Part

_HEIGHT = 2000.0
"""In mm: where the model names no storey, a new one begins this far above the lowest member of the last."""
_LONGEST_LABEL = 4
_WORD = re.compile(r"(?<![^\W_])[^\W\d_]+|(?<=\d)[A-Z]+|\d+")
"""The ending of `2nd` or `1e` is no word."""
_GERMAN = re.compile(r"(\w)\w*geschoss", re.IGNORECASE)


class Storey(NamedTuple):
    level: float
    label: str
    name: str
    """Empty where the model names none."""


def storeys_of(parts: Mapping[Element, Part | None]) -> dict[Element, Storey]:
    levels = {element: _level(part) for element, part in parts.items()}
    members: defaultdict[str | float, list[Element]] = defaultdict(list)
    floor = float("-inf")
    for element in sorted(levels, key=levels.__getitem__):
        if not element.record.storey and levels[element] > floor + _HEIGHT:
            floor = levels[element]
        members[element.record.storey or floor].append(element)
    heights = {
        key: median([part.low if isinstance(key, str) and (part := parts[e]) else levels[e] for e in own])
        for key, own in members.items()
    }
    names = {key: key if isinstance(key, str) else "" for key in sorted(heights, key=heights.__getitem__)}
    labels = [abbreviated(name) or str(number) for number, name in enumerate(names.values(), 1)]
    if max(Counter(labels).values(), default=1) > 1:
        labels = [str(number) for number in range(1, len(labels) + 1)]
    storeys: dict[Element, Storey] = {}
    for (key, name), label in zip(names.items(), labels, strict=True):
        storeys |= dict.fromkeys(members[key], Storey(heights[key], label, name))
    return storeys


def abbreviated(name: str) -> str:
    """`1. Obergeschoss` is `1OG` and `Level 02` is `L2`. Empty if that gives nothing short."""
    label = "".join(map(_initials, _WORD.findall(name.replace("ß", "ss"))))
    return label if len(label) <= _LONGEST_LABEL and label.isascii() else ""


def _initials(word: str) -> str:
    if word.isdecimal():
        return word.lstrip("0") or "0"
    if german := _GERMAN.fullmatch(word):
        return f"{german[1]}G".upper()
    return word if word.isupper() and len(word) <= 3 else word[0].upper()


def _level(part: Part | None) -> float:
    """A column belongs to the floor that it carries, and a rafter to its eaves."""
    if part is None:
        return 0.0
    slope = part.solid.z[2] if part.form == "slab" else part.run.direction[2]
    is_sloped = abs(slope) < 1 - LEVEL**2 / 2 if part.form == "slab" else abs(slope) > LEVEL
    return part.low if is_sloped and part.form in ("beam", "slab") else part.high
