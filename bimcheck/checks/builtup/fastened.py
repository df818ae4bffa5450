"""The fasteners of a mechanically jointed section, EN 1995-1-1 annex B."""

from collections.abc import Iterator
from math import atan2, degrees

from bimcheck.api import Calc, Element, msg, rule
from bimcheck.api import vocabulary as v
from bimcheck.checks.builtup.composite import Composite
from bimcheck.checks.builtup.loading import greatest_forces, need_shear
from bimcheck.checks.builtup.parts import TOUCH
from bimcheck.checks.builtup.scope import covered, is_section, loaded
from bimcheck.checks.builtup.slip import seam_of, spacings
from bimcheck.checks.builtup.strength import Comparison, verify_states
from bimcheck.checks.fasteners.group import PINS
from bimcheck.checks.fasteners.properties import FASTENER_TYPE, SHEAR_PLANES
from bimcheck.eurocode import composite as ec5
from bimcheck.eurocode.documents import EC5

_UNIFORM = 1.05
"""A uniform load gives M = V l / 4. A greater moment shows that more of the shear reaches the middle."""


def _forces(section: Composite) -> Iterator[Comparison]:
    layout, calc, l = section.layout, section.calc, section.span
    V_d = abs(need_shear(calc))
    uniform = abs(calc.force(v.MY_ED)) <= _UNIFORM * V_d * l / 4
    for part in layout.own_attached if V_d else ():
        seam, q_d = section.seams[part], 0.0
        if layout.attached[part][0].upright:
            if (
                len(layout.beside(part)) > 1
                and seam.given(FASTENER_TYPE) in PINS
                and not seam.given(SHEAR_PLANES)
            ):
                calc.lacks(SHEAR_PLANES)
            q_d = calc(ec5.load_share, V_d=V_d, l=l, E=section.E[part], I=part.at.I_y, EI_ef=section.EI)
            if seam.inclined_screws:
                calc.review(msg("inclined screws in a side plate are not covered"))
            if not uniform:
                calc.review(
                    msg("a load that is not uniform passes into a side plate through a few fasteners")
                )
        outer, inner = spacings(seam)
        places = [(V_d, outer, msg("Fasteners at the supports"))]
        if inner > outer:
            places.append((V_d / 2 if uniform else V_d, inner, msg("Fasteners in the middle half")))
        for V, s, what in places:
            t_d = section.shear_flow(part, V)
            if (F_v_Rd := seam.resistance(l / 4, round(degrees(atan2(q_d, t_d))))) is not None:
                yield calc(ec5.fastener_force, t_d=t_d, q_d=q_d, s=s, n=seam.rows), F_v_Rd, what


@rule(
    "built-up-fasteners",
    title=msg("Fasteners of a built-up section"),
    source=EC5.at("B.5"),
    fix=msg("Use more or stronger fasteners."),
    applies=is_section,
    cases=greatest_forces,
)
def fasteners(element: Element, calc: Calc) -> None:
    """The force on one fastener at the supports, and where the wider MiddleSpacing begins.

    Those of a side plate also hand it its share of the load. The resistance is that of any other
    joint: for inclined screws the least of withdrawal from each part, tension and buckling.
    """
    layout = covered(element, calc, "fastened")
    if layout and layout.own_attached:
        verify_states(loaded(layout, calc), _forces)


@rule(
    "built-up-spacing",
    title=msg("Kind and spacing of a built-up section's fasteners"),
    source=EC5.at("8.3 to 8.7, 9.1.3"),
    fix=msg("Choose fasteners that both parts allow, and keep their distances."),
    applies=is_section,
)
def spacing(element: Element, calc: Calc) -> None:
    """Predrilling, penetration and distances as in any joint, and spacings that differ at most fourfold."""
    layout = covered(element, calc, "fastened")
    for part in layout.own_attached if layout else ():
        assert layout is not None
        seam = seam_of(layout, part, calc)
        outer, inner = spacings(seam)
        graded = msg("MiddleSpacing must lie between Spacing and four times that")
        calc.require(outer <= inner <= ec5.WIDEST_GRADING * outer + TOUCH, graded, EC5.at("9.1.3(3)"))
        sideways = layout.attached[part][0].upright and not seam.inclined_screws
        seam.detail(*((0.0, 90.0) if sideways else (0.0,)))


RULES = (fasteners, spacing)
