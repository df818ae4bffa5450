"""What may get the load of a part that the model shows no way down for."""

from collections.abc import Iterator, Sequence

import shapely

from bimcheck.common.text import Text, msg
from bimcheck.model.bodies import TOUCH
from bimcheck.structure.levels import clearances
from bimcheck.structure.parts import Link, Part, Rank
from bimcheck.structure.space import GAP, Space

_BELOW = 1000.0
_ASIDE = 1000.0
"""In mm: boards that the model leaves out span no further."""
_SNUG = 15.0
_ONE_FLOOR = 600.0


def catchers(space: Space, part: Part) -> list[Part]:
    """The topmost timber under it, or else the joists that it stands between."""
    outline = space.outline(part)
    timber = [
        other
        for other in space.near(part, aside=_ASIDE, below=_BELOW)
        if other.is_timber and other.role == "structure" and other.trouble is None
    ]
    if part.role == "surface" and part.high - part.low > part.solid.depth + GAP:
        gaps = clearances(space, [(part, other) for other in timber])
        return [other for other, own in zip(timber, gaps, strict=True) if 0 < min(own, default=0.0) <= _BELOW]
    lower = [other for other in timber if other.low < part.low - TOUCH and other.high <= part.low + GAP]
    under = [other for other in lower if outline.intersection(space.outline(other)).area > 100]
    if under:
        return [other for other in under if other.high >= max(one.high for one in under) - GAP]
    joists = [other for other in lower if other.form == "beam" and other.high >= part.low - GAP]
    return _on_both_sides(part, joists)


def _on_both_sides(part: Part, joists: Sequence[Part]) -> list[Part]:
    centre = part.solid.centre
    beside = [
        j for j in joists if 0 < j.run.place(centre) < j.run.length and abs(j.run.beside(centre)) < _ASIDE
    ]
    beside.sort(key=lambda joist: abs(joist.run.beside(centre)))

    def side(joist: Part) -> float:
        (i, j, _), (k, l, _) = beside[0].run.across, joist.run.across
        return joist.run.beside(centre) * (i * k + j * l)

    opposite = [joist for joist in beside if side(joist) * side(beside[0]) < -1]
    return [beside[0], opposite[0]] if opposite else []


def links_to_catchers(space: Space, part: Part) -> Iterator[Link]:
    known = {link.lower for link in part.links}
    for other in catchers(space, part):
        if other not in known and all(link.lower is not part for link in other.links):
            x, y = shapely.shortest_line(space.outline(other), space.outline(part).centroid).coords[0]
            place = part.run.place((x, y, part.low))
            yield Link(part, other, "seat", (x, y, other.high), place, place, None, Rank.ASSUMED)


def hidden_loads(space: Space, parts: Sequence[Part], stated: Sequence[Part]) -> dict[Part, Text]:
    """The timber that may hold up a support, so that what ends there would go on. `stated` have a `Role`."""
    found, by_element = {}, {part.element: part for part in parts}
    supports = [part for part in stated if part.role == "support" and part.carried]
    space.look_under(supports)
    for part in supports:
        for stack in space.under(part):
            if stack.lower.is_timber and abs(stack.gap) <= _SNUG and stack.lower.high <= part.low + _SNUG:
                found[stack.lower] = msg(
                    "{name} lies on it, but its Role is support: the loads on that are missing here",
                    name=part.name,
                )
    for part in parts:
        if part.form == "post" and not part.is_timber and part.rank >= Rank.GAP:
            met = [(c.point[2], by_element.get(c.other(part.element))) for c in part.element.connections]
            hanging = [link.point[2] for link in part.carried] + [z for z, p in met if p and p.trouble]
            for level, other in met if hanging else ():
                if other and level > min(hanging) + _ONE_FLOOR:
                    found[other] = msg(
                        "{name} stands on nothing, and may hang from it with all that it holds",
                        name=part.name,
                    )
    return found
