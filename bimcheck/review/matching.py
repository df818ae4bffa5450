"""Finding the elements of an earlier report again, although an export can change every GlobalId."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from bimcheck.review.saved import SavedElement

NEAR = 100.0
"""In mm: room for a larger section that keeps its top or its side, and less than joists lie apart."""
SAME_PLACE = 2.0

Unmatched = Mapping[int, SavedElement]
Key = Callable[[SavedElement], Hashable]


def _file_and_guid(element: SavedElement) -> Hashable:
    return element.get("file"), element["guid"]


def _guid(element: SavedElement) -> Hashable:
    return element["guid"]


def _tag(element: SavedElement) -> Hashable:
    return (element["kind"], element["tag"]) if element.get("tag") else None


def _type(element: SavedElement) -> Hashable:
    return element["kind"], element.get("type")


def _kind(element: SavedElement) -> Hashable:
    return element["kind"]


def match(old: Sequence[SavedElement], new: Sequence[SavedElement]) -> dict[int, int]:
    """For each index into `new`, that into `old`. What is ambiguous stays unmatched.

    By GlobalId, then tag, then type and position, and last by position alone: a new section, which is
    how a failure is usually mended, is a new type.
    """
    steps: list[tuple[Key, float | None]] = [
        (_file_and_guid, None),
        (_guid, None),
        (_tag, None),
        (_type, SAME_PLACE),
        (_type, NEAR),
        (_kind, NEAR),
    ]
    before, after = dict(enumerate(old)), dict(enumerate(new))
    pairs = {}
    for key, within in steps:
        earlier = _grouped(before, key)
        for value, group in _grouped(after, key).items():
            if value is None or value not in earlier:
                continue
            found = (
                _by_position(earlier[value], group, within) if within else _if_single(earlier[value], group)
            )
            for was, now in found:
                pairs[now] = was
                del before[was], after[now]
    return pairs


def _grouped(elements: Unmatched, key: Key) -> dict[Hashable, dict[int, SavedElement]]:
    groups: dict[Hashable, dict[int, SavedElement]] = defaultdict(dict)
    for index, element in elements.items():
        groups[key(element)][index] = element
    return groups


def _if_single(old: Unmatched, new: Unmatched) -> Iterator[tuple[int, int]]:
    if len(old) == len(new) == 1:
        yield from zip(old, new, strict=True)


def _by_position(old: Unmatched, new: Unmatched, within: float) -> Iterator[tuple[int, int]]:
    """The pairs that have only each other nearby."""
    (old_ids, old_places), (new_ids, new_places) = _places(old), _places(new)
    if not old_ids or not new_ids:
        return
    from scipy.spatial import KDTree  # slow to import, and seldom needed

    old_tree, new_tree = KDTree(old_places), KDTree(new_places)
    forwards, backwards = (
        new_tree.query_ball_tree(old_tree, within),
        old_tree.query_ball_tree(new_tree, within),
    )
    for now, nearby in zip(new_ids, forwards, strict=True):
        if len(nearby) == 1 and len(backwards[nearby[0]]) == 1:
            yield old_ids[nearby[0]], now


def _places(elements: Unmatched) -> tuple[list[int], NDArray[np.float64]]:
    """The centre, and the axis in a form without a sense: crossed braces share a centre."""
    ids, rows = [], []
    for index, element in elements.items():
        centre, axis = element.get("position_mm"), element.get("axis")
        if centre and axis:
            ids.append(index)
            rows.append([*centre, *(500 * a * b for a in axis for b in axis)])
    return ids, np.array(rows)
