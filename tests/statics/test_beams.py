"""Single beams and posts against the closed forms of statics."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from pytest import approx

from bimcheck.loads.actions import Amount
from bimcheck.statics.design import ON_A_MEMBER, Design, Subject
from bimcheck.statics.patterns import FIXED
from bimcheck.statics.problems import Member, bar_of
from bimcheck.statics.singles import member_of, single
from bimcheck.structure.parts import DOWN
from samples.ifc_builder import Circle
from tests.statics.bare import beam, modelled, outcome_of, post, reactions, solve_bars, solved, values
from tests.statics.sketch import GQ, GS, Q_K, G, Q, S, load, seat

EI, GA = 11000 * 80 * 200**3 / 12, 690 * 80 * 200 * 5 / 6


def test_the_stiffnesses_of_a_rectangle():
    """I_t = 0.249 h b³ for h / b = 2.5, by St Venant."""
    bar = bar_of(Member(outcome_of(beam(), [], [])), in_system=False)
    expected = (
        11000 * 16000,
        GA,
        GA,
        approx(690 * 0.249 * 200 * 80**3, rel=2e-3),
        EI,
        11000 * 200 * 80**3 / 12,
    )
    assert [approx(one) if isinstance(one, float | int) else one for one in expected] == list(bar.stiffness)


def overhanging(mirrored):
    """A span of 3 m and an overhang of 1 m, under g = 1 and q = 2 N/mm."""
    part = beam()
    return solved(
        part,
        [1000, 4000] if mirrored else [0, 3000],
        load(part, G, 4000, 0, 4000),
        load(part, Q, 8000, 0, 4000),
    )


def test_the_envelope_of_a_beam_with_an_overhang():
    outcome = overhanging(False)
    assert reactions(outcome, G) == approx([4000 / 3, 8000 / 3])
    assert reactions(outcome, Q, "most") == approx([3000, 3000 + 7000 / 3])
    assert reactions(outcome, Q, "least") == approx([-1000 / 3, 0])
    diagram = outcome.loading.diagram
    span = (diagram.x > 0) & (diagram.x < 3000)
    x = diagram.x[span]
    own, full, tip = 4000 / 3 * x - x**2 / 2, x * (3000 - x), -1000 / 3 * x
    assert diagram.M_max[span] == approx(np.maximum(1.35 * own, own) + 1.5 * full, abs=2)
    assert diagram.M_min[span] == approx(np.minimum(1.35 * own, own) + 1.5 * tip, abs=2)
    assert (diagram.V_max.max(), diagram.V_min.min()) == approx((6300, -2250 - 5000))
    assert (list(diagram.supports), len(diagram.N_min)) == ([0, 3000], 0)
    peaks = [
        (row.x, row.values["My_Ed"], row.values["Vz_Ed"])
        for row in outcome.loading.forces
        if row.combination == GQ
    ]
    assert peaks[0][:2] == (approx(6300 / 4.35, abs=32), approx(6300**2 / 8.7, rel=1e-3))
    assert [peak[:2] for peak in peaks[1:]] == [(3000, approx(-2.175e6))] * (len(peaks) - 1)
    assert min(V for _, _, V in peaks) == approx(-7250)
    assert "3000 mm" in str(outcome.loading.forces[0].origin)


def test_the_forces_at_any_place_and_on_both_sides_of_a_support():
    def forces(x, name):
        return [row.values[name] for row in along(x) if row.combination == GQ]

    along = overhanging(False).loading.along
    assert forces(1010, "My_Ed") == approx([6300 * 1010 - 4.35 * 1010**2 / 2], rel=1e-3)
    assert forces(3510, "Vz_Ed") == approx([4.35 * 490])
    assert forces(3000, "Vz_Ed") == approx([-7250, 4350])
    assert {row.x for row in along(-5)} == {0} and {row.x for row in along(4005)} == {4000}


@pytest.mark.parametrize("mirrored", [False, True])
def test_the_deflections_of_a_span_and_an_overhang(mirrored):
    """5 q l⁴ / 384 and q l² / 8 in the span; q a³ (4 l + 3 a) / 24 and q a² (1 + a / l) / 2 at the tip."""
    spans = overhanging(mirrored).loading.spans
    span, tip = spans[::-1] if mirrored else spans
    assert [(one.length, one.support) for one in (span, tip)] == [
        (3000, "simple"),
        (approx(1000), "cantilever"),
    ]
    assert [one.line_load for one in span.actions + tip.actions] == approx([1, 2, 1, 2])
    imposed = span.actions[1]
    assert (imposed.psi_0, imposed.psi_2) == (0.7, 0.3)
    assert (imposed.EI_w, imposed.GA_w) == approx((10 * 3000**4 / 384, 2 * 3000**2 / 8))
    assert (tip.actions[1].EI_w, tip.actions[1].GA_w) == approx((2e9 * 15000 / 24, 1e6 * 4 / 3))
    assert tip.actions[0].EI_w == 0


def test_three_spans_are_loaded_field_by_field():
    """By the tables of slender beams: 0.101 and -0.117 q l², 0.45 and 1.2 q l, 0.0099 q l⁴."""
    part = beam(15000, 80, 60)
    outcome = solved(part, [0, 5000, 10000, 15000], load(part, Q, 15000, 0, 15000))
    moments = np.array(values(outcome, "My_Ed", GQ)) / 1.5 / 5000**2
    assert (moments.max(), moments.min()) == approx((0.10125, -7 / 60), rel=2e-3)
    assert reactions(outcome, Q, "most") == approx([2250, 6000, 6000, 2250], rel=1e-3)
    assert [span.support for span in outcome.loading.spans] == ["continuous"] * 3
    sags = [span.actions[1].EI_w / 5000**4 for span in outcome.loading.spans]
    assert sags == approx([0.0099, 0.00677, 0.0099], rel=3e-3)
    assert "5000 + 5000 + 5000 mm" in str(outcome.loading.forces[0].origin)


@pytest.mark.parametrize(
    ("depth", "overhang", "spans"), [(200, 390, 1), (200, 410, 3), (100, 290, 1), (100, 310, 3)]
)
def test_a_short_overhang_goes_with_its_span(depth, overhang, spans):
    part = beam(depth=depth)
    outcome = solved(part, [overhang, 4000 - overhang], load(part, Q, 4000, 0, 4000))
    relief = overhang**2 / 2 if spans == 1 else 0
    assert max(values(outcome, "My_Ed", GQ)) == approx(
        1.5 * ((4000 - 2 * overhang) ** 2 / 8 - relief), rel=1e-3
    )
    assert len(outcome.loading.spans) == spans


def test_a_concentrated_load_is_tried_where_it_is_worst():
    """In the span, at the tip, and a depth from a support. Two spans: 0.2074 P l at 0.432 l."""
    part, name = beam(), "1.35 G + 1.5 Qk(A)"
    outcome = solved(part, [300, 3300], load(part, Q_K, 1000, 0, 4000))
    moments = values(outcome, "My_Ed", name)
    assert (max(moments), min(moments)) == approx((1500 * 750, -1500 * 700))
    assert reactions(outcome, Q_K, "most") == approx([1100, 3700 / 3])
    outcome = solved(part, [0, 4000], load(part, Q_K, 1000, 0, 4000))
    assert max(map(abs, values(outcome, "Vz_Ed", name))) == approx(1500 * 0.95)
    assert [action.name for action in outcome.loading.spans[0].actions] == ["G"]
    long = beam(10000, 80, 60)
    for ends in (0, 5000), (5000, 10000):
        outcome = solved(long, [0, 5000, 10000], load(long, Q_K, 1000, *ends))
        assert max(values(outcome, "My_Ed", name)) == approx(1500 * 5000 * 0.2074, rel=1e-3)


@pytest.mark.parametrize("roll", [0, 30, -30])
def test_a_rolled_beam_on_a_longer_stated_span(roll):
    """Its 3 m are stated as 3.6 m. A load at the tip keeps its moment, and the reactions stay."""
    part = beam(roll=roll, Span=3600)
    outcome = solved(
        part, [500, 3500], load(part, G, 3000, 500, 3500), load(part, G, 600, 4000), load(part, G, 200, 0)
    )
    rows = [row for x in (1000, 2000) for row in outcome.loading.along(x) if row.combination == "1.35 G"]
    for row in rows:
        t = (row.x - 500) / 3000
        M, V = 3600**2 / 2 * t * (1 - t) - 1e5 - 2e5 * t, 3600 * (0.5 - t) - 2e5 / 3000
        cos, sin = np.cos(np.radians(roll)), abs(np.sin(np.radians(roll)))
        found = [abs(row.values.get(name, 0)) / 1.35 for name in ("My_Ed", "Mz_Ed", "Vz_Ed", "Vy_Ed")]
        assert found == approx(np.abs([M * cos, M * sin, V * cos, V * sin]), rel=1e-3, abs=0.1)
    assert sum(reactions(outcome, G)) == approx(3800)
    plain = solved(part, [500, 3500], load(part, G, 3000, 500, 3500)).loading.spans
    assert [span.length for span in plain] == approx([500, 3600, 500])
    (own,) = plain[1].actions
    assert (own.line_load, own.EI_w, own.GA_w) == approx((1, 5 * 3600**4 / 384, 3600**2 / 8))


def test_a_stated_span_shortens_nothing_and_lengthens_no_continuous_beam():
    part = beam(Span=3600)
    for supports in [200, 3900], [0, 2000, 4000]:
        spans = solved(part, supports, load(part, G, 4000, 0, 4000)).loading.spans
        assert [span.length for span in spans] == approx(np.diff(supports))


@pytest.mark.parametrize(("aside", "twists"), [(41, False), (43, True), (-90, True)])
def test_a_load_beside_the_beam_twists_it(aside, twists):
    part = beam()
    ledger = seat(beam(3000), 0, 3000, "hung", part)
    outcome = solved(part, [0, 4000], load(part, S, 4000, 0, 4000, aside=aside, source=ledger))
    assert max(map(abs, values(outcome, "Mx_Ed", GS))) == approx(1.5 * 2000 * abs(aside) * twists)
    joist = seat(beam(3000), 0, 1400, "hung", part)
    assert not any(
        values(solved(part, [0, 4000], load(part, S, 4000, 900, aside=aside, source=joist)), "Mx_Ed", GS)
    )


def test_level_loads_go_to_the_supports_and_lengthways_to_the_first():
    part = beam()
    pushes = [
        load(part, S, 800, 1000, direction=part.run.across),
        load(part, S, 300, 1000, direction=part.run.direction),
    ]
    outcome = solved(part, [0, 4000], *pushes)
    found = [
        sum(n.amount.full * np.array(n.direction) for n in outcome.passed[link]) for link in outcome.links
    ]
    across, along = np.array(part.run.across), np.array(part.run.direction)
    assert np.array(found) == approx(np.array([600 * across + 300 * along, 200 * across]))
    assert outcome.loading.diagram.N_max.max() == approx(
        450
    ) and outcome.loading.diagram.N_min.min() == approx(0)


def test_a_clamped_end_takes_the_moment():
    part = beam()
    outcome = solved(part, [seat(part, 0, clamps=True)], load(part, S, 500, 4000))
    assert min(values(outcome, "My_Ed", GS)) == approx(-1.5 * 2e6) and outcome.moves is None
    assert [abs(n.amount.full) for n in outcome.moments[outcome.links[0]]] == approx([2e6])
    assert solved(part, [1000], load(part, S, 500, 4000)).moves is part


@pytest.mark.parametrize("mirrored", [False, True])
def test_equilibrium_by_table_a1_2_a(mirrored):
    """About the support at 1.5 m: 1.1 G and 1.5 Q tip, 0.9 G holds, and snow counts by its surplus."""
    part = beam()
    loads = [load(part, G, 4000, 0, 4000), load(part, Q, 8000, 0, 4000), load(part, S, 2000, 0, 4000)]
    loads.append(load(part, Q_K, 700, 0, 4000))
    supports = [2500, 3800] if mirrored else [200, 1500]
    tipping = (1.1 + 3) * 2500**2 / 2 + 0.75 * (2500**2 - 1500**2) / 2 + 1050 * 2500
    holding = 0.9 * 1500**2 / 2
    expected = tipping / holding, (tipping - holding) / 1300, 3800 if mirrored else 200
    assert solved(part, supports, *loads).tips == approx(expected)
    anchored = [seat(part, x, anchored=x in (200, 3800)) for x in supports]
    assert solved(part, anchored, *loads).tips is None


@pytest.mark.parametrize(
    ("overhang", "force", "tips"),
    [(410, 1e6, True), (390, 1e6, False), (1000, 790, False), (1000, 810, True)],
)
def test_a_beam_tips_only_over_a_real_overhang_and_snow_never_holds_it(overhang, force, tips):
    part = beam()
    holding = [load(part, G, 880 / 0.9, 3000 - overhang), load(part, S, 9000, 3000 - overhang)]
    assert bool(solved(part, [0, 4000 - overhang], load(part, G, force, 4000), *holding).tips) == tips


def test_an_inner_seat_that_would_pull_is_released_and_an_end_or_an_anchor_is_not():
    """The three-moment equation for spans of 4 and 5 m, with shear, once the seat at 4.6 m has lifted."""
    part = beam(9000)
    loaded = load(part, G, 4000, 0, 4000)
    M = 4000**3 / 24 / (3000 + EI / GA * (1 / 4000 + 1 / 5000))
    outcome = solved(part, [0, 4000, 4600, 9000], loaded)
    assert reactions(outcome, G) == approx([2000 - M / 4000, 2000 + M / 4000 + M / 5000, 0, -M / 5000])
    assert reactions(outcome, G, "most")[-1] == 0
    assert reactions(solved(part, [0, 4000, seat(part, 4600, anchored=True), 9000], loaded), G)[2] < -1000
    snowed = solved(part, [0, 4000, 4600, 9000], loaded, load(part, Q, 100, 4600))
    assert reactions(snowed, Q, "most")[2] == approx(100)


@pytest.mark.parametrize(("weight", "clamps"), [(0, False), (1e6, True)])
def test_a_bed_clamps_a_span_only_while_its_load_keeps_it_down(weight, clamps):
    part = beam()
    outcome = solved(
        part, [seat(part, 0, 1100), 4000], load(part, G, 3000, 1100, 4000), load(part, G, weight, 500)
    )
    simple = 3000 * 1550 / 3000
    assert (reactions(outcome, G)[1] == approx(simple)) != clamps
    assert sum(reactions(outcome, G)) == approx(3000 + weight)


def on_a_post(action, force, x, y):
    part = post()
    point = tuple(np.array(part.run.point(3000)) + x * np.array(part.solid.z) + y * np.array(part.solid.y))
    return load(part, action, force, 3000, source=seat(beam(), 0, lower=part))._replace(
        start=point, end=point
    )


def test_a_post_takes_its_greatest_forces_together():
    outcome = solved(post(), [0], on_a_post(G, 10000, 60, -40), on_a_post(Q, 20000, 1.9, 0))
    (row,) = (row for row in outcome.loading.forces if row.combination == GQ)
    expected = {"N_Ed": -43500, "My_Ed": 13500 * 60, "Mz_Ed": 13500 * 40, "Vz_Ed": 13500 / 50, "Vy_Ed": 180}
    assert row.values == approx(expected)
    assert (row.lasting, row.x, outcome.loading.diagram) == (approx(22500 / 43500), None, None)
    assert reactions(outcome, Q) == approx([20000])
    assert [n.action for loads in outcome.passed.values() for n in loads if n.direction is not DOWN] == []


def test_a_post_that_may_be_pulled_gets_both_forces():
    lifting = on_a_post(Q, 0, 0, 0)._replace(amount=Amount(0, 2000, -8000))
    assert values(solved(post(), [0], on_a_post(G, 10000, 0, 0), lifting), "N_Ed", GQ) == approx(
        [-16500, 2000]
    )
    assert values(solved(post(), [0], on_a_post(G, -10000, 0, 0)), "N_Ed", "1.35 G") == approx([13500])


def test_a_pushed_post_spans_between_its_holds():
    part = post()
    push = load(part, S, 900, 1000, direction=part.solid.z)
    assert max(map(abs, values(solved(part, [0], push), "My_Ed", GS))) == approx(1.5 * 900 * 2000 / 3)
    assert max(map(abs, values(solved(part, [seat(part, 0, clamps=True)], push), "My_Ed", GS))) == approx(
        1.35e6
    )
    declared = solved(part, [0, 2450], push)
    assert max(map(abs, values(declared, "My_Ed", GS))) == approx(1.5 * 900 * 1000 * 1450 / 2450)


@pytest.mark.parametrize(("stress", "told"), [(0.0049, False), (0.0051, True)])
def test_a_force_is_left_out_below_a_stress_of_5_kn_m2(stress, told):
    A = 80 * 200
    sections = np.array([A, A / 1.5, A / 1.5, A * 80 / 4.8, A * 200 / 6, A * 80 / 6])
    table = -stress * sections.reshape(6, 1, 1, 1) * [0.5, 1]
    design = Design(
        [Subject(80, 200, "", (), False)], np.array([[0.0, 1.0]]), table, [(G, FIXED)], "DE", ON_A_MEMBER
    )
    assert len(design.along_members([()])[0].forces[0].values) == 6 * told


def test_fire_is_combined_only_for_a_member_with_a_rating():
    for rating, expected in ({}, []), ({"FireRating": "R30"}, [1.6 * 4000**2 / 8]):
        part = beam(**rating)
        outcome = solved(part, [0, 4000], load(part, G, 4000, 0, 4000), load(part, Q, 8000, 0, 4000))
        assert values(outcome, "My_Ed", "G + 0.3 Q(A)")[:1] == approx(expected)


def test_the_stiffnesses_of_a_flat_board_and_of_a_log():
    flat = bar_of(Member(outcome_of(beam(width=200, depth=80), [], [])), in_system=True)
    assert (flat.stiffness[3], flat.depths) == (approx(690 * 0.249 * 200 * 80**3, rel=2e-3), ())
    log = bar_of(Member(outcome_of(modelled(200, 200, section=Circle(200)), [], [])), in_system=False)
    A, I = np.pi * 100**2, np.pi * 100**4 / 4
    expected = 11000 * A, 690 * 0.9 * A, 690 * 0.9 * A, 690 * 2 * I, 11000 * I, 11000 * I
    assert log.stiffness == approx(expected, rel=0.02)


def test_a_taper_softens_a_bar_of_a_system():
    part = beam(depth=400, outline=((0, 0), (4000, 0), (4000, 400), (0, 200)))
    alone, joined = (bar_of(Member(outcome_of(part, [], [])), in_system=inside) for inside in (False, True))
    places, shares = np.transpose(joined.depths)
    assert alone.depths == () and sorted(np.interp([1000, 3000], places, shares)) == approx(
        [0.625, 0.875], abs=0.01
    )


def test_a_post_stands_on_the_centroid_of_its_seats():
    part = post()
    foot = np.array(part.run.start)
    seats = [
        replace(
            seat(part, 0, area=shapely.box(0, 0, size, 100)), point=tuple(foot + x * np.array(part.solid.z))
        )
        for size, x in ((30, -70), (10, 90))
    ]
    outcome = solved(part, seats, on_a_post(S, 8000, 0, 0))
    assert reactions(outcome, S) == approx([6000, 2000])
    assert values(outcome, "My_Ed", GS) == approx([12000 * 30])


@pytest.mark.parametrize(("level", "M"), [(2350, 1000 * 1350 / 2350), (2450, 2000 / 3), (590, 2000 / 3)])
def test_a_post_is_held_where_beams_meet_it_but_once_for_each_floor(level, M):
    """Two holds close together clamp it, which lowers the moment further."""
    part = replace(post())
    part.carried = [replace(seat(beam(), 0, lower=part), point=part.run.point(x)) for x in (3000, level)]
    outcome = solved(part, [0], load(part, S, 900, 1000, direction=part.solid.z))
    found = max(map(abs, values(outcome, "My_Ed", GS))) / 1350
    assert 0.7 * M < found < M if level == 2350 else found == approx(M)


def test_the_beams_on_two_sides_of_a_post_are_loaded_each_by_itself():
    part = replace(post())
    part.carried = [replace(seat(beam(), 0, lower=part), point=part.run.point(3000)) for _ in "ab"]
    loads = [
        on_a_post(Q, 5000, x, 0)._replace(source=link)
        for x, link in zip((100, -100), part.carried, strict=True)
    ]
    outcome = solved(part, [0], *loads)
    assert (values(outcome, "My_Ed", GQ), values(outcome, "N_Ed", GQ)) == (approx([7.5e5]), approx([-15000]))


def test_members_that_are_solved_together_keep_their_own_results():
    part = beam(9000)
    ends = (0, 4000), (0, 9000), (4600, 9000)
    together = [outcome_of(part, [0, 4000, 4600, 9000], [load(part, G, 4000, *own)]) for own in ends]
    solve_bars([single(member_of(outcome, outcome.links)) for outcome in together], "DE")
    for outcome in together:
        alone = solved(part, [0, 4000, 4600, 9000], *outcome.loads)
        assert values(outcome, "My_Ed", "1.35 G") == approx(values(alone, "My_Ed", "1.35 G"))
        assert sum(reactions(outcome, G)) == approx(4000)
