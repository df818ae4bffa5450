"""What a run takes for a bounded input that was not given."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from bimcheck.common.text import Text, msg
from bimcheck.model.elements import Subject
from bimcheck.model.inputs import Property


@dataclass(slots=True, eq=False)
class Choice:
    """A bounded input that was not given, and the option that one run of the check took for it."""

    prop: Property[Any]
    of: Subject
    options: Sequence[Any]
    pick: int
    is_ordered: bool
    """Each option is more favourable than the one before."""

    def assumption(self) -> Text:
        value = self.options[self.pick]
        return (_shared if isinstance(value, float | str) else _assumption)(self.prop, value)


def _assumption(prop: Property[Any], value: object) -> Text:
    if isinstance(value, float):
        value = f"{value / prop.type.scale:g} {prop.type.unit}".strip()
    return msg("{name} is not given: {value} is the worst case", name=prop.name, value=value)


_shared = lru_cache(maxsize=1024)(_assumption)
