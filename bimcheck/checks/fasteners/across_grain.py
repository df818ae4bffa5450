"""The steps of a splitting check that are the same for a group of fasteners and for a hanger."""

from bimcheck.api import Calc, Status, Vector, msg
from bimcheck.checks.factors import connection_resistance
from bimcheck.checks.fasteners import properties as p
from bimcheck.checks.fasteners.entries import Entry
from bimcheck.checks.fasteners.host import axis_along
from bimcheck.checks.members.section import whole_section
from bimcheck.checks.members.timber import timber_of
from bimcheck.eurocode.documents import EC5_DE
from bimcheck.eurocode.fasteners import cross_connection

DEEP_ENOUGH = msg("the fasteners reach 0.7 of the depth from the loaded edge")
ANNEX = EC5_DE.at("NA.8.1.4")
_NOISE = 0.01
"""In mm. A group at exactly 0.7 h must get one verdict, however the model is rotated."""


def is_deep_enough(*, h_e: float, h: float) -> bool:
    """Beyond h_e / h = 0.7 the German annex asks for no verification."""
    return h_e > cross_connection.SAFE_DEPTH * h + _NOISE


def is_shallow(*, h_e: float, h: float) -> bool:
    return h_e < cross_connection.SAFE_DEPTH * h - _NOISE


def f_t_90_d(calc: Calc, entry: Entry, direction: Vector) -> float:
    """Of the member that is entered."""
    timber = timber_of(entry.member)
    with calc.about(entry.member):
        f_t_90_k = timber.f_t_90_k(calc, whole_section(entry.member), axis_along(entry, direction))
    return timber.design(calc, "f_t_90_d", f_t_90_k)


def verify_reinforcement(calc: Calc, *, h_e: float, h: float, F_90_d: float) -> bool:
    """Verifies the screws of `CrossReinforcement`, and tells whether there are any."""
    if F_ax_Rk := calc.given(p.CROSS_REINFORCEMENT):
        F_t_90_d = calc(cross_connection.reinforcement_force, h_e=h_e, h=h, F_90_d=F_90_d)
        F_ax_Rd = calc.named("F_ax_Rd", connection_resistance(calc, F_ax_Rk))
        calc.verify(F_t_90_d, at_most=F_ax_Rd, source=EC5_DE.at("(NA.69)"))
    return bool(F_ax_Rk)


def verify_softwood(calc: Calc, F_90_d: float, F_90_Rd: float, *, at_end: bool) -> None:
    """The larger shear force beside the joint is the whole force at an end, and at least half elsewhere."""
    if not at_end:
        calc.verify(F_90_d / 2, at_most=F_90_Rd)
    calc.verify(F_90_d, at_most=F_90_Rd, exceeded=Status.FAIL if at_end else Status.REVIEW)


def limit_duration(calc: Calc, *, h_e: float, h: float) -> None:
    if h_e < 0.2 * h:
        short = calc.duration() in ("short", "instantaneous")
        calc.require(short, msg("below h_e / h = 0.2 only short-term loads are allowed"), ANNEX)


def verify_cross_connection(
    calc: Calc, F_90_d: float, F_90_Rd: float, *, h: float, a_r: float, to_end: float
) -> float:
    """Gives the utilisation. `a_r` is the group's length along the grain."""
    utilisation = calc.verify(F_90_d, at_most=F_90_Rd, source=EC5_DE.at("(NA.104)"))
    if utilisation > 0.5 and (a_r > h or to_end < h):
        calc.review(
            msg("a long group, or one near an end, must be reinforced above half its resistance"), ANNEX
        )
    return utilisation
