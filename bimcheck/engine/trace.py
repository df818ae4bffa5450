"""The steps of a calculation, as a rule took them. Numbers are in N, mm and N/mm²."""

from collections.abc import Mapping
from typing import NamedTuple

from bimcheck.common.formula import Formula, Source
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
