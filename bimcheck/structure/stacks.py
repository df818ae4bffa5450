"""Where one part lies over another, and how far above it. For many pairs at once."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from bimcheck.model.arrays import Array, best_rows, dots, least, spread, units
from bimcheck.model.bodies import TOUCH
from bimcheck.model.plans import polygons_of, shared_areas
from bimcheck.structure.parts import Part
from bimcheck.structure.plumb import crossings_of_many

_LEAST_AREA = 100.0
_SAMPLES_APART = 150.0
_MOST_SAMPLES = 80
_EVEN = 12.0
"""In mm: gaps that differ by less are one."""


class Stack(NamedTuple):
    """One part over another. The gap is negative where it is sunk into that."""

    upper: Part
    lower: Part
    area: shapely.Geometry
    gap: float
    level: float
    """Of the upper part's underside."""
    size: float
    bounds: Sequence[float]
    """Both of the `area`."""


class _Samples(NamedTuple):
    """Points inside pieces, in the order of those."""

    piece: Array
    points: Array
    step: Array
    """For each piece whose points are in a row, from one to the next; else zero."""


def stacks_of(pairs: Sequence[tuple[Part, Part]], shared: Array, widest: float) -> Iterator[Stack]:
    """One for each stretch over which two are nearest, up to the `widest` gap. `shared` are their plans."""
    pieces, pair = polygons_of(shared)
    sizes = shapely.area(pieces)
    is_real = (sizes >= _LEAST_AREA) & (sizes > 0.5 * TOUCH * shapely.length(pieces))
    if not is_real.any():
        return iter(())
    pieces = pieces[is_real]
    uppers, lowers = zip(*(pairs[row] for row in pair[is_real].tolist()), strict=True)
    samples = _samples(uppers, pieces)
    level, gap = _gaps(uppers, lowers, samples)
    nearest = np.maximum(least(samples.piece, gap, len(pieces)), 0.0)
    is_near = gap <= nearest[samples.piece] + _EVEN
    is_whole = ~samples.step.any(axis=1) | (np.bincount(samples.piece, ~is_near) == 0)
    counted = np.flatnonzero((nearest <= widest)[samples.piece] & (is_near | is_whole[samples.piece]))
    begins = (np.diff(counted, prepend=-2) > 1) | (np.diff(samples.piece[counted], prepend=-1) > 0)
    stretch = np.cumsum(begins) - 1
    best, start = counted[best_rows(stretch, gap[counted])], counted[begins]
    piece, stop = samples.piece[start], start + np.bincount(stretch) - 1
    areas, cut = pieces[piece], np.flatnonzero(~is_whole[piece])
    if len(cut):
        widths = np.array([uppers[row].thickness + 1 for row in piece[cut].tolist()])
        bands = _bands(
            samples.points[start[cut]], samples.points[stop[cut]], samples.step[piece[cut]], widths
        )
        areas[cut] = shared_areas(np.append(areas[cut], bands), *np.arange(2 * len(cut)).reshape(2, -1))
    sizes = shapely.area(areas)
    piece, best, areas, sizes = (column[sizes >= _LEAST_AREA] for column in (piece, best, areas, sizes))
    columns = (areas, gap[best], level[best], sizes, shapely.bounds(areas))
    parts = (map(side.__getitem__, piece.tolist()) for side in (uppers, lowers))
    return map(Stack._make, zip(*parts, *(column.tolist() for column in columns), strict=True))


def _bands(first: Array, last: Array, step: Array, reach: Array) -> Array:
    """Rectangles from half a step before the first points to half a step after the last."""
    start, stop = first - step / 2, last + step / 2
    aside = units(step)[:, ::-1] * (1, -1) * reach[:, None]
    bands: Array = shapely.polygons(
        np.stack([start - aside, stop - aside, stop + aside, start + aside], axis=1)
    )
    return bands


def _samples(uppers: Sequence[Part], pieces: Array) -> _Samples:
    """Along a beam or a wall they are in a row. Elsewhere they are in the middle and near some corners."""
    count = len(pieces)
    middle = shapely.get_coordinates(shapely.point_on_surface(pieces))
    corners, owner = shapely.get_coordinates(pieces, return_index=True)
    is_long = np.array([upper.form in ("beam", "wall", "block") for upper in uppers])
    along = np.array([upper.run.direction[:2] for upper in uppers])
    along[is_long] /= np.hypot(*along[is_long].T)[:, None]
    places = dots(corners - middle[owner], along[owner])
    low, high = least(owner, places, count), -least(owner, -places, count)
    in_a_row = np.minimum(((high - low) / _SAMPLES_APART).astype(int), _MOST_SAMPLES) * is_long
    in_a_row[in_a_row <= 2] = 0
    step = along * ((high - low) / np.maximum(in_a_row, 1) * (in_a_row > 0))[:, None]
    lined, place = spread(np.zeros(count, int), in_a_row)
    rows = middle[lined] + low[lined, None] * along[lined] + (place[:, None] + 0.5) * step[lined]

    others, each = np.flatnonzero(in_a_row == 0), np.bincount(owner)
    number = spread(np.zeros(count, int), each)[1]
    chosen = (in_a_row[owner] == 0) & (number % (1 + each[owner] // 12) == 0)
    inwards = 0.97 * corners[chosen] + 0.03 * middle[owner[chosen]]
    piece = np.concatenate([lined, others, owner[chosen]])
    order = np.argsort(piece, kind="stable")
    return _Samples(piece[order], np.concatenate([rows, middle[others], inwards])[order], step)


def _gaps(uppers: Sequence[Part], lowers: Sequence[Part], samples: _Samples) -> tuple[Array, Array]:
    """The upper solid's underside, and how far that is above the nearest body of the lower one."""
    level = crossings_of_many([part.solid for part in uppers], samples.piece, samples.points)[:, 0]
    heights = crossings_of_many([part.solid for part in lowers], samples.piece, samples.points).T
    entry, top = heights[::2], heights[1::2]
    top = np.where(np.isfinite(top), top, entry)
    is_under = (entry <= level + TOUCH) & np.isfinite(entry)
    return level, level - np.where(is_under, top, -np.inf).max(axis=0)
