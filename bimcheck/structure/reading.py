"""From the measured elements to the structural model, step by step."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass

from bimcheck.common.text import Text, msg
from bimcheck.inputs import vocabulary as v
from bimcheck.inputs.grain import outer_grain
from bimcheck.model.elements import Connection, Element
from bimcheck.model.records import Record
from bimcheck.model.twins import coinciding
from bimcheck.project.file import Project
from bimcheck.recognition.description import Description
from bimcheck.selection.elements import Selection
from bimcheck.structure import systems
from bimcheck.structure.catching import hidden_loads, links_to_catchers
from bimcheck.structure.decks import deck_links
from bimcheck.structure.declared import Declared, by_span, heirs, stand_in
from bimcheck.structure.diagonals import DIAGONAL, Diagonal, as_declared, find_diagonals, links_of
from bimcheck.structure.entries import Entries
from bimcheck.structure.envelopes import demote_enclosed
from bimcheck.structure.fire import without_fire_rating
from bimcheck.structure.frames import frame_links
from bimcheck.structure.ground import Ground, is_carried
from bimcheck.structure.hanging import hang
from bimcheck.structure.lintels import over_openings
from bimcheck.structure.offers import Offers, reversed_link
from bimcheck.structure.parts import UP, Link, Part, Rank, form_of, run_of, size_along
from bimcheck.structure.roles import HANGS, NOT_BEARING, Roles, nature_of
from bimcheck.structure.sections import find_sections
from bimcheck.structure.space import GAP, Space
from bimcheck.structure.standing import UNSUPPORTED, Standing, holds

_UNKNOWN_DIAGONAL = msg("it is a diagonal of no known material, and is only weighed")
_CHECKED = msg("it is timber that is checked")
_SHEATHING = msg("it is sheathing, and carries no weight")
_THINNEST_PANEL = 45.0


@dataclass(frozen=True, eq=False)
class StructuralModel:
    parts: Mapping[Element, Part]
    space: Space
    entries: Entries
    on_timber: Collection[Part]
    """The parts other than checked timber whose own weight reaches timber."""
    twins: Mapping[Part, Part]
    """Members that coincide with an earlier one, which stands for them."""
    warnings: list[Text]
    doubts: Mapping[Part, Text]
    """Timber that may carry more than its links bring."""
    diagonals: Sequence[Diagonal] = ()


def read_structure(
    selection: Selection,
    connections: Sequence[Connection],
    joined: Collection[Connection | None],
    project: Project,
    records: Sequence[Record],
) -> StructuralModel:
    """`joined` are the connections that have a connector. There must be some measured timber."""
    elements = (e for e in (*selection.elements, *selection.others) if e.measured and e.kind != "connector")
    parts = {element: _part(element) for element in elements}
    groups = (sorted(group, key=_is_unloaded) for group in coinciding(selection.elements))
    twins = {parts[twin]: parts[first] for first, *copies in groups for twin in copies}
    for twin, first in twins.items():
        twin.role, twin.why = "ignore", msg("it coincides with {name}", name=first.name)
    find_sections(parts)
    space = Space(list(parts.values()))
    on_timber = _give_roles(space, selection.described, set(selection.others))
    declared = Declared(space, project, selection.matcher)
    ends = {one: as_declared(one, list(links_of(one, joined)), declared) for one in find_diagonals(space)}
    diagonals = [one for one, links in ends.items() if links]
    weights = {diagonal.brace for diagonal in diagonals if diagonal.brace.role == "load"}
    for diagonal in diagonals:
        diagonal.brace.role = "ignore"  # while the others are linked
    present = [part for part in parts.values() if part.role != "ignore"]
    _Linker(space, present, declared, Offers(space, joined), on_timber).link(connections, joined)
    systems.break_circles(present)
    for diagonal in diagonals:
        brace = diagonal.brace
        brace.role, brace.why, brace.links = "structure", DIAGONAL, ends[diagonal] or []
        if brace in weights:
            brace.role, brace.why = "load", _UNKNOWN_DIAGONAL
        present.append(brace)
    diagonals = [diagonal for diagonal in diagonals if diagonal.brace not in weights]
    for part in present:
        for link in part.links:
            if link.lower:
                link.lower.carried.append(link)
    for part in present:
        if part.role == "load" and part.is_bar and part in on_timber and _carries_timber(part):
            part.role, part.why = "structure", msg("it carries timber, and is carried by timber")
    doubts = hidden_loads(space, present, [part for part in present if part.element.has(v.ROLE)])
    doubts |= over_openings(present)
    warnings = declared.idle() + without_fire_rating(present)
    return StructuralModel(parts, space, Entries(records), on_timber, twins, warnings, doubts, diagonals)


def _is_unloaded(element: Element) -> bool:
    return not any(map(element.has, v.LINE_LOADS))


def _part(element: Element) -> Part:
    solid, form, is_timber = element.solid, form_of(element), element.kind != "support"
    grain = outer_grain(solid, element.get(v.GRAIN_DIRECTION)).along if is_timber and form == "slab" else None
    if solid.is_box or form == "post":
        half = size_along(solid, UP) / 2
        low, high = solid.centre[2] - half, solid.centre[2] + half
    else:
        low, high = float(solid.mesh.vertices[:, 2].min()), float(solid.mesh.vertices[:, 2].max())
    part = Part(element, form, run_of(solid, form, grain), low, high, "structure", _CHECKED, is_timber)
    if is_timber and solid.is_flat and (solid.depth < _THINNEST_PANEL or element.has(v.SHEATHING)):
        part.role, part.why = "surface" if form == "slab" else "ignore", _SHEATHING
        part.is_timber = False
    return part


def _give_roles(
    space: Space, described: Mapping[Element, Description], others: Collection[Element]
) -> set[Part]:
    natures = {
        part: nature_of(part, described[part.element], part.element not in others)
        for part in space.parts
        if part.element in described
    }
    sheets = {part for part in space.parts if part.role == "surface"}
    return Roles(space, natures, sheets).on_timber if natures else sheets


def _carries_timber(part: Part) -> bool:
    return any(link.upper.is_timber for link in part.carried)


class _Linker:
    def __init__(
        self, space: Space, parts: Sequence[Part], declared: Declared, offers: Offers, on_timber: set[Part]
    ) -> None:
        self._space, self._parts, self._declared = space, parts, declared
        self._offers, self._on_timber = offers, on_timber
        self._offered: defaultdict[Part, list[Link]] = defaultdict(list)

    def link(self, connections: Sequence[Connection], joined: Collection[Connection | None]) -> None:
        weights = [part for part in self._parts if part.role != "support" and not part.is_analysed]
        self._space.look_under(weights)
        for part in sorted(weights, key=lambda part: part.low):
            if part.role == "surface":
                part.links = list(filter(None, map(self._declared.applied, deck_links(self._space, part))))
            else:
                part.links = self._under_a_weight(part)
            part.links += self._declared.supports(part)
            if not part.links and part.why is NOT_BEARING:
                part.links.append(stand_in(self._space, part, 0.0, part.run.length, part.why))
        analysed = [part for part in self._parts if part.is_analysed]
        offers, hinges = self._gather(analysed, connections)
        standing = Standing(self._parts, offers, hinges, self._look_further)
        systems.join(hinges, standing.framed, joined)
        stranding = {link.upper for part in analysed for link in part.links if link.strands}
        for part in analysed:
            if part in stranding:
                own = self._offered[part]
                part.links = [
                    h
                    for link in part.links
                    for h in (heirs(self._space, link, own) if link.strands else [link])
                ]
            systems.drop_seated_ends(part)
            if part.form == "slab":
                self._join_seams(part, joined)
            if part.form == "post":
                systems.join_hanger(part, offers)
        self._hang_idle_supports(offers)
        hang(self._space, self._parts, self._declared.loaded)
        for part in self._parts:
            if part.trouble or (part.role in ("load", "surface") and not part.links):
                part.links += links_to_catchers(self._space, part)
                part.trouble = UNSUPPORTED if part.links else part.trouble

    def _gather(
        self, analysed: Sequence[Part], connections: Sequence[Connection]
    ) -> tuple[list[Link], list[Link]]:
        """What is known before anything stands: the links that one part offers another, and the hinges."""
        ground = Ground(self._space)
        self._offered |= {part: self._declared.supports(part) for part in analysed}
        for link in ground.founded([part for part in analysed if not self._offered[part]]):
            self._offered[link.upper].append(link)
        for link in self._offers.of_connections(connections):
            self._offered[link.upper].append(link)
        self._look_under(analysed)
        offers = [link for part in analysed for link in self._offered[part]]
        uprights = {
            link.lower for link in offers if link.kind == "seat" and link.upper.form in ("post", "wall")
        }
        for part in [p for p in analysed if ground.may_be_a_sill(p) and not is_carried(p, self._offered)]:
            offers += ground.bedded(part, self._offered[part], part in uprights)
        systems.pass_through_packers(self._offered)
        demote_enclosed(self._space, offers)
        hinges = frame_links(self._space, offers)
        pairs = {pair for link in hinges for pair in ((link.upper, link.lower), (link.lower, link.upper))}
        offers = [link for link in offers if (link.upper, link.lower) not in pairs]
        stated = self._declared.all_applied([*offers, *hinges])
        hinged = {frozenset((k.upper, k.lower)): k for k in stated if k.kind in ("hinge", "rigid")}
        self._hinged = hinged.keys()
        return [link for link in stated if link.kind in ("seat", "hung")], list(hinged.values())

    def _look_under(self, analysed: Sequence[Part]) -> None:
        """Under all that lies near other materials, or over a post or a wall that nothing else rests on."""
        seats = {link.lower for own in self._offered.values() for link in own}
        idle = [part for part in analysed if part.form in ("post", "wall") and part not in seats]
        foreign = [part for part in self._parts if not part.is_timber]
        self._space.look_around([*idle, *foreign])
        over_timber = {other for part in idle for other in self._space.near(part, above=GAP)}
        near = {other for part in foreign for other in self._space.near(part, above=GAP)}
        over_timber.update(part for part in analysed if not part.is_timber or part.form == "slab")
        over_timber.update(part for part in analysed if self._declared.is_supported(part))
        asked = [part for part in analysed if part in over_timber or part in near]
        self._space.look_around(asked)
        self._space.look_under(
            part
            for part in asked
            if self._offers.unseated(part, self._offered[part], of_timber=part in over_timber)
        )
        for part in asked:
            own = self._offered[part]
            own += list(self._offers.from_below(part, own, of_timber=part in over_timber))
            if not part.is_timber:
                own += self._offers.from_the_side(part)

    def _look_further(self, offered: Mapping[Part, list[Link]]) -> Iterator[Link]:
        parts = list(offered)
        timber = [part for part in parts if part.is_timber]
        self._space.look_around(timber)
        self._space.look_under(p for p in timber if self._offers.unseated(p, offered[p], of_timber=True))
        for part in parts:
            found = self._around(part, offered[part])
            found = [link for link in map(self._declared.applied, found) if link and link.kind != "rigid"]
            yield from found + by_span(self._space, part, [*offered[part], *found])

    def _around(self, part: Part, known: list[Link]) -> list[Link]:
        found = list(self._offers.from_below(part, known, of_timber=True)) if part.is_timber else []
        if part.is_timber and part.form == "beam":
            found += self._offers.from_ahead(part, [*known, *found])
        return [link for link in found if frozenset((part, link.lower)) not in self._hinged]

    def _under_a_weight(self, part: Part) -> list[Link]:
        """All that it lies on; and what it leans on or hangs from, if that is not enough."""
        links = list(self._offers.from_below(part, (), of_timber=True))
        if part in self._on_timber and not holds(part, links):
            links += (
                k for k in self._offers.from_the_side(part, touching=True) if k.lower and k.lower.is_analysed
            )
        for link in links:
            link.rank, link.why = Rank.FIRM, None
        return links

    def _join_seams(self, slab: Part, joined: Collection[Connection | None]) -> None:
        """Panels side by side work together where one needs the other, or a connector joins them."""
        for link in self._offered[slab]:
            wanted = link in slab.links or link.is_declared or link.connection in joined
            if (
                wanted
                and systems.is_seam(link)
                and link.lower
                and not (slab.trouble or link.lower.trouble)
                and not any(k.connection is link.connection for k in link.lower.links)
            ):
                link.kind, link.helps = "hinge", False
                slab.links += [link] * (link not in slab.links)

    def _hang_idle_supports(self, offers: Sequence[Link]) -> None:
        """What stands on nothing, and on which no timber needs to stand, hangs from the timber over it."""
        used = {link.lower for part in self._parts for link in part.links}
        for link in offers:
            part = link.lower
            if (
                part
                and part.rank is Rank.ALONGSIDE
                and part not in used
                and link.kind == "seat"
                and link.connection
                and link.upper.form != "post"
                and not link.upper.trouble
            ):
                part.role, part.why = "load", HANGS
                part.links.append(reversed_link(link))
                self._on_timber.add(part)
