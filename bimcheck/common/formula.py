"""Formulas: pure functions that know their symbol, unit and clause.

The printed form is read from the function's own source (see `typeset`), so what a report shows is
what was computed.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

F = TypeVar("F", bound=Callable[..., float])


@dataclass(frozen=True, slots=True)
class Document:
    """A standard, approval or guide, by its public name."""

    name: str
    edition: str

    def at(self, clause: str) -> "Source":
        return Source(self, clause)

    def __str__(self) -> str:
        return f"{self.name} ({self.edition})"


@dataclass(frozen=True, slots=True)
class Source:
    """A clause, equation or table of a document."""

    document: Document
    clause: str

    def __str__(self) -> str:
        return f"{self.document.name}, {self.clause}"


@dataclass(frozen=True, slots=True)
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
