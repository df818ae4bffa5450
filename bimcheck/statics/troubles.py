"""What keeps a part from a verdict, in words, with the entry of the project file that would settle it."""

import math
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence

from bimcheck.common.text import Text, msg
from bimcheck.eurocode.annex import Annex
from bimcheck.inputs import vocabulary as v
from bimcheck.loads.actions import envelope_of
from bimcheck.model.elements import Gap
from bimcheck.statics.anchors import lifting
from bimcheck.statics.joints import greatest, uplift
from bimcheck.statics.lifting import LEAST_LIFT
from bimcheck.statics.outcome import LEAST_FORCE, Outcome, Reading
from bimcheck.structure.entries import Entries
from bimcheck.structure.frames import is_sloped
from bimcheck.structure.parts import DOWN, Link, Part, Rank

_LEANING = 0.9986
"""The vertical part of a post's axis at 3°."""


class Troubles:
    def __init__(self, outcomes: Mapping[Part, Outcome], entries: Entries, annex: Annex) -> None:
        self._outcomes, self._entries, self._annex = outcomes, entries, annex
        timber = [outcome for outcome in outcomes.values() if outcome.part.is_timber]
        self._waiting = Counter(
            o.unknown or o.waits_for for o in timber if (o.unknown or o.waits_for) is not o.part
        )

    def why_not(self, outcome: Outcome) -> Text | None:
        """Why it gets no forces."""
        part = outcome.part
        if part.trouble:
            return msg("no forces derived: {why}", why=self._unsupported(part))
        if outcome.why_not or not (origin := outcome.unknown or outcome.idle):
            return outcome.why_not
        if self._outcomes[origin].moves:
            return msg("no forces derived: {why}", why=self._mechanism(self._outcomes[origin]))
        return msg(
            "no forces derived: it carries {name}, whose load is not known; "
            "elements waiting for that: {count}",
            name=origin.name,
            count=self._waiting[origin] or 1,
        )

    def gaps(self, outcome: Outcome, anchored: Collection[object]) -> Iterator[Gap]:
        """`anchored` are the connections that have a connector."""
        part = outcome.part
        if part.trouble:
            yield Gap(self._unsupported(part))
        elif outcome.moves:
            yield Gap(self._mechanism(outcome), (outcome.moves.element,))
        if origin := outcome.waits_for:
            yield Gap(self._unsupported(origin), (origin.element,))
        if outcome.unknown or part.trouble:
            return
        if outcome.tips:
            ratio, force, x = outcome.tips
            text = msg(
                "equilibrium, unless {F:.1f} kN are anchored: {entry}",
                F=force / 1e3,
                entry=self._anchor(part, x),
            )
            yield Gap(text, for_review=True, ratio=ratio)
        for link in outcome.passed:
            if link.kind == "brace":
                yield from self._thrust(outcome, link)
            elif (
                link.kind == "seat"
                and not (link.anchored or link.strands)
                and link.lower not in outcome.system
                and (F := lifting(outcome, link, self._annex)) > LEAST_LIFT
                # A connector is checked for the seat as a whole, and not for an end that lifts.
                and (link.connection not in anchored or uplift(outcome.passed[link], self._annex) < F - 1)
                and not outcome.tips
            ):
                text = msg(
                    "it lifts off a support, where {F:.1f} kN must be anchored: {entry}",
                    F=F / 1e3,
                    entry=self._anchor_at(link),
                )
                yield Gap(text, (link.lower.element,) if link.lower else (), for_review=True)
        lifts = [(uplift(loads, self._annex), k) for k, _, loads in outcome.hold_downs if not k.anchored]
        if lifts and (worst := max(lifts, key=lambda pair: pair[0]))[0] > LEAST_LIFT:
            text = msg(
                "the wind overturns it, unless {F:.1f} kN are anchored at the end of a pier: {entry}",
                F=worst[0] / 1e3,
                entry=self._anchor_at(worst[1]),
            )
            yield Gap(text, for_review=True)
        yield from self._of_its_links(outcome)
        if part.form == "beam" and part.carried:
            yield from self._as_a_ridge(outcome)

    def _as_a_ridge(self, outcome: Outcome) -> Iterator[Gap]:
        """Should it give way, the rafters that meet over it lean on each other."""
        ridge = outcome.part
        thrusts: dict[bool, float] = {}
        for link in ridge.carried:
            rafter = link.upper
            if (
                is_sloped(rafter)
                and rafter.run.length - link.stop < 3 * rafter.solid.depth
                and link.kind in ("seat", "hung")
            ):
                (i, j, k), side = rafter.run.direction, ridge.run.beside(rafter.solid.centre) > 0
                loads = self._outcomes[rafter].passed.get(link, ()) if rafter in self._outcomes else ()
                thrust = greatest(loads, self._annex) * math.hypot(i, j) / k
                thrusts[side] = max(thrusts.get(side, 0.0), thrust)
        if len(thrusts) == 2:
            text = msg(
                "if it gives way, each pair of rafters over it thrusts outwards with {F:.1f} kN",
                F=sum(thrusts.values()) / 2e3,
            )
            yield Gap(text, for_review=True, if_failing=True)

    def _of_its_links(self, outcome: Outcome) -> Iterator[Gap]:
        part = outcome.part
        if part.form == "post" and part.run.direction[2] < _LEANING and len(outcome.system) == 1:
            (i, j, k), weight = (
                part.run.direction,
                sum(n.most for n in envelope_of(outcome.loads).values()),
            )
            if (F := 1.4 * weight * (i * i + j * j) ** 0.5 / k) > LEAST_LIFT:
                yield Gap(
                    msg("it leans, and pushes on what holds its head with {F:.1f} kN", F=F / 1e3),
                    for_review=True,
                )
        for link in outcome.links:
            if (
                link.rank is Rank.HANGING
                and link.connection
                and link.connection.kind == "bearing"
                and link.lower
            ):
                text = msg(
                    "it has no support, and is taken to hang from {name}: {entry}",
                    name=link.lower.name,
                    entry=self._support(part),
                )
                yield Gap(text)
                return
        seats = [link for link in outcome.links if link.kind == "seat" and link.connection and link.lower]
        if (
            part.form == "beam"
            and len(seats) == len(outcome.links) > 0
            and not (part.carried or part.section)
            and all(abs(_aside(part, link, seats)) > part.thickness / 4 + 1 for link in seats)
        ):
            yield Gap(msg("its seats lie beside its axis, so it may roll off them"), for_review=True)

    def _thrust(self, outcome: Outcome, link: Link) -> Iterator[Gap]:
        """A slab is its own diaphragm, and a system has been looked at as a whole."""
        pushing = [
            load for load in outcome.passed[link] if load.action.kind != "wind" and load.direction is not DOWN
        ]
        if outcome.part.form == "slab" or len(outcome.system) > 1 or not pushing:
            return
        totals = (envelope_of(pushing, axis) for axis in ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0)))
        F = 1.4 * sum(sum(max(n.most, -n.least) for n in own.values()) ** 2 for own in totals) ** 0.5
        sources = [
            load.source
            for load in outcome.loads
            if load.direction is not DOWN and isinstance(load.source, Link)
        ]
        if F > LEAST_FORCE and sources:
            entry = self._entries.support(outcome.part, [1])
            if is_sloped(sources[0].upper):
                entry = self._entries.link(sources[0].upper, outcome.part, "rigid")
            text = msg(
                "nothing takes the thrust of {F:.1f} kN from {name}; add a tie, or {entry}",
                F=F / 1e3,
                name=sources[0].upper.name,
                entry=entry,
            )
            yield Gap(text, tuple(dict.fromkeys(source.upper.element for source in sources)), spreads=True)

    def _unsupported(self, part: Part) -> Text:
        if part.role == "surface":
            return msg(
                "no member lies under a part of {name}; elements waiting for that: {count}",
                name=part.name,
                count=self._waiting[part],
            )
        return msg(
            "the model does not show enough supports for {name} (others waiting for it: {count}): {entry}",
            name=part.name,
            count=self._waiting[part],
            entry=self._support(part),
        )

    def _support(self, part: Part) -> str:
        return self._entries.support(part, "foot" if part.form in ("post", "wall") else "ends")

    def _mechanism(self, outcome: Outcome) -> Text:
        part = outcome.moves
        assert part is not None
        inner = [
            link
            for own in outcome.system
            for link in own.links
            if link.lower in outcome.system and link.kind != "rigid"
        ]
        corners = sorted(
            inner,
            key=lambda link: (
                part not in (link.upper, link.lower),
                link.upper.form == (link.lower and link.lower.form),
            ),
        )
        entry = (
            self._entries.link(corners[0].upper, corners[0].lower, "rigid")
            if corners and corners[0].lower and part.is_bar
            else self._support(part)
        )
        return msg("the loads move {name} as a mechanism: {entry}", name=part.name, entry=entry)

    def _anchor_at(self, link: Link) -> str:
        if link.lower:
            return self._entries.link(link.upper, link.lower, "hinge")
        return self._anchor(link.upper, (link.start + link.stop) / 2)

    def _anchor(self, part: Part, x: float) -> str:
        share = x / part.run.length
        at = (
            "foot"
            if part.form in ("post", "wall")
            else [round(share if part.run.share(0) == 0 else 1 - share, 2)]
        )
        return self._entries.support(part, at, anchored=True)

    def question(self, cause: Part, reading: Reading) -> tuple[str, Text]:
        """The input that would settle what a reading changes about a part, and the words for it."""
        entries = self._entries
        if (reading.light and not cause.is_timber and cause.role != "surface") or (
            reading.light and cause.unit_weight[1]
        ):
            entry = entries.assign(cause, v.UNIT_WEIGHT.name, round(cause.unit_weight[1] * 1e6, 1))
            return v.UNIT_WEIGHT.name, msg("the weight of {name}: {entry}", name=cause.name, entry=entry)
        if reading.light:
            return "[[support]]", msg(
                "where the load of {name} goes: {entry}", name=cause.name, entry=self._support(cause)
            )
        if reading.turned:
            entry = entries.assign(cause, v.GRAIN_DIRECTION.name, "x")
            return v.GRAIN_DIRECTION.name, msg(
                "which way {name} spans: {entry}", name=cause.name, entry=entry
            )
        helping = [
            link
            for link in (*cause.links, *cause.carried)
            if link.helps and (link.upper is cause or link.kind == "hinge")
        ]
        link = next(iter(helping or self._outcomes[cause].open_feet))
        if link.lower is None:
            return "[[support]]", msg("whether the feet of {name} slide", name=link.upper.name)
        if not link.helps:
            entry = entries.link(link.upper, link.lower, "slide")
            return "[[link]]", msg(
                'whether the feet of {name} slide: {entry}, or "hinge"', name=link.upper.name, entry=entry
            )
        if link.lower.role == "support" and link.lower.rank is link.rank:
            entry = entries.assign(link.lower, v.ROLE.name, "support")
            return v.ROLE.name, msg(
                'whether {name} carries: {entry}, or "ignore"', name=link.lower.name, entry=entry
            )
        entry = entries.link(link.upper, link.lower, "hinge")
        return "[[link]]", msg(
            'whether {name} carries {other}: {entry}, or "none"',
            name=link.lower.name,
            other=link.upper.name,
            entry=entry,
        )


def _aside(part: Part, seat: Link, seats: Sequence[Link]) -> float:
    """The shoulders on both sides of a tenon are one seat."""
    own = [part.run.beside(link.point) for link in seats if link.connection is seat.connection]
    return (min(own) + max(own)) / 2
