"""The size and system factors of GL75. Those of the boards are the Eurocode's for LVL."""

from bimcheck.api import formula
from bimcheck_baubuche.products import GUIDE

SIZE_EFFECT = 0.12
"""The exponent s of the boards, 3.1.1 and 3.1.3."""

DRY_COMPRESSION = 1.2
"""On the compressive strengths in service class 1, 3.1.2 and 3.2.4."""


@formula("k_h_m", "", GUIDE.at("3.2.1"))
def bending_depth_factor(*, h: float) -> float:
    return (600 / h) ** 0.1


@formula("k_h_t", "", GUIDE.at("3.2.2"))
def tension_depth_factor(*, h: float) -> float:
    """`h` is the larger side."""
    return (600 / h) ** 0.1


@formula("k_h_v", "", GUIDE.at("3.2.3"))
def shear_depth_factor(*, h: float) -> float:
    return (600 / h) ** 0.13


@formula("k_c_0", "", GUIDE.at("3.2.4"))
def compression_system_factor(*, h: float) -> float:
    """For four lamellae or more."""
    return max(min(0.0009 * h + 0.892, 1.18), 1)
