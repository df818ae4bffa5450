"""Circles and order in a directed graph."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import TypeVar

import numpy as np

from bimcheck.model.arrays import components

T = TypeVar("T", bound=Hashable)


def circles(nodes: Sequence[T], edges: Iterable[tuple[T, T | None]]) -> list[list[T]]:
    """The groups of nodes that can each reach all others. Edges to other nodes are passed over."""
    edges = list(edges)
    # Most are at the top or the bottom, and so in no circle.
    passed = {a for a, _ in edges}.intersection([b for _, b in edges])
    onward: dict[T | None, list[T]] = {node: [] for node in nodes if node in passed}
    back: dict[T | None, list[T]] = {node: [] for node in onward}
    for a, b in edges:
        if a in onward and b is not None and b in onward:
            onward[a].append(b)
            back[b].append(a)
    # Kosaraju's method. Importing a library for it takes longer than a house's whole structure.
    leaders: dict[T, T] = {}
    for leader in reversed(_as_finished([node for node in nodes if node in passed], onward)):
        waiting = [leader]
        while waiting:
            if (node := waiting.pop()) not in leaders:
                leaders[node] = leader
                waiting += back[node]
    groups: dict[T, list[T]] = {}
    for node in nodes:
        groups.setdefault(leaders.get(node, node), []).append(node)
    return list(groups.values())


def clusters(nodes: Sequence[T], edges: Iterable[tuple[T, T]]) -> list[list[T]]:
    """`circles`, where each edge leads both ways and joins two of the nodes."""
    numbers = {node: number for number, node in enumerate(nodes)}
    ends = np.array([*(numbers[node] for edge in edges for node in edge), *[max(len(nodes) - 1, 0)] * 2])
    groups: dict[int, list[T]] = {}
    for node, least in zip(nodes, components(ends[::2], ends[1::2]).tolist(), strict=False):
        groups.setdefault(least, []).append(node)
    return list(groups.values())


def _as_finished(nodes: Sequence[T], onward: Mapping[T | None, list[T]]) -> list[T]:
    """In the order in which a depth-first search is done with them."""
    finished: list[T] = []
    seen: set[T] = set()
    waiting = [(node, False) for node in nodes]
    while waiting:
        node, is_done = waiting.pop()
        if is_done:
            finished.append(node)
        elif node not in seen:
            seen.add(node)
            waiting.append((node, True))
            waiting += [(other, False) for other in onward[node]]
    return finished


def generations(groups: Sequence[list[T]], edges: Iterable[tuple[T, T | None]]) -> list[list[list[T]]]:
    """The groups in rounds, each after all from which an edge leads to it. There must be no circle."""
    group: dict[T | None, int] = {node: index for index, nodes in enumerate(groups) for node in nodes}
    following: list[list[int]] = [[] for _ in groups]
    waits = [0] * len(groups)
    for a, b in edges:
        if a in group and b in group and group[a] != group[b]:
            following[group[a]].append(group[b])
            waits[group[b]] += 1
    rounds, ready = [], [index for index, count in enumerate(waits) if not count]
    while ready:
        rounds.append([groups[index] for index in ready])
        later = []
        for index in (index for done in ready for index in following[done]):
            waits[index] -= 1
            if not waits[index]:
                later.append(index)
        ready = sorted(later)
    return rounds
