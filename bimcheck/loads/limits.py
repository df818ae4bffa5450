"""The structures that a takedown cannot solve, and why. Each is left to the engineer."""

import math
from collections.abc import Iterable, Sequence

from bimcheck.common.text import Text, msg
from bimcheck.loads.paths import Paths, Rest
from bimcheck.loads.roles import axis_of, is_sloped, role_of, size_along
from bimcheck.model.elements import Connection, Element

UP = (0.0, 0.0, 1.0)

FRAME = msg("no forces derived: it is part of a frame or truss")
THRUST = msg("no forces derived: it leans on another rafter and thrusts, as in a frame")
MUTUAL = msg("no forces derived: it and its neighbours carry each other")
UNSUPPORTED = msg("no forces derived: the model does not show enough supports for it")

_LEVEL = 50.0
_STEEPEST_BEAM = math.sin(math.radians(65))
_PLINTH = 1000.0


def lowest_level(elements: Iterable[Element]) -> float:
    """Of a ground slab or footing its top counts, of everything else its foot."""

    def level(element: Element) -> float:
        height = size_along(element, UP)
        ground = element.kind == "support" and height <= _PLINTH
        return element.solid.centre[2] + (height if ground else -height) / 2

    return min(map(level, elements), default=0.0)


def is_founded(element: Element, lowest: float) -> bool:
    return element.solid.centre[2] - size_along(element, UP) / 2 <= lowest + _LEVEL


def frames(elements: Sequence[Element], paths: Paths) -> dict[Element, Text]:
    """The members that carry by axial force or through rigid corners."""
    found: dict[Element, Text] = {}
    for member in elements:
        if role_of(member) != "beam":
            continue
        if abs(member.solid.x[2]) > _STEEPEST_BEAM:
            found.setdefault(member, FRAME)
        for connection in member.connections:
            other = connection.other(member)
            if _thrusts(member, other, connection, paths):
                found[member] = found[other] = THRUST
            elif _braces(member, other, connection, paths) or _is_corner(other, connection):
                found.setdefault(member, FRAME)
                found.setdefault(other, FRAME)
    legs = (rest.lower for member in found for rest in paths.under[member] if role_of(rest.lower) == "column")
    return dict.fromkeys(legs, FRAME) | found


def mutual(elements: Sequence[Element], paths: Paths) -> tuple[list[Element], dict[Element, Text]]:
    """The elements from the top down, and those that are on a circle of support."""
    import networkx  # slow to import, and needed only with loads

    graph = networkx.DiGraph()
    graph.add_nodes_from(elements)
    graph.add_edges_from((e, rest.lower) for e in elements for rest in paths.under[e] if rest.lower in graph)
    # A component comes only after all that it leads to, so this runs from the ground up.
    groups = list(networkx.strongly_connected_components(graph))
    position = {element: index for index, element in enumerate(elements)}
    order = [element for group in reversed(groups) for element in sorted(group, key=position.__getitem__)]
    return order, {element: MUTUAL for group in groups if len(group) > 1 for element in group}


def doubtful_support(element: Element, rests: Sequence[Rest], floating: set[Element]) -> Element | None:
    """A support that has none itself may well hang from what seems to rest on it: a fascia, a batten.

    It is believed only where nothing else could carry, or where all supports are like it and no slighter
    than what they carry.
    """
    loose = [rest.lower for rest in rests if rest.lower in floating]
    if not loose or len(rests) <= 2:
        return None
    sturdy = all(size_along(support, UP) >= element.solid.depth for support in loose)
    return None if sturdy and len(loose) == len(rests) else loose[0]


def leaning_on(element: Element, paths: Paths) -> list[Element]:
    """Whatever an element that cannot be solved may load: all that it touches, but for what rests on it."""
    carried = {rest.upper for rest in paths.on[element]}
    touched = (connection.other(element) for connection in element.connections)
    return [
        other for other in touched if other not in carried and role_of(other) in ("beam", "column", "wall")
    ]


def _in_one_plane(one: Element, other: Element) -> bool:
    (ax, ay, _), (bx, by, _) = one.solid.x, other.solid.x
    return abs(ax * by - ay * bx) < 0.2 * math.hypot(ax, ay) * math.hypot(bx, by)


def _is_propped(member: Element, connection: Connection, paths: Paths) -> bool:
    """Something other than its partner holds the member up close to the connection."""
    axis = axis_of(member)
    place, reach = axis.at(connection.point), max(3 * member.solid.depth, 500.0)
    extents = (rest.extent(axis) for rest in paths.under[member] if rest.connection is not connection)
    return any(start - reach <= place <= stop + reach for start, stop in extents)


def _thrusts(member: Element, other: Element, connection: Connection, paths: Paths) -> bool:
    """Two sloping members meet at their upper ends, with no ridge beam under them."""
    if not (
        is_sloped(member) and other.kind == "member" and is_sloped(other) and _in_one_plane(member, other)
    ):
        return False
    at_the_top = all(connection.point[2] > rafter.solid.centre[2] for rafter in (member, other))
    return at_the_top and not _is_propped(member, connection, paths)


def _braces(member: Element, other: Element, connection: Connection, paths: Paths) -> bool:
    """A sloping member meets another in its own plane: a diagonal, a knee brace, a collar or a tie."""
    if not is_sloped(member) or role_of(other) != "beam" or not _in_one_plane(member, other):
        return False
    parallel = abs(sum(a * b for a, b in zip(member.solid.x, other.solid.x, strict=True))) > 0.995
    at_a_ridge = is_sloped(other) and _is_propped(member, connection, paths)
    return (
        not parallel
        and not at_a_ridge
        and not (connection.kind == "lap" and _is_propped(member, connection, paths))
    )


def _is_corner(other: Element, connection: Connection) -> bool:
    """A beam and a column that are mitred to each other."""
    return connection.kind == "end-to-end" and role_of(other) == "column" and abs(connection.normal[2]) < 0.95
