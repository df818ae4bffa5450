"""Vibration of floors, by Blaß et al. (2005) or by ÖNORM B 1995-1-1."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from bimcheck.api import Calc, Element, Span, Status, Text, msg, rule
from bimcheck.checks.members import properties as p
from bimcheck.checks.members.deflection import stiffness
from bimcheck.checks.members.timber import is_graded
from bimcheck.eurocode import vibration as floors
from bimcheck.eurocode.documents import EC5

_FREQUENCY = msg("Fundamental frequency")
_STIFFNESS = msg("Deflection under 1 kN")
_VELOCITY = msg("Vibration velocity")
_ACCELERATION = msg("Vibration acceleration")
_RIGID = msg("the floor's supports are rigid: a beam under it would lower its frequency")
_CANTILEVER = msg("the vibration of a cantilevered floor is not covered")
_LEAST_DAMPING = msg("Damping is not given: {xi} is the worst case", xi=0.01)
_NO_LOAD_WIDTH = msg("vibration of beams under a floor, where no LoadWidth is given")

_LEAST_IMPOSED_PSI_2 = 0.3
"""Snow, wind and the load on a roof have less."""
_STEEPEST_FLOOR = 0.09


class _Floor(NamedTuple):
    """A joist, or a metre of a panel, in m, kg/m² and Nm²."""

    l: float
    e: float
    EI: float
    m: float
    m_permanent: float
    gamma: float
    f_1: float


def _is_walked_on(span: Span) -> bool:
    for action in span.actions[1:]:  # noqa: SIM110 (a third of the time of `any`, and asked of each beam)
        if action.psi_2 >= _LEAST_IMPOSED_PSI_2:
            return True
    return False


def _carries_floor(span: Span, panel: bool) -> bool:
    return (panel or bool(span.load_width)) and _is_walked_on(span)


def _is_level(element: Element) -> bool:
    solid = element.solid
    return abs(solid.x[2]) < _STEEPEST_FLOOR and abs(solid.y[2]) < _STEEPEST_FLOOR


def is_floor(element: Element) -> bool:
    """Whether it is level and carries an imposed floor load of a known width."""
    for span in element.loading.spans:
        if _carries_floor(span, element.kind == "panel"):
            return _is_level(element)
    return False


def without_load_width(element: Element) -> Text | None:
    """For a beam that gets its floor load from other elements, or as a line load."""
    walked_on = any(map(_is_walked_on, element.loading.spans)) and _is_level(element)
    return _NO_LOAD_WIDTH if walked_on and not is_floor(element) else None


def verify_floor(calc: Calc, spans: Sequence[Span], *, EI: float, EI_b: float | None = None) -> None:
    """For an element that `is_floor`. A panel's `EI`, and `EI_b` across its span, are per mm of width."""
    method, floor_class = calc.given(p.VIBRATION_METHOD), calc.given(p.FLOOR_CLASS)
    austrian = method == "OENORM" or (method is None and floor_class is not None)
    if method == "none" or (austrian and floor_class == 3):
        return
    calc.assume(_RIGID)
    fields, bare, panel = [], [], True
    for span in spans:
        panel &= (span.load_width or 1) <= 1
        if span.support != "cantilever":
            fields.append(span)
            bare += [_bare(span)] if span.actions[0].loose else []
    if len(fields) < len(spans):
        if not fields:
            calc.review(_CANTILEVER)
        calc.assume(_CANTILEVER)
    for span in fields + bare:
        if not _carries_floor(span, panel):
            continue
        floor = _floor(calc, span, fields, EI, panel)
        if austrian:
            _by_oenorm(calc, floor, EI_b / 1e3 if EI_b else None)
        else:
            _by_blass(calc, floor, Status.FAIL if method else Status.REVIEW)


def _bare(span: Span) -> Span:
    """Mass damps a floor. So it is also tried without the partitions and finishes that stand in the model."""
    permanent, *variable = span.actions
    return replace(
        span, actions=(replace(permanent, line_load=permanent.line_load - permanent.loose), *variable)
    )


def _floor(calc: Calc, span: Span, fields: Sequence[Span], EI: float, panel: bool) -> _Floor:
    strips = 1000 if panel else 1
    l = calc.value("l", span.length / 1e3, "m", span.origin)
    e = calc.value("e", 1.0 if panel else (span.load_width or 0) / 1e3, "m", span.origin)
    permanent, *variable = span.actions
    q = permanent.line_load + sum([action.psi_2 * action.line_load for action in variable])
    m = calc(floors.floor_mass, q=q * strips, e=e)
    k_f = gamma = 1.0
    if len(fields) == 2 and span.support == "continuous":
        shorter, longer = sorted(other.length for other in fields)
        if span.length == longer:
            k_f, gamma = floors.two_span_factors(l_1=shorter, l=longer)
    EI *= strips / 1e6
    f_1 = calc(floors.fundamental_frequency, k_f=k_f, l=l, EI=EI, m=m, e=e)
    return _Floor(l, e, EI, m, floors.floor_mass(q=permanent.line_load * strips, e=e), gamma, f_1)


def _damping(calc: Calc) -> float:
    xi = calc.given(p.DAMPING)
    if xi is None:
        calc.assume(_LEAST_DAMPING)
    return xi or 0.01


def _by_blass(calc: Calc, floor: _Floor, exceeded: Status) -> None:
    l, e, EI, m, _, gamma, f_1 = floor
    a = calc(floors.point_load_flexibility, l=l, EI=EI)
    calc.verify(a, 4.0, _STIFFNESS, exceeded=exceeded)
    xi = calc.bounded(p.DAMPING, (0.01, 0.03)) if exceeded is Status.FAIL else _damping(calc)
    impulse, allowance = (1, 1) if f_1 > 8 else (55, 6)
    v = calc(floors.impulse_velocity, I=impulse, m=m, e=e, l=l, gamma=gamma)
    v_lim = calc(floors.velocity_limit, k=allowance, b=calc(floors.velocity_base, a=a), f_1=f_1, xi=xi)
    calc.verify(v, v_lim, _VELOCITY, exceeded=exceeded)
    if f_1 > 8:
        return
    B = calc.given(p.FLOOR_WIDTH)
    if B is None and exceeded is Status.REVIEW:
        calc.review(
            msg("the floor's frequency of {f:.1f} Hz is below 8 Hz: resonance needs FloorWidth", f=f_1)
        )
        return
    a_res = calc(floors.resonant_acceleration, m=m, B=calc.need(p.FLOOR_WIDTH) / 1e3, l=l, gamma=gamma, xi=xi)
    calc.verify(a_res, 0.7, _ACCELERATION, exceeded=exceeded)
    if a_res > 0.35:
        calc.review(msg("an acceleration of {a:.2f} m/s² may disturb", a=a_res))


_FLOOR_CLASSES = {1: (8.0, 0.25, 0.05), 2: (6.0, 0.5, 0.10)}
"""The limits of frequency, deflection and acceleration: ÖNORM B 1995-1-1, tables NA.7.2-E4 and E6."""


def _by_oenorm(calc: Calc, floor: _Floor, EI_b: float | None) -> None:
    l, e, EI, _, m, _, f_1 = floor
    f_gr, w_gr, a_gr = _FLOOR_CLASSES[calc.bounded(p.FLOOR_CLASS, (1, 2))]
    source = floors.OENORM.at("NA.7.2")
    calc.verify(4.5, f_1, _FREQUENCY, source=source)
    calc.assume(msg("the floor's screed and fill are those that its class requires"))
    if m < 50:
        calc.review(msg("a floor of {m:.0f} kg/m² is too light for this method", m=m), source)
    if declared := calc.given(p.CROSS_STIFFNESS):
        EI_b = declared * 1e3
    calc.need_all(p.FLOOR_WIDTH, *(() if EI_b else (p.CROSS_STIFFNESS,)))
    B = calc.need(p.FLOOR_WIDTH) / 1e3
    b_F = calc(floors.effective_floor_width, l=l, EI_b=EI_b or calc.need(p.CROSS_STIFFNESS), EI=EI, e=e, B=B)
    calc.verify(calc(floors.static_deflection, l=l, EI=EI, e=e, b_F=b_F), w_gr, _STIFFNESS, source=source)
    if f_1 < f_gr:
        xi = calc.bounded(p.DAMPING, (0.01, 0.03))
        a_rms = calc(floors.rms_acceleration, f_1=f_1, xi=xi, m=m, l=l, b_F=b_F)
        calc.verify(a_rms, a_gr, _ACCELERATION, source=source)


@rule(
    "vibration",
    title=msg("Floor vibration"),
    source=EC5.at("7.3"),
    fix=msg("Deepen the joists, shorten the span, or add a screed that damps and spreads the load."),
    kinds=("member", "panel"),
    applies=lambda element: is_floor(element) and is_graded(element),
    otherwise=without_load_width,
)
def vibration(element: Element, calc: Calc) -> None:
    """Vibration of a level joist or board under an imposed floor load whose width is known.

    The method is that of Blaß et al., or with a FloorClass that of ÖNORM B 1995-1-1. The limits are
    for client and engineer to agree: until VibrationMethod or FloorClass is given, exceeding one
    is a matter for review. Screed and sheathing add no stiffness along the span, and the supports
    count as rigid. Cantilevers are not covered.
    """
    verify_floor(calc, element.loading.spans, EI=stiffness(element, calc).EI)


RULES = (vibration,)
