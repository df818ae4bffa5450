"""Where a floor meets a wall but leaves a void behind it, as a gallery or a stair does."""

from bisect import insort
from collections.abc import Sequence

import shapely

from bimcheck.model.solid import Vector, dot
from bimcheck.structure.diaphragms import Diaphragms
from bimcheck.structure.parts import Part

_LONGEST = 3000.0
"""In mm: a panel or a plate bridges a void of this length."""
_REACH = 700.0
"""In mm: the first joist lies no further from the wall, and no further over or under a plate."""


def is_beside_a_void(floors: Diaphragms, part: Part, z: float, normal: Vector) -> bool:
    """For a panel, anywhere along it; for a post, where it stands in the wall with this normal."""
    (a, b, _), (i, j, _) = part.solid.centre, normal
    half = part.run.length / 2 if part.form == "wall" else _LONGEST + _REACH
    corners = (-half, -_REACH), (half, -_REACH), (half, _REACH), (-half, _REACH)
    band = shapely.polygons([(a + x * j + y * i, b - x * i + y * j) for x, y in corners])
    near = [
        other
        for other in floors.space.near(part, aside=_LONGEST + _REACH, above=_REACH, below=_REACH)
        if other.low - _REACH < z < other.high + _REACH
    ]
    # The nearest mostly close the gap, and no other can open it again.
    near.sort(key=lambda other: abs((other.solid.centre[0] - a) * j - (other.solid.centre[1] - b) * i))
    stretches: list[tuple[float, float]] = []
    for other in near:
        if _backs(floors, other, normal):
            met = shapely.get_coordinates(floors.space.outline(other).intersection(band)).tolist()
            if places := [(x - a) * j - (y - b) * i for x, y in met]:
                insort(stretches, (min(places), max(places)))
                if not _leave_a_void(stretches, half, part):
                    return False
    return _leave_a_void(stretches, half, part)


def _leave_a_void(stretches: Sequence[tuple[float, float]], half: float, part: Part) -> bool:
    reached = -half
    for start, stop in (*stretches, (half, half)):
        if start - reached > _LONGEST and (part.form == "wall" or reached < 0 < start):
            return True
        reached = max(reached, stop)
    return False


def _backs(floors: Diaphragms, part: Part, normal: Vector) -> bool:
    """Anything of a floor but a bare beam along the wall."""
    if part not in floors.of:
        return False
    is_held = any(link.lower is None or link.lower.role == "support" for link in part.links)
    return part.form == "slab" or part in floors.floored or is_held or dot(part.run.across, normal) ** 2 < 0.5
