"""Supports and concentrated loads, which press on a flange and have to reach the webs."""

from collections.abc import Iterator, Sequence

from bimcheck.api import Calc, Connection, Element, Forces, Status, msg, rule
from bimcheck.api import vocabulary as v
from bimcheck.checks.builtup.composite import Composite
from bimcheck.checks.builtup.layout import Layout
from bimcheck.checks.builtup.loading import greatest_forces
from bimcheck.checks.builtup.parts import together
from bimcheck.checks.builtup.scope import covered, is_section
from bimcheck.checks.cuts.pressures import AT_MOST, pressures
from bimcheck.checks.cuts.properties import BEARING_LENGTH
from bimcheck.checks.cuts.seats import contacts, presses
from bimcheck.eurocode import bearing as ec5
from bimcheck.eurocode.composite import STOCKY_WEB, reaction_share
from bimcheck.eurocode.documents import EC5


def _from_outside(element: Element) -> list[Connection]:
    return [c for c in element.connections if presses(c) and c.other(element) not in together(element)]


def _reactions(element: Element) -> Iterator[Forces]:
    """An end support takes the section's greatest shear force, and an inner one twice that."""
    solid = element.solid
    for support in (c for c in _from_outside(element) if c.first is element):
        places = contacts(element, support)
        inner = min(places[0].start, solid.length - places[-1].stop) > 2 * solid.depth
        for row in greatest_forces(element):
            if (V := row.values.get(v.VZ_ED.name, 0.0)) != 0:
                values = {v.FC_ED.name: V and abs(V) * (2 if inner else 1)}
                yield Forces(values, row.origin, row.combination, row.duration, at=support)


def _pressures(element: Element) -> Sequence[Forces]:
    rows = pressures(element)
    if len(together(element)) == 1:
        return rows
    loads = [c for c in _from_outside(element) if c.first is not element]
    return [*(row for row in rows if row.at is None or row.at in loads), *_reactions(element)]


def _area(layout: Layout, calc: Calc, connection: Connection | None, b_w: float) -> float:
    """Over the shortest stretch of the contact. Glued parts share what presses on several of them."""
    element = layout.element
    own = contacts(element, connection) if connection else []
    if not connection or not all(contact.area for contact in own):
        return calc.need(BEARING_LENGTH) * min(b_w, *(part.at.b for part in layout.own))
    stretch = min(own, key=lambda contact: contact.stop - contact.start)
    sharing = [one for one in together(element) if one is not element and layout.action == "glued"]
    beside = [
        min(contact.area for contact in contacts(one, c))
        for one in sharing
        for c in _from_outside(one)
        if c.other(one) is connection.other(element)
    ]
    abreast = [contact.area for contact in own if contact.start < stretch.middle < contact.stop]
    return min(sum(abreast) + sum(beside), (stretch.stop - stretch.start) * b_w)


@rule(
    "built-up-bearing",
    title=msg("Bearing of a built-up section"),
    source=EC5.at("6.1.5"),
    fix=msg("Lengthen the bearing, or have an engineer design a stiffener."),
    applies=lambda element: is_section(element) and bool(_pressures(element)),
    cases=_pressures,
)
def bearing(element: Element, calc: Calc) -> None:
    """The force through a contact, on no more than the width of the webs, without any spreading.

    That is an estimate on the safe side, so exceeding it is a matter for review. So is a slender web,
    which may buckle under the force. Stiffeners count for nothing. Unless the parts are glued, each
    takes the whole reaction; a fastened side plate takes its share.
    """
    if not (layout := covered(element, calc)):
        return
    F_c_d = calc.forces.values.get(AT_MOST) or calc.force(v.FC_ED)
    webs = layout.core or layout.own
    if layout.action == "fastened" and any(layout.attached[part][0].upright for part in layout.own_attached):
        webs, at = layout.own, calc.forces.at
        if at and at.first is element:
            section = Composite(layout, calc)
            F_c_d = calc(reaction_share, F_d=F_c_d, EI_i=section.EI_i[webs[0]], EI_ef=section.EI)
    b_w = sum(web.at.b for web in webs)
    strengths = []
    for part in dict.fromkeys((*layout.own, *webs)):
        with calc.about(part.source):
            f_c_90_k = part.timber.f_c_90_k(calc, part.section, "y")
        strengths.append(part.timber.design(calc, "f_c_90_d", f_c_90_k))
    at = calc.forces.at
    connections: Sequence[Connection | None] = [at] if at else _from_outside(element)
    for connection in connections or [None]:
        A_ef = calc.value("A_ef", _area(layout, calc, connection, b_w), "mm²", msg("from the contact"))
        calc.verify(calc(ec5.contact_stress, F_c_d=F_c_d, A_ef=A_ef), min(strengths), exceeded=Status.REVIEW)
    if any(web.at.h > STOCKY_WEB * web.at.b for web in webs):
        calc.review(msg("the slender web may buckle under the force"))
