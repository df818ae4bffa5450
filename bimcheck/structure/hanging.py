"""What a load names and nothing holds from below hangs from the timber over it, as a ceiling does."""

from collections.abc import Collection, Sequence

import shapely

from bimcheck.structure.catching import catchers
from bimcheck.structure.levels import clearances
from bimcheck.structure.parts import Link, Part, Rank
from bimcheck.structure.roles import HANGS
from bimcheck.structure.space import GAP, Space
from bimcheck.structure.standing import UNSUPPORTED

_ABOVE = 1000.0
"""In mm: hangers that the model leaves out are no longer."""
_PARALLEL = 50.0


def hang(space: Space, parts: Sequence[Part], loaded: Collection[Part]) -> None:
    """A surface then hands its load to that timber. Of a bar it is not known where it is fixed."""
    holding = {link.lower for part in parts if part.role != "surface" for link in part.links}
    for part in [part for part in parts if part in loaded and part not in holding]:
        if part.role == "surface":
            _hang_surface(space, part)
        elif part.form in ("beam", "block") and _floats(part) and not catchers(space, part):
            for other in _overhead(space, part, _ABOVE):
                x, y = space.outline(other).intersection(space.outline(part)).centroid.coords[0]
                place = part.run.place((x, y, part.high))
                link = Link(part, other, "hung", (x, y, other.low), place, place, None, Rank.ASSUMED)
                part.links.append(link)
                part.trouble = UNSUPPORTED
                if not part.is_timber:
                    part.role, part.why = "load", HANGS


def _floats(part: Part) -> bool:
    return not part.links and (part.role != "support" or part.rank >= Rank.GAP)


def _hang_surface(space: Space, surface: Part) -> None:
    """Between members under it and members over it, it takes those that lie closer together."""
    outline = space.outline(surface)
    if any(link.area is not None for link in surface.links) or (
        not surface.links and catchers(space, surface)
    ):
        return
    under = [link.lower for link in surface.links if link.lower]
    reach = GAP if any(part.role != "support" for part in under) else _ABOVE
    over = [part for part in _overhead(space, surface, reach) if part not in under]
    if sum(_length_within(part, outline) for part in over) > sum(_length_within(p, outline) for p in under):
        surface.why = HANGS
        surface.links = [
            Link(surface, part, "seat", part.solid.centre, 0.0, 0.0, area=area)
            for part in over
            for area in (outline.intersection(space.outline(part)) if part.form == "slab" else None,)
        ]


def _overhead(space: Space, part: Part, reach: float) -> list[Part]:
    """The lowest layer of timber that stands, and runs parallel to its top."""
    timber = [
        other
        for other in space.near(part, above=reach)
        if other.is_timber
        and other.role == "structure"
        and other.form in ("beam", "slab")
        and not other.trouble
    ]
    found = {
        other: min(gaps)
        for other, gaps in zip(timber, clearances(space, [(other, part) for other in timber]), strict=True)
        if gaps and min(gaps) > -_PARALLEL and max(gaps) <= min(min(gaps) + _PARALLEL, reach)
    }
    beams = [other for other in found if other.form == "beam"]
    beneath = {link.lower for beam in beams for link in beam.links if link.kind == "seat"}
    layer = [beam for beam in beams if beam not in beneath]
    slabs = [other for other in found if other.form == "slab"]
    layer = slabs if slabs and not layer else layer
    return [other for other in layer if found[other] <= min(map(found.__getitem__, layer)) + GAP]


def _length_within(part: Part, outline: shapely.Geometry) -> float:
    """A slab holds everywhere."""
    if part.form == "slab":
        return float("inf")
    ends = [part.run.start[:2], part.run.point(part.run.length)[:2]]
    return float(shapely.linestrings(ends).intersection(outline).length)
