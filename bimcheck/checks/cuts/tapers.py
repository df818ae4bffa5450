"""Edges that are sawn at a slant to the grain, EN 1995-1-1 6.4.2."""

from collections.abc import Sequence
from itertools import pairwise

from bimcheck.api import Calc, Cut, Element, Forces, msg, rule, shape_of
from bimcheck.checks.cuts.found import cuts_of, having, is_stretched, slant
from bimcheck.checks.cuts.product import cutting_of
from bimcheck.checks.members.forces import as_given
from bimcheck.checks.members.loaded import Loaded
from bimcheck.checks.members.places import at_stations, station_of
from bimcheck.checks.members.section import MEASURED
from bimcheck.eurocode import tapers as ec5
from bimcheck.eurocode.documents import EC5, EC5_DE

_NOISE = 0.05
"""In degrees."""


def sawn_edges(member: Element) -> list[Cut]:
    """The top of a curved beam follows the grain, in however many straight pieces it is modelled."""
    tapers = cuts_of(member, "taper")
    if cuts_of(member, "arch") and len(tapers) > 2:
        return [cut for cut in tapers if _angle(member, cut, cut.middle) > _greatest_kink(member)]
    return tapers


def _greatest_kink(member: Element) -> float:
    slopes = [slant(a, b) for a, b in pairwise(cuts_of(member, "arch")[0].outline)]
    return max(one - other for one, other in pairwise(slopes))


def _angle(member: Element, cut: Cut, x: float) -> float:
    """To the grain, which follows a hollow underside and otherwise the member's axis."""
    grain = 0.0
    for arch in cuts_of(member, "arch"):
        pieces = list(pairwise(arch.outline))
        if arch.plane == cut.plane:
            grain = slant(*next((piece for piece in pieces if x < piece[1][0]), pieces[-1]))
    return abs(slant(*cut.outline) - grain)


def _along_sawn_edges(member: Element) -> Sequence[Forces]:
    """Not in the curved part of a pitched cambered beam, which is its apex zone."""
    curves = [(arch.outline[1][0], arch.outline[-2][0]) for arch in cuts_of(member, "arch")]
    stations = [
        station._replace(cut=cut)
        for cut in sawn_edges(member)
        for station in shape_of(member.solid).stations
        if cut.start < station.x < cut.stop and not any(start < station.x < stop for start, stop in curves)
        if station.cut is None or not station.cut.end
    ]
    return at_stations(member, as_given(member), stations)


@rule(
    "taper",
    title=msg("Sawn edge"),
    source=EC5.at("6.4.2"),
    fix=msg("Flatten the taper, deepen the beam, or saw the edge that is compressed."),
    applies=lambda member: having("taper")(member) and bool(sawn_edges(member)),
    cases=_along_sawn_edges,
)
def taper(member: Element, calc: Calc) -> None:
    """The angle of a sawn edge, and the bending stress along it at every 24th of the length.

    The grain is taken to run along the straight edge. Forces without a place are bounded by those of a
    uniform load and the most that their shear force allows; LoadPattern settles it.
    """
    for cut in sawn_edges(member):
        alpha = _angle(member, cut, cut.start if cut.middle < member.solid.length / 2 else cut.stop)
        steep = msg("an edge is sawn at {alpha:.1f}° to the grain, more than 24°", alpha=alpha)
        calc.require(alpha <= ec5.STEEPEST + _NOISE, steep, EC5_DE.at("NCI to 6.4.2"))
    station = station_of(calc)
    assert station.cut is not None
    loaded, cut, cutting = Loaded(member, calc, net=True), station.cut, cutting_of(member)
    if len(member.loading.spans) > 1 and any(span.support == "continuous" for span in member.loading.spans):
        calc.review(msg("the forces of a continuous beam were derived without its taper"))
    eta_m, eta_t, eta_c = loaded.eta_m(cut.plane), loaded.eta_t(), loaded.eta_c()
    if not (eta_m or eta_t or eta_c) or not cutting.can_taper(member, calc, cut.plane):
        return
    timber, section = loaded.timber, loaded.section
    in_tension = eta_t > eta_m or (eta_m > 0 and is_stretched(member, calc, cut))
    f_90_k = (timber.f_t_90_k if in_tension else timber.f_c_90_k)(calc, section, cut.plane)
    k_m_alpha = calc(
        ec5.sawn_edge_factor,
        f_m_d=loaded.design("f_m_d", timber.f_m_k(calc, section, cut.plane)),
        k=cutting.sawn_edge_shear(in_tension=in_tension),
        f_v_d=loaded.design("f_v_d", timber.f_v_k(calc, section, cut.plane)),
        f_90_d=loaded.design("f_t_90_d" if in_tension else "f_c_90_d", f_90_k),
        alpha=calc.value("alpha", _angle(member, cut, station.x), "°", MEASURED),
    )
    calc.verify(calc(ec5.sawn_edge, eta_m=eta_m, eta_N=eta_t if in_tension else eta_c, k_m_alpha=k_m_alpha))
    calc.assume(msg("the grain runs along the edge that is not sawn"))
