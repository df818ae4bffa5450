"""The webs and the glue lines of a glued section, EN 1995-1-1 9.1.1."""

from bimcheck.api import Calc, Element, msg, rule
from bimcheck.api import vocabulary as v
from bimcheck.checks.builtup.layout import Layout
from bimcheck.checks.builtup.loading import greatest_forces, need_forces, need_shear
from bimcheck.checks.builtup.parts import TOUCH, Part
from bimcheck.checks.builtup.scope import covered, is_section, loaded
from bimcheck.checks.members.section import Axis
from bimcheck.eurocode import composite as ec5
from bimcheck.eurocode.documents import EC5

_AXES: tuple[Axis, Axis] = ("y", "z")


def _shear_strength(part: Part, calc: Calc, *axes: Axis) -> float:
    """The least f_v,k in these planes, on the width that cracks leave."""
    with calc.about(part.source):
        return min(part.timber.f_v_k(calc, part.section, axis) for axis in axes) * part.timber.k_cr(calc)


def _web_depths(layout: Layout) -> tuple[float, float, float]:
    """The clear depth, and the depths of the flanges above and below it."""
    web = layout.core[0].at
    above = [part.at for part in layout.attached if part.at.z > web.z and part.at.top > web.top - TOUCH]
    below = [part.at for part in layout.attached if part.at.z < web.z and part.at.bottom < web.bottom + TOUCH]
    top = min((at.bottom for at in above), default=web.top)
    bottom = max((at.top for at in below), default=web.bottom)
    return top - bottom, max((at.h for at in above), default=0.0), max((at.h for at in below), default=0.0)


@rule(
    "web-buckling",
    title=msg("Buckling of the web"),
    source=EC5.at("9.1.1(7)"),
    fix=msg("Thicken the web, or make the beam shallower."),
    applies=is_section,
    cases=greatest_forces,
)
def web_buckling(element: Element, calc: Calc) -> None:
    """The clear depth between the flanges is at most 70 times the web's thickness, and carries the shear.

    Stiffeners count for nothing. Loads that press on the web's edge are not covered.
    """
    layout = covered(element, calc, "glued")
    if not layout or not (webs := [web for web in layout.core if web.owner is element]):
        return
    h_w, h_f_c, h_f_t = _web_depths(layout)
    if h_w <= TOUCH:
        return
    web, b_w = webs[0], min(one.at.b for one in layout.core)
    slender = msg("the web is {ratio:.0f} times as deep as thick, more than 70", ratio=h_w / b_w)
    if not calc.require(h_w <= ec5.MOST_SLENDER_WEB * b_w + TOUCH, slender, EC5.at("eq. (9.8)")):
        return
    need_forces(element, calc)
    f_v_d = web.timber.design(calc, "f_v_d", _shear_strength(web, calc, "y"))
    n = len(layout.core)
    V_Rd = calc(ec5.web_resistance, n=n, b_w=b_w, h_w=h_w, h_f_t=h_f_t, h_f_c=h_f_c, f_v_d=f_v_d)
    calc.verify(abs(calc.force(v.VZ_ED)), V_Rd)


@rule(
    "glue-line",
    title=msg("Shear at the glue lines"),
    source=EC5.at("9.1.1(8)"),
    fix=msg("Widen the glue line, or thicken the web."),
    applies=is_section,
    cases=greatest_forces,
)
def glue_line(element: Element, calc: Calc) -> None:
    """The shear that holds each flange, against the weakest shear strength of the timber on either side.

    In a cross-banded board that is its rolling shear strength. The adhesive is taken to be stronger.
    """
    layout = covered(element, calc, "glued")
    if not layout or not layout.own_attached:
        return
    section = loaded(layout, calc)
    V_d, web = need_shear(calc), layout.core[0]
    for part in layout.own_attached if V_d else ():
        widths = [line.width for line in layout.attached[part]]
        tau = calc(ec5.glue_line_stress, t_d=section.shear_flow(part, V_d), b_glue=sum(widths))
        limits = [limit for one in (part, web) if (limit := one.joinery.glue_line_limit(calc))]
        f_v_k = min(*(_shear_strength(one, calc, *_AXES) for one in (part, web)), *limits)
        f_v_d = min(one.timber.design(calc, "f_v_d", f_v_k) for one in (part, web))
        # A web with a flange on either side offers half its thickness to each.
        b_ef = web.at.b if len(layout.beside(part)) < 2 and len(layout.core) > 1 else web.at.b / 2
        f_glue_d = calc(ec5.glue_line_strength, f_v_d=f_v_d, b_ef=b_ef, h_f=max(widths))
        calc.verify(tau, f_glue_d, msg("Glue line of {name}", name=part.name))


RULES = (web_buckling, glue_line)
