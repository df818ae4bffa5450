"""Appends property sets to a model's own bytes. Nothing of the author's is rewritten."""

import math
from binascii import b2a_base64
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from hashlib import blake2b
from operator import add
from typing import BinaryIO

from bimcheck.ifc.source import Source
from bimcheck.ifc.strings import quoted
from bimcheck.model.records import Record

Value = str | float | None
"""None, an empty text and a number that is not finite are left out."""

NewSets = Mapping[str, Mapping[str, Value]]
"""Their names begin with `source.RESULT_PREFIX`, by which the next check knows them."""

_LABEL_LENGTH = 255
_MOST_REMEMBERED = 20_000
_LETTERS = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
_GUID_DIGITS = bytes.maketrans(_LETTERS + b"0123456789+/", b"0123456789" + _LETTERS + b"_$")
_LONG_TEXTS = ("Message", "Missing", "Suggestion", "Waiver")


def write_with_sets(
    stream: BinaryIO, source: Source, sets: Iterable[tuple[Record, NewSets]], version: str
) -> None:
    """The model with these sets in the place of an earlier check's."""
    data, done = memoryview(source.data), 0
    for start, end in source.earlier:
        stream.write(data[done:start])
        done = end
    stream.write(data[done : source.end])
    newline = "\r\n" if b"\r\n" in source.data[:4096] else "\n"
    for lines in _Entries(source, version).of(sets):
        stream.write(newline.join(["", *lines]).encode("ascii"))
    stream.write(data[source.end :])


class _Entries:
    def __init__(self, source: Source, version: str) -> None:
        self._next_id = source.free_id
        self._lines: list[str] = []
        self._properties = _Properties()
        self._guids: dict[str, int] = {}
        self._history = "$"
        self._needs_history = source.schema == "IFC2X3"
        self._version = version

    def of(self, sets: Iterable[tuple[Record, NewSets]]) -> Iterator[list[str]]:
        """Each element has sets and properties of its own, so that editing one changes no other."""
        for record, own in sets:
            if self._needs_history and self._history == "$":
                self._history = self._owner_history()
            twins = self._guids[record.guid] = self._guids.get(record.guid, 0) + 1
            for name, values in own.items():
                self._set(record, name, values, f"{record.guid}/{twins}/{name}")
            yield self._lines
            self._lines = []

    def _add(self, entry: str) -> str:
        reference = f"#{self._next_id}"
        self._next_id += 1
        self._lines.append(f"{reference}={entry};")
        return reference

    def _owner_history(self) -> str:
        person = self._add("IFCPERSON($,'bimcheck',$,$,$,$,$,$)")
        maker = self._add("IFCORGANIZATION($,'bimcheck',$,$,$)")
        user = self._add(f"IFCPERSONANDORGANIZATION({person},{maker},$)")
        application = self._add(f"IFCAPPLICATION({maker},{quoted(self._version)},'bimcheck','bimcheck')")
        # The date is required. It is 0 so that the same model gives the same bytes.
        return self._add(f"IFCOWNERHISTORY({user},{application},$,.NOCHANGE.,$,$,$,0)")

    def _set(self, record: Record, name: str, values: Mapping[str, Value], key: str) -> None:
        entries = [*filter(None, map(self._properties.__getitem__, values.items()))]
        if entries:
            first, self._next_id = self._next_id, self._next_id + len(entries) + 2
            *members, own, relation = [f"#{number}" for number in range(first, self._next_id)]
            self._lines += map(add, members, entries)
            self._lines += (
                f"{own}=IFCPROPERTYSET('{_guid(key)}',{self._history},{_name(name)},$,({','.join(members)}));",
                f"{relation}=IFCRELDEFINESBYPROPERTIES('{_guid(key + '/relation')}',{self._history},$,$,"
                f"(#{record.step_id}),{own});",
            )


class _Properties(dict[tuple[str, Value], str]):
    """The entry for each name and value, without its number. Empty for one that is left out."""

    def __missing__(self, item: tuple[str, Value]) -> str:
        if len(self) > _MOST_REMEMBERED:
            self.clear()
        literal = _literal(*item)
        entry = self[item] = literal and f"=IFCPROPERTYSINGLEVALUE({_name(item[0])},$,{literal},$);"
        return entry


@lru_cache(maxsize=1024)
def _name(name: str) -> str:
    return quoted(name[:_LABEL_LENGTH])


def _literal(name: str, value: Value) -> str:
    if isinstance(value, str):
        is_text = name in _LONG_TEXTS or len(value) > _LABEL_LENGTH
        return value and f"{'IFCTEXT' if is_text else 'IFCLABEL'}({quoted(value)})"
    if value is None or not math.isfinite(value):
        return ""
    digits, _, exponent = repr(float(value)).partition("e")
    return f"IFCREAL({digits}{'' if '.' in digits else '.'}{exponent and 'E' + exponent})"


def _guid(key: str) -> str:
    digest = blake2b(key.encode(errors="replace"), digest_size=16).digest()
    return b2a_base64(b"\0\0" + digest)[2:24].translate(_GUID_DIGITS).decode()
