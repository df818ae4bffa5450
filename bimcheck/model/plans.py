"""Overlays of flat shapes."""

from contextlib import suppress

import numpy as np
import shapely

from bimcheck.model.arrays import Array, clip_all, dots

GRID = 0.01
"""In mm: what outlines are snapped to, which closes the cracks between them."""
_FEW_CORNERS = 8


def united(polygons: Array) -> shapely.Geometry:
    return shapely.set_precision(merged(polygons), GRID)


def merged(polygons: Array) -> shapely.Geometry:
    """Their union, which may have cracks."""
    joined = _edge_to_edge(polygons)
    return shapely.union_all(polygons) if joined is None else joined


def polygons_of(shapes: Array | shapely.Geometry, least: float = 0.0) -> tuple[Array, Array]:
    """The parts that have more than the `least` area, each with the index of its shape."""
    parts, index = np.atleast_1d(shapes), np.arange(np.size(shapes))
    is_whole = shapely.get_type_id(parts) <= shapely.GeometryType.POLYGON
    if not is_whole.all():  # taking apart makes copies
        more, row = shapely.get_parts(parts[~is_whole], return_index=True)
        parts, index = np.r_[parts[is_whole], more], np.r_[index[is_whole], index[~is_whole][row]]
    rows = np.argsort(index, kind="stable")
    rows = rows[shapely.area(parts[rows]) > least]
    return parts[rows], index[rows]


def hull_of(points: Array) -> shapely.Geometry:
    """As a line, so that no object is made for each point."""
    return (shapely.linestrings if len(points) > 1 else shapely.multipoints)(points).convex_hull


def within(areas: Array, plans: Array | shapely.Geometry) -> Array:
    """What each has in common with its plan. Most lie wholly inside or outside, which is quickly told."""
    shapely.prepare(plans)
    plans = np.broadcast_to(np.asarray(plans, object), areas.shape)
    found, cut = areas.copy(), np.flatnonzero(~shapely.covers(plans, areas))
    meets = shapely.intersects(plans[cut], areas[cut])
    found[cut[~meets]] = shapely.Polygon()
    found[cut[meets]] = shapely.intersection(areas[cut[meets]], plans[cut[meets]])
    return found


def shared_areas(shapes: Array, first: Array, second: Array, *, on_grid: bool = False) -> Array:
    """What the shapes with these numbers have in common. Where that has no area, it may be None."""
    is_convex = _are_convex(shapes)
    common, is_quick = np.full(len(first), None, object), is_convex[first] & is_convex[second]
    if is_quick.any():
        left, polygons = _clipped(_rings(shapes, is_convex), first[is_quick], second[is_quick])
        lines = shapely.linestrings(np.round(polygons / GRID) / (1 / GRID) if on_grid else polygons)
        common[np.flatnonzero(is_quick)[left]] = shapely.convex_hull(lines)
    # The one with more corners is the likelier to hold the other.
    corners = shapely.get_num_coordinates(shapes)
    rest = np.array([first[~is_quick], second[~is_quick]])
    inner, outer = shapes[np.where(corners[rest[0]] > corners[rest[1]], rest[::-1], rest)]
    common[~is_quick] = (
        shapely.intersection(inner, outer, grid_size=GRID) if on_grid else within(inner, outer)
    )
    return common


def _rings(shapes: Array, wanted: Array) -> Array:
    """They repeat their first corner at the end, until they are equally long."""
    # The shape itself may have a minute edge that runs any way.
    corners, owner = shapely.get_coordinates(shapely.convex_hull(shapes[wanted]), return_index=True)
    counts = np.bincount(np.flatnonzero(wanted)[owner], minlength=len(shapes))
    places = np.minimum(np.arange(counts.max()), counts[:, None] - 1) + (np.cumsum(counts) - counts)[:, None]
    rings: Array = corners[places]
    return rings


def _clipped(rings: Array, first: Array, second: Array) -> tuple[Array, Array]:
    origins = rings[first, :1]
    own, other = rings[first, :-1] - origins, rings[second] - origins
    # From the corners as they are, since moving them could turn a minute edge.
    outwards = np.diff(rings[second], axis=1)[..., ::-1] * (1, -1)
    outwards *= np.sign(dots(outwards, other[:, 1:] - other[:, :1]).sum(axis=1))[:, None, None]
    left, polygons = clip_all(own, outwards, dots(outwards, other[:, 1:]))
    return left, polygons + origins[left]


def _are_convex(shapes: Array) -> Array:
    """Polygons with few corners and no dent. Clipping these takes a fifth of the time of an overlay."""
    is_convex: Array = (shapely.get_num_coordinates(shapes) <= _FEW_CORNERS + 1) & (shapely.area(shapes) > 1)
    few = shapes[is_convex]
    is_convex[is_convex] = shapely.area(shapely.convex_hull(few)) < shapely.area(few) + 1e-6
    return is_convex


def _edge_to_edge(polygons: Array) -> shapely.Geometry | None:
    """Those that only share edges are united by dropping these, which is ten times as quick."""
    with suppress(shapely.GEOSException):
        shape = shapely.coverage_union_all(polygons)
        if shape.is_valid and abs(shape.area - shapely.area(polygons).sum()) < 1e-9 * shape.area:
            return shape
    return None
