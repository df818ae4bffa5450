"""From the forces along like bars, case by case, to the loading of each."""

from collections.abc import Sequence

import numpy as np

from bimcheck.common.text import Text, msg
from bimcheck.eurocode.annex import Annex
from bimcheck.inputs import vocabulary as v
from bimcheck.loads.actions import envelope_of, listed
from bimcheck.model.arrays import Array
from bimcheck.model.elements import Loading
from bimcheck.statics.design import MY, MZ, ON_A_MEMBER, ON_A_STRIP, VY, VZ, Design, N, Subject
from bimcheck.statics.patterns import Case
from bimcheck.statics.problems import Member
from bimcheck.statics.spans import Spanning, spans_of
from bimcheck.structure.parts import size_along


def loadings_of(
    members: Sequence[Member], cases: Sequence[Case], x: Array, table: Array, annex: Annex
) -> list[Loading]:
    """For timber of one form with equally many supports, which all stand alone or none."""
    form, alone = members[0].part.form, members[0].bars == 1
    if form == "slab":
        across = (np.cross(m.part.solid.z, m.part.run.direction).tolist() for m in members)
        widths = [
            size_along(member.part.solid, tuple(side)) for member, side in zip(members, across, strict=True)
        ]
        table = table / np.array(widths)[:, None, None]
    if any(laps := [member.lap for member in members]):
        table = table.copy()
        table[MZ] += table[N] * np.array(laps)[:, None, None]
    subjects = [_subject(member) for member in members]
    stated = [_longer_span(member) if alone else None for member in members]
    longer = _stretched(members, stated, x, table) if any(stated) else table
    design = Design(subjects, x, longer, cases, annex, ON_A_STRIP if form == "slab" else ON_A_MEMBER)
    if form != "post":
        spanning = list(map(_spanning, members, subjects, stated))
        return design.along_members(spans_of(spanning, x, *_upright(members, table), cases))
    if alone and not any(member.is_pushed for member in members):
        return design.whole_posts()
    return design.along_members([()] * len(members))


def _subject(member: Member) -> Subject:
    element, supports = member.part.element, member.supports
    solid = element.solid
    width = 1.0 if member.part.form == "slab" else solid.width
    return Subject(width, solid.depth, _origin(member, supports), supports, element.has(v.FIRE_RATING))


def _spanning(member: Member, subject: Subject, stated: float | None) -> Spanning:
    part, beds = member.part, [bearing.bed for bearing in member.bearings if bearing.bed]
    width = member.outcome.width if part.form == "beam" else None
    shortest = max(2 * subject.depth, 300.0)
    return Spanning(subject.supports, part.run.length, shortest, subject.origin, width, beds, stated)


def _upright(members: Sequence[Member], table: Array) -> tuple[Array, Array]:
    """The moment and shear force in the upright plane, which a rolled member takes about both axes."""
    solids = [member.part.solid for member in members]
    if members[0].part.form != "beam" or not any(solid.y[2] for solid in solids):
        return table[MY], table[VZ]
    rolled = np.array([(solid.z[2], solid.y[2]) for solid in solids])
    cos, sin = (rolled / np.linalg.norm(rolled, axis=1, keepdims=True)).T[..., None, None]
    return table[MY] * cos - table[MZ] * sin, table[VZ] * cos + table[VY] * sin


def _longer_span(member: Member) -> float | None:
    span = member.part.element.get(v.SPAN)
    if span and len(supports := member.supports) == len(member.bearings) == 2:
        return span if span > supports[1] - supports[0] + 1 else None
    return None


def _stretched(members: Sequence[Member], stated: Sequence[float | None], x: Array, table: Array) -> Array:
    """The same load per length on the longer span. Supports, overhangs and reactions stay as modelled."""
    table = table.copy()
    for row, (member, span) in enumerate(zip(members, stated, strict=True)):
        if span:
            start, stop = member.supports
            first, last = np.searchsorted(x[row], start + 2e-3) - 1, np.searchsorted(x[row], stop - 2e-3)
            inside, share = slice(first, last + 1), (x[row, first : last + 1] - start) / (stop - start)
            for moment, shear, sign in ((MY, VZ, 1), (MZ, VY, -1)):
                M, V = table[moment, row], table[shear, row]
                rise = (M[:, last] - M[:, first])[:, None]
                V[:, inside] += (span / (stop - start) - 1) * (V[:, inside] - sign * rise / (stop - start))
                M[:, inside] += ((span / (stop - start)) ** 2 - 1) * (
                    M[:, inside] - M[:, first, None] - rise * share
                )
    return table


def _origin(member: Member, supports: Sequence[float]) -> Text:
    loads = listed(envelope_of(member.outcome.loads))
    if member.bars > 1:
        return msg("system of {count} members, with {loads} on this one", count=member.bars, loads=loads)
    if member.part.form == "post":
        return msg("load takedown with {loads}", loads=loads)
    width = member.outcome.width
    spans = " + ".join([f"{supports[n + 1] - supports[n]:.0f}" for n in range(len(supports) - 1)])
    if width is None:
        return msg("load takedown over {spans} mm with {loads}", spans=spans, loads=loads)
    return msg(
        "load takedown over {spans} mm with {loads}; load width {width:.0f} mm",
        spans=spans,
        loads=loads,
        width=width,
    )
