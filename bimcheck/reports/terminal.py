"""Printing sections. Text is wrapped only on a terminal, so that a pipe or a log gets whole lines."""

from collections.abc import Iterable

from rich.console import Console
from rich.text import Text as Styled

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


def show(console: Console, sections: Iterable[Section], translate: Translate = str) -> None:
    def words(text: Text | None) -> str:
        return printable(text.render(translate)) if text else ""

    for index, section in enumerate(sections):
        rows = [Styled()] if index else []
        rows += _hanging(console, Styled(), Styled(words(section.title), "bold"))
        width = max((len(words(line.label)) + 2 for line in section.lines if line.label), default=0)
        for line in section.lines:
            label = Styled.assemble(" " * _INDENT, (words(line.label).ljust(width), _STYLES[line.tone]))
            rows += _hanging(console, label, Styled(words(line.text)))
            if line.detail:
                rows += _hanging(console, Styled(" " * (_INDENT + (width or 2))), Styled(words(line.detail)))
        console.print(Styled("\n").join(rows), soft_wrap=True)


def _hanging(console: Console, front: Styled, text: Styled) -> list[Styled]:
    if not console.is_terminal:
        return [front + text]
    first, *others = text.wrap(console, max(20, console.width - len(front) - 1))
    return [front + first, *(Styled(" " * len(front)) + row for row in others)]
