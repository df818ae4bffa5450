"""Shear in the plane of a best wood CLT panel."""

from bimcheck.api import Calc, Element, msg, rule
from bimcheck.api import vocabulary as v
from bimcheck.checks.clt import Strip, carries, in_plane
from bimcheck.checks.clt.documents import ETA_BEST_WOOD


@rule(
    "in-plane-shear",
    title=msg("Shear in the plane"),
    source=ETA_BEST_WOOD.at("annex 3, 1.1"),
    fix=msg("Choose a layup with thicker cross layers, or lengthen the wall."),
    kinds=("panel",),
)
def in_plane_shear(element: Element, calc: Calc) -> None:
    """The stress from `nxy_Ed` on the whole thickness.

    The strength is the least of the gross section, the net section and, unless the boards are edge
    glued, the torsion where they cross. Not covered: anchorage and joints.
    """
    if not carries(element, calc, v.PANEL_NXY_ED):
        return
    strip = Strip(element, calc)
    tau_d = in_plane.shear_stress(strip)
    widths = None
    if not calc.given(v.EDGE_GLUED):
        width = calc.given(v.BOARD_WIDTH)
        widths = in_plane.board_widths(strip.layup, width, strip.maker.limits.board_width[0])
        if width is None:
            calc.assume(msg("without BoardWidth the boards are as narrow as the assessment allows"))
    f_v_k = in_plane.shear_strength(calc, strip.layup, strip.boards.f_v_k, widths)
    calc.verify(tau_d, at_most=strip.design_strength("f_v_d", f_v_k))
