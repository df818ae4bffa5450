"""Timber that is in the model twice: a copy that was pasted in place, or a model merged in again."""

from collections.abc import Iterable

import numpy as np

from bimcheck.common.text import Text, msg, some_of
from bimcheck.model.arrays import Array
from bimcheck.model.elements import Element
from bimcheck.model.solid import Solid
from bimcheck.model.surfaces import windings

_SHARED = 0.6
"""The share of each solid that lies in the other. Two members that lap by half are not twins."""
_SAMPLES = (np.arange(1, 201)[:, None] * np.array([0.8191725134, 0.6710436067, 0.5497004779])) % 1 - 0.5
"""Points that are spread evenly over a unit cube, and on no grid."""


def coinciding(elements: Iterable[Element]) -> list[tuple[Element, ...]]:
    """The groups of connected members or panels that take up the same space, in the order given."""
    order = {e: place for place, e in enumerate(elements) if e.kind in ("member", "panel") and e.measured}
    groups: dict[Element, set[Element]] = {}
    for element in order:
        for connection in element.connections:
            other = connection.second
            if other is element or other not in order:
                continue
            a, b = element.solid, other.solid
            if (connection.gap < 0 or not (a.is_box and b.is_box)) and _coincide(a, b):
                group = groups.get(element, {element}) | groups.get(other, {other})
                groups |= dict.fromkeys(group, group)
    ordered = (tuple(sorted(groups[e], key=order.__getitem__)) for e in order if e in groups)
    return list(dict.fromkeys(ordered))


def twin_warnings(elements: Iterable[Element]) -> list[Text]:
    if not (groups := coinciding(elements)):
        return []
    warning = msg(
        "Places at which elements coincide: {count} ({names}). "
        "Delete the copies, since only one element can be built there",
        count=len(groups),
        names=some_of(map(_named, groups)),
    )
    return [warning]


def _named(group: tuple[Element, ...]) -> str:
    telling = len({element.name for element in group} - {""}) == len(group)
    return " = ".join(e.name if telling else f"{e.name} {e.guid}".strip() for e in group)


def _coincide(a: Solid, b: Solid) -> bool:
    if not _is_in_box(a, b) or not _is_in_box(b, a):
        return False
    sizes = sorted(solid.length * solid.width * solid.depth for solid in (a, b))
    return sizes[0] > _SHARED * sizes[1] / 2 and min(_share(a, b), _share(b, a)) > _SHARED


def _is_in_box(a: Solid, b: Solid) -> bool:
    """Whether the centre of the first is in the box of the second. Few pairs get past this."""
    x, y, z = b.local(a.centre)
    return 0 < x < b.length and abs(y) < b.width / 2 and abs(z) < b.depth / 2


def _share(a: Solid, b: Solid) -> float:
    points = a.centre + _SAMPLES * (a.length, a.width, a.depth) @ np.array([a.x, a.y, a.z])
    points = points[_holds(a, points)]
    return float(_holds(b, points).mean()) if len(points) else 0.0


def _holds(solid: Solid, points: Array) -> Array:
    if solid.is_box:
        local = (points - solid.centre) @ np.array([solid.x, solid.y, solid.z]).T
        return np.asarray((2 * np.abs(local) < (solid.length, solid.width, solid.depth)).all(axis=1))
    triangles = solid.mesh.vertices[solid.mesh.faces]
    return np.array([abs(windings((triangles - point).T).sum()) > np.pi for point in points], bool)
