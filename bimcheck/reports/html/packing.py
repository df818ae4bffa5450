"""How data gets into the page: each distinct value once, compressed, in letters that HTML leaves alone."""

import base64
import re
import zlib
from collections.abc import Hashable
from typing import Any

from markupsafe import Markup

from bimcheck.common.encoding import as_json
from bimcheck.common.text import Translate, Worded
from bimcheck.reports.lines import printable

_PLAIN_WORD = re.compile(r"(a|[a-zäöü]{2,})[,:]? (?![=<>≤≥])")


class Table(dict[Hashable, int]):
    """`table[row]` is the number of a row, which is added if it is new."""

    def __missing__(self, row: Hashable) -> int:
        number = self[row] = len(self)
        return number

    def add(self, row: Hashable) -> int:
        """The same, and quicker for a row that is likely to be new."""
        return self.setdefault(row, len(self))

    @property
    def rows(self) -> list[Any]:
        return list(self)


class Phrases:
    """The page's texts, in its language. Number 0 is the empty one."""

    def __init__(self, translate: Translate) -> None:
        self.translate = translate
        self._numbers = Table({"": 0})

    def __call__(self, text: Worded | str | None) -> int:
        said = text.render(self.translate) if isinstance(text, Worded) else text or ""
        return self._numbers.setdefault(said, len(self._numbers))

    def sentence(self, text: Worded | str, heading: Worded | None = None) -> str:
        """With a capital, unless a symbol or a rule's name opens it, and not repeating its heading."""
        said = text if isinstance(text, str) else text.render(self.translate)
        if heading is not None:
            above = heading.render(self.translate)
            said = "" if said == above else said.removeprefix(f"{above}: ")
        return said[0].upper() + said[1:] if _PLAIN_WORD.match(said) else said

    @property
    def rows(self) -> list[str]:
        return [*map(printable, self._numbers.rows)]


def packed(data: bytes) -> Markup:
    """Base64 cannot close the element that it stands in, whatever the names in the model are."""
    return Markup(base64.b64encode(zlib.compress(data, 1)).decode())


def packed_json(data: object) -> Markup:
    return packed(as_json(data))
