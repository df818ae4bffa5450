"""Sections as rows for the console, each with a label that its text hangs beside."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from bimcheck.common.text import Text, Translate
from bimcheck.engine.status import Status
from bimcheck.reports.lines import Section, printable

_STYLES = {
    Status.FAIL: "bold red",
    Status.ERROR: "bold magenta",
    Status.INCOMPLETE: "yellow",
    Status.REVIEW: "cyan",
    Status.PASS: "green",
    None: "",
}
_INDENT = 2


class Row(NamedTuple):
    """The styles are those of rich."""

    text: str = ""
    style: str = ""
    label: str = ""
    label_style: str = ""


def rows_of(sections: Iterable[Section], translate: Translate = str) -> Iterator[Row]:
    def words(text: Text | None) -> str:
        return printable(text.render(translate)) if text else ""

    for index, section in enumerate(sections):
        if index:
            yield Row()
        yield Row(words(section.title), "bold")
        width = max((len(words(line.label)) + 2 for line in section.lines if line.label), default=0)
        for line in section.lines:
            yield Row(
                words(line.text), "", " " * _INDENT + words(line.label).ljust(width), _STYLES[line.tone]
            )
            if line.detail:
                yield Row(words(line.detail), "", " " * (_INDENT + (width or 2)))
