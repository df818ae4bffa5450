"""The user's word on the structure: `[[support]]`, `[[link]]` and `Span`."""

import math
from collections.abc import Sequence

import shapely

from bimcheck.common.text import Text, msg
from bimcheck.inputs import vocabulary as v
from bimcheck.model.solid import Vector
from bimcheck.project.file import Project
from bimcheck.project.matching import Matcher
from bimcheck.project.sections.structure import LinkEntry, SupportEntry
from bimcheck.structure.frames import hinge, is_analysed_bar
from bimcheck.structure.parts import Link, Part, Rank
from bimcheck.structure.space import Space

STATED_SUPPORT = msg("Span stands in for a support that the model does not show")

_OVERHANG = 0.15
"""Of the length. With a longer overhang it is anyone's guess at which end that lies."""
_LINE = 50.0
_HEIRS = 500.0


class Declared:
    def __init__(self, space: Space, project: Project, matcher: Matcher) -> None:
        self._space, self._project = space, project
        records = {part.element.record for part in space.parts} if project.links else set()
        self._supports = matcher.entries_by_record(project.supports)
        self._links = [
            (
                entry,
                matcher.matching(entry.where) & records,
                entry.to and matcher.matching(entry.to) & records,
            )
            for entry in project.links
        ]
        self._used: set[int] = set()
        named = set().union(*(matcher.matching(entry.where) for entry in project.loads))
        line_loads = {prop.name for prop in v.LINE_LOADS}
        self.loaded = {
            part
            for part in space.parts
            if part.element.record in named
            or (part.element.record.whole and _whole_is_named(part, project))
            or not line_loads.isdisjoint(part.element.inputs)
        }
        """The parts that a load names."""

    def is_supported(self, part: Part) -> bool:
        return part.element.record in self._supports

    def supports(self, part: Part) -> list[Link]:
        links = []
        for entry in self._supports.get(part.element.record, ()):
            why = msg("the support of {place} is not in the model", place=entry.place)
            for start, stop in _stretches(part, entry):
                link = stand_in(self._space, part, start, stop, why)
                link.rank, link.anchored, link.slides = Rank.FIRM, entry.anchored, False
                link.is_declared = True
                links.append(link)
        return links

    def entry_for(self, link: Link) -> LinkEntry | None:
        """The last that names its two parts, in either order."""
        if link.lower is None:
            return None
        pair = link.upper.element.record, link.lower.element.record
        for entry, where, to in reversed(self._links):
            if any(a in where and (to is None or b in to) for a, b in (pair, pair[::-1])) and (
                to is not None
                or pair[0] in where
                or link.kind == "hinge"
                or (entry.kind == "hinge" and link.lower.form == "post")
            ):
                self._used.add(id(entry))
                return entry
        return None

    def all_applied(self, links: list[Link]) -> list[Link]:
        return list(filter(None, map(self.applied, links))) if self._links else links

    def applied(self, link: Link) -> Link | None:
        """The link as `[[link]]` has it, or None if that takes it away."""
        entry = self.entry_for(link) if self._links else None
        if entry is None or link.lower is None:
            return link
        if entry.kind == "none":
            return None
        if entry.kind == "rigid" and is_analysed_bar(link.upper) and is_analysed_bar(link.lower):
            link = hinge(link.upper, link.lower, link.point, link.connection)
            link.kind = "rigid"
        assert link.lower is not None
        link.is_declared, link.slides, link.anchored = True, entry.kind == "slide", entry.kind != "slide"
        link.clamps, link.helps = entry.kind == "rigid" and link.kind != "rigid", False
        # Of two that meet side by side, the one that the entry is about is held by the other.
        leans = link.upper.form in ("beam", "slab") and entry.where.matches(link.upper.element.record)
        if link.rank <= Rank.GAP or (leans and not entry.where.matches(link.lower.element.record)):
            link.rank, link.why = Rank.FIRM, None
        return link

    def idle(self) -> list[Text]:
        return [
            msg("{place}: these members meet nothing that the link could join", place=entry.place)
            for entry, where, to in self._links
            if id(entry) not in self._used and where and (to is None or to)
        ]


def _whole_is_named(part: Part, project: Project) -> bool:
    whole = part.element.record.whole
    if whole is None or whole.has_body or part.is_timber:
        return False
    return any(entry.where.matches(whole) for entry in project.loads)


def _stretches(part: Part, entry: SupportEntry) -> list[tuple[float, float]]:
    length = part.run.length
    at = entry.at or ("foot" if part.form in ("post", "wall") else "ends")
    if isinstance(at, tuple):
        return [(part.run.share(share),) * 2 for share in at]
    if at == "ends":
        return [(0.0, 0.0), (length, length)]
    if part.form == "post" or (at == "foot" and part.form == "beam" and part.run.direction[2] > 0.01):
        steps = math.ceil(length / _HEIRS) if at == "along" else 0
        return [(length * step / max(steps, 1),) * 2 for step in range(steps + 1)]
    return [(0.0, length)]


def stand_in(space: Space, part: Part, start: float, stop: float, why: Text) -> Link:
    """A support that the model does not show. Under a slab it runs all across."""
    x, y, z = part.run.point((start + stop) / 2)
    area = None
    if part.form == "slab":
        ends = [part.run.point(place)[:2] for place in (start - _LINE, stop + _LINE)]
        area = shapely.linestrings(ends).buffer(1e6, cap_style="flat").intersection(space.outline(part))
    point: Vector = (x, y, part.low if part.form == "wall" else z)
    return Link(part, None, "seat", point, start, stop, None, Rank.ASSUMED, why, area)


def by_span(space: Space, part: Part, offers: Sequence[Link]) -> list[Link]:
    """At each end that has no support, where `Span` is about as long as the member."""
    span, length = part.element.get(v.SPAN), part.run.length
    if span is None or part.form not in ("beam", "slab") or span < (1 - _OVERHANG) * length:
        return []
    places = [(link.start + link.stop) / 2 for link in offers if link.rank <= Rank.GAP]
    if any(_OVERHANG * length < x < (1 - _OVERHANG) * length for x in places):
        return []
    first, last = [x for x in places if x < length / 2], [x for x in places if x > length / 2]
    start = max(first) if first else min(last) - span if last else (length - span) / 2
    missing = [start] * (not first) + [start + span] * (not last)
    found = [stand_in(space, part, x, x, STATED_SUPPORT) for x in (min(max(x, 0.0), length) for x in missing)]
    for link in found:
        link.strands = True
    return found


def heirs(space: Space, link: Link, offers: Sequence[Link]) -> list[Link]:
    """What a member touches beside the support that its `Span` stands for may take that reaction."""
    found = []
    for offer in offers:
        lower, part = offer.lower, link.upper
        if (
            lower
            and offer.start - _HEIRS <= link.start <= offer.stop + _HEIRS
            and not (lower.trouble or any(own.strands or own.lower is part for own in lower.links))
        ):
            x, y, z = part.run.point(link.start)
            (i, j, _), aside = part.run.across, part.run.beside(offer.point)
            point = x + i * aside, y + j * aside, z
            area = link.area and shapely.points(point[:2]).buffer(_LINE).intersection(space.outline(part))
            found.append(
                Link(
                    part,
                    lower,
                    "hung",
                    point,
                    link.start,
                    link.stop,
                    offer.connection,
                    link.rank,
                    link.why,
                    area,
                )
            )
            found[-1].stands_in = True
    return found or [link]
