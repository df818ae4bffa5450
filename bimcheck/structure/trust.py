"""Whether an offered link can hold at all, and what is assumed by counting on it."""

import math

from bimcheck.common.text import Text, msg
from bimcheck.model.elements import Connection
from bimcheck.structure.parts import Link, Part, Rank

SNUG = 10.0
"""In mm: a gap this narrow is the play of a joint."""
_OVER_A_POST = 100.0


def can_hold(link: Link) -> bool:
    """What is no support passes on only what stands on it, and nothing hangs on a surface's edge."""
    upper, lower = link.upper, link.lower
    assert lower is not None
    if lower.role == "surface":
        return link.kind == "seat" and (bool(lower.links) or upper.form != "beam")
    if lower.bears:
        return True
    return link.kind == "seat" and (upper.form != "beam" or link.stop - link.start > upper.run.length / 2)


def doubted(link: Link) -> Link:
    lower = link.lower
    assert lower is not None
    if (
        (lower.role == "surface" or not lower.bears)
        and link.upper.form in ("beam", "slab")
        and not _is_packed(link)
    ):
        link.rank = max(link.rank, Rank.ASSUMED)
        link.why = msg("{name} is taken to lie on {other}", name=link.upper.name, other=lower.name)
    elif lower.rank > link.rank and lower.bears:
        link.rank = lower.rank
        link.why = msg("{name} is taken to carry ({why})", name=lower.name, why=lower.why)
    elif link.rank and not link.why:
        link.why = _assumed(link.upper, lower, link.connection)
    return link


def _is_packed(link: Link) -> bool:
    """It lies on a surface just over a post."""
    under = link.lower.links if link.lower and link.lower.role == "surface" else ()
    posts = (k for k in under if k.lower and k.lower.form == "post")
    return any(math.dist(k.point[:2], link.point[:2]) < _OVER_A_POST for k in posts)


def _assumed(upper: Part, lower: Part, connection: Connection | None) -> Text:
    if connection and connection.gap <= SNUG:
        return msg(
            "{name} is taken to be fixed to {other}, which it touches", name=upper.name, other=lower.name
        )
    return msg("{name} is taken to reach {other}, which it stops short of", name=upper.name, other=lower.name)
