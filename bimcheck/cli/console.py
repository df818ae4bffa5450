"""Standard output and error: in any code page, into any pipe, and never as markup."""

import codecs
import errno
import io
import os
import sys
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.text import Text as Styled

from bimcheck.common.errors import InputError
from bimcheck.common.text import Text, Translate, msg
from bimcheck.reports import terminal
from bimcheck.reports.lines import Line, Section, printable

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


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """A reader that has seen enough, such as `head`, must not change the exit status."""
        self.quiet = True
        os.dup2(os.open(os.devnull, os.O_WRONLY), self.file.fileno())


@contextmanager
def _console(*, stderr: bool = False) -> Iterator[Console]:
    console = _Console(stderr=stderr, markup=False, emoji=False, highlight=False)
    try:
        yield console
    except OSError as error:
        if error.errno not in (errno.EINVAL, *_FULL):  # Windows reports a closed pipe as EINVAL
            raise
        console.on_broken_pipe()
        if error.errno in _FULL and not stderr:
            raise InputError("stdout", msg("cannot be written ({why})", why=error.strerror)) from None


def show(sections: Iterable[Section]) -> None:
    with _console() as console:
        terminal.show(console, sections, translate)


def say(text: Text, *details: Text) -> None:
    show([Section(text, [Line(detail) for detail in details])])


def verbatim(text: str) -> None:
    with _console() as console:
        console.print(Styled(text), soft_wrap=True)


def complain(text: Text) -> None:
    with _console(stderr=True) as console:
        console.print(
            Styled.assemble(("bimcheck: ", "bold red"), printable(text.render(translate))), soft_wrap=True
        )


@contextmanager
def progress() -> Iterator[Callable[[Text], None]]:
    """A line that names the stage and vanishes at the end. Only a terminal shows it."""
    with _console(stderr=True) as console:
        if not console.is_terminal:
            yield lambda stage: None
            return
        with console.status("", spinner="line", refresh_per_second=4) as status:
            yield lambda stage: status.update(Styled(printable(stage.render(translate))))
