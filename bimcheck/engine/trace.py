"""The steps of a calculation, as a rule took them. Numbers are in N, mm and N/mm²."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from bimcheck.common.formula import FORMULAS, Formula, Source
from bimcheck.common.text import Text
from bimcheck.engine.status import Status


class Given(NamedTuple):
    """An input or a tabulated value."""

    symbol: str
    value: object
    unit: str
    origin: Text | Source
    scale: float = 1.0
    """A number is shown divided by this, in `unit`."""


class Computed(NamedTuple):
    formula: Formula
    symbol: str
    arguments: Mapping[str, object]
    value: float


class Compared(NamedTuple):
    """A demand against its limit. A symbol is empty where the number has none."""

    what: Text
    demand_symbol: str
    demand: float
    limit_symbol: str
    limit: float
    utilisation: float
    status: Status
    source: Source

    @property
    def verdict(self) -> tuple[str, str]:
        """The utilisation as it is printed, never rounded down to 1, and its sign against 1."""
        if self.status is Status.PASS:
            return f"{self.utilisation:.3f}", "≤"
        return f"{max(self.utilisation, 1.001):.3f}", ">"


class Remark(NamedTuple):
    """A verdict in words or, without a status, an assumption."""

    text: Text
    status: Status | None
    source: Source | None = None


Step = Given | Computed | Compared | Remark

_make = tuple.__new__
"""Makes a step from all its fields, in a third of the time of its class."""


class Recorder:
    """Adds the steps of one run to a list. A value or a remark is shown only once."""

    __slots__ = ("_shown", "_steps", "_symbols")

    def __init__(self, steps: list[Step]) -> None:
        self._steps = steps
        self._shown: dict[str, list[Step]] = {}
        """By their symbol or template."""
        self._symbols: dict[int, str] = {}
        """Of the numbers in the steps, by their address."""

    def computed(self, function: Callable[..., float], arguments: Mapping[str, object], value: float) -> None:
        formula = FORMULAS[function]
        self._steps.append(_make(Computed, (formula, formula.symbol, arguments, value)))
        self._symbols[id(value)] = formula.symbol

    def rename(self, symbol: str, value: float) -> None:
        """If this is what the last step computed."""
        if self._steps and type(last := self._steps[-1]) is Computed and last.value is value:
            self._steps[-1] = _make(Computed, (last.formula, symbol, last.arguments, value))
            self._symbols[id(value)] = symbol

    def given(self, symbol: str, value: object, unit: str, origin: Text | Source, scale: float = 1.0) -> None:
        if self._add_once(symbol, _make(Given, (symbol, value, unit, origin, scale))):
            self._symbols[id(value)] = symbol

    def remark(self, text: Text, status: Status | None = None, source: Source | None = None) -> None:
        self._add_once(text.template, _make(Remark, (text, status, source)))

    def compared(
        self, what: Text, demand: float, limit: float, utilisation: float, status: Status, source: Source
    ) -> None:
        left, right = self._symbols.get(id(demand), ""), self._symbols.get(id(limit), "")
        self._steps.append(_make(Compared, (what, left, demand, right, limit, utilisation, status, source)))

    def _add_once(self, key: str, step: Step) -> bool:
        """Whether it is new."""
        if key not in self._shown:
            self._shown[key] = [step]
        elif step in self._shown[key]:
            return False
        else:
            self._shown[key].append(step)
        self._steps.append(step)
        return True
