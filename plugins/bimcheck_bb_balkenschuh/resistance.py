"""The design resistance of a hanger in each direction."""

from bimcheck.api import msg
from bimcheck.api import vocabulary as v
from bimcheck.eurocode.fasteners.withdrawal import GAMMA_M2
from bimcheck_bb_balkenschuh import formulas, header
from bimcheck_bb_balkenschuh.fasteners import shear_resistance, withdrawal_resistance
from bimcheck_bb_balkenschuh.hanger import Hanger
from bimcheck_bb_balkenschuh.header import Way
from bimcheck_bb_balkenschuh.product import (
    BOLT_COUNT,
    BOLT_DIAMETER,
    CATALOGUE,
    DATA,
    ETA,
    LATERAL_HEIGHT,
    SCREW_ANGLE,
    SCREW_RESISTANCE,
)

_AT_THE_TOP = msg("the force acts at the top of the joist")
_AS_GIVEN = msg("the force acts at LateralLoadHeight")


def _joist_side(hanger: Hanger, way: Way) -> float:
    calc, listed = hanger.calc, hanger.listed
    n_J, F_v_J_Rk = hanger.n_J, shear_resistance(hanger, hanger.joist)
    if way == "up":
        return calc(formulas.joist_upward, n_J=n_J, F_v_J_Rk=F_v_J_Rk)
    l, rho_k = hanger.tabulated("l", listed.l, "mm"), hanger.capped_density(hanger.joist)
    return calc(formulas.joist_downward, n_J=n_J, F_v_J_Rk=F_v_J_Rk, t=listed.t, l=l, rho_k=rho_k)


def vertical(hanger: Hanger, way: Way) -> float:
    """F_Z,Rd on a timber header."""
    calc, F_Z_J_Rk = hanger.calc, _joist_side(hanger, way)
    n_H, k_H = header.vertical_factors(hanger, way)
    F_v_H_Rk, F_ax_H_Rk = (
        shear_resistance(hanger, hanger.header),
        withdrawal_resistance(hanger, hanger.header),
    )
    if not (k_H and F_v_H_Rk and F_ax_H_Rk):
        return 0.0
    F_Z_H_Rk = calc(formulas.header_vertical, n_H=n_H, F_v_H_Rk=F_v_H_Rk, k_H=k_H, F_ax_H_Rk=F_ax_H_Rk)
    return hanger.design("F_Z_Rd", calc(formulas.vertical, F_Z_J_Rk=F_Z_J_Rk, F_Z_H_Rk=F_Z_H_Rk))


def bolted(hanger: Hanger) -> float:
    """F_Z,Rd on concrete or steel, without the bolts themselves."""
    calc, hole = hanger.calc, float(DATA["bolt_hole"])
    F_Z_J_Rd = hanger.design("F_Z_J_Rd", _joist_side(hanger, "down"))
    F_bear_Rd = calc(
        formulas.plate_bearing,
        n_bolt=calc.need(BOLT_COUNT),
        f_u_k=calc.value("f_u_k", float(DATA["f_u_k"]), "N/mm²", ETA.at("annex 3.6")),
        d=min(calc.bounded(BOLT_DIAMETER, (hole - 1, hole)), hole),
        t=hanger.listed.t,
        gamma_M2=GAMMA_M2,
    )
    return min(F_Z_J_Rd, F_bear_Rd)


def lateral(hanger: Hanger) -> float:
    """F_Y,Rd."""
    calc, seat, joist = hanger.calc, hanger.seat, hanger.joist
    F_v_J_Rk, F_ax_J_Rk = shear_resistance(hanger, joist), withdrawal_resistance(hanger, joist)
    F_v_H_Rk, group = shear_resistance(hanger, hanger.header), header.spread(hanger)
    if not (group and F_v_J_Rk and F_ax_J_Rk):
        return 0.0
    height = calc.given(LATERAL_HEIGHT)
    above, level = (height or seat.joist_top) - hanger.size.h, _AS_GIVEN if height else _AT_THE_TOP
    F_Y_J_Rk = calc(
        formulas.joist_lateral,
        n_J=hanger.n_J,
        F_v_J_Rk=F_v_J_Rk,
        F_ax_J_Rk=F_ax_J_Rk,
        e_x=hanger.tabulated("e_x", hanger.listed.e_x, "mm"),
        e_z_J=calc.value("e_z_J", abs(above + hanger.pattern.joist_centroid), "mm", level),
        b_J=min(seat.joist_width, hanger.size.b),
    )
    F_Y_H_Rk = calc(
        formulas.header_lateral,
        n_H=group.n_H,
        F_v_H_Rk=F_v_H_Rk,
        e_z_H=calc.value("e_z_H", abs(above + group.z_H), "mm", level),
        H=group.H,
        W=group.W,
        I_p_H_v=group.I_p_H_v,
    )
    return hanger.design("F_Y_Rd", calc(formulas.lateral, F_Y_J_Rk=F_Y_J_Rk, F_Y_H_Rk=F_Y_H_Rk))


def has_screw(hanger: Hanger) -> bool:
    return any(hanger.calc.given(prop) for prop in (SCREW_RESISTANCE, SCREW_ANGLE))


def axial(hanger: Hanger) -> float:
    """F_X,Rd: of an inclined screw, or else of type 4's further fasteners."""
    calc, listed = hanger.calc, hanger.listed
    if has_screw(hanger):
        return _inclined_screw(hanger)
    if not listed.is_type_4:
        return 0.0
    pattern = listed.axial
    if pattern is None:
        because = msg("the catalogue has no [hanger.{name}] for {size}", name="axial", size=hanger.size)
        calc.lacks(CATALOGUE, because=because)
    holes = pattern.header_holes or hanger.pattern.holes
    # Pulled fasteners keep the distances of those under a force across the grain (EN 1995-1-1, 8.3.2(9)).
    clear = len(header.counted(hanger, "down", holes))
    if pattern.n_H_p and clear < len(holes):
        calc.review(msg("some of the further fasteners may be too near the header's edge"), ETA.at("annex 5"))
    F_X_Rk = calc(
        formulas.axial,
        n_J_12d=hanger.tabulated("n_J_12d", pattern.n_J_12d),
        F_v_J_Rk=shear_resistance(hanger, hanger.joist),
        n_H_p=hanger.tabulated("n_H_p", pattern.n_H_p or 2 * clear),
        F_ax_H_Rk=withdrawal_resistance(hanger, hanger.header),
        f_y_k=calc.value("f_y_k", float(DATA["f_y_k"]), "N/mm²", ETA.at("1")),
        a_1=hanger.tabulated("a_1", pattern.a_1, "mm"),
        t=listed.t,
    )
    return hanger.design("F_X_Rd", max(F_X_Rk, 0.0))


def _inclined_screw(hanger: Hanger) -> float:
    """The screw's vertical component may act either way, with the vertical force or against none."""
    calc = hanger.calc
    F_ax_Rd, delta = hanger.design("F_ax_Rd", calc.need(SCREW_RESISTANCE)), calc.need(SCREW_ANGLE)
    F_Z_Ed = calc.force(v.FZ_ED)
    ways: tuple[tuple[Way, float], ...] = (("down", max(F_Z_Ed, 0.0)), ("up", max(-F_Z_Ed, 0.0)))
    return min(
        calc(
            formulas.inclined_screw, F_ax_Rd=F_ax_Rd, delta=delta, F_Z_Rd=vertical(hanger, way), F_Z_Ed=force
        )
        for way, force in ways
    )
