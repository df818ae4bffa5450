"""Formulas: pure functions that know their symbol, unit and clause.

The printed form is read from the function's own source (see `typeset`), so what a report shows is
what was computed.
"""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from bimcheck.common.text import Translate, Worded, msg

F = TypeVar("F", bound=Callable[..., float])

# Citations are plain strings, so that they stay short beside a formula. Their words are translated singly.
_CITATION_WORDS = (
    msg("design guide to Eurocode 5"), msg("design guide"), msg("3rd edition"), msg("manual"), msg("annex"),
    msg("tables"), msg("table"), msg("eq."), msg("section"), msg("clause"), msg("point"), msg("example"),
    msg("figure"), msg("and"), msg("to"), msg("floor vibration"), msg("CLT assessments"), msg("scope"),
    msg("loads across the plane"), msg("loads in the plane"), msg("fasteners"),
)  # fmt: skip
_CITATION_WORD = re.compile(rf"\b({'|'.join(re.escape(word.template) for word in _CITATION_WORDS)})(?!\w)")


def _citation(text: str, translate: Translate) -> str:
    return text if translate is str else _CITATION_WORD.sub(lambda word: translate(word[0]), text)


@dataclass(frozen=True, slots=True)
class Document(Worded):
    """A standard, approval or guide, by its public name."""

    name: str
    edition: str

    def at(self, clause: str) -> "Source":
        return Source(self, clause)

    def render(self, translate: Translate = str) -> str:
        return _citation(f"{self.name} ({self.edition})", translate)


@dataclass(frozen=True, slots=True)
class Source(Worded):
    """A clause, equation or table of a document."""

    document: Document
    clause: str

    def render(self, translate: Translate = str) -> str:
        return _citation(f"{self.document.name}, {self.clause}", translate)


@dataclass(frozen=True, slots=True, eq=False)
class Formula:
    function: Callable[..., float]
    symbol: str
    unit: str
    source: Source


FORMULAS: dict[Callable[..., float], Formula] = {}


def formula(symbol: str, unit: str, source: Source) -> Callable[[F], F]:
    """Declare a function as the formula for `symbol`; the function itself is left as it is.

    Its arguments are keywords named as in the standard (`f_v_k` prints as f with subscript v,k and
    `gamma_M` as γ with subscript M). Its body is one `return` of arithmetic, `min`, `max`, `abs`,
    `sum`, `sqrt`, the functions of this module, or `a if condition else b`.
    """

    def declare(function: F) -> F:
        FORMULAS[function] = Formula(function, symbol, unit, source)
        return function

    return declare


def sin(degrees: float) -> float:
    return math.sin(math.radians(degrees))


def cos(degrees: float) -> float:
    return math.cos(math.radians(degrees))


def tan(degrees: float) -> float:
    return math.tan(math.radians(degrees))
