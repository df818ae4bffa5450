"""Standard output and error: in any code page, into any pipe, and never as markup."""

import codecs
import errno
import io
import os
import sys
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, TextIO

from bimcheck.common.errors import InputError
from bimcheck.common.text import Text, Translate, msg
from bimcheck.reports.lines import Line, Section, printable
from bimcheck.reports.terminal import Row, rows_of

if TYPE_CHECKING:
    from rich.console import Console

translate: Translate = str
"""The language of everything that the command shows and writes."""

_FULL = (errno.ENOSPC, errno.EFBIG, errno.EDQUOT)
_SIGNS = {
    "≤": "<=", "≥": ">=", "≠": "!=", "−": "-", "–": "-", "—": "-", "·": "*", "×": "x", "√": "sqrt",
    "²": "^2", "³": "^3", "°": " deg", "∧": "and", "∨": "or", "∈": "in", "Σ": "sum", "λ": "lambda",
    "ä": "ae", "ö": "oe", "ü": "ue", "Ä": "Ae", "Ö": "Oe", "Ü": "Ue", "ß": "ss", "„": '"', "“": '"',
}  # fmt: skip


def speak(language: str) -> None:
    global translate
    if language == "en":
        translate = str
    else:
        from bimcheck.reports.language import translator

        translate = translator(language)


def _spelled(character: str) -> str:
    name = unicodedata.name(character, "")
    if character not in _SIGNS and name.startswith("GREEK"):
        return name.split()[-1].lower()
    plain = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return _SIGNS.get(character) or plain or "?"


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_spelled, error.object[error.start : error.end])), error.end


def prepare_streams() -> None:
    """What a legacy code page lacks is spelled out: `σ ≤ f` becomes `sigma <= f`."""
    codecs.register_error("bimcheck", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="bimcheck")


def _terminal(stream: TextIO | None) -> "Console | None":
    """None for a pipe or a log, which gets whole lines and no colours. rich is then not even imported."""
    if stream is None or not (stream.isatty() or {"FORCE_COLOR", "TTY_COMPATIBLE"} & os.environ.keys()):
        return None
    from rich.console import Console

    class Raising(Console):
        def on_broken_pipe(self) -> None:
            raise BrokenPipeError(errno.EPIPE, "")

    console = Raising(file=stream, markup=False, emoji=False, highlight=False)
    return console if console.is_terminal else None


@contextmanager
def _guarded(stream: TextIO) -> Iterator[None]:
    """A reader that has seen enough, such as `head`, must not change the exit status."""
    try:
        yield
    except OSError as error:
        if error.errno not in (errno.EPIPE, errno.EINVAL, *_FULL):  # Windows reports a closed pipe as EINVAL
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        if error.errno in _FULL and stream is sys.stdout:
            raise InputError("stdout", msg("cannot be written ({why})", why=error.strerror)) from None


def _print(stream: TextIO, rows: Iterable[Row], *, wrapped: bool = False) -> None:
    with _guarded(stream):
        if console := _terminal(stream):
            for row in rows:
                _print_styled(console, row, wrapped)
        elif stream:
            stream.write("".join(f"{row.label}{row.text}\n" for row in rows))
            stream.flush()


def _print_styled(console: "Console", row: Row, wrapped: bool) -> None:
    from rich.text import Text as Styled

    label, text = Styled.assemble((row.label, row.label_style)), Styled(row.text, row.style)
    for line in text.wrap(console, max(20, console.width - len(label) - 1)) if wrapped else (text,):
        console.print(label + line, soft_wrap=True)
        label = Styled(" " * len(label))


def show(sections: Iterable[Section]) -> None:
    _print(sys.stdout, rows_of(sections, translate), wrapped=True)


def say(text: Text, *details: Text) -> None:
    show([Section(text, [Line(detail) for detail in details])])


def verbatim(text: str) -> None:
    _print(sys.stdout, [Row(text)])


def complain(text: Text) -> None:
    _print(sys.stderr, [Row(printable(text.render(translate)), "", "bimcheck: ", "bold red")])


@contextmanager
def progress() -> Iterator[Callable[[Text], None]]:
    """A line that names the stage and vanishes at the end. Only a terminal shows it."""
    if (console := _terminal(sys.stderr)) is None:
        yield lambda stage: None
        return
    from rich.text import Text as Styled

    with _guarded(sys.stderr), console.status("", spinner="line", refresh_per_second=4) as status:
        yield lambda stage: status.update(Styled(printable(stage.render(translate))))
