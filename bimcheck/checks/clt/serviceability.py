"""Deflection and vibration of a slab, with the stiffness of its layers."""

import math

from bimcheck.api import Calc, Element, msg, rule
from bimcheck.checks.clt import formulas
from bimcheck.checks.clt.layered_beam import STRIP
from bimcheck.checks.clt.spanning import opening_factor, reference_length, spanning_layers
from bimcheck.checks.clt.strip import Strip
from bimcheck.checks.members.deflection import (
    NO_CHARACTERISTIC_LOADS,
    distinct,
    has_characteristic_loads,
    verify_deflection,
)
from bimcheck.checks.members.vibration import is_floor, verify_floor
from bimcheck.eurocode.documents import EC5


@rule(
    "deflection",
    title=msg("Deflection"),
    source=EC5.at("7.2"),
    fix=msg("Choose a thicker layup or shorten the span."),
    kinds=("panel",),
    applies=has_characteristic_loads,
    otherwise=NO_CHARACTERISTIC_LOADS,
)
def deflection(element: Element, calc: Calc) -> None:
    """Instantaneous, final and net final deflection of each span, with creep and the slip between layers.

    A simple span takes the effective stiffness. Any other is a beam with shear deformation. The
    deflection of whatever carries the panel is not covered.
    """
    if not element.loading.spans:
        return
    strip = Strip(element, calc)
    layers = spanning_layers(element, calc)
    E_0 = strip.tabulated("E_0_mean") / opening_factor(element, calc, layers)
    for span in distinct(element.loading.spans):
        l, simple = reference_length(span), span.support == "simple"
        I, GA_s = strip.section(layers, l, simple).I_ef / STRIP, None
        I_net = strip.rigid_inertia(layers) / STRIP
        if not simple and not math.isclose(I, I_net):
            I, GA_s = I_net, calc(formulas.shear_stiffness, E_0=E_0, I_ef=I, I_net=I_net, l=l)
        verify_deflection(calc, (span,), EI=E_0 * I, GA_s=GA_s, k_def=strip.k_def())


@rule(
    "vibration",
    title=msg("Floor vibration"),
    source=EC5.at("7.3"),
    fix=msg("Choose a thicker layup, shorten the span, or add a screed that damps and spreads the load."),
    kinds=("panel",),
    applies=is_floor,
)
def vibration(element: Element, calc: Calc) -> None:
    """Vibration of a level slab under an imposed floor load, by the methods used for joists.

    The stiffness is that of the shortest span. The slab adds none across its span, since joints
    between panels interrupt it: give `CrossStiffness` for the method that uses one.
    """
    strip, spans = Strip(element, calc), element.loading.spans
    layers = spanning_layers(element, calc)
    fields = [span for span in spans if span.support != "cantilever"] or spans
    I_ef = strip.section(layers, min(map(reference_length, fields)), len(fields) == 1).I_ef
    verify_floor(
        calc, spans, EI=strip.tabulated("E_0_mean") * I_ef / STRIP / opening_factor(element, calc, layers)
    )
