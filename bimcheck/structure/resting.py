"""Which of the parts that lie under another it rests on."""

from collections.abc import Sequence

from bimcheck.model.bodies import TOUCH
from bimcheck.model.plans import GRID
from bimcheck.structure.space import without
from bimcheck.structure.stacks import Stack

NEAR = 15.0


def runs_into(stack: Stack) -> bool:
    """Of two beams that meet at one level, neither is on the other."""
    upper, lower = stack.upper, stack.lower
    return upper.form == lower.form == "beam" and lower.is_timber and -stack.gap > 0.6 * lower.solid.depth


def nearest(stacks: Sequence[Stack]) -> list[Stack]:
    """Without those that lie under a nearer one, as a slab does under its screed."""
    kept: list[Stack] = []
    for stack in sorted(stacks, key=lambda s: max(s.gap, 0.0)):
        if stack.lower.role == "ignore":
            continue
        gap = stack.gap
        # One that it is sunk into is nearer than any that it clears.
        limit = gap - NEAR if gap > NEAR else -NEAR
        nearer = [other for other in kept if other.gap < limit] if gap > TOUCH else []
        if not nearer or _is_mostly_clear(stack, nearer):
            kept.append(stack)
    return kept


def _is_mostly_clear(stack: Stack, others: Sequence[Stack]) -> bool:
    met = [(other.area, *limits) for other in others if (limits := _covered(stack, other))]
    if sum(most for _, _, most in met) < 0.45 * stack.size:
        return True
    if max(least for _, least, _ in met) > 0.55 * stack.size:
        return False
    return bool(without(stack.area, [area for area, _, _ in met]).area > stack.size / 2)


def _covered(stack: Stack, other: Stack) -> tuple[float, float] | None:
    """The least and the most that the two areas can share, by their bounds. None if those are apart."""
    (a, b, c, d), (e, f, g, h) = stack.bounds, other.bounds
    if e > c + GRID or f > d + GRID or g < a - GRID or h < b - GRID:
        return None
    box = max(min(c, g) - max(a, e), 0.0) * max(min(d, h) - max(b, f), 0.0)
    empty = (c - a) * (d - b) - stack.size + (g - e) * (h - f) - other.size
    return box - empty, min(box, other.size)
