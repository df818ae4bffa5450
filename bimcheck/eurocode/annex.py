"""National annex values, read from `annexes.toml`."""

from collections.abc import Mapping
from dataclasses import dataclass

from bimcheck.common.data import read_data


@dataclass(frozen=True, slots=True, eq=False)
class Annex:
    name: str
    title: str
    gamma_M: Mapping[str, float]
    """By `Material.family`, and for a `connection`."""


ANNEXES: Mapping[str, Annex] = {
    name: Annex(name, **values) for name, values in read_data("bimcheck.eurocode", "annexes.toml").items()
}
