"""Turns contacts, and the links that the file states, into connections of a kind."""

from collections.abc import Sequence
from typing import get_args

import numpy as np

from bimcheck.model.arrays import Array, tidy
from bimcheck.model.bodies import STEEPEST, Bodies, Contacts, pair_keys
from bimcheck.model.contacts import find_contacts
from bimcheck.model.elements import Connection, ConnectionKind, Element
from bimcheck.model.overlaps import shadows, shared_contacts
from bimcheck.model.records import Link
from bimcheck.model.solid import UPRIGHT

_KINDS = np.array(get_args(ConnectionKind), object)
_END_TO_SIDE, _BEARING, _END_TO_END, _LAP, _PANEL_EDGE, _CONNECTOR = range(6)


def connect(elements: Sequence[Element], bodies: Bodies, links: Sequence[Link]) -> list[Connection]:
    """`elements` are those of `bodies`. The connections come in their order."""
    contacts = find_contacts(bodies)
    linked = _linked_pairs(elements, bodies, links)
    apart = shadows(bodies, linked[~np.isin(pair_keys(linked), pair_keys(contacts.pair))])
    contacts = Contacts.join([contacts, shared_contacts(bodies, apart, *apart.shared())])
    contacts = contacts.take(np.argsort(pair_keys(contacts.pair)))
    contacts = contacts.take(_joins_timber(bodies, contacts.pair))
    kind, turned = _classify(bodies, contacts)
    pairs = np.where(turned[:, None], contacts.pair[:, ::-1], contacts.pair)
    normal = np.where(turned[:, None], -contacts.normal, contacts.normal) + 0.0
    connections = list(
        map(
            Connection,
            *([elements[row] for row in rows] for rows in pairs.T.tolist()),
            _KINDS[kind].tolist(),
            tidy(contacts.gap).tolist(),
            zip(*contacts.point.T.tolist(), strict=True),
            zip(*normal.T.tolist(), strict=True),
            np.isin(pair_keys(pairs), pair_keys(linked)).tolist(),
        )
    )
    for connection in connections:
        connection.first.connections.append(connection)
        connection.second.connections.append(connection)
    return connections


def _linked_pairs(elements: Sequence[Element], bodies: Bodies, links: Sequence[Link]) -> Array:
    rows = {element.record: row for row, element in enumerate(elements)} if links else {}
    pairs = set()
    for link in links:
        ends = [rows[record] for record in (link.first, link.second) if record in rows]
        realising = [rows[r] for r in link.realised_by if r in rows and bodies.is_connector[rows[r]]]
        pairs |= {(min(a, b), max(a, b)) for a in ends + realising for b in ends if a != b}
    linked = np.array(sorted(pairs), int).reshape(-1, 2)
    return np.compress(~bodies.is_connector[linked].all(axis=1), linked, axis=0)


def _joins_timber(bodies: Bodies, pairs: Array) -> Array:
    """With timber, or between a support and a connector that also touches timber."""
    with_timber = np.asarray(bodies.is_timber[pairs].any(axis=1))
    on_timber = np.zeros(len(bodies.half), bool)
    on_timber[pairs[with_timber]] = True
    wanted: Array = with_timber | (on_timber & bodies.is_connector)[pairs].any(axis=1)
    return wanted


def _classify(bodies: Bodies, contacts: Contacts) -> tuple[Array, Array]:
    """The kind of each contact, and whether its second body is the `first` of the connection."""
    pairs, rise = contacts.pair, contacts.normal[:, 2]
    connector = bodies.is_connector[pairs]
    end, edge = contacts.at_end & ~bodies.is_flat[pairs], contacts.at_end & bodies.is_flat[pairs]
    sloped = np.abs(rise) >= STEEPEST
    on_top = np.column_stack([rise < 0, rise > 0])
    # The end of a post bears, and so does the seat of a rafter. The head of a brace meets a side.
    upright = bodies.axes[pairs, 0, 2] >= UPRIGHT
    end_bears = upright | (on_top & (np.abs(rise) >= UPRIGHT)[:, None])
    edge_bears = np.abs(bodies.axes[pairs, 2, 2]) < STEEPEST
    level = np.abs(rise) >= UPRIGHT
    bears = sloped & ~contacts.through & (~end | end_bears).all(axis=1)
    bears &= level | (~edge | edge_bears).all(axis=1)
    by_order = pairs[:, 0] > pairs[:, 1]
    upper_first = np.where(sloped & ~contacts.through, on_top[:, 1], by_order)
    in_line = end.all(axis=1) & ~(bears & (upright[:, 0] != upright[:, 1]))
    cases = [
        (connector.any(axis=1), _CONNECTOR, connector[:, 1]),
        (in_line, _END_TO_END, upper_first),
        (bears, _BEARING, on_top[:, 1]),
        (end.any(axis=1), _END_TO_SIDE, end[:, 1]),
        (edge.any(axis=1), _PANEL_EDGE, np.where(edge.all(axis=1), by_order, edge[:, 1])),
    ]
    conditions, kinds, turned = zip(*cases, strict=True)
    return np.select(conditions, kinds, _LAP), np.select(conditions, turned, by_order)
