"""One pass from the top down, for one way of settling the doubts."""

import math
from collections.abc import Collection, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from bimcheck.common.text import msg
from bimcheck.eurocode.annex import Annex
from bimcheck.inputs import vocabulary as v
from bimcheck.loads.actions import Load
from bimcheck.loads.applied import Applied
from bimcheck.loads.weights import own_weight
from bimcheck.model.elements import Gap
from bimcheck.statics import frames, strips
from bimcheck.statics.bars import Bars
from bimcheck.statics.gathering import add_shares, past_a_wall, past_the_floor
from bimcheck.statics.outcome import LEAST_FORCE, Outcome, Reading, Shares, possibly
from bimcheck.statics.problems import Problem
from bimcheck.statics.shares import hand_down
from bimcheck.statics.singles import member_of, single
from bimcheck.statics.surfaces import Deck, decks_of
from bimcheck.statics.walls import wall
from bimcheck.structure.needs import Need, need_of
from bimcheck.structure.parts import DOWN, Link, Part
from bimcheck.structure.reading import StructuralModel
from bimcheck.structure.standing import UNSUPPORTED
from bimcheck.structure.systems import ordered

UNLOADED = msg("no forces derived: no load is given for it; see [[floor_load]]")
_ALONE = msg("no forces derived: the joist has no neighbour within reach; give LoadWidth")
_STRUT = msg("it is taken as a strut: no load is given on it, so a roof on it would be missing")
_STEEP = math.sin(math.radians(45))


class Pass(NamedTuple):
    outcomes: Mapping[Part, Outcome]
    causes: Mapping[Part, Part]
    """For each part whose outcome differs from the earlier pass, the doubtful part that it goes back to."""


class Descent:
    def __init__(self, structure: StructuralModel, applied: Applied, annex: Annex) -> None:
        self._structure, self._applied, self._annex = structure, applied, annex
        self._space = structure.space
        self._parts = [part for part in structure.parts.values() if part.role not in ("ignore", "support")]
        self._rounds = cache(lambda helped: ordered(self._parts, helped))
        self.shares: Mapping[bool, Shares] = {False: {}, True: {}}
        """By `Reading.soft`, once a first pass has told what wind the floors gather."""
        self._bars = Bars(annex)
        self._plates: list[Sequence[Outcome]] = []
        self._decks = decks_of(
            self._space, [p for p in self._parts if p.role == "surface" and p in applied.loads]
        )

    def deck(self, surface: Part, turned: bool, helped: bool = False) -> Deck:
        key = surface, turned, helped and any(link.helps for link in surface.links)
        if key not in self._decks:
            self._decks[key] = Deck(self._space, *key)
        return self._decks[key]

    def run(self, reading: Reading, earlier: Pass | None = None, doubtful: Collection[Part] = ()) -> Pass:
        """With an `earlier` pass, only the `doubtful` parts are solved anew, and those whose loads change."""
        self._bars.take_in_systems()
        outcomes: dict[Part, Outcome] = {}
        causes: dict[Part, Part] = {}
        for systems in self._rounds(reading.helped):
            loaded = []
            for parts in systems:
                if earlier:
                    cause = _cause(parts, doubtful, outcomes, earlier.outcomes, causes)
                    if cause is None:
                        outcomes |= {part: earlier.outcomes[part] for part in parts}
                        continue
                    causes |= dict.fromkeys(parts, cause)
                loaded.append([self._loaded(part, parts, outcomes, reading) for part in parts])
                outcomes.update(zip(parts, loaded[-1], strict=True))
            # Systems go first, so that the second core can finish them while the single parts are solved.
            self._solve_all([system for system in loaded if len(system) > 1], reading)
            self._solve_all([system for system in loaded if len(system) == 1], reading)
        return Pass(outcomes, causes)

    def _solve_all(self, systems: Sequence[Sequence[Outcome]], reading: Reading) -> None:
        """They do not depend on each other."""
        solved = []
        for system in systems:
            self._judge(system)
            if problem := self._solve(system, reading):
                self._bars.add(problem)
                solved.append(system)
        self._hand_on(reading)
        for system in solved:
            if len(system) > 1 or system[0].moves:
                _share_troubles(system)

    def finish(self) -> None:
        """A pass gives the bars only their reactions. This gives those of all passes their loadings."""
        self._bars.finish()

    def alone(
        self, before: Outcome, outcomes: Mapping[Part, Outcome], own: Sequence[Load] | None = None
    ) -> Outcome:
        """A part that stands by itself once more: with another section, or with other loads of its own."""
        outcome = self._loaded(before.part, before.system, outcomes, Reading(), own)
        self._solve_all([[outcome]], Reading())
        self.finish()
        return outcome

    def _loaded(
        self,
        part: Part,
        system: Sequence[Part],
        outcomes: Mapping[Part, Outcome],
        reading: Reading,
        own: Sequence[Load] | None = None,
    ) -> Outcome:
        applied = self._applied
        weighs = part.element.kind != "support" or part in self._structure.on_timber
        loads = own_weight(part, self._space, light=reading.light) if weighs else []
        loads += applied.loads.get(part, ()) if own is None else own
        links = part.links if reading.helped else [link for link in part.links if not link.helps]
        outcome = Outcome(
            part,
            links,
            tuple(loads),
            loads,
            applied.widths.get(part) or part.element.get(v.LOAD_WIDTH),
            system=tuple(system),
        )
        outcome.is_reached = part in applied.declared or any(map(self._is_loaded, part.section))
        if applied.diaphragms:
            outcome.own += tuple(applied.on_floors.get(part, ()))
            outcome.brace(applied.on_floors.get(part, ()))
            add_shares(outcome, self.shares[reading.soft].get(part, ()))
        for link in part.carried:
            above = outcomes.get(link.upper)
            if above and link.upper not in system and (reading.helped or not link.helps):
                arriving: Sequence[Load] = above.passed.get(link, ())
                if applied.diaphragms:
                    arriving = past_the_floor(outcome, link, arriving, applied.diaphragms)
                loads += arriving
                outcome.is_reached |= above.is_reached
                outcome.unknown = outcome.unknown or above.unknown
                outcome.idle = outcome.idle or above.idle
                outcome.waits_for = outcome.waits_for or above.waits_for or above.may_reach.get(link)
        return outcome

    def _is_loaded(self, part: Part) -> bool:
        """By a declared load, or by something that is no part of its section."""
        return part in self._applied.declared or any(link.upper not in part.section for link in part.carried)

    def _judge(self, system: Sequence[Outcome]) -> None:
        """Whether all the load on each is known."""
        applied, parts = self._applied, system[0].system
        for outcome in system:
            part = outcome.part
            if part in applied.refused:
                outcome.why_not, outcome.unknown = applied.refused[part], part
            elif part in applied.floors.alone and not any(
                isinstance(load.source, Link) for load in outcome.loads
            ):
                outcome.why_not, outcome.unknown = _ALONE, part
            elif (
                not (part in applied.declared if part.form == "slab" else outcome.is_reached)
                and not outcome.unknown
            ):
                need = need_of(self._space, part, parts, applied.widths)
                if need is not Need.NONE and _is_a_strut(outcome, system):
                    outcome.gaps.append(Gap(_STRUT, for_review=True))
                elif need is Need.LOAD and not part.trouble:
                    outcome.why_not, outcome.unknown = UNLOADED, part
                elif need is Need.OWN:
                    outcome.why_not, outcome.idle = UNLOADED, part
        is_reached = any(outcome.is_reached for outcome in system)
        for outcome in system:
            outcome.is_reached = is_reached
            outcome.idle = None if is_reached else outcome.idle
        if len(system) > 1:
            _share_troubles(system)

    def _solve(self, system: Sequence[Outcome], reading: Reading) -> Problem | None:
        """Bars and plates are only set up, to be solved together with others like them."""
        first, part = system[0], system[0].part
        if part.trouble or not (first.links or len(system) > 1 or part.role == "surface"):
            _strand(first, reading)
        elif len(system) > frames.LARGEST:
            for outcome in system:
                outcome.why_not = msg("no forces derived: its system has {count} members", count=len(system))
                _strand(outcome, reading)
        elif not part.is_analysed or part.form == "wall":
            self._pass_on(first, reading)
        elif part.form == "slab":
            return self._slabs(system, reading)
        elif len(system) > 1:
            problem, open_feet = frames.system(system, reading.helped, self._applied.diaphragms is not None)
            for outcome in system:
                outcome.open_feet = open_feet
            return problem
        else:
            return single(member_of(first, first.links))
        return None

    def _pass_on(self, outcome: Outcome, reading: Reading) -> None:
        part = outcome.part
        if part.role == "surface":
            if outcome.loads:
                self.deck(part, reading.turned, reading.helped).hand_down(outcome, surely=reading.light)
            return
        past_a_wall(outcome, self._applied.diaphragms)
        if part.is_timber:
            wall(outcome, self._annex, self._applied.diaphragms)
        else:
            hand_down(
                part,
                outcome.links,
                (load for load in outcome.loads if load.direction is DOWN),
                outcome.passed,
            )

    def _slabs(self, system: Sequence[Outcome], reading: Reading) -> Problem | None:
        for outcome in system:
            outcome.loads = strips.through_supports(outcome)
        first = system[0]
        if len(system) == 1 and strips.is_a_strip(self._space, first):
            first.loads = strips.along_a_strip(first)
            return single(member_of(first, first.links))
        self._plates.append(system)
        return None

    def _hand_on(self, reading: Reading) -> None:
        """Solve what `_solve` has set up."""
        self._bars.hand_on()
        systems, self._plates = self._plates, []
        if systems:
            from bimcheck.statics.slabs import solve_plates  # most models have no plate

            solve_plates(self._space, systems, reading.turned, self._annex)
        for system in systems:
            _share_troubles(system)


def _is_a_strut(outcome: Outcome, system: Sequence[Outcome]) -> bool:
    """A steep bar of a loaded frame, with no roof on it in the model."""
    part = outcome.part
    is_bare = all(link.upper.role != "surface" for link in part.carried)
    return is_bare and part.run.direction[2] > _STEEP and any(other.is_reached for other in system)


def _strand(outcome: Outcome, reading: Reading) -> None:
    """Its load is lost to the balance, but whatever it touches may get all of it."""
    part = outcome.part
    outcome.strand(outcome.loads, part.trouble or UNSUPPORTED)
    if 1.5 * sum(load.amount.most for load in outcome.loads) >= LEAST_FORCE:
        for link in outcome.links:
            outcome.may_reach[link] = part
            outcome.passed[link] += [] if reading.light else [possibly(load, link) for load in outcome.loads]


def _share_troubles(system: Sequence[Outcome]) -> None:
    for name in ("unknown", "waits_for"):
        origin = next(filter(None, (getattr(outcome, name) for outcome in system)), None)
        for outcome in system:
            setattr(outcome, name, getattr(outcome, name) or origin)
    for outcome in system:
        if outcome.moves:
            outcome.unknown = outcome.unknown or outcome.moves


def _cause(
    parts: Sequence[Part],
    doubtful: Collection[Part],
    now: Mapping[Part, Outcome],
    before: Mapping[Part, Outcome],
    causes: Mapping[Part, Part],
) -> Part | None:
    """Of several doubts above them, the one that changes their loads most."""
    found = [(float("inf"), part) for part in parts if part in doubtful]
    for link in (
        link for part in parts for link in part.carried if link.upper in causes and link.upper not in parts
    ):
        new, old = (outcomes[link.upper].passed.get(link, []) for outcomes in (now, before))
        if new != old or now[link.upper].unknown is not before[link.upper].unknown:
            change = sum(load.amount.most for load in new) - sum(load.amount.most for load in old)
            found.append((abs(change), causes[link.upper]))
    return max(found, key=lambda pair: pair[0])[1] if found else None
