"""The structural model as rows for `structure.js`: roles, links, loads, marks, and entries to copy."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate
from typing import Any

import numpy as np

from bimcheck.common.sharing import shared_map
from bimcheck.common.text import Text, msg
from bimcheck.engine.report import Report
from bimcheck.inputs.vocabulary import ROLE
from bimcheck.loads.actions import Load
from bimcheck.model.elements import Element
from bimcheck.model.records import Mesh
from bimcheck.model.solid import Vector, minus
from bimcheck.reports.html.packing import Phrases, Table
from bimcheck.reports.load_path import (
    MARK_WORDS,
    ROLE_WORDS,
    amounts,
    manner,
    mark_of,
    outcomes_of,
)
from bimcheck.structure.entries import as_toml
from bimcheck.structure.parts import Link, Part
from bimcheck.structure.space import GAP, middle_line

_OWN_GUID = "\0"
"""Stands for the element's GlobalId, so that entries which differ only in that are stored once."""
_FURTHER = msg("further loads")
_MARKS_APART = 900.0
_MOST_SOURCES = 6
_AT_ONCE = 200
_PYRAMID = np.array([(0, 0, 0), (-90, -90, -170), (90, -90, -170), (90, 90, -170), (-90, 90, -170)], float)
_PYRAMID_FACES = np.array([(0, 1, 2), (0, 2, 3), (0, 3, 4), (0, 4, 1), (1, 3, 2), (1, 4, 3)], np.uint32)

_Held = tuple[int | str, str, int, str]
"""A part that holds another in one way: its number or the mark of one that is not modelled, the way, whether
it only helps, and its loads."""


def near_the_timber(report: Report) -> list[Element]:
    """What is not checked, but touches timber, lies near it, takes part in its load path, or is loaded."""
    structure = report.structure
    if structure is None:
        return list(report.supports)
    checked, loaded = set(report.elements), report.derivation.applied.loads if report.derivation else {}
    others = [part for element, part in structure.parts.items() if element not in checked]
    near = {
        part
        for part in others
        if part in structure.on_timber
        or loaded.get(part)
        or any(link.upper.is_timber for link in part.carried)
        or any(other.is_timber for other in structure.space.near(part, aside=GAP, below=GAP, above=GAP))
    }
    near |= {link.lower for part in near for link in part.links if link.lower}
    return list(dict.fromkeys([*report.supports, *(part.element for part in others if part in near)]))


def entries_in(text: Text) -> Iterator[str]:
    """Those that a message names, set out for the project file."""
    for name, value in text.values.items():
        if isinstance(value, Text):
            yield from entries_in(value)
        elif name == "entry":
            yield as_toml(str(value))


class StructureRows:
    def __init__(self, report: Report, elements: Sequence[Element], phrases: Phrases) -> None:
        self._report, self._phrases = report, phrases
        self._numbers = {element: number for number, element in enumerate(elements)}
        self._parts: Mapping[Element, Part] = report.structure.parts if report.structure else {}
        self._outcomes = outcomes_of(report)
        self._entries = Table()
        self._manners: dict[object, str] = {}
        self._rendered: dict[int, str] = {}
        self._marks: defaultdict[tuple[int, str], list[Vector]] = defaultdict(list)
        self._links: list[tuple[object, ...]] = []
        self._rows: list[tuple[object, ...] | None] = []
        said = shared_map(self._loads_of, elements, at_once=_AT_ONCE)
        for number, (element, (own, held)) in enumerate(zip(elements, said, strict=True)):
            part = self._parts.get(element)
            self._rows.append(self._part(part, own) if part else None)
            self._links += [(number, on, phrases(how), helps, phrases(size)) for on, how, helps, size in held]
            for link in part.links if part else ():
                if (link.lower is None or link.upper.is_analysed) and (mark := mark_of(link)):
                    self._marks[number, mark] += _points(link)

    def data(self) -> dict[str, Any]:
        return {
            "parts": self._rows,
            "links": self._links,
            "entries": self._entries.rows,
            "marks": list(self._marks),
            "roles": {role: self._phrases(word) for role, word in ROLE_WORDS.items()},
            "markWords": {mark: self._phrases(word) for mark, word in MARK_WORDS.items()},
        }

    @property
    def mark_meshes(self) -> list[Mesh]:
        """A pyramid under each point, in the order of the marks."""
        counts = list(map(len, self._marks.values()))
        vertices = (
            np.reshape([point for points in self._marks.values() for point in points], (-1, 1, 3)) + _PYRAMID
        )
        faces = (
            _PYRAMID_FACES + len(_PYRAMID) * np.arange(max(counts, default=0), dtype=np.uint32)[:, None, None]
        )
        return [
            Mesh(vertices[end - count : end].reshape(-1, 3), faces[:count].reshape(-1, 3))
            for count, end in zip(counts, accumulate(counts), strict=True)
        ]

    def _part(self, part: Part, loads: Sequence[tuple[str, str]]) -> tuple[object, ...]:
        report, guid = self._report, part.element.record.guid
        assert report.structure is not None
        entries = [as_toml(report.structure.entries.assign(part, ROLE.name, part.role))]
        for result in report.by_element.get(part.element, ()):
            if result.status != "pass":
                entries += entries_in(result.message)
        return (
            part.role,
            self._phrases(self._lasting(part.why)),
            int(bool(self._declared(part)) and part.role != "support"),
            [(self._phrases(what), self._phrases(size)) for what, size in loads],
            [self._entries[entry.replace(guid, _OWN_GUID)] for entry in dict.fromkeys(entries)],
        )

    def _declared(self, part: Part) -> Sequence[Load]:
        return self._report.derivation.applied.loads.get(part, ()) if self._report.derivation else ()

    def _loads_of(self, element: Element) -> tuple[list[tuple[str, str]], list[_Held]]:
        """Those on it and those that it hands on, in words."""
        part = self._parts.get(element)
        return (self._own_loads(part), self._held(part)) if part else ([], [])

    def _own_loads(self, part: Part) -> list[tuple[str, str]]:
        """What each is, and how great."""
        groups: defaultdict[str, list[Load]] = defaultdict(list)
        for load in self._outcomes[part].own if part in self._outcomes else self._declared(part):
            groups[self._lasting(load.source)].append(load)
        listed = list(groups.items())
        if len(listed) > _MOST_SOURCES:
            rest = [load for _, own in listed[_MOST_SOURCES - 1 :] for load in own]
            listed[_MOST_SOURCES - 1 :] = [(self._lasting(_FURTHER), rest)]
        return [(what, size) for what, own in listed if (size := self._amounts(own))]

    def _held(self, part: Part) -> list[_Held]:
        outcome = self._outcomes.get(part)
        alike: dict[tuple[int | str, str, int], list[Load]] = {}
        for link in part.links:
            lower = self._numbers.get(link.lower.element) if link.lower else mark_of(link)
            if lower is not None:
                loads = alike.setdefault((lower, self._manner(link), int(link.helps)), [])
                loads += outcome.passed.get(link, ()) if outcome else ()
        return [(*key, self._amounts(loads)) for key, loads in alike.items()]

    def _amounts(self, loads: Sequence[Load]) -> str:
        return text.render(self._phrases.translate) if (text := amounts(loads)) else ""

    def _lasting(self, text: Any) -> str:
        """For a text that the report keeps alive, so that its id stays its own."""
        if (said := self._rendered.get(id(text))) is None:
            said = self._rendered[id(text)] = text.render(self._phrases.translate)
        return said

    def _manner(self, link: Link) -> str:
        if (said := self._manners.get(key := (link.kind, link.anchored, link.helps, id(link.why)))) is None:
            said = self._manners[key] = manner(link).render(self._phrases.translate)
        return said


def _points(link: Link) -> list[Vector]:
    """One under a short support, and a row under a long one."""
    part, level = link.upper, link.point[2]
    if link.area is not None and part.form == "slab" and link.area.area:
        start, end = ((x, y, level) for x, y in middle_line(link.area))
    elif part.form != "post" and link.stop - link.start > _MARKS_APART:
        middle = part.run.point((link.start + link.stop) / 2)[2]
        start, end = ((x, y, z - middle + level) for x, y, z in map(part.run.point, (link.start, link.stop)))
    else:
        return [link.point]
    count = math.ceil(math.dist(start, end) / _MARKS_APART) or 1
    (x, y, z), (i, j, k) = start, minus(end, start)
    return [(x + i * t, y + j * t, z + k * t) for t in ((n + 0.5) / count for n in range(count))]
