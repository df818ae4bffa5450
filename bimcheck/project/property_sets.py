"""Reads the `Timber_*` property sets of a model."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from bimcheck.common.text import Text, msg
from bimcheck.model.inputs import Input, Inputs, Property
from bimcheck.model.records import Record, Stated
from bimcheck.project.catalogue import Catalogue
from bimcheck.project.spelling import nearest, with_suggestion
from bimcheck.project.stated import read_input
from bimcheck.project.values import TEXT, folded
from bimcheck.project.vocabulary import FORCES_SET

_SAME_SET = 0.9
"""How like one of ours a set's name must be: `Timber_Force` is, `Timber_Production` is not."""
_SAME_PROPERTY = 0.8
"""`FireRatng` is misspelt; `Width` is not `NetWidth`."""

Content = tuple[tuple[str, tuple[tuple[str, Stated], ...]], ...]
"""Property sets in a form that can be a key."""


class PropertySetReader:
    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._set_names = sorted({prop.set_name for prop in catalogue.properties.values()})
        self._ours: dict[str, str | None] = {}
        self._origins: dict[str, Text] = {}
        self._properties: dict[str, Property[Any] | None] = dict(catalogue.properties)
        self._meant: dict[str, str | None] = {}
        self._unknown: Counter[tuple[str, str]] = Counter()

    def split(self, record: Record) -> tuple[Content, Inputs]:
        """The sets that many elements share, still unread, and the forces, which are each element's own."""
        shared = []
        forces: dict[str, Input] = {}
        for set_name, properties in record.properties.items():
            if set_name not in self._ours:
                self._ours[set_name] = nearest(set_name, self._set_names, _SAME_SET)
                self._origins[set_name] = msg("property set {name}", name=set_name)
            if self._ours[set_name] == FORCES_SET:
                forces |= self._read(set_name, properties)
            elif self._ours[set_name]:
                shared.append((set_name, tuple(properties.items())))
        return tuple(shared), forces

    def read(self, content: Content) -> Inputs:
        inputs: dict[str, Input] = {}
        for set_name, properties in content:
            inputs |= self._read(set_name, dict(properties))
        return inputs

    def warnings(self) -> list[Text]:
        return [
            with_suggestion(
                msg("{set_name} has no property '{name}'", set_name=set_name, name=name),
                name,
                self._catalogue.properties,
            )
            for set_name, name in self._unknown
        ]

    def _read(self, set_name: str, properties: Mapping[str, Stated]) -> dict[str, Input]:
        origin = self._origins[set_name]
        inputs = {}
        for name, stated in properties.items():
            if name not in self._properties:
                alike = [p for p in self._catalogue.properties.values() if folded(p.name) == folded(name)]
                self._properties[name] = alike[0] if len(alike) == 1 else None
            if prop := self._properties[name]:
                if found := read_input(prop, stated, origin, self._catalogue):
                    inputs[prop.name] = found
            else:
                self._unknown[set_name, name] += 1
                inputs = self._misspelt(name, stated, origin) | inputs
        return inputs

    def _misspelt(self, name: str, stated: Stated, origin: Text) -> dict[str, Input]:
        """The one that was meant becomes unreadable: absent, it would drop a force, a load or a check."""
        if name not in self._meant:
            known = self._catalogue.properties
            forces = [prop.name for prop in known.values() if prop.set_name == FORCES_SET]
            force = nearest(name, forces) or nearest(f"{name}_Ed", forces, 1.0)
            self._meant[name] = force or nearest(name, known, _SAME_PROPERTY)
        meant = self._meant[name]
        if meant is None or TEXT.parse(stated) is None:
            return {}
        return {meant: Input(None, origin, msg("it is misspelt as '{name}'", name=name))}
