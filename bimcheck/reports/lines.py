"""Short texts for people: what the terminal and the Markdown summary are both made of."""

import re
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from bimcheck.common.text import Text, joined, msg
from bimcheck.engine.status import Status

_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_LONGEST_NAME = 48


class Line(NamedTuple):
    text: Text
    detail: Text | None = None
    label: Text | None = None
    """A word in front, such as the status."""
    tone: Status | None = None
    """Whose colour the label has."""


class Section(NamedTuple):
    title: Text
    lines: Sequence[Line]


def printable(text: str) -> str:
    """On one line and without control codes, which a name in a model can hold."""
    return text if text.isprintable() else _UNPRINTABLE.sub(" ", text)


def shortened(name: str) -> str:
    """The middle goes, since exporters put the section or the id at the end."""
    return name if len(name) <= _LONGEST_NAME else f"{name[:15]}…{name[16 - _LONGEST_NAME :]}"


def first_of(name: str, count: int) -> Text:
    """One name that stands for `count`."""
    if count == 1:
        return msg("{name}", name=shortened(name))
    return msg("{name} and {count} more", name=shortened(name), count=count - 1)


def rules(names: Collection[str]) -> Text:
    return counted(len(names), msg("{name}", name=next(iter(names))), msg("{n} rules"))


def counted(count: int, one: Text, many: Text) -> Text:
    """`one`, or `many` with the count put in for `{n}`."""
    return one if count == 1 else Text(many.template, n=count)


def elements(count: int) -> Text:
    return counted(count, msg("1 element"), msg("{n} elements"))


def listed(parts: Sequence[Text]) -> Text:
    return joined(tuple(parts), ", ")


def at_most(lines: Sequence[Line], limit: int | None) -> list[Line]:
    """The first lines, and how many are not shown."""
    if limit is None or len(lines) <= limit + 1:
        return list(lines)
    return [*lines[:limit], Line(msg("and {count} more (--all shows them)", count=len(lines) - limit))]


def runs(numbers: Iterable[int]) -> str:
    """`1–3, 7`."""
    found: list[list[int]] = []
    for number in sorted(numbers):
        if found and found[-1][1] == number - 1:
            found[-1][1] = number
        else:
            found.append([number, number])
    return ", ".join(f"{first}–{last}" if last > first else str(first) for first, last in found)
