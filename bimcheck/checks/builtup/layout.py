"""How the parts of a section hold each other: a core, and the parts that are attached to it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

from bimcheck.api import Calc, Element, msg
from bimcheck.checks.builtup import properties as p
from bimcheck.checks.builtup.parts import TOUCH, Contact, NotCovered, Part, contact, parts_of, shared
from bimcheck.checks.builtup.profile import Rectangle

_MOST_WEBS = 2
_MOST_JOINTS = 2


@dataclass(frozen=True, slots=True)
class Layout:
    element: Element
    """The one that is being checked."""
    action: p.Action
    parts: tuple[Part, ...]
    core: tuple[Part, ...]
    """The webs of a glued section, or the part that the others are fastened to. Loose parts have none."""
    attached: Mapping[Part, tuple[Contact, ...]]
    """Each other part, with its contacts to the core."""

    @property
    def own(self) -> list[Part]:
        """The parts that belong to this element."""
        return [part for part in self.parts if part.owner is self.element]

    @property
    def own_attached(self) -> list[Part]:
        return [part for part in self.own if part in self.attached]

    @property
    def block_depth(self) -> float | None:
        """Of parts with one width that are glued on top of each other."""
        first = self.parts[0].at
        stacked = all(max(abs(part.at.b - first.b), abs(part.at.y - first.y)) <= TOUCH for part in self.parts)
        return sum(part.at.h for part in self.parts) if stacked and self.action == "glued" else None

    def beside(self, part: Part) -> list[Part]:
        """The part and all others that take up the same stretch of the depth."""
        return _level_with(part, self.parts)

    def reach(self, part: Part) -> float:
        """How far a flange reaches out from a web, or halfway to the next. 0 for any other part."""
        if part not in self.attached:
            return 0.0
        at, edges = part.at, sorted(web.at.y + side * web.at.b / 2 for web in self.core for side in (-1, 1))
        inside = (edges[2] - edges[1]) / 2 if len(self.attached[part]) > 1 else 0.0
        return max(edges[0] - (at.y - at.b / 2), at.y + at.b / 2 - edges[-1], inside, 0.0)

    def is_symmetric(self, *, upside_down: bool = False) -> bool:
        """About its upright axis, or with `upside_down` about its level one."""
        axis = 3 if upside_down else 2
        middle = (min(part.at[axis] for part in self.parts) + max(part.at[axis] for part in self.parts)) / 2

        def mirrored(at: Rectangle) -> Rectangle:
            return at._replace(z=2 * middle - at.z) if upside_down else at._replace(y=2 * middle - at.y)

        return all(
            any(
                other.timber is part.timber
                and all(abs(a - b) <= TOUCH for a, b in zip(other.at, mirrored(part.at), strict=True))
                for other in self.parts
            )
            for part in self.parts
        )


def lay_out(element: Element, calc: Calc) -> Layout:
    """Ends the rule if the description is incomplete, and raises `NotCovered` for another kind of section."""
    action = shared(element, calc, p.COMPOSITE) or calc.lacks(p.COMPOSITE)
    parts = parts_of(element, calc)
    if action != "glued" and len({part.owner for part in parts}) == 1:
        raise NotCovered(msg("parts that are not glued must each be an element"))
    touching = {}
    for first, second in combinations(parts, 2):
        if found := contact(first, second):
            touching[first, second] = touching[second, first] = found
    if action == "loose":
        return Layout(element, action, parts, (), {})
    cores = [_level_with(part, parts) if action == "glued" else [part] for part in parts]
    for core in sorted(cores, key=lambda core: (-core[0].at.h, -core[0].at.b)):
        attached = {
            part: tuple(touching[part, web] for web in core if (part, web) in touching)
            for part in parts
            if part not in core
        }
        if all(attached.values()):
            _within_the_method(core, list(attached), action)
            return Layout(element, action, parts, tuple(core), attached)
    raise NotCovered(msg("no web or main part holds all the other parts"))


def _within_the_method(core: Sequence[Part], attached: Sequence[Part], action: p.Action) -> None:
    if len(core) > _MOST_WEBS:
        raise NotCovered(msg("a section with more than two webs is not covered"))
    layers = {_level_with(part, attached)[0] for part in attached}
    if action == "fastened" and len(layers) > _MOST_JOINTS:
        raise NotCovered(msg("the γ method holds for two or three parts"))


def _level_with(part: Part, parts: Sequence[Part]) -> list[Part]:
    at = part.at
    return [one for one in parts if max(abs(one.at.top - at.top), abs(one.at.bottom - at.bottom)) <= TOUCH]
