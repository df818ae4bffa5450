"""The structural model in `report.json`: forces, roles, the balance of each action, and the reactions."""

from collections.abc import Iterator, Mapping, Sequence

from bimcheck.common.encoding import rounded
from bimcheck.common.text import Translate
from bimcheck.engine.report import Report
from bimcheck.inputs import vocabulary as v
from bimcheck.model.elements import Element, Forces, Loading
from bimcheck.model.peaks import Peaks
from bimcheck.model.solid import Vector
from bimcheck.review import saved

_AXIAL_OF_A_MEMBER = v.N_ED.name, "N_min_kN", "N_max_kN", 1e3
_AXIAL_OF_A_PANEL = v.PANEL_N_ED.name, "n_min_kN_m", "n_max_kN_m", 1.0
_OF_A_MEMBER = {
    v.VY_ED.name: ("Vy_kN", 1e3),
    v.VZ_ED.name: ("Vz_kN", 1e3),
    v.MX_ED.name: ("Mx_kNm", 1e6),
    v.MY_ED.name: ("My_kNm", 1e6),
    v.MZ_ED.name: ("Mz_kNm", 1e6),
}
_OF_A_PANEL = {
    v.PANEL_M_ED.name: ("mx_kNm_m", 1e3),
    v.PANEL_V_ED.name: ("vx_kN_m", 1.0),
    v.PANEL_M90_ED.name: ("my_kNm_m", 1e3),
    v.PANEL_V90_ED.name: ("vy_kN_m", 1.0),
    v.PANEL_NXY_ED.name: ("nxy_kN_m", 1.0),
}


def envelope(element: Element, only: Loading | None = None) -> dict[str, float] | None:
    """Of the ultimate combinations, and of each way in which a doubt was tried or `only` of one."""
    loading = only or element.loading
    if not loading.forces or element.kind == "connector":
        return None
    is_panel = element.kind == "panel"
    axial, low, high, scale = _AXIAL_OF_A_PANEL if is_panel else _AXIAL_OF_A_MEMBER
    loadings = (loading,) if only or not loading.tries else (loading, *[one.loading for one in loading.tries])
    rows = [values for own in loadings for values in _ultimate(own.forces)]
    acting = set[str]().union(*rows)
    found = {low: 0.0, high: 0.0}
    if axial in acting and (values := [value for row in rows if (value := row.get(axial))]):
        found = {low: rounded(min(0, *values) / scale, 1e3), high: rounded(max(0, *values) / scale, 1e3)}
    for name, (key, per) in (_OF_A_PANEL if is_panel else _OF_A_MEMBER).items():
        sizes = name in acting and [abs(value) for row in rows if (value := row.get(name))]
        found[key] = rounded(max(sizes) / per, 1e3) if sizes else 0.0
    return found


def _ultimate(forces: Sequence[Forces]) -> Sequence[Mapping[str, float | None]]:
    """The values of those sets, or their extremes."""
    if isinstance(forces, Peaks):
        return forces.extremes()
    return [row.values for row in forces if row.state == "ultimate"]


def roles(report: Report, translate: Translate) -> Iterator[saved.SavedRole]:
    rendered: dict[int, str] = {}
    for element, part in report.structure.parts.items() if report.structure else ():
        record = element.record
        if id(part.why) not in rendered:
            rendered[id(part.why)] = part.why.render(translate)
        yield {"guid": record.guid, "name": record.name, "role": part.role, "why": rendered[id(part.why)]}
    for record, why in report.ignored:
        yield {"guid": record.guid, "name": record.name, "role": "ignore", "why": why.render(translate)}


def actions(report: Report) -> Iterator[saved.SavedAction]:
    balance = report.balance
    for action in balance.applied if balance else ():
        assert balance is not None
        yield {
            "name": action.name,
            "kind": action.kind,
            "applied_kN": _in_kN(balance.applied[action]),
            "supported_kN": _in_kN(balance.supported[action]),
            "stranded_kN": _in_kN(balance.stranded[action]),
        }


def reactions(report: Report) -> Iterator[saved.SavedReaction]:
    for part, on, action, force, _ in report.balance.reactions if report.balance else ():
        yield {
            "element": part.element.guid,
            "on": on.element.guid if on else None,
            "action": action.name,
            "force_kN": _in_kN(force),
        }


def anchors(report: Report) -> Iterator[saved.SavedAnchor]:
    for part, on, (x, y, z), uplift, shear, is_declared in (
        report.derivation.anchors if report.derivation else ()
    ):
        yield {
            "element": part.element.guid,
            "on": on.element.guid if on else None,
            "point_mm": (round(x, 1), round(y, 1), round(z, 1)),
            "uplift_kN": round(float(uplift) / 1e3, 3),
            "shear_kN": round(float(shear) / 1e3, 3),
            "declared": is_declared,
        }


def _in_kN(force: Vector) -> Vector:
    x, y, z = force
    return rounded(float(x) / 1e3, 1e4), rounded(float(y) / 1e3, 1e4), rounded(float(z) / 1e3, 1e4)
