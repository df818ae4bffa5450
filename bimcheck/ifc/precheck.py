"""Checks a file's bytes before any native code sees them. What cannot be narrowed down to single
entries is refused here; the rest is marked, and `damage` finds the elements that it costs."""

import re
from dataclasses import dataclass, field

import numpy as np

from bimcheck.common.errors import InputError
from bimcheck.common.text import msg
from bimcheck.ifc import limits
from bimcheck.ifc.container import StepText
from bimcheck.ifc.grammar import UNKNOWN, Attribute, EntityClass, allowed_values, entity_class
from bimcheck.ifc.header import read_header
from bimcheck.ifc.index import NOWHERE, Index
from bimcheck.ifc.scan import Numbers, Scan, scan

_ENDING = re.compile(rb"END-ISO-10303-21\s*;", re.IGNORECASE)
_SPACE = re.compile(rb" (?:(?<![\w.#+-] ) *+| *+(?![\w.]))")
_ENTRY = re.compile(rb"#0=(\w*+)([^=]*+)")
_SWALLOWED = re.compile(rb";\s*+#\d++\s*+=")
_UNPLACED = Attribute("", frozenset())


@dataclass(slots=True)
class _Outlines:
    """What each distinct outline says. Lists are by outline, except `references`, which runs through all."""

    schema: str
    classes: dict[EntityClass, int] = field(default_factory=lambda: {UNKNOWN: 0})
    attributes: dict[Attribute, int] = field(default_factory=lambda: {_UNPLACED: 0})
    class_of: list[int] = field(default_factory=list)
    malformed: list[bool] = field(default_factory=list)
    references: list[int] = field(default_factory=list)

    def add(self, outline: bytes) -> None:
        entry = _ENTRY.fullmatch(outline)
        kind = entity_class(self.schema, entry[1].decode()) if entry else UNKNOWN
        values = allowed_values(self.schema, kind, entry[2]) if entry else None
        self.class_of.append(self.classes.setdefault(kind, len(self.classes)) if entry else -1)
        self.malformed.append(values is None)
        if values is None:
            self.references += [0] * outline.count(b"#")
            return
        self.references.append(0)
        for attribute, value in zip(kind.attributes, values, strict=True):
            if b"#" in value:
                code = self.attributes.setdefault(attribute, len(self.attributes))
                self.references += [code] * value.count(b"#")


def precheck(text: StepText) -> Index:
    if not _ENDING.search(text.data, max(text.data.rfind(b"END-ISO"), 0)):
        cause = msg("the file is cut off: it does not end with 'END-ISO-10303-21;'")
        raise text.refusal(cause, len(text.data.rstrip()))
    found = scan(text.data)
    outlines = [_SPACE.sub(b"", outline) for outline in found.outlines]
    starts = np.r_[0, found.ends[:-1]]
    opening = np.flatnonzero(np.array([o.startswith((b"DATA", b"#")) for o in outlines])[found.outline_of])
    first = int(opening[0]) if len(opening) else len(starts) - 1
    header = read_header(text, found.data[: starts[first]])
    judged = _Outlines(header.schema)
    for outline in outlines:
        judged.add(outline)
    class_of = np.array(judged.class_of)[found.outline_of]
    malformed = np.array(judged.malformed)[found.outline_of]
    malformed[found.overflowing] = True
    class_of[:first] = -1
    _refuse_syntax(text, found, outlines, first + np.flatnonzero(malformed[first:]))

    entries = np.flatnonzero(class_of >= 0)
    if not len(entries):
        raise InputError(text.path, msg("the file holds no model, only a header"))
    ids, sources, wanted, attribute_of = _references(found, judged, entries)
    order = _order_of(text, found, ids, starts[entries])
    targets = order[np.searchsorted(ids[order], wanted).clip(max=len(ids) - 1)]
    missing = ids[targets] != wanted
    return Index(
        text=text,
        header=header,
        data=found.data,
        section_end=int(found.ends[entries[-1]]),
        ids=ids,
        starts=starts[entries],
        ends=found.ends[entries],
        classes=list(judged.classes),
        class_of=class_of[entries],
        brackets=np.array([outline.count(b"(") for outline in outlines])[found.outline_of[entries]],
        malformed=malformed[entries],
        sources=sources,
        targets=np.where(missing, NOWHERE, targets),
        attributes=list(judged.attributes),
        attribute_of=attribute_of,
        largest_missing_id=int(wanted[missing & (wanted <= limits.LARGEST_ID)].max(initial=0)),
    )


def _references(
    found: Scan, judged: _Outlines, entries: Numbers
) -> tuple[Numbers, Numbers, Numbers, Numbers]:
    """Each entry's id; then, for each reference, its row, the id that it names and its attribute."""
    marks = np.array([outline.count(b"#") for outline in found.outlines])
    outline_of = found.outline_of[entries]
    own = _offsets(marks[found.outline_of])[entries]
    counts = marks[outline_of] - 1
    sources = np.repeat(np.arange(len(entries)), counts)
    places = np.arange(len(sources)) - _offsets(counts)[sources] + 1
    attribute_of = np.array(judged.references)[_offsets(marks)[outline_of][sources] + places]
    return found.numbers[own], sources, found.numbers[own[sources] + places], attribute_of


def _offsets(counts: Numbers) -> Numbers:
    return np.cumsum(counts) - counts


def _start_of(found: Scan, statement: int) -> int:
    start = int(found.ends[statement - 1]) if statement else 0
    body = found.data[start : found.ends[statement]]
    return start + len(body) - len(body.lstrip())


def _refuse_syntax(text: StepText, found: Scan, outlines: list[bytes], suspects: Numbers) -> None:
    """Every statement must be one entry, so that no entry can be lost unseen."""
    broken = msg("this is not valid STEP; look for a missing apostrophe or semicolon")
    last = len(found.ends) - 1
    for statement in suspects.tolist():
        outline = outlines[found.outline_of[statement]]
        if outline in (b"DATA", b"ENDSEC") or outline.startswith(b"DATA("):
            continue
        if statement == last and outline == b"END-ISO-0-0":
            if (
                outlines[found.outline_of[last - 1]] == b"ENDSEC"
                and b"#" not in found.data[found.ends[last] :]
            ):
                return
            break
        start = _start_of(found, statement)
        if not _ENTRY.fullmatch(outline) or _SWALLOWED.search(found.data, start, found.ends[statement]):
            raise text.refusal(broken, start)
        if outline.count(b"(") > limits.BRACKET_DEPTH and _depth(outline) > limits.BRACKET_DEPTH:
            cause = msg("brackets are nested deeper than the limit of {limit}", limit=limits.BRACKET_DEPTH)
            raise text.refusal(cause, start)
    raise text.refusal(broken, int(found.ends[last]) + 2)


def _depth(outline: bytes) -> int:
    letters = np.frombuffer(outline, np.uint8)
    return int(np.cumsum((letters == ord("(")).view(np.int8) - (letters == ord(")")), dtype=np.int32).max())


def _order_of(text: StepText, found: Scan, ids: Numbers, starts: Numbers) -> Numbers:
    """The rows by id. No id may be used twice."""
    order = np.argsort(ids, kind="stable")
    repeats = order[1:][np.diff(ids[order]) == 0]
    if len(repeats):
        row = repeats.min()
        cause = msg("duplicate id: #{id} is used for two entries", id=int(ids[row]))
        raise text.refusal(cause, found.data.find(b"#", starts[row]))
    if ids[order[-1]] > limits.LARGEST_ID:
        cause = msg("an id is larger than the limit of {limit}", limit=limits.LARGEST_ID)
        raise text.refusal(cause, found.data.find(b"#", starts[order[-1]]))
    return order
