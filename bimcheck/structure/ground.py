"""What the lowest timber stands on where the model leaves out its foundation."""

from collections.abc import Iterator, Mapping, Sequence

from bimcheck.common.text import msg
from bimcheck.inputs import vocabulary as v
from bimcheck.structure.catching import catchers
from bimcheck.structure.declared import stand_in
from bimcheck.structure.parts import Link, Part, Rank
from bimcheck.structure.space import GAP, Space
from bimcheck.structure.standing import holds

_FOUNDED = msg("columns and walls with nothing under them are taken to stand on a foundation")
_BEDDED = msg("the lowest sills are taken as bedded on a foundation")
_ONE_LEVEL = 50.0
_ABOVE_THE_BASE = 600.0
_FOOT = 300.0


class Ground:
    def __init__(self, space: Space) -> None:
        self._space = space
        self._lowest = min((part.low for part in space.parts if part.is_timber), default=0.0)
        supports = [part for part in space.parts if part.role == "support" and part.rank <= Rank.UNSURE]
        slabs = [p.high for p in supports if p.form == "slab" and not any(True for _ in space.has_beneath(p))]
        self._slabs = slabs + [p.high for p in supports if p.form == "slab" and p.high <= self._lowest + GAP]
        self._base = min((part.low for part in supports if part.form != "slab"), default=self._lowest)

    def founded(self, parts: Sequence[Part]) -> Iterator[Link]:
        """Columns and walls at the level of a ground slab or of the lowest timber."""
        uprights = (part for part in parts if part.form in ("post", "wall"))
        low = [part for part in uprights if part.low <= self._lowest + GAP or self._is_beside_a_slab(part)]
        beneath = {part: self._space.has_beneath(part) for part in low}
        free = [
            part
            for part, others in beneath.items()
            if not any(o.is_timber or o.high >= part.low - GAP for o in others if o.role != "ignore")
        ]
        self._space.look_under(part for part in free if not self._is_beside_a_slab(part))
        return (link for part in free for link in self._footing(part, beneath[part]))

    def _is_beside_a_slab(self, part: Part) -> bool:
        return any(abs(part.low - level) <= GAP for level in self._slabs)

    def _footing(self, part: Part, beneath: Sequence[Part]) -> Iterator[Link]:
        beside_a_slab = self._is_beside_a_slab(part)
        under = () if beside_a_slab else self._space.under(part)
        floors = (s.lower for s in under if s.lower.is_timber and s.lower.form == "slab")
        if not beside_a_slab and (any(floors) or catchers(self._space, part)):
            return
        link = stand_in(self._space, part, 0.0, part.run.length * (part.form == "wall"), _FOUNDED)
        link.slides = False
        contacts = (c for c in part.element.connections if c.kind != "connector")
        if part.form == "wall" or all(c.point[2] > part.low + _FOOT for c in contacts):
            link.rank = Rank.FIRM
        if not beside_a_slab and not beneath and part.low > self._base + _ABOVE_THE_BASE:
            part.rank, part.why = Rank.GAP, msg("it ends above the base of the model, with nothing under it")
        yield link

    def may_be_a_sill(self, part: Part) -> bool:
        is_low = part.form == "beam" and part.low <= self._lowest + GAP
        return is_low and part.high - part.low < part.solid.depth + _ONE_LEVEL

    def bedded(self, part: Part, offers: Sequence[Link], carries_uprights: bool) -> Iterator[Link]:
        """A sill is bedded across a gap over its foundation, and where the model shows none."""
        seats = [link for link in offers if link.kind == "seat"]
        lower = [link.lower for link in seats if link.rank is Rank.GAP]
        if len(lower) < len(seats) or not all(
            p and p.role == "support" and p.rank is Rank.FIRM for p in lower
        ):
            return
        along = sum(link.stop - link.start for link in seats if link.lower and link.lower.form != "slab")
        if seats and (carries_uprights or along > part.run.length / 2):
            for link in seats:
                link.rank, link.why = Rank.FIRM, _BEDDED
        elif carries_uprights and self._is_at_the_base(part) and not part.element.has(v.SPAN):
            link = stand_in(self._space, part, 0.0, part.run.length, _BEDDED)
            link.rank, link.slides = Rank.FIRM, False
            yield link

    def _is_at_the_base(self, part: Part) -> bool:
        is_low = self._is_beside_a_slab(part) or part.low <= self._base + _ABOVE_THE_BASE
        return is_low and not (self._space.has_beneath(part) or catchers(self._space, part))


def is_carried(part: Part, offered: Mapping[Part, Sequence[Link]]) -> bool:
    """It spans between supports, or between members that have a firm seat in the model."""

    def is_seated(lower: Part) -> bool:
        seats = (link for link in offered.get(lower, ()) if link.kind == "seat" and link.rank is Rank.FIRM)
        return lower.role == "support" or any(link.lower is not part for link in seats)

    return holds(part, [k for k in offered[part] if k.rank <= Rank.TOUCH and k.lower and is_seated(k.lower)])
