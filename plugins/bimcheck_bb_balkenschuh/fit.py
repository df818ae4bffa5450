"""Whether the hanger fits its joist and its support. No forces are needed."""

from bimcheck.api import Calc, Connection, Joint, joined, msg, rule
from bimcheck_bb_balkenschuh.hanger import MEASURED, Hanger, is_listed, is_seated
from bimcheck_bb_balkenschuh.product import DATA, ETA
from bimcheck_bb_balkenschuh.seat import SQUARE, TOLERANCE, face_of, header_width

_INSTALLATION = ETA.at("A.2.3.3")
_TOUCHING = 2.0
"""In mm: an overlap or overhang that is no more than this is the modeller's rounding."""


@rule(
    "gap",
    title=msg("Gap at the joist's end"),
    source=_INSTALLATION,
    fix=msg("Bring the joist's end to within 3 mm of its support."),
    kinds=("joint",),
)
def gap(joint: Joint, calc: Calc) -> None:
    """The joist ends at most 3 mm from the side of its support.

    Where the two overlap in the model, the real gap is not known. A hanger that holds no joist's end
    against a side gets no other rule that needs its position.
    """
    end, first = joint.connection, joint.members[0].name
    if len(joint.members) < 2:
        calc.require(False, msg("the hanger touches only {name}", name=first))
    elif end is None:
        calc.require(
            False, msg("{joist} does not reach {support}", joist=first, support=joint.members[1].name)
        )
    elif not is_seated(joint):
        calc.review(msg("the hanger is not at the end of a joist that meets a side"))
    elif calc.value("gap", end.gap, "mm", MEASURED) < -_TOUCHING:
        text = msg(
            "the joist runs {overlap:.0f} mm into {support}, so its gap is not known",
            overlap=-end.gap,
            support=end.second.name,
        )
        calc.review(text)
    elif _is_short(end):
        _short(joint, end, calc)
    else:
        calc.passes(msg("the gap is {gap:.1f} mm", gap=max(end.gap, 0.0)))


def _is_short(end: Connection) -> bool:
    return end.gap > float(DATA["widest_gap"]) + TOLERANCE


def _short(joint: Joint, end: Connection, calc: Calc) -> None:
    """A joist has one result for the hangers declared at its ends, so that result names each short end."""
    alike = (
        other for other in joint.owner.joints if other.owner is joint.owner and other.plugin == joint.plugin
    )
    others = (other.connection for other in alike if other is not joint and is_seated(other))
    ends = [end, *(other for other in others if other and _is_short(other))]
    calc.involve(*(short.second for short in ends))
    where = [
        msg("{gap:.1f} mm short of {support}", gap=short.gap, support=short.second.name)
        for short in sorted(ends, key=lambda short: (-round(short.gap, 1), short.second.name))
    ]
    text = msg(
        "the joist stops {where}; {limit:g} mm are allowed", where=joined(where), limit=DATA["widest_gap"]
    )
    calc.require(False, text)


@rule(
    "joist-width",
    title=msg("Width of the joist"),
    source=_INSTALLATION,
    fix=msg("Use a hanger as wide as the joist."),
    kinds=("joint",),
    applies=is_seated,
)
def joist_width(joint: Joint, calc: Calc) -> None:
    """The joist is as wide as the hanger, or up to 3 mm narrower.

    Annex 4 speaks of up to 20 mm, which is left to review.
    """
    hanger = Hanger(joint, calc)
    b, b_J = hanger.size.b, calc.value("b_J", hanger.seat.joist_width, "mm", MEASURED)
    text = msg("the joist is {b_J:.0f} mm wide and the hanger {b:g} mm", b_J=b_J, b=b)
    if calc.require(-TOLERANCE <= b - b_J <= DATA["widest_joist_play"] + TOLERANCE, text):
        if b - b_J > DATA["joist_play"] + TOLERANCE:
            calc.review(text, ETA.at("A.2.3.3, annex 4"))
        else:
            calc.passes(text)


@rule(
    "joist-depth",
    title=msg("Depth of the joist"),
    source=_INSTALLATION,
    fix=msg("Use a lower hanger or a deeper joist."),
    kinds=("joint",),
    applies=is_seated,
)
def joist_depth(joint: Joint, calc: Calc) -> None:
    """The joist's top lies at least 20 mm above the hanger's top hole.

    Without a catalogue entry, that hole is taken to lie within 20 mm of the hanger's top.
    """
    hanger, cover = Hanger(joint, calc), DATA["top_cover"]
    h, top = hanger.size.h, calc.value("h_J", hanger.seat.joist_top, "mm", MEASURED)
    if is_listed(joint) or h - TOLERANCE <= top < h + cover - TOLERANCE:
        least = h - hanger.listed.top_hole + cover
    else:
        least = h if top < h else h + cover
    text = msg("the joist is {h_J:.0f} mm deep and needs at least {least:.0f} mm", h_J=top, least=least)
    if calc.require(top >= least - TOLERANCE, text):
        calc.passes(text)


@rule(
    "seat",
    title=msg("Seat of the hanger"),
    source=_INSTALLATION,
    fix=msg("Set the joist square to a flat face that backs the whole hanger, or use another connector."),
    kinds=("joint",),
    applies=is_seated,
)
def seat(joint: Joint, calc: Calc) -> None:
    """The joist is square to its support and rests with sharp edges on the bottom plate.

    The support backs the hanger over its whole height. The assessment's equations describe no other
    case, so any other is left to review. Wane and packing cannot be seen in a model.
    """
    hanger = Hanger(joint, calc)
    found, name = hanger.seat, hanger.header.name
    if found.skew > SQUARE:
        calc.review(msg("the joist is {angle:.0f}° out of square with {name}", angle=found.skew, name=name))
    if found.joist_bottom:
        text = msg("the bottom plate misses the joist's underside by {by:.0f} mm", by=abs(found.joist_bottom))
        calc.review(text)
    if not found.sharp_edged:
        calc.review(msg("the joist has no sharp edges on the bottom plate"))
    h = hanger.size.h
    low, high = face_of(found, h)
    if (free := min(h, max(low, 0) + max(h - high, 0))) > _TOUCHING:
        calc.review(msg("{by:.0f} mm of the hanger's height have no {name} behind them", by=free, name=name))
    if hanger.bolted:
        calc.assume(msg("the hanger lies against the concrete or steel without packing"))
    else:
        calc.value("B_H", header_width(found), "mm", MEASURED)
    calc.passes(msg("the hanger sits square on a flat face"))
