"""Where a beam is borne, what must be anchored, and what is set beside given forces, by statics."""

from collections import defaultdict
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
import shapely
from pytest import approx

from bimcheck.eurocode.actions import PERMANENT, wind
from bimcheck.model.elements import Forces, Loading
from bimcheck.statics import anchors, given, loadings, reactions, shares
from bimcheck.statics.balance import balance_of
from bimcheck.statics.bearings import bearings_of
from bimcheck.statics.derivation import Derivation
from bimcheck.statics.design import MY, MZ, VY, VZ
from bimcheck.statics.problems import Member
from bimcheck.statics.racking import racking_stiffness
from tests.statics.bare import beam, outcome_of, post, solved, values
from tests.statics.sketch import GS, G, S, at, load, seat


def borne(*seats, loads=(), part=None):
    part = part or beam()
    return [b.points for b in bearings_of(part, [seat(part, *ends) for ends in seats], loads)]


def test_an_end_is_borne_no_further_than_half_a_depth_from_the_edge_of_its_seat():
    assert borne((0, 300), (1900, 2300), (3700, 4000)) == [(200,), (2100,), (3800,)]
    assert borne((390, 690), (3310, 3610)) == [(590,), (3410,)]
    assert borne((410, 710), (3290, 3590)) == [(560,), (3440,)]
    assert borne((0, 100.48), (3900, 4100.48)) == [(50.2,), (4000,)]


def test_a_long_seat_is_a_bed_that_bears_near_both_edges():
    assert borne((1000, 1590), (3900, 4000))[0] == (1295,)
    assert borne((1000, 1610), (3900, 4000))[0] == (1100, 1510)
    assert borne((1000, 1060), (1300, 1400), (1700, 1780), (3900, 4000))[0] == (1030, 1740)
    assert borne((1000, 1240)) == [(1060, 1180)]
    assert borne((1000, 1190)) == [(1095,)]


@pytest.mark.parametrize(
    ("length", "gap", "force", "count"),
    [
        (4000, 399, 0, 1),
        (4000, 401, 0, 2),
        (900, 359, 0, 1),
        (900, 361, 0, 2),
        (4000, 300, 14100, 1),
        (4000, 300, 14300, 2),
        (4000, 99, 1e6, 1),
        (4000, 101, 1e6, 2),
    ],
)
def test_a_short_gap_is_a_span_if_it_is_bent_by_2_megapascals(length, gap, force, count):
    """F l / 4 = 2 b h² / 6 gives 14.2 kN on 300 mm."""
    part = beam(length)
    loads = [load(part, G, force, 200 + gap / 2), load(part, G, 1e6, 0)]
    assert len(borne((100, 200), (200 + gap, 300 + gap), loads=loads, part=part)) == count


@pytest.mark.parametrize(("x", "is_anchored"), [(610, True), (1490, True), (1510, False), (590, False)])
def test_a_declared_anchor_beside_a_seat_anchors_that_seat(x, is_anchored):
    part = beam()
    modelled = seat(part, 1000, 1100, lower=post())
    found = bearings_of(part, [modelled, seat(part, x, anchored=True)], ())
    assert (modelled.anchored, len(found)) == (is_anchored, 2 - is_anchored)


def test_loads_go_down_by_the_lever_rule_and_links_at_one_place_share():
    part = beam()
    links = [seat(part, 500, 1500), seat(part, 1000, 1500), seat(part, 3500)]
    passed = defaultdict(list)
    shares.hand_down(part, links, [load(part, G, 4000, 4000, 0)], passed)
    assert [sum(one.amount.full for one in passed[link]) for link in links] == approx([1750, 750, 1500])


@pytest.mark.parametrize(("kind", "aside"), [("seat", 20.3), ("hung", -70.3)])
def test_a_load_keeps_its_place_on_a_long_link(kind, aside):
    part = beam()
    one = load(part, G, 1, 0, aside=-70.26)
    start, end = shares.through(seat(part, 100, 710, kind, aside=20.26), one, 200.26, 300.26)
    assert (*start, *end) == approx((*at(part, 200.3, aside), *at(part, 300.3, aside)), abs=1e-6)
    short = seat(part, 100, 690, kind)
    assert shares.through(short, one, 200, 300) == (short.point, short.point)


def test_a_post_loads_its_seats_by_their_areas():
    links = [seat(post(), 0, area=shapely.box(0, 0, 10, y)) for y in (30, 10)]
    found = reactions._shares(Member(outcome_of(post(), links, [])), SimpleNamespace(links=links), 0)
    assert [share for _, share in found] == [0.75, 0.25]


@pytest.mark.parametrize(
    ("count", "weight", "force", "moves"),
    [(1, 9000, 119, 0), (1, -9000, 119, 0), (1, 9000, 121, 1), (2, 10, 330, 0), (2, 10, 336, 1)],
)
def test_a_mechanism_counts_from_a_fiftieth_of_the_load_and_in_a_system_from_500_newtons(
    count, weight, force, moves
):
    parts = (post(), beam())[-count:]
    members = [Member(outcome_of(part, [], [load(part, G, weight, 0)])) for part in parts]
    reactions.check_mechanism(SimpleNamespace(members=members), np.array([[9, 9], [0, force]])[-count:])
    assert [member.outcome.moves for member in members] == [beam() if moves else None] * count


@pytest.mark.parametrize(("stated", "span"), [(3000, 3000), (3000.5, 3000), (3001.5, 3001.5), (4500, 4500)])
def test_a_stated_span_that_is_longer_carries_the_same_load_per_length(stated, span):
    part = beam(Span=stated)
    outcome = solved(part, [500, 3500], load(part, G, 0, 0), load(part, S, 3000, 500, 3500))
    assert max(values(outcome, "My_Ed", GS)) == approx(1.5 * span**2 / 8, rel=2e-5)
    assert max(map(abs, values(outcome, "Vz_Ed", GS))) == approx(1.5 * span / 2, rel=2e-5)


def test_a_rolled_beam_bends_upright_by_the_resultant_of_its_two_moments():
    part = SimpleNamespace(form="beam", solid=SimpleNamespace(z=(0, 0, 0.4), y=(0, 0, 0.3)))
    table = np.zeros((6, 1, 1, 1))
    table[MY], table[MZ], table[VZ], table[VY] = 8, -6, 4, 3
    assert np.ravel(loadings._upright([SimpleNamespace(part=part)], table)) == approx([10, 5])


@pytest.mark.parametrize(("length", "count"), [(1200, 1), (1260, 2), (3600, 3)])
def test_wind_lifts_a_long_seat_stretch_by_stretch(length, count):
    """EN 1990, table A1.2(A): 1.5 W - 0.9 G."""
    part, W = beam(), wind("DE")
    link = seat(part, 300, 300 + length)
    outcome = outcome_of(part, [link], [])
    outcome.passed[link] = [load(part, G, 3000, 300, 300 + length), load(part, W, -4000, 310)]
    assert anchors.lifting(outcome, link, "DE") == approx(6000 - 2700 / count)


def test_an_anchor_takes_the_greatest_forces_of_all_readings():
    part = post()
    foot = seat(part, 0)

    def reading(lift, push):
        outcome = outcome_of(part, [foot], [])
        outcome.passed[foot] = [load(part, S, -lift, 0), load(part, S, push, 0, direction=(-0.6, 0.8, 0.0))]
        return {part: outcome}

    (found,) = anchors.anchors_of([reading(1000, 100), reading(100, 2000), reading(10, 10)], "DE")
    assert (found.uplift, found.shear) == approx((1500, 3000))
    counts = [len(anchors.anchors_of([reading(*one)], "DE")) for one in ((330, 330), (336, 0), (0, 336))]
    assert counts == [0, 1, 1]


def test_a_pier_gives_by_shear_bending_and_slip():
    """A cantilever: h / G A + h³ / 3 E I, and a bracket of 5 kN/mm in each metre."""
    gives = 2800 / (500 * 200 * 1200) + 2800**3 / (3 * 5500 * 200 * 1200**3 / 12) + 1 / 6000
    assert racking_stiffness(beam(), 1200, 2800) == approx(1 / gives)


def test_a_load_on_a_support_is_applied_and_supported():
    part = replace(beam(), role="support")
    found = balance_of({}, {part: [load(part, G, 700, 0, direction=(2 / 7, 3 / 7, -6 / 7))] * 2})
    assert found.applied[PERMANENT] == found.supported[PERMANENT] == approx((400, 600, -1200))
    assert found.stranded[PERMANENT] == (0, 0, 0)


@pytest.mark.parametrize(
    ("force", "is_reached", "told"), [(490, True, []), (12340, True, ["12.3 kN"]), (12340, False, [])]
)
def test_a_declared_load_that_reaches_no_support_is_a_warning(force, is_reached, told):
    part = replace(beam(), is_timber=False)
    outcome = outcome_of(part, [0], [])
    outcome.is_reached = is_reached
    outcome.strand([load(part, G, force / 2, 0)] * 2, "nothing")
    outcome.passed[outcome.links[0]] = [load(part, G, 9000, 0)]
    found = Derivation.warnings.fget(
        SimpleNamespace(outcomes={part: outcome}, applied=SimpleNamespace(warnings=[]))
    )
    assert [str(text)[:7] for text in found] == told


def stated(**forces):
    return Loading([Forces(forces, "given", GS, S.duration)])


@pytest.mark.parametrize(
    ("form", "own", "derived", "exceeds"),
    [
        ("beam", {"My_Ed": -111}, {"My_Ed": 100}, True),
        ("beam", {"My_Ed": 109}, {"My_Ed": -100}, False),
        ("post", {"N_Ed": -111}, {"N_Ed": -100}, True),
        ("post", {"N_Ed": 500}, {"N_Ed": -100}, False),
        ("post", {"N_Ed": -0.05}, {"N_Ed": 100}, True),
    ],
)
def test_a_given_force_a_tenth_above_the_derived_one_tells_of_another_load(form, own, derived, exceeds):
    assert given.exceeds(form, stated(**own), stated(**derived)) == exceeds
    assert not given.exceeds(form, stated(**own), Loading())


@pytest.mark.parametrize(("force", "is_short"), [(109, False), (111, True)])
def test_a_given_force_a_tenth_below_the_derived_one_is_tried_with_that(force, is_short):
    assert bool(given.beside_given_on_joint(stated(Fv_Ed=100), stated(Fz_Ed=-force)).modelled) == is_short
    for name, own, derived in ("N_Ed", 100, force), ("N_Ed", -100, -force), ("My_Ed", -100, force):
        found = given.beside_given(beam().element, stated(**{name: own}), stated(**{name: derived}))
        assert bool(found.modelled) == is_short
    assert given.beside_given(beam().element, stated(N_Ed=-900), stated(N_Ed=force)).modelled
