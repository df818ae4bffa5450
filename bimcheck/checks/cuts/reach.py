"""How far an end or an edge reaches onto its support. A few millimetres are within building tolerances."""

from collections.abc import Sequence
from functools import lru_cache

from bimcheck.api import Calc, Connection, Document, Element, Solid, contact_patch, msg
from bimcheck.checks.cuts.seats import lies_on

LEAST_BEARING = 38.0
"""In mm. EN 1995 sets none; this is the least for a joist on wood or metal in the code below."""
_SOURCE = Document("International Residential Code", "2015").at("R502.6")
_ROUNDING = 0.5


def review_short_bearing(element: Element, calc: Calc, connection: Connection) -> None:
    """Where the element lies on this contact."""
    review_length(calc, _reach(element, element.solid, connection))


def review_length(calc: Calc, length: float | None) -> None:
    if length is not None and length < LEAST_BEARING - _ROUNDING:
        text = msg("it bears on only {l:.0f} mm, less than {least:.0f} mm", l=length, least=LEAST_BEARING)
        calc.review(text, _SOURCE)


@lru_cache(maxsize=64)
def _reach(element: Element, solid: Solid, connection: Connection) -> float | None:
    """From the nearest end or side to the far edge of the contact, and of those beside it.

    None where that passes the element's middle, and for an end that a connector holds too.
    """
    if abs(solid.z[2]) < 0.5 or not lies_on(element, connection):
        return None
    patch = contact_patch(connection)
    if not patch.area:
        return None
    own = patch.extent(element)[:2]
    if not _short_reaches(solid, [own]):
        return None
    near = 2 * solid.depth
    ends = (j.connection for j in element.joints if j.connection and j.connection.kind == "end-to-side")
    if any(end.first is element and abs(solid.local(end.point)[0] - own[0][0]) < near for end in ends):
        return None
    others = (contact_patch(c).extent(element)[:2] for c in element.connections if lies_on(element, c))
    beside = [
        e
        for e in others
        if all(a[0] - near < b[1] and b[0] < a[1] + near for a, b in zip(own, e, strict=True))
    ]
    return min(_short_reaches(solid, beside), default=None)


def _short_reaches(solid: Solid, extents: Sequence[Sequence[tuple[float, float]]]) -> list[float]:
    """Of these contacts together, along the length and the width."""
    found = []
    for axis, low, high in (0, 0.0, solid.length), (1, -solid.width / 2, solid.width / 2):
        start, stop = extents[0][axis]
        for extent in extents[1:]:
            start, stop = min(start, extent[axis][0]), max(stop, extent[axis][1])
        reach = min(stop - low, high - start)
        if reach < LEAST_BEARING and reach < (high - low) / 2 - _ROUNDING:
            found.append(reach)
    return found
