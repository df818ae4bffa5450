"""The entries of the project file that would settle a doubt, ready to be copied."""

import json
from collections import Counter
from collections.abc import Iterable
from functools import cached_property

from bimcheck.model.records import Record
from bimcheck.structure.parts import Part

_as_json = json.JSONEncoder(ensure_ascii=False).encode


class Entries:
    """Each is given on one line, for a message. `as_toml` sets it out for the file."""

    def __init__(self, records: Iterable[Record]) -> None:
        self._records = records

    def assign(self, part: Part, name: str, value: object) -> str:
        return f"[[assign]] where = {self.selector(part)}; {name} = {_quoted(value)}"

    def support(self, part: Part, at: object, *, anchored: bool = False) -> str:
        held_down = "; anchored = true" * anchored
        return f"[[support]] where = {self.selector(part)}; at = {_quoted(at)}{held_down}"

    def link(self, part: Part, other: Part, kind: str) -> str:
        return f'[[link]] where = {self.selector(part)}; to = {self.selector(other)}; kind = "{kind}"'

    def selector(self, part: Part) -> str:
        """By its name where that is its own, and else by its GlobalId."""
        name = part.element.name
        if name and self._names[name.casefold()] == 1 and not set(name) & set("*?;"):
            return f"{{ name = {_quoted(name)} }}"
        return f"{{ guid = {_quoted(part.element.guid)} }}"

    @cached_property
    def _names(self) -> Counter[str]:
        return Counter(record.name.casefold() for record in self._records)


def as_toml(entry: str) -> str:
    return entry.replace("]] ", "]]\n", 1).replace("; ", "\n") + "\n"


def _quoted(value: object) -> str:
    return _as_json(value).replace("\x7f", "\\u007f")
