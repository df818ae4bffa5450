"""Where the derived forces stand on something that the model or the user's other inputs contradict."""

from collections.abc import Iterator, Sequence

import shapely

from bimcheck.common.text import Text, msg
from bimcheck.loads.limits import UP
from bimcheck.loads.paths import Rest
from bimcheck.loads.roles import role_of, size_along
from bimcheck.model.elements import Element
from bimcheck.model.loading import Loading
from bimcheck.project import vocabulary as v
from bimcheck.project.grain import is_wall

TIPS = msg("it lifts off one of its two supports, and tips over unless it is anchored there")
GRAVITY_LEFT_OUT = msg("its given forces hold nothing of the loads on it, so those are not verified")

_NOTICEABLY = 1.1
_THICKEST_FLOORING = 250.0
_BY_GRAVITY = {
    "beam": (v.MY_ED, v.VZ_ED),
    "slab": (v.PANEL_M_ED, v.PANEL_V_ED),
    "column": (v.N_ED,),
    "wall": (v.PANEL_N_ED,),
}


def inherited(origin: Element) -> Text:
    return msg(
        "it carries {name}, which may hand down more than was derived", name=origin.name or origin.guid
    )


def beneath(hovering: Sequence[Element], elements: Sequence[Element]) -> dict[Element, Element]:
    """What lies a little below an element without touching it, as under flooring that is left out."""
    if not hovering:
        return {}
    plans = shapely.STRtree([_plan(element) for element in elements])
    found: dict[Element, Element] = {}
    for upper in hovering:
        touched = {connection.other(upper) for connection in upper.connections}
        foot = upper.solid.centre[2] - size_along(upper, UP) / 2
        for index in sorted(plans.query(_plan(upper).buffer(-1), "intersects")):
            lower = elements[index]
            clear = foot - lower.solid.centre[2] - size_along(lower, UP) / 2
            if 0 < clear <= _THICKEST_FLOORING and lower not in touched:
                found.setdefault(lower, upper)
    return found


def _plan(element: Element) -> shapely.Geometry:
    return shapely.multipoints(element.solid.mesh.vertices[:, :2]).convex_hull


def may_carry(hovering: Element) -> Text:
    return msg("{name} hovers over it, and its load is not handed down", name=hovering.name or hovering.guid)


def _peaks(element: Element, given: Loading, derived: Loading) -> Iterator[tuple[str, float, float]]:
    """The given and the derived size of each force that gravity causes. Of an axial one, the compression."""
    role = role_of(element)
    for prop in _BY_GRAVITY.get(role, ()) if given.forces else ():
        stated, found = (
            [row.values.get(prop.name) or 0.0 for row in loading.forces if row.state == "ultimate"] or [0.0]
            for loading in (given, derived)
        )
        if role in ("column", "wall"):
            yield prop.name, max(-min(stated), 0.0), max(-min(found), 0.0)
        else:
            yield prop.name, max(map(abs, stated)), max(map(abs, found))


def given_exceeds(element: Element, given: Loading, derived: Loading) -> bool:
    """Then it has a load that is not declared, and that its supports do not get."""
    return any(stated > _NOTICEABLY * found for _, stated, found in _peaks(element, given, derived))


def given_omits(element: Element, given: Loading, derived: Loading) -> bool:
    peaks = list(_peaks(element, given, derived))
    return any(found for _, _, found in peaks) and not any(stated for _, stated, _ in peaks)


def given_falls_short(element: Element, given: Loading, derived: Loading) -> tuple[Text, ...]:
    return tuple(text for peak in _peaks(element, given, derived) for text in falls_short(*peak))


def falls_short(name: str, stated: float, found: float) -> tuple[Text, ...]:
    if found <= _NOTICEABLY * stated:
        return ()
    return (msg("the given {name} is taken, though its loads cause more", name=name),)


def of_bedding(rests: Sequence[Rest]) -> list[Text]:
    """A ceiling or a room's volume that has no material looks like a slab under the joists."""
    lying = (rest.lower for rest in rests if rest.lower.solid.is_flat and not is_wall(rest.lower.solid))
    unknown = [slab for slab in lying if slab.substance == "unknown"]
    return [
        msg("it is taken to lie on {name}, of no known material, and not to span", name=e.name or e.guid)
        for e in unknown[:1]
    ]
