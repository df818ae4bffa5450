"""What the member rules need to know of a material. A plugin puts a `Timber` on its claim."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from math import isnan
from types import MappingProxyType
from typing import NamedTuple, TypeVar, cast

from bimcheck.api import Calc, Material, Source, Subject, Text, msg
from bimcheck.checks.factors import k_mod_of
from bimcheck.checks.members.section import Axis, Section
from bimcheck.checks.unstated import stated
from bimcheck.eurocode import design

T = TypeVar("T")

_ANNEX = msg("national annex")
_MOST_STOCKS = 8192


class Moduli(NamedTuple):
    E_0_mean: float
    E_0_05: float
    G_mean: float
    G_0_05: float | None

    def shown(self, calc: Calc, source: Source) -> "Moduli":
        if calc.recording:
            for symbol, value in zip(self._fields, self, strict=True):
                if value is not None and not isnan(value):
                    calc.value(symbol, value, "N/mm²", source)
        if isnan(self.E_0_mean + self.E_0_05 + self.G_mean + (self.G_0_05 or 0)):
            return cast(Moduli, _InPart(self, calc, source))
        return self


class _InPart:
    """Moduli of which some are not stated. Reading one of those ends the rule."""

    def __init__(self, moduli: Moduli, calc: Calc, source: Source) -> None:
        self._moduli, self._calc, self._source = moduli, calc, source

    def __getattr__(self, symbol: str) -> float | None:
        value = getattr(self._moduli, symbol)
        return None if value is None else stated(self._calc, symbol, value, "N/mm²", self._source)


class Charring(NamedTuple):
    """EN 1995-1-2, tables 3.1 and 2.1."""

    beta_0: float
    beta_n: float
    k_fi: float


class Timber(ABC):
    """Characteristic values of a section, with every size and service-class factor.

    Each method shows its steps in `calc`, and bounds the inputs that it lacks. A value may depend on the
    duration of the forces, but not on their size or sense.
    """

    material: Material
    beta_c: float
    """Straightness factor, EN 1995-1-1 eq. (6.29)."""
    charring: Charring
    usual_k_mod: bool = False
    """The duration acts on it only by the k_mod of table 3.1. Then fewer sets of forces need be tried."""
    _by_length = True
    """Some value may depend on the length."""
    _notes: Mapping[str, Text] = MappingProxyType({})

    _INSIDE = ("note",)

    @staticmethod
    def of(subject: Subject) -> "Timber | None":
        """That of its claim, whichever plugin made it."""
        return subject.fact(Timber)  # type: ignore[type-abstract]

    @abstractmethod
    def f_m_k(self, calc: Calc, section: Section, axis: Axis) -> float: ...

    @abstractmethod
    def f_t_0_k(self, calc: Calc, section: Section) -> float: ...

    @abstractmethod
    def f_c_0_k(self, calc: Calc, section: Section) -> float: ...

    @abstractmethod
    def f_v_k(self, calc: Calc, section: Section, axis: Axis) -> float: ...

    @abstractmethod
    def f_t_90_k(self, calc: Calc, section: Section, axis: Axis) -> float: ...

    @abstractmethod
    def f_c_90_k(self, calc: Calc, section: Section, axis: Axis) -> float: ...

    @abstractmethod
    def moduli(self, calc: Calc, section: Section, axis: Axis) -> Moduli: ...

    @abstractmethod
    def k_cr(self, calc: Calc) -> float:
        """The share of the width that cracks leave for shear."""

    @abstractmethod
    def k_EG(self, calc: Calc) -> float:
        """The increase of E_0,05 · G_0,05 in lateral torsional buckling."""

    def charring_of(self, calc: Calc) -> Charring:
        """For a timber whose rates depend on an input."""
        return self.charring

    def note(self, calc: Calc, *symbols: str) -> None:
        """Show with the result what the table says of these values."""
        for symbol in symbols if self._notes else ():
            if symbol in self._notes:
                calc.assume(self._notes[symbol])

    def k_mod(self, calc: Calc) -> float:
        return k_mod_of(calc)

    def k_def(self, calc: Calc) -> float:
        return calc.value("k_def", design.k_def(calc.service_class()), "", design.K_DEF_SOURCE)

    def design(self, calc: Calc, symbol: str, f_k: float) -> float:
        """The design value of `f_k` under the forces of this run, shown as `symbol`."""
        gamma_M = calc.value("gamma_M", calc.annex.gamma_M[self.material.family], "", _ANNEX)
        f_d = calc(design.design_strength, k_mod=self.k_mod(calc), f_k=f_k, gamma_M=gamma_M)
        return calc.named(symbol, f_d)


@dataclass(frozen=True, slots=True, eq=False)
class Stock:
    """A timber in a section. Like members have the same one, which makes it a quick key for `Calc.recall`."""

    timber: Timber
    section: Section
    """Without its length, unless the timber's values depend on that."""

    def value(self, calc: Calc, of_timber: Callable[..., T], *axis: Axis) -> T:
        return of_timber(calc, self.section, *axis)


_STOCKS: dict[tuple[int, Section], Stock] = {}
"""By the timber's address, since a plugin's may have no hash, or equal another that is stronger."""


def stock_of(timber: Timber, section: Section) -> Stock:
    stock = _STOCKS.get((id(timber), section))
    if stock is None:
        if len(_STOCKS) >= _MOST_STOCKS:
            _STOCKS.clear()
        shared = section if timber._by_length else Section._make((*section[:4], 0.0, *section[5:]))
        stock = _STOCKS[id(timber), section] = _STOCKS.setdefault((id(timber), shared), Stock(timber, shared))
    return stock


def is_graded(subject: Subject) -> bool:
    """Whether its claim says what timber it is. Member rules apply only then."""
    return subject.fact(Timber) is not None  # type: ignore[type-abstract]


def timber_of(subject: Subject) -> Timber:
    timber = subject.fact(Timber)  # type: ignore[type-abstract]
    if timber is None:
        raise ValueError("the claim carries no Timber")
    return timber
