"""Hands gravity loads down the graph, from the top to the ground, as far as the path is clear."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from bimcheck.common.text import Text, msg
from bimcheck.loads import doubts, handover, limits, spanning, standing
from bimcheck.loads.actions import Load, totals_of
from bimcheck.loads.applied import Applied, own_weight
from bimcheck.loads.outcome import NotDerived, Outcome
from bimcheck.loads.paths import Paths, Rest
from bimcheck.loads.roles import axis_of, cross_axis_of, role_of
from bimcheck.loads.spans import Statics
from bimcheck.model.elements import Connection, Element, Joint
from bimcheck.model.loading import Forces, Loading
from bimcheck.project.file import Project
from bimcheck.project.vocabulary import LOAD_WIDTH, SPAN

NOT_COVERED = msg("wind and bracing: the load takedown covers gravity only")
UNLOADED = msg("no forces derived: no load is given for it; see [[floor_load]]")

_SCOPE = msg("forces are from gravity alone, on rigid pinned supports; wind and bracing are not covered")
_STATED_SUPPORT = msg("Span stands in for a support that the model does not show")
_LONGEST_BLOCKING = 1500.0
_WIDEST_DECK_EDGE = 100.0


class Takedown:
    def __init__(
        self,
        around: Sequence[Element],
        connections: Sequence[Connection],
        joints: Sequence[Joint],
        project: Project,
    ) -> None:
        """`around` is all the structure that was measured, whether it touches timber or not."""
        self._annex = project.annex
        self._joints = joints
        self._elements = [e for e in around if e.kind != "support" and role_of(e) != "sheathing"]
        self._paths = Paths(connections, {joint.connection for joint in joints})
        self._lowest = limits.lowest_level(e for e in around if e.kind != "support" or e.connections)
        self._statics_of = cache(Statics)
        self.applied = Applied(self._elements, around, project)
        self._assumptions = (_SCOPE, *self.applied.assumptions)
        self._given = {element: element.loading for element in self._elements}
        self.refused: dict[Element, Text] = {}
        self.outcomes: dict[Element, Outcome] = {}
        self._doubts = self.applied.doubts
        self._understated: dict[Element, Element] = {}
        """The elements that may hand down too little, each with the one where that begins."""
        self._run()

    def hand_over(self) -> None:
        """Set the `loading` of every element and joint that was given no forces."""
        for element, outcome in self.outcomes.items():
            if element not in self.refused:
                element.loading = self._loading(element, outcome)
        for element, why in self.refused.items():
            element.loading = handover.beside_given(element, self._given[element], Loading(why_not=why))
        hung = {
            rest: totals_of(loads)
            for outcome in self.outcomes.values()
            for rest, loads in outcome.passed.items()
            if rest and rest.hung
        }
        handover.give_to_joints(self._joints, hung, self.refused, self._assumptions, self._annex)

    def again(self, element: Element) -> Loading:
        """Its loading once its section has changed, and with that its weight."""
        if element in self.refused or element not in self.outcomes:
            return element.loading
        try:
            return self._loading(element, self._solve(element))
        except NotDerived as refusal:
            return Loading(why_not=refusal.why)

    def _loading(self, element: Element, outcome: Outcome) -> Loading:
        reactions: list[Forces] = []
        lifted = False
        for connection in element.connections:
            rests = self._paths.pressing.get(connection, [])
            sources = [outcome if rest.upper is element else self.outcomes.get(rest.upper) for rest in rests]
            passed = (source.passed.get(r, ()) for r, source in zip(rests, sources, strict=True) if source)
            if effects := totals_of([load for loads in passed for load in loads]):
                reactions += handover.pressures(rests[0], effects, connection, self._annex)
                lifted |= rests[0].upper is element and handover.lifts(effects, self._annex)
        assumptions = (*self._assumptions, handover.HELD_DOWN) if lifted else self._assumptions
        if self._lacks_a_support(element):
            assumptions += (_STATED_SUPPORT,)
        diagram, doubted = outcome.loading.diagram, tuple(self._doubts.get(element, ()))
        if lifted and diagram and len(diagram.supports) == 2:
            doubted += (doubts.TIPS,)
        derived = replace(
            outcome.loading, reactions=reactions, assumptions=assumptions, doubts=doubted, derived=True
        )
        return handover.beside_given(element, self._given[element], derived)

    def _run(self) -> None:
        paths = self._paths
        order, circles = limits.mutual(self._elements, paths)
        frames = limits.frames(self._elements, paths)
        self.refused = {
            e: why for e, why in (circles | frames | self.applied.refused).items() if e.kind != "support"
        }
        self._floating = {e for e in self._elements if e not in frames and not self._is_supported(e)}
        for element in self._elements:
            if element in self._floating:
                for other in limits.leaning_on(element, paths):
                    if other not in self._floating:
                        self.refused.setdefault(other, _may_carry(element))
        loaded = (e for e in self._elements if e in self.applied.declared or paths.on[e])
        hovering = [e for e in loaded if e in self._floating or self._lacks_a_support(e)]
        for element, above in doubts.beneath(hovering, self._elements).items():
            self._doubts.setdefault(element, []).append(doubts.may_carry(above))
        for element in order:
            if element not in self.refused:
                try:
                    self.outcomes[element] = self._solve(element)
                except NotDerived as refusal:
                    self.refused[element] = refusal.why
                else:
                    self._hand_down_doubts(element)

    def _hand_down_doubts(self, element: Element) -> None:
        given, derived = self._given[element], self.outcomes[element].loading
        above = (self._understated.get(rest.upper) for rest in self._paths.on[element])
        if element in self._doubts or doubts.given_exceeds(element, given, derived):
            self._understated[element] = element
        elif origin := next(filter(None, above), None):
            self._understated[element] = origin
            self._doubts[element] = [doubts.inherited(origin)]
        if role_of(element) == "beam" and element in self.applied.declared and not derived.diagram:
            self._doubts.setdefault(element, []).extend(doubts.of_bedding(self._paths.under[element]))

    def _is_supported(self, element: Element) -> bool:
        rests, role = self._paths.under[element], role_of(element)
        if role in ("column", "wall"):
            return bool(rests) or limits.is_founded(element, self._lowest)
        if len(rests) > 2 or element.has(SPAN) or (rests and standing.is_bedded(element, rests)):
            return True
        return len(rests) == 2 if role == "slab" else len(spanning.bearings_of(element, rests)) == 2

    def _lacks_a_support(self, element: Element) -> bool:
        """`Span` stands in for it."""
        if not element.has(SPAN) or role_of(element) not in ("beam", "slab"):
            return False
        rests = self._paths.under[element]
        return len(spanning.bearings_of(element, rests)) < 2 and not standing.is_bedded(element, rests)

    def _solve(self, element: Element) -> Outcome:
        rests, role = self._paths.under[element], role_of(element)
        if element in self._floating:
            raise NotDerived(limits.UNSUPPORTED)
        if loose := limits.doubtful_support(element, rests, self._floating):
            raise NotDerived(_may_carry(loose))
        if role == "slab":
            spanning.check_one_way(element, rests)
        loads = self._loads_on(element)
        if role == "column":
            return standing.column(element, rests, loads, self._annex)
        if role == "wall":
            if rests and not (standing.is_bedded(element, rests) and standing.bridges(element, rests, loads)):
                raise NotDerived(msg("no forces derived: the wall spans between its supports"))
            return standing.wall(element, rests, loads, self._annex)
        if role == "beam" and standing.is_bedded(element, rests):
            if any(role_of(rest.lower) == "beam" and not self._lies_flat(rest.lower) for rest in rests):
                raise NotDerived(msg("no forces derived: it lies along another beam and shares its load"))
            if standing.bridges(element, rests, loads):
                return standing.plate(element, rests, loads, self._annex)
            if len(spanning.bearings_of(element, rests)) < 2:
                raise NotDerived(msg("no forces derived: it is loaded where its bedding stops short"))
        width = self.applied.widths.get(element) or (element.get(LOAD_WIDTH) if role == "beam" else None)
        return spanning.span(element, rests, loads, width, self._annex, self._statics_of)

    def _lies_flat(self, beam: Element) -> bool:
        return standing.is_bedded(beam, self._paths.under[beam])

    def _loads_on(self, element: Element) -> list[Load]:
        """Its own and all that comes from above, or `NotDerived` if any of it is not known."""
        applied, carried = self.applied, self._paths.on[element]
        loads = [own_weight(element), *applied.loads[element]]
        for rest in carried:
            above = self.outcomes.get(rest.upper)
            if above is None or rest not in above.passed:
                raise NotDerived(_carries(rest.upper))
            if role_of(element) == "slab" and not _runs_across(rest, element):
                raise NotDerived(
                    msg(
                        "no forces derived: {name} loads only a part of the slab's width",
                        name=_name(rest.upper),
                    )
                )
            loads += above.passed[rest]
        bare = not any(role_of(rest.upper) != "beam" or not self._is_blocking(rest.upper) for rest in carried)
        if element in applied.alone and bare:
            raise NotDerived(
                msg("no forces derived: the joist has no neighbour within reach; give LoadWidth")
            )
        if element not in applied.declared and (bare or role_of(element) == "slab"):
            if not self._is_blocking(element) and not self._is_deck(element):
                raise NotDerived(UNLOADED)
            # Its weight is handed down, but the floor on it is counted with the joists.
            self.refused[element] = UNLOADED
        return loads

    def _is_blocking(self, element: Element) -> bool:
        rests = self._paths.under[element]
        between_joists = all(rest.hung and rest.lower in self.applied.floors for rest in rests)
        short = element.solid.length <= _LONGEST_BLOCKING
        idle = element not in self.applied.declared and not self._paths.on[element]
        return role_of(element) == "beam" and short and between_joists and idle

    def _is_deck(self, element: Element) -> bool:
        """The joists' load widths end at the outer joists, so it must too."""
        rests = self._paths.under[element]
        if role_of(element) != "slab" or not all(rest.lower in self.applied.floors for rest in rests):
            return False
        axis = axis_of(element)
        places = [x for rest in rests for x in rest.extent(axis)]
        return not places or max(min(places), axis.length - max(places)) <= _WIDEST_DECK_EDGE


def _runs_across(rest: Rest, slab: Element) -> bool:
    cross = cross_axis_of(slab)
    (start, stop), (near, far) = rest.extent(cross), rest.extent(axis_of(slab))
    return stop - start >= spanning.FULL_WIDTH * cross.length and far - near <= 600


def _name(element: Element) -> str:
    return element.name or element.guid


def _carries(element: Element) -> Text:
    return msg("no forces derived: it carries {name}, whose load is not known", name=_name(element))


def _may_carry(element: Element) -> Text:
    return msg("no forces derived: it may carry {name}, which has no support of its own", name=_name(element))
