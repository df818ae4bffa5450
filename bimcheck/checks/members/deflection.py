"""The three limits of deflection, EN 1995-1-1 7.2."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bimcheck.api import ActionEffect, Calc, Element, Span, Text, msg, rule
from bimcheck.checks.members.properties import CAMBER
from bimcheck.checks.members.section import cross_section
from bimcheck.checks.members.timber import Stock, is_graded, stock_of, timber_of
from bimcheck.eurocode import deflection as ec5
from bimcheck.eurocode.documents import EC5
from bimcheck.eurocode.sections import second_moment

NO_CHARACTERISTIC_LOADS = msg("deflection and vibration, where no characteristic loads are known")

_UNROLLED = 1e-3
_TELLING = 10.0
"""With a greater k_w, the load on a span says nothing of its deflection."""

_MEAN_LOAD = msg("characteristic load on this span, over its length")
_EVEN = msg("5/384, for an even load on a single span")
_INTEGRATED = msg("from the deflected line under the loads as they lie, in their worst pattern")
_FROM_ELSEWHERE = msg("deflection times EI, from the deflected line under loads beside this span")
_FROM_THE_SYSTEM = msg("from the analysis of its system")
_SPAN_MOMENT = msg("characteristic moment, measured from the line between the support moments")

_LIMITS = {
    "inst": msg("Instantaneous deflection"),
    "fin": msg("Final deflection"),
    "net_fin": msg("Net final deflection"),
}


class Stiffness(NamedTuple):
    EI: float
    GA_s: float


def stiffness(element: Element, calc: Calc) -> Stiffness:
    """The mean stiffnesses against gravity, which bends a member that is rolled about both its axes."""
    section, timber, solid = cross_section(element, calc, net=False), timber_of(element), element.solid
    is_rolled = element.kind == "member" and abs(solid.y[2]) > _UNROLLED
    roll = math.atan2(abs(solid.y[2]), abs(solid.z[2])) if is_rolled else 0.0
    return calc.recall(_stiffness, stock_of(timber, section), roll)


def _stiffness(calc: Calc, stock: Stock, roll: float) -> Stiffness:
    timber, section, b, h = stock.timber, stock.section, stock.section.b, stock.section.h
    moduli = timber.moduli(calc, section, "y")
    I = calc(second_moment, b=b, h=h)
    EI, G = calc(ec5.bending_stiffness, E_0_mean=moduli.E_0_mean, I=I), moduli.G_mean
    if roll:
        across = timber.moduli(calc, section, "z")
        EI_z = across.E_0_mean * calc.named("I_z", calc(second_moment, b=h, h=b))
        EI = calc(ec5.skew_stiffness, EI_y=EI, EI_z=EI_z, c_z=math.cos(roll), c_y=math.sin(roll))
        G = min(G, across.G_mean)
    return Stiffness(EI, G * b * h * 5 / 6)


def verify_deflection(
    calc: Calc, spans: Sequence[Span], *, EI: float, GA_s: float | None, k_def: float
) -> None:
    """Each span against the limits of the annex. Without `GA_s` shear deformation is left out."""
    for span in spans:
        for w, w_lim, what in _deflections(calc, span, EI, GA_s, k_def):
            calc.verify(w, w_lim, what)


def distinct(spans: Sequence[Span]) -> Sequence[Span]:
    """Without those that repeat another, as in a symmetric beam."""

    if len(spans) < 2:
        return spans
    lengths = [round(span.length, 1) for span in spans]
    if len(set(lengths)) == len(spans):
        return spans

    def effects(span: Span) -> tuple[str, ...]:
        return tuple([f"{w:.6g}" for action in span.actions for w in (action.w or action.EI_w, action.GA_w)])

    keys = [(length, span.support, effects(span)) for length, span in zip(lengths, spans, strict=True)]
    return list(dict(zip(keys, spans, strict=True)).values())


def has_characteristic_loads(element: Element) -> bool:
    """A column or wall in the load takedown has them too, though it has no span to deflect."""
    return bool(element.loading.spans) or element.loading.derived


def _elastic(calc: Calc, span: Span, action: ActionEffect, EI: float, GA_s: float | None) -> float:
    letter = action.name[:1]
    if action.w is not None:
        return calc.value(f"w_{letter}", action.w, "mm", _FROM_THE_SYSTEM)
    EI_w, l, q = abs(action.EI_w), span.length, action.line_load
    if not _TELLING * q * l**4 > EI_w > 0:
        calc.value("EI_w", EI_w, "Nmm³", _FROM_ELSEWHERE)
        if GA_s is None:
            return calc(ec5.elastic_deflection, EI_w=EI_w, EI=EI)
        return calc(ec5.elastic_deflection_with_shear, EI_w=EI_w, EI=EI, GA_w=abs(action.GA_w), GA_s=GA_s)
    k_w = EI_w / (q * l**4)
    if calc.recording:
        calc.value(f"q_{letter}", q, "N/mm", _MEAN_LOAD)
        calc.value(f"k_w_{letter}", k_w, "", _EVEN if abs(k_w * 384 / 5 - 1) < 1e-3 else _INTEGRATED)
    u = calc(ec5.span_deflection, k_w=k_w, q=q, l=l, EI=EI)
    if GA_s is None:
        return u
    calc.named("u_M", u)
    M_0 = calc.value(f"M_0_{letter}", abs(action.GA_w), "Nmm", _SPAN_MOMENT)
    return calc(ec5.deflection_with_shear, u_M=u, M_0=M_0, GA_s=GA_s)


def _deflections(
    calc: Calc, span: Span, EI: float, GA_s: float | None, k_def: float
) -> Iterator[tuple[float, float, Text]]:
    """Each deflection with its limit."""
    calc.value("l", span.length, "mm", span.origin)
    elastic = []
    for action in span.actions:
        u = _elastic(calc, span, action, EI, GA_s)
        elastic.append((action, calc.named(f"u_{action.name[:1]}", u) if calc.recording else u))
    (_, u_G), *variable = elastic
    if len(variable) > 1:
        variable.sort(key=lambda pair: (pair[0].psi_0 - 1) * pair[1])  # the leading action first
    accompanying: tuple[float, ...] = ()
    lasting: tuple[float, ...] = ()
    for action, u in variable:
        accompanying += (action.psi_0 * u,)
        lasting += (action.psi_2 * u,)
    u_Q_1 = variable[0][1] if variable else 0.0
    w_inst = calc(ec5.instantaneous_deflection, u_G=u_G, u_Q_1=u_Q_1, psi_0_u_Q=accompanying[1:])
    w_qp = calc(ec5.quasi_permanent_deflection, u_G=u_G, psi_2_u_Q=lasting)
    w_fin = calc(ec5.final_deflection, w_inst=w_inst, w_qp=w_qp, k_def=k_def)

    cantilever = span.support == "cantilever"
    # A beam's camber does not rise between the supports of each of several spans.
    w_c = (calc.given(CAMBER) or 0.0) if span.support == "simple" else 0.0
    if calc.annex.net_deflection == "quasi-permanent":
        w_net_fin = calc(ec5.net_quasi_permanent_deflection, w_qp=w_qp, k_def=k_def, w_c=w_c)
    else:
        w_net_fin = calc(ec5.net_final_deflection, w_fin=w_fin, w_c=w_c)

    ratios = calc.annex.deflection_limits["cambered" if w_c else "straight"]
    for name, w in (("inst", w_inst), ("fin", w_fin), ("net_fin", max(w_net_fin, 0.0))):
        n = ratios[name] / 2 if cantilever else ratios[name]
        yield w, calc(ec5.deflection_limit, l=span.length, n=n), _LIMITS[name]


def _is_far_from_a_limit(element: Element, calc: Calc, spans: Sequence[Span], EI_by_GA_s: float) -> bool:
    """Without a camber, shear adds no greater share to a sum of deflections than to one of its terms."""
    utilisation = calc.utilisation or 0.0
    for span in spans:
        for action in span.actions:
            added = abs(action.GA_w) * EI_by_GA_s * utilisation
            if action.w is None and not added <= abs(action.EI_w) * (0.99 - utilisation):
                return False
    return not element.has(CAMBER)


@rule(
    "deflection",
    title=msg("Deflection"),
    source=EC5.at("7.2"),
    fix=msg("Deepen the section, shorten the span or camber the beam."),
    kinds=("member", "panel"),
    applies=has_characteristic_loads,
    otherwise=NO_CHARACTERISTIC_LOADS,
)
def deflection(element: Element, calc: Calc) -> None:
    """Instantaneous, final and net final deflection of each span, with creep and Camber.

    The utilisation is that of bending alone, as in a calculation by hand. Shear deformation is
    worked out too, and counts wherever it takes a deflection over its limit. The slip of
    connections and the deflection of whatever carries the member are not covered.
    """
    spans = distinct(element.loading.spans)
    if not spans or not is_graded(element):
        return
    EI, GA_s = stiffness(element, calc)
    k_def = calc.recall(timber_of(element).k_def)
    verify_deflection(calc, spans, EI=EI, GA_s=None, k_def=k_def)
    if not calc.recording and _is_far_from_a_limit(element, calc, spans, EI / GA_s):
        return
    calc.value("GA_s", GA_s, "N", msg("again with shear deformation, which counts only beyond a limit"))
    for span in spans:
        for w, w_lim, what in _deflections(calc, span, EI, GA_s, k_def):
            if w > w_lim:
                calc.verify(w, w_lim, msg("{what} with shear deformation", what=what))


RULES = (deflection,)
