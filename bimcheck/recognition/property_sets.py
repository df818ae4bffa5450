"""Reads the `Timber_*` property sets of a model."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any

from bimcheck.common.quantities import Measure
from bimcheck.common.text import Text, msg
from bimcheck.inputs.catalogue import Catalogue
from bimcheck.inputs.lookalikes import LOADS, OUR_PREFIX, is_filled, meant_anywhere, meant_in_our_sets
from bimcheck.inputs.spelling import nearest, with_suggestion
from bimcheck.inputs.values import folded
from bimcheck.inputs.vocabulary import DESIGN_SET, FORCES_SET, MEMBER_FORCES, PANEL_FORCES
from bimcheck.model.inputs import Input, Inputs, Property
from bimcheck.model.records import Record, Stated
from bimcheck.recognition.stated import read_input

_SAME_SET = 0.9
"""How like one of ours a set's name must be: `Timber_Force` is, `Timber_Production` is not."""
_SAME_PROPERTY = 0.8
"""`FireRatng` is misspelt; `Width` is not `NetWidth`."""
_ABOUT_FORCES = re.compile(
    r".*(?:[ck]ombination|date|datum|revision|version|index|nr|no|number|id)|lk|co|x|position"
)
_OF_DEMANDS = re.compile("loads?$|fire|force", re.IGNORECASE)
_STARTS_AS_NUMBER = re.compile(r"\s*[-+\u2212]?[.,]?\d")

Entry = tuple[str, str, Stated]
"""Set, name and value."""
Content = tuple[tuple[Entry, ...], ...]
"""The entries of one or more records, in a form that can be a key. A later record's win."""


class PropertySetReader:
    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._set_names = sorted({prop.set_name for prop in catalogue.properties.values()})
        self._forces = [prop.name for prop in catalogue.properties.values() if prop.set_name == FORCES_SET]
        self._unknown: dict[tuple[str, str], None] = {}
        self._without_forces: dict[int, tuple[object, Content]] = {}
        self._ours = cache(self._set_meant_by)
        self._origin = cache(lambda set_name: msg("property set {name}", name=set_name))
        self._named = cache(self._property_named)
        self._meant = cache(self._property_meant_by)
        self._is_force = cache(self._is_meant_as_force)

    def split(self, record: Record) -> tuple[Content, Inputs]:
        """What many elements share, still unread, and the forces, which are each element's own."""
        if known := self._without_forces.get(id(record.properties)):
            return known[1], {}
        shared: list[Entry] = []
        forces: list[Entry] = []
        for set_name, properties in record.properties.items():
            ours = self._ours(set_name)
            # `Timber_Statics` is ours by what it holds.
            if ours or (ours is not None and any(map(meant_anywhere, properties))):
                for name, stated in properties.items():
                    is_force = ours == FORCES_SET or self._is_force(name)
                    (forces if is_force else shared).append((set_name, name, stated))
        content: Content = (tuple(shared),) if shared else ()
        if forces:
            return content, self._read(forces)
        self._without_forces[id(record.properties)] = record.properties, content
        return content, {}

    def read(self, content: Content) -> Inputs:
        inputs: dict[str, Input] = {}
        for entries in content:
            inputs |= self._read(entries)
        return inputs

    def warnings(self) -> list[Text]:
        return [
            with_suggestion(
                msg("{set_name} has no property '{name}'", set_name=set_name, name=name),
                self._meant(name) or name,
                self._catalogue.properties,
            )
            for set_name, name in self._unknown
        ]

    def _set_meant_by(self, set_name: str) -> str | None:
        """Empty for a set that only begins like ours."""
        prefix = OUR_PREFIX.match(set_name)
        name = set_name[prefix.end(1) :] if prefix else set_name
        begun = (ours for ours in self._set_names if re.match(rf"{ours}[\W\d_]", name, re.IGNORECASE))
        like = DESIGN_SET if _OF_DEMANDS.search(name) else ""
        return nearest(name, self._set_names, _SAME_SET) or next(begun, like if prefix else None)

    def _property_named(self, name: str) -> Property[Any] | None:
        """Of a member of a complex property, `ULS 1.My_Ed`, only the last part counts."""
        known = self._catalogue.properties
        for spelling in (name, name.rpartition(".")[2]):
            alike = [prop for prop in known.values() if folded(prop.name) == folded(spelling)]
            if found := known.get(spelling, alike[0] if len(alike) == 1 else None):
                return found
        return None

    def _property_meant_by(self, name: str) -> str | None:
        if whole := self._named(name.partition(".")[0]):
            return whole.name
        return (
            meant_anywhere(name)
            or nearest(name, self._forces)
            or nearest(f"{name}_Ed", self._forces, 1.0)
            or nearest(name, self._catalogue.properties, _SAME_PROPERTY)
            or meant_in_our_sets(name)
        )

    def _is_meant_as_force(self, name: str) -> bool:
        prop = self._named(name)
        return prop is not None and prop.set_name == FORCES_SET

    def _read(self, entries: Iterable[Entry]) -> dict[str, Input]:
        inputs: dict[str, Input] = {}
        unknown = []
        for set_name, name, stated in entries:
            if (prop := self._named(name)) is None:
                unknown.append((set_name, name, stated))
            elif found := read_input(prop, stated, self._origin(set_name), self._catalogue):
                first = inputs.setdefault(prop.name, found)
                if first.value != found.value:
                    inputs[prop.name] = _given_twice(first, found)
        for set_name, name, stated in unknown:
            self._unknown[set_name, name] = None
            if is_filled(name, stated):
                inputs |= dict(self._in_doubt(set_name, name, stated, inputs))
        return inputs

    def _in_doubt(
        self, set_name: str, name: str, stated: Stated, given: Inputs
    ) -> Iterator[tuple[str, Input]]:
        """What was meant becomes unreadable: absent, it would drop a force, a load or a check."""
        origin, meant = self._origin(set_name), self._meant(name)
        if meant:
            # Beside the right spelling, another may be a second load or a second combination.
            if meant not in given or (meant in (*LOADS, *self._forces) and _is_number(stated)):
                yield meant, Input(None, origin, msg("it is misspelt as '{name}'", name=name))
        elif (
            self._ours(set_name) == FORCES_SET
            and _is_number(stated)
            and not _ABOUT_FORCES.fullmatch(folded(name))
        ):
            unsure = Input(None, origin, msg("it may be what '{name}' stands for", name=name))
            yield from ((p.name, unsure) for p in (*MEMBER_FORCES, *PANEL_FORCES) if p.name not in given)


def _given_twice(first: Input, second: Input) -> Input:
    problem = msg("it is given twice, with different values")
    return Input(None, first.origin, first.problem or second.problem or problem)


def _is_number(stated: Stated) -> bool:
    if isinstance(stated, str):
        return _STARTS_AS_NUMBER.match(stated) is not None
    return isinstance(stated, Measure | int | float) and not isinstance(stated, bool)
