"""Which way a panel spans, how far, and whether a strip stands for it."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import chain, compress
from typing import NamedTuple

import numpy as np
import shapely

from bimcheck.api import Calc, Connection, Element, Span, Vector, contact_patch, dot, msg
from bimcheck.api import vocabulary as v
from bimcheck.checks.clt.claim import facts_of, show_grain
from bimcheck.checks.clt.outline import Outline, in_plane, outline_of
from bimcheck.eurocode.documents import EC5

_REFERENCE_LENGTH = {"simple": 1.0, "continuous": 0.8, "cantilever": 2.0}
_SHORTEST_SPAN = 5
"""In panel thicknesses. Below this a strip is no beam."""
_OVERHANG = 300.0
"""By how much a design span may exceed a panel that hangs between its supports."""
_PIER = 4
_FITS = 0.85
POINT = 600.0
"""The largest contact that is a point and no line."""
_MINOR = 3
_NEAR = 20.0
_PROBES = (0.1, 0.3, 0.5, 0.7, 0.9)


class Supports(NamedTuple):
    along: bool
    """Most strips along the outer grain cross two supports."""
    across: bool
    points: tuple[Element, ...]


def outline(element: Element, longitudinal: bool) -> Outline:
    """With its length along the layers of that direction."""
    panel = facts_of(element)[0]
    return outline_of(element.solid, panel.grain if longitudinal else panel.across)


def is_pier(element: Element) -> bool:
    """So narrow that its edges matter as much as its faces."""
    return element.solid.width < _PIER * element.solid.depth


def axial_layers(element: Element, calc: Calc) -> bool:
    """Whether `n_Ed` acts on the longitudinal layers: upright in a wall, along the span in a slab."""
    if facts_of(element)[0].wall:
        show_grain(element, calc)
        return _usual_layers(element, calc)
    return spanning_layers(element, calc)


def spanning_layers(element: Element, calc: Calc) -> bool:
    """Whether `m_Ed` and `v_Ed` act on the longitudinal layers."""
    panel = facts_of(element)[0]
    show_grain(element, calc)
    if element.loading.plate:
        return True
    usual = _usual_layers(element, calc)
    shape, span = outline(element, usual), calc.given(v.SPAN)
    held = Supports(False, False, ()) if panel.wall else supports(element)
    if held.points:
        calc.involve(*held.points)
        calc.review(msg("it rests on a point support, where the results for a strip do not hold"))
    if span and span > max(shape.length, shape.width) + _OVERHANG:
        calc.review(msg("Span is longer than the panel"))
        return usual
    surely = (span or 0) > shape.length + _OVERHANG or (held.across and not held.along)
    fits = _FITS * shape.width <= (span or 0) <= min(shape.width + _NEAR, _FITS * shape.length)
    maybe = fits and (held.across or not held.along)
    if panel.grain_assumed and (surely or maybe):
        calc.review(msg("the supports or Span run across the assumed grain: give GrainDirection"))
    elif surely:
        calc.assume(msg("it spans across its outer layers") if usual else msg("it spans horizontally"))
        return not usual
    elif maybe:
        calc.review(msg("Span fits the panel's other side: check which layers carry it"))
    return usual


def _usual_layers(element: Element, calc: Calc) -> bool:
    panel = facts_of(element)[0]
    if not panel.wall:
        return True
    if min(abs(panel.grain[2]), abs(panel.across[2])) > 0.1:
        calc.review(msg("no layer of this wall is upright"))
    return abs(panel.grain[2]) >= abs(panel.across[2])


def reference_span(element: Element, calc: Calc, longitudinal: bool, *, longest: bool) -> tuple[float, bool]:
    """The length that sets the slip between the layers, and whether it is a simple span.

    Of several spans the shortest gives the greatest bending stress, and the longest the greatest shear.
    """
    spans = element.loading.spans
    simple = all(span.support == "simple" for span in spans)
    if spans and element.loading.plate:
        # A far shorter span has a far smaller moment, and does not set the stress.
        lengths = [reference_length(span) for span in spans]
        length = max(lengths) if longest else min(l for l in lengths if _MINOR * l >= max(lengths))
        return calc.value("l", length, "mm", EC5.at("B.1.2")), simple
    if element.loading.derived and facts_of(element)[0].wall and not spans:
        return calc.value(
            "l", outline(element, longitudinal).length, "mm", msg("the height of the wall")
        ), True
    if (given := calc.given(v.SPAN)) and simple:
        if not spans:
            calc.assume(msg("Span is taken as a simple span"))
        return given, True
    if spans:
        length = (max if longest else min)(map(reference_length, spans))
        return calc.value("l", length, "mm", EC5.at("B.1.2")), simple
    bounds = (_SHORTEST_SPAN * element.solid.depth, 2 * outline(element, longitudinal).length)
    return calc.either(v.SPAN, tuple(float(round(bound)) for bound in sorted(bounds, reverse=longest))), True


def reference_length(span: Span) -> float:
    return _REFERENCE_LENGTH[span.support] * span.length


def opening_factor(element: Element, calc: Calc, longitudinal: bool) -> float:
    """What small openings add to the forces of the strips beside them. A large one is left to review."""
    if element.loading.plate or (element.loading.derived and facts_of(element)[0].wall):
        return 1.0
    shape = outline(element, longitudinal)
    if shape.has_large_opening:
        calc.review(msg("it has a large opening, around which the results for a strip do not hold"))
    elif shape.openings:
        factor = shape.width / (shape.width - shape.cut_width)
        return calc.value("k_open", factor, "", msg("gross over net width, at the openings"))
    return 1.0


@lru_cache(maxsize=64)
def supports(slab: Element) -> Supports:
    """From what lies under a slab, and from the walls and beams that its edges meet."""
    grain, shape = facts_of(slab)[0].grain, outline(slab, True)
    touching, under, corners = [], [], []
    for connection in slab.connections:
        other, is_on_a_face = connection.other(slab), abs(dot(connection.normal, slab.solid.z)) > 0.5
        below = is_on_a_face and towards(slab, connection)[2] < -0.3
        if other.kind != "connector" and (below or not (is_on_a_face or _in_one_plane(slab, other))):
            touching.append(other)
            under.append(below)
            corners.append(_corners(slab, connection))
    if not touching:
        return Supports(False, False, ())
    owners = np.repeat(np.arange(len(corners)), list(map(len, corners)))
    areas = shapely.convex_hull(
        shapely.multipoints(in_plane(slab.solid, grain, list(chain(*corners))), indices=owners)
    )
    bounds = shapely.bounds(areas)
    is_line = (bounds[:, 2:] - bounds[:, :2]).max(axis=1) > min(POINT, min(shape.length, shape.width) / 2)
    support = shapely.union_all(shapely.buffer(areas[is_line], 1, quad_segs=16, join_style="mitre"))
    alone = ~is_line & under
    if alone.any():
        alone[alone] = ~shapely.dwithin(support, areas[alone], _NEAR)
    return Supports(*_carried(support, shape), tuple(compress(touching, alone)))


def towards(element: Element, connection: Connection) -> Vector:
    x, y, z = connection.normal
    return (x, y, z) if connection.first is element else (-x, -y, -z)


def _in_one_plane(slab: Element, other: Element) -> bool:
    return other.kind == "panel" and abs(dot(slab.solid.z, other.solid.z)) > 0.3


def footprint(slab: Element, grain: Vector, connection: Connection) -> shapely.Geometry:
    return shapely.multipoints(in_plane(slab.solid, grain, _corners(slab, connection))).convex_hull


def _corners(slab: Element, connection: Connection) -> Sequence[Vector]:
    """Where an edge rests on a face there is no area, so they are those of that edge."""
    patch = contact_patch(connection)
    if patch.area:
        return patch.corners
    vertices = connection.other(slab).solid.mesh.vertices
    near = np.abs((vertices - connection.point) @ connection.normal) < abs(connection.gap) + _NEAR
    return [*patch.corners, *vertices[near].tolist()]


def _carried(support: shapely.Geometry, shape: Outline) -> tuple[bool, bool]:
    """Whether most strips along each axis cross the supports in two places that lie well apart."""
    (x_0, y_0), (x_1, y_1), sides = shape.low, shape.high, (shape.length, shape.width)
    strips = [[(x_0 - _OVERHANG, y), (x_1 + _OVERHANG, y)] for y in (y_0 + at * sides[1] for at in _PROBES)]
    strips += [[(x, y_0 - _OVERHANG), (x, y_1 + _OVERHANG)] for x in (x_0 + at * sides[0] for at in _PROBES)]
    crossings = shapely.intersection(support, shapely.linestrings(strips))
    parts, numbers = shapely.get_parts(crossings, return_index=True)
    places: list[list[float]] = [[] for _ in strips]
    for number, length, bounds in zip(
        numbers.tolist(), shapely.length(parts).tolist(), shapely.bounds(parts).tolist(), strict=True
    ):
        axis = number // len(_PROBES)
        if 0 < length < sides[axis] / 2:
            places[number].append(bounds[axis])
    carried = [bool(own) and max(own) - min(own) > _OVERHANG for own in places]
    count = len(_PROBES)
    return sum(carried[:count]) > count / 2, sum(carried[count:]) > count / 2
