"""From the outcomes of one pass to the loading that the rules are given."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from bimcheck.common.sharing import begun_map
from bimcheck.common.text import Text, msg
from bimcheck.eurocode.annex import Annex
from bimcheck.inputs import vocabulary as v
from bimcheck.loads.actions import Load
from bimcheck.model.elements import Connection, Forces, Gap, Joint, Lengths, Loading
from bimcheck.statics.joints import Passing, open_joint, pressures
from bimcheck.statics.outcome import Outcome
from bimcheck.statics.troubles import Troubles
from bimcheck.structure.entries import Entries
from bimcheck.structure.holds import lengths_of
from bimcheck.structure.parts import DOWN, Link, Part

NOT_ON_THE_PATH = msg("no forces derived: the gravity load is not taken to pass through this joint")
_BRACED = msg("its system is taken to be braced out of its plane, and wherever no load moves it")
_NEAR = 600.0
_AT_ONCE = 150


class _Held(NamedTuple):
    """What the reactions tell of a part, in plain values."""

    has_gaps: bool
    lengths: Lengths
    open_joints: Sequence[tuple[int, float, float]]
    """The number of each among its joints, its force and its moment."""


class Handover:
    def __init__(
        self,
        outcomes: Mapping[Part, Outcome],
        joints: Mapping[Connection | None, Sequence[Joint]],
        entries: Entries,
        assumptions: tuple[Text, ...],
        annex: Annex,
    ) -> None:
        self._outcomes, self._joints, self._annex = outcomes, joints, annex
        self._assumptions = assumptions
        self.troubles = Troubles(outcomes, entries, annex)
        self._pressures: dict[tuple[int, object], list[Forces]] = {}
        self._ahead: dict[Outcome, _Held] = {}

    def look_ahead(self) -> Callable[[], None]:
        """Begin with what needs only the reactions. What it returns waits for that."""
        timber = [outcome for outcome in self._outcomes.values() if outcome.part.is_timber]
        found = begun_map(self._held, timber, at_once=_AT_ONCE)
        return lambda: self._ahead.update(zip(timber, found(), strict=True))

    def loading(self, outcome: Outcome) -> Loading:
        """`outcome` may stand in for the pass's own of that part."""
        part, found = outcome.part, outcome.loading
        has_gaps, lengths, open_ones = (
            self._ahead.pop(outcome) if outcome in self._ahead else self._held(outcome)
        )
        gaps = (*outcome.gaps, *(self.troubles.gaps(outcome, self._joints) if has_gaps else ()))
        if why_not := self.troubles.why_not(outcome):
            return Loading(why_not=why_not, gaps=gaps)
        assumed = [link.why for link in outcome.links if link.why] + outcome.assumptions
        assumed += [_BRACED] * (len(outcome.system) > 1 and part.is_bar)
        for name, (length, *_) in outcome.lengths.items():
            own = lengths.get(name, (0.0,))[0]
            lengths = {**lengths, name: (length and max(length, own or 0.0),)}
        return Loading(
            found.forces, self._reactions(outcome), found.spans, found.diagram, found.along,
            assumptions=(*self._assumptions, *dict.fromkeys(assumed)) if assumed else self._assumptions,
            derived=True, plate=found.plate, lengths=lengths, gaps=gaps,
            open_joints=self._open_joints(outcome, open_ones) if open_ones else (),
        )  # fmt: skip

    def _reactions(self, outcome: Outcome) -> list[Forces]:
        """On its seats, and on those of what it carries. A surface presses too lightly to matter."""
        part = outcome.part
        contacts: dict[tuple[int, object], list[tuple[Link, Outcome]]] = {}
        for link in outcome.links + part.carried:
            upper = link.upper
            if (
                link.kind == "seat"
                and link.lower
                and upper.role != "surface"
                and link.lower not in upper.section
            ):
                source = outcome if upper is part else self._outcomes.get(upper)
                if source and link in source.passed and not upper.trouble:
                    contacts.setdefault((id(source), link.connection or link), []).append((link, source))
        found: list[Forces] = []
        for key, seats in contacts.items():
            if key not in self._pressures or seats[0][1] is not self._outcomes[seats[0][0].upper]:
                loads = [load for link, source in seats for load in source.passed[link]]
                self._pressures[key] = pressures([link for link, _ in seats], loads, self._annex)
            found += (
                self._pressures.pop(key)
                if seats[0][1] is not self._outcomes[seats[0][0].upper]
                else self._pressures[key]
            )
        return found

    def _held(self, outcome: Outcome) -> _Held:
        has_gaps = any(self.troubles.gaps(outcome, self._joints))
        if self.troubles.why_not(outcome):
            return _Held(has_gaps, {}, ())
        is_decked = outcome.width is not None or any(map(_is_a_deck, outcome.loads))
        found = []
        for number, link in enumerate(_joints_of(outcome)):
            source = outcome if link.upper is outcome.part else self._outcomes.get(link.upper)
            if (
                source
                and link.lower
                and link.upper.role != "surface"
                and not link.helps
                and (passing := self._passing(link, source))
                and (left := passing.unchecked(self._connection_of(link) in self._joints))
            ):
                found.append((number, *left))
        # Equal forces keep the order of their links, whatever rounding has left of them.
        found.sort(key=lambda one: -round(one[1], 2))
        return _Held(has_gaps, lengths_of(outcome.part, outcome.links, is_decked, self._joints), found)

    def _open_joints(
        self, outcome: Outcome, open_ones: Sequence[tuple[int, float, float]]
    ) -> tuple[Gap, ...]:
        links, found = _joints_of(outcome), []
        for number, F, M in open_ones:
            link = links[number]
            source = outcome if link.upper is outcome.part else self._outcomes[link.upper]
            found.append(open_joint(link, source.passed[link], F, M, self._annex))
        return tuple(found)

    def _passing(self, link: Link, source: Outcome) -> Passing | None:
        loads, moments = source.passed.get(link), source.moments.get(link, ())
        if not loads or link.upper.trouble or link.lower in link.upper.section:
            return None
        if (
            link.kind == "seat"
            and not moments
            and all(n.direction is DOWN and n.amount.least >= 0 for n in loads)
        ):
            return None
        return Passing(link, loads, moments, self._annex)

    def _connection_of(self, link: Link) -> Connection | None:
        """A hinge across a gap or a board has the connector that its bar has at that place."""
        if link.connection or link.kind not in ("hinge", "rigid") or not self._joints:
            return link.connection
        near = (c for c in link.upper.element.connections if math.dist(c.point, link.point) < _NEAR)
        return next((connection for connection in near if connection in self._joints), None)

    def on_joints(self, outcome: Outcome) -> dict[Joint, tuple[Loading, float | None]]:
        """The connectors of one product on one connection share its force. With its angle to the grain."""
        found: dict[Joint, tuple[Loading, float | None]] = {}
        for link in (*outcome.links, *outcome.ties):
            joints = self._joints.get(self._connection_of(link), ()) if self._joints else ()
            if joints and not self.troubles.why_not(outcome) and (passing := self._passing(link, outcome)):
                products = [joint.get(v.PRODUCT) for joint in joints]
                direction = passing.direction
                for joint, product in zip(joints, products, strict=True):
                    rows = passing.rows(products.count(product))
                    if joint in found:
                        rows += found[joint][0].forces
                    grain = joint.members[0].solid.x if joint.members[0].kind == "member" else None
                    cos = (
                        grain and direction and abs(sum(a * b for a, b in zip(grain, direction, strict=True)))
                    )
                    angle = None if cos is None else round(math.degrees(math.acos(min(cos, 1.0))), 1)
                    found[joint] = replace(Loading(rows, derived=True), assumptions=self._assumptions), angle
        return found


def _joints_of(outcome: Outcome) -> list[Link]:
    """Its own, and those by which other materials hang on it."""
    hanging = [link for link in outcome.part.carried if not link.upper.is_timber]
    return outcome.links + outcome.ties + hanging


def _is_a_deck(load: Load) -> bool:
    """Something that the model does not show as a member brings this load along the beam."""
    return load.start is not load.end and (
        load.source.upper.role == "surface" if isinstance(load.source, Link) else bool(load.source.values)
    )
