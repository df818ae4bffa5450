"""Timber that is taken as bedded on a wall, where an opening leaves too little of that wall to carry it."""

from collections.abc import Sequence

import numpy as np

from bimcheck.common.text import Text, msg
from bimcheck.structure.parts import Link, Part
from bimcheck.structure.plumb import crossings

_THINNEST = 100.0
"""In mm: less than this over an opening is no lintel."""
_SHORTEST = 600.0
_STEP = 100.0


def over_openings(parts: Sequence[Part]) -> dict[Part, Text]:
    found = {}
    walls = {p for p in parts if p.form == "wall" and p.role == "support" and not p.solid.is_box}
    beams = (part for part in parts if part.is_timber and part.form == "beam") if walls else ()
    for link in (link for part in beams for link in part.links):
        if (wall := link.lower) is None or wall not in walls:
            continue
        if link.stop - link.start > _SHORTEST and (length := _longest_thin(link, wall)) > _SHORTEST:
            found[link.upper] = msg(
                "it is taken as bedded on {name}, which has no lintel over {l:.0f} mm of an opening",
                name=wall.name,
                l=length,
            )
    return found


def _longest_thin(link: Link, wall: Part) -> float:
    """Along the middle of the wall, under the member."""
    places = (link.upper.run.point(x) for x in np.arange(link.start + _STEP / 2, link.stop, _STEP).tolist())
    heights = crossings(wall.solid, np.array([wall.run.point(wall.run.place(at))[:2] for at in places]))
    entry, top = np.where(np.isfinite(heights), heights, -np.inf).reshape(len(heights), -1, 2).T.max(axis=1)
    is_thin = (entry > wall.low + _THINNEST) & (top < entry + _THINNEST)
    starts, stops = np.flatnonzero(np.diff(is_thin, prepend=False, append=False)).reshape(-1, 2).T
    return float((stops - starts).max(initial=0)) * _STEP
