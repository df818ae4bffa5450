"""The hangers to suggest for a joist's end that has no connector."""

from collections.abc import Iterable, Iterator
from typing import Any

from bimcheck.api import Joint, Property
from bimcheck.api import vocabulary as v
from bimcheck_bb_balkenschuh import catalogue
from bimcheck_bb_balkenschuh import shared as p
from bimcheck_bb_balkenschuh.catalogue import Dimensions
from bimcheck_bb_balkenschuh.hanger import is_nailed
from bimcheck_bb_balkenschuh.product import CATALOGUE, DATA, TYPE
from bimcheck_bb_balkenschuh.seat import SQUARE, seat_of

Offer = dict[Property[Any], str | float]

_NAILS: Offer = {
    prop: DATA["nail"][prop.name] for prop in (v.FASTENER, p.THREAD_LENGTH, p.WITHDRAWAL_PARAMETER)
}


def offers(joint: Joint) -> Iterator[Offer]:
    """The sizes at hand of the joist's width, fully nailed if they can be. Stated nails go before others."""
    sizes, end = catalogue.sizes(joint.get(CATALOGUE)), joint.connection
    if end is None or (end.first.solid.is_box and not _fitting(sizes, end.first.solid.width)):
        return
    seat = seat_of(joint)
    if seat is None or seat.skew > SQUARE or not is_nailed(joint):
        return
    for size in sorted(_fitting(sizes, seat.joist_width), key=lambda size: (size.b * size.h, size.t or 0)):
        for kind, listed in sizes[size].items():
            offer: Offer = {v.SIZE: str(size), v.NAILING: "full" if listed.full else "partial"}
            if len(sizes[size]) > 1:
                offer[TYPE] = kind
            yield offer if joint.has(v.FASTENER) else offer | _NAILS


def _fitting(sizes: Iterable[Dimensions], width: float) -> list[Dimensions]:
    play = DATA["joist_play"] + 1
    return [size for size in sizes if abs(size.b - width) < play]
