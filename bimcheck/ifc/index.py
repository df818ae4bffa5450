"""The entries of a file and the references between them, as arrays.

An entry is known by its *row*, its place in the file. Relations and geometry are followed here, in
bulk, so that ifcopenshell and the mesher are handed only the sound entries that they need.
"""

import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import repeat
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from bimcheck.common.text import msg
from bimcheck.ifc import limits
from bimcheck.ifc.container import StepText
from bimcheck.ifc.grammar import Attribute, EntityClass
from bimcheck.ifc.header import Header
from bimcheck.ifc.scan import Mask, Numbers
from bimcheck.ifc.strings import mended

V = TypeVar("V", bound=np.generic)

NOWHERE = -1
"""The target of a reference to an id that the file lacks."""


def grouped(keys: Numbers, values: Numbers) -> dict[int, list[int]]:
    """The values of each key. Both keep their order."""
    order = np.argsort(keys, kind="stable")
    starts = np.flatnonzero(np.diff(keys[order], prepend=-1))
    stops, by_first = np.append(starts[1:], len(keys)), np.argsort(order[starts], kind="stable")
    starts, stops = starts[by_first], stops[by_first]
    runs = map(values[order].tolist().__getitem__, map(slice, starts.tolist(), stops.tolist()))
    return dict(zip(keys[order[starts]].tolist(), runs, strict=True))


@dataclass(frozen=True, eq=False)
class Index:
    text: StepText
    header: Header
    data: bytes
    """The text without comments."""
    section_end: int
    """The offset after the last entry."""
    ids: Numbers
    starts: Numbers
    ends: Numbers
    classes: list[EntityClass]
    class_of: Numbers
    brackets: Numbers
    """How many lists each entry has."""
    malformed: Mask
    # References, in the order of the file:
    sources: Numbers
    targets: Numbers
    attributes: list[Attribute]
    attribute_of: Numbers
    largest_missing_id: int

    def __len__(self) -> int:
        return len(self.ids)

    def of_class(self, *names: str) -> Mask:
        """The entries of these classes and their subtypes."""
        return self._chosen([not kind.lineage.isdisjoint(names) for kind in self.classes])

    def exactly_of_class(self, names: Collection[str]) -> Mask:
        return self._chosen([kind.name in names for kind in self.classes])

    def _chosen(self, of_classes: list[bool]) -> Mask:
        return np.array(of_classes).take(self.class_of) if any(of_classes) else np.zeros(len(self), np.bool_)

    def class_at(self, row: int) -> EntityClass:
        return self.classes[int(self.class_of[row])]

    def marked(self, rows: Iterable[int] | Numbers) -> Mask:
        mask = np.zeros(len(self), np.bool_)
        mask[rows if isinstance(rows, np.ndarray) else list(rows)] = True
        return mask

    def named(self, *attributes: str) -> Mask:
        """The references that are held in attributes of these names."""
        return np.array([attribute.name in attributes for attribute in self.attributes])[self.attribute_of]

    def references(self, owner: str, *attributes: str) -> tuple[Numbers, Numbers]:
        """Sources and targets, without the references that lead nowhere."""
        held = (self._by_attribute[n] for n, one in enumerate(self.attributes) if one.name in attributes)
        chosen = np.sort(np.concatenate([np.empty(0, np.int32), *held]), kind="stable")
        owns = np.array([owner in kind.lineage for kind in self.classes])[self.class_of[self.sources[chosen]]]
        chosen = chosen[owns & (self.targets[chosen] != NOWHERE)]
        return self.sources[chosen], self.targets[chosen]

    @cached_property
    def _by_attribute(self) -> list[NDArray[np.int32]]:
        order = np.argsort(self.attribute_of.astype(np.uint16), kind="stable").astype(np.int32)
        return np.split(order, np.cumsum(np.bincount(self.attribute_of, minlength=len(self.attributes))))

    def lists(self, owner: str, *attributes: str) -> dict[int, list[int]]:
        """What each entry of a class refers to, in its order."""
        return grouped(*self.references(owner, *attributes))

    def single(self, owner: str, *attributes: str) -> dict[int, int]:
        sources, targets = self.references(owner, *attributes)
        return dict(zip(sources.tolist(), targets.tolist(), strict=True))

    def statement(self, row: int) -> bytes:
        return self.data[self.starts[row] : self.ends[row]]

    def matches(self, pattern: re.Pattern[bytes], rows: Numbers) -> Iterator[re.Match[bytes] | None]:
        return map(pattern.match, repeat(self.data), self.starts[rows].tolist(), self.ends[rows].tolist())

    def offset(self, row: int) -> int:
        """Of the entry's `#`."""
        return self.data.find(b"#", int(self.starts[row]))

    def line(self, row: int) -> int:
        return int(np.searchsorted(self._line_ends, self.offset(row))) + 1

    @cached_property
    def _line_ends(self) -> Numbers:
        return np.flatnonzero(np.frombuffer(self.text.data, np.uint8) == ord("\n"))

    def spans(self, rows: Mask) -> list[tuple[int, int]]:
        """Where these entries lie, neighbours joined."""
        starts, ends = self.starts[rows], self.ends[rows]
        if not len(starts):
            return []
        apart = starts[1:] != ends[:-1]
        return list(zip(starts[np.r_[True, apart]].tolist(), ends[np.r_[apart, True]].tolist(), strict=True))

    def extract(self, rows: Mask, added: Iterable[str] = ()) -> bytes:
        """A file of its own with these entries, in plain ASCII."""
        body = b"".join([self.data[start:end] for start, end in self.spans(rows)])
        return b"\n".join(
            [
                b"ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');",
                b"FILE_SCHEMA(('%s'));\nENDSEC;\nDATA;" % self.header.schema.encode(),
                *(line.encode() for line in added),
                mended(body, self.text.encoding),
                b"ENDSEC;\nEND-ISO-10303-21;\n",
            ]
        )


class Dependencies:
    """What each entry is built from. Who made it, and when, is no part of that."""

    def __init__(self, index: Index) -> None:
        followed = (index.targets != NOWHERE) & ~index.of_class("IfcRelationship")[index.sources]
        followed &= ~index.of_class("IfcOwnerHistory")[index.targets]
        sources, targets = index.sources[followed], index.targets[followed]
        self._levels: list[tuple[Numbers, Numbers]] = []
        while len(sources):
            waiting = index.marked(sources[index.marked(sources)[targets]])[sources]
            if waiting.all():
                break
            if len(self._levels) == limits.REFERENCE_DEPTH:
                cause = msg(
                    "entries are nested deeper than the limit of {limit}", limit=limits.REFERENCE_DEPTH
                )
                raise index.text.refusal(cause, index.offset(sources[~waiting][0]))
            self._levels.append((sources[~waiting], targets[~waiting]))
            sources, targets = sources[waiting], targets[waiting]
        self.circular = dict(
            zip(
                sources[(stuck := index.marked(sources)[targets])].tolist(),
                targets[stuck].tolist(),
                strict=True,
            )
        )
        """For each entry that leads into a circle of references, the next one on the way."""

    def deeper_than(self, depth: int, index: Index) -> Mask:
        return index.marked(row for sources, _ in self._levels[depth:] for row in sources.tolist())

    def gathered(self, values: NDArray[V], combine: np.ufunc) -> NDArray[V]:
        """Each entry's value, combined with those of all that it is built from."""
        values = values.copy()
        for sources, targets in self._levels:
            combine.at(values, sources, values[targets])
        return values

    def built_from(self, rows: Mask) -> Mask:
        """These entries and all that are built from them."""
        return self.gathered(rows, np.logical_or) if rows.any() else rows

    def needed_by(self, rows: Mask, without: Mask | None = None) -> Mask:
        """These entries and all that they are built from."""
        rows = rows.copy()
        for sources, targets in reversed(self._levels):
            reached = targets[rows[sources]]
            rows[reached if without is None else reached[~without[reached]]] = True
        return rows
