"""Buckling and lateral torsional buckling by the equivalent member, EN 1995-1-1 6.3.

In the interactions each η is a design stress over its design strength.
"""

from math import pi, sqrt

from bimcheck.common.formula import formula
from bimcheck.eurocode.documents import EC5, EC5_DE


@formula("lambda", "", EC5.at("6.3.2(1)"))
def slenderness(*, l_ef: float, h: float) -> float:
    """Of a rectangle, whose side `h` lies in the plane of buckling."""
    return l_ef * sqrt(12) / h


@formula("lambda_rel", "", EC5.at("6.3.2(1), eq. (6.21) and (6.22)"))
def relative_slenderness(*, lambda_: float, f_c_0_k: float, E_0_05: float) -> float:
    return lambda_ / pi * sqrt(f_c_0_k / E_0_05)


@formula("k", "", EC5.at("6.3.2(3), eq. (6.27) and (6.28)"))
def instability_factor(*, beta_c: float, lambda_rel: float) -> float:
    return 0.5 * (1 + beta_c * (lambda_rel - 0.3) + lambda_rel**2)


@formula("k_c", "", EC5.at("6.3.2(3), eq. (6.25) and (6.26)"))
def buckling_factor(*, k: float, lambda_rel: float) -> float:
    return 1 / (k + sqrt(k**2 - lambda_rel**2)) if lambda_rel > 0.3 else 1


@formula("E_0_05_fin", "N/mm²", EC5_DE.at("NCI NA.5.9"))
def crept_modulus(*, E_0_05: float, k_def: float) -> float:
    return E_0_05 / (1 + k_def)


@formula("eta", "", EC5.at("6.3.2(3), eq. (6.23)"))
def buckling_about_y(*, eta_c: float, k_c_y: float, eta_m_y: float, eta_m_z: float, k_m: float) -> float:
    return eta_c / k_c_y + eta_m_y + k_m * eta_m_z


@formula("eta", "", EC5.at("6.3.2(3), eq. (6.24)"))
def buckling_about_z(*, eta_c: float, k_c_z: float, eta_m_y: float, eta_m_z: float, k_m: float) -> float:
    return eta_c / k_c_z + k_m * eta_m_y + eta_m_z


@formula("sigma_m_crit", "N/mm²", EC5.at("6.3.3(2), eq. (6.31)"))
def critical_bending_stress(
    *, E_0_05: float, G_0_05: float, k_EG: float, I_tor: float, l_ef: float, b: float, h: float
) -> float:
    """Of a rectangle. `k_EG` is the increase of E·G that an annex or a product allows."""
    return pi * sqrt(k_EG * E_0_05 * G_0_05 * I_tor * h * b**3 / 12) / (l_ef * b * h**2 / 6)


@formula("sigma_m_crit", "N/mm²", EC5.at("6.3.3(3), eq. (6.32)"))
def critical_bending_stress_softwood(*, E_0_05: float, l_ef: float, b: float, h: float) -> float:
    return 0.78 * b**2 / (h * l_ef) * E_0_05


@formula("lambda_rel_m", "", EC5.at("6.3.3(2), eq. (6.30)"))
def relative_bending_slenderness(*, f_m_k: float, sigma_m_crit: float) -> float:
    return sqrt(f_m_k / sigma_m_crit)


@formula("k_crit", "", EC5.at("6.3.3(4), eq. (6.34)"))
def lateral_buckling_factor(*, lambda_rel_m: float) -> float:
    return (
        1
        if lambda_rel_m <= 0.75
        else 1.56 - 0.75 * lambda_rel_m
        if lambda_rel_m <= 1.4
        else 1 / lambda_rel_m**2
    )


@formula("eta", "", EC5.at("6.3.3(3), eq. (6.33)"))
def lateral_buckling(*, eta_m: float, k_crit: float) -> float:
    return eta_m / k_crit


@formula("eta", "", EC5.at("6.3.3(6), eq. (6.35)"))
def lateral_buckling_with_compression(*, eta_m: float, k_crit: float, eta_c: float, k_c_z: float) -> float:
    return (eta_m / k_crit) ** 2 + eta_c / k_c_z


@formula("eta", "", EC5_DE.at("eq. (NA.60) and (NA.61)"))
def biaxial_lateral_buckling(
    *, eta_c: float, k_c_y: float, k_c_z: float, eta_m_y: float, k_crit: float, eta_m_z: float
) -> float:
    """For h/b ≤ 4."""
    return max(
        eta_c / k_c_y + eta_m_y / k_crit + eta_m_z**2, eta_c / k_c_z + (eta_m_y / k_crit) ** 2 + eta_m_z
    )
