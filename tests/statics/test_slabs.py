"""Slabs as strips and as plates, and decks that hand their loads to joists, against statics."""

from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

from bimcheck.statics.slabs import solve_plates
from tests.statics.bare import C24, CLT, askew, outcome_of, part_of, reactions, totals, values
from tests.statics.sketch import GQ, GS, G, Q, S
from tests.support import check, entry


def on_walls(*walls, length=4100, width=2000, short=0, hole=False, **more):
    model = askew()
    slab = model.slab("P", (-50, 0, 0), length, width, 160, Layup="40-20-40-20-40", **CLT | more)
    for x in walls:
        model.support(f"W{x}", (x - 50, short, -3000), (x + 50, width, 0))
    if hole:
        model.vertical_hole(slab, 500, width / 2, size=(220, 220))
    return model


def solved(model, more="", **load):
    report = check(model, project=entry("floor_load", "P", **load) + more)
    return report.derivation.outcomes[part_of(report)]


def added(outcome, name, combination, pick=max):
    """What the variable action adds to the permanent one, without its factor."""
    return (pick(values(outcome, name, combination)) - pick(values(outcome, name, "1.35 G"))) / 1.5


@pytest.mark.parametrize(
    ("options", "is_plate"), [({"short": 95}, False), ({"short": 105}, True), ({"hole": True}, True)]
)
def test_a_slab_that_is_nearly_a_strip_gives_the_same_as_a_plate(options, is_plate):
    outcome = solved(on_walls(0, 4000, **options), snow=2)
    assert outcome.loading.plate == is_plate
    assert added(outcome, "m_Ed", GS) == approx(2e-3 * 4000**2 / 8, rel=0.03)
    assert reactions(outcome, S) == approx([8200, 8200], rel=0.015)
    (span,) = (span for span in outcome.loading.spans if span.support == "simple")
    snow = span.actions[1]
    assert (span.length, snow.line_load, snow.psi_0, snow.psi_2) == approx((4000, 2e-3, 0.5, 0), rel=2e-3)
    bending = 5 * 2e-3 * 4000**4 / 384
    assert bending * 0.99 < snow.EI_w < bending * (1.2 if is_plate else 1.001)
    assert snow.GA_w == approx(0 if is_plate else 2e-3 * 4000**2 / 8, rel=1e-3)


def test_a_strip_hands_its_reaction_down_along_its_support():
    outcome = solved(on_walls(0, 4000, short=60), snow=2)
    run = outcome.part.run
    for link in outcome.links:
        (load,) = (one for one in outcome.passed[link] if one.action == S)
        assert sorted(run.beside(end) for end in (load.start, load.end)) == approx([-940, 1000], abs=0.1)
        assert run.place(load.start) == approx(run.place(load.end))


def test_a_plate_is_loaded_field_by_field():
    """Two spans: 7/16 q l and 5/4 q l at the supports, and -1/16 q l; eased by a few per cent by shear."""
    outcome = solved(on_walls(0, 5000, 10000, length=10100, short=105), imposed=2, category="A")
    order = np.argsort([link.start for link in outcome.links])
    most, least = (np.array(reactions(outcome, Q, which))[order] / 20000 for which in ("most", "least"))
    assert most == approx([7 / 16 + 0.01, 5 / 4, 7 / 16 + 0.01], rel=0.03)
    assert least[[0, 2]] == approx([-1 / 16] * 2, rel=0.15)
    assert added(outcome, "m_Ed", GQ, min) == approx(-2e-3 * 5000**2 / 8, rel=0.08)
    run = outcome.part.run
    for link in outcome.links:
        places = [run.place(one.start) for one in outcome.passed[link]]
        assert places == approx([(link.start + link.stop) / 2] * len(places), abs=1) and len(places) > 4


def test_a_concentrated_load_on_a_slab_is_shared_by_no_more_than_its_width():
    """P l / 4 over the whole width, and up to a fifth more where the load stands."""
    outcome = solved(on_walls(0, 4000, width=600), permanent=0, Q_k=3, category="A")
    assert added(outcome, "m_Ed", "1.35 G + 1.5 Qk(A)") == approx(1.1 * 3000 * 1000 / 600, rel=0.09)


def test_a_sloping_plate_bends_as_its_plan_and_is_pushed_along_its_slope():
    model = askew()
    model.slab("P", (0, 0, 0), 5000, 2000, 160, slope=30, Layup="40-20-40-20-40", **CLT)
    strip = solved(model, entry("support", "P", at="ends"), snow=2)
    plate = solved(
        model, entry("support", "P", at="ends") + entry("floor_load", "P", permanent=0, Q_k=0.01), snow=2
    )
    for outcome in strip, plate:
        plan = sum(reactions(outcome, S)) / 2e-3 / 2000
        assert plan == approx(5000 * 3**0.5 / 2, rel=0.025)
        assert added(outcome, "m_Ed", GS) == approx(2e-3 * plan**2 / 8, rel=0.06)
        for pick, sign in (max, 1), (min, -1):
            assert added(outcome, "n_Ed", GS, pick) == approx(sign * 2e-3 * plan / 4, rel=0.08)
    assert plate.loading.plate


@pytest.mark.parametrize(("x", "bends"), [(120, False), (140, True), (1000, True)])
def test_a_wall_within_half_the_slabs_depth_of_its_support_passes_through(x, bends):
    model = on_walls(0, 4000)
    model.wall("Upper", (x, 0, 160), (x, 2000, 160), 2500, 100, Layup="30-40-30", **CLT)
    outcome = solved(model, entry("line_load", "Upper", snow=10), permanent=0)
    assert sorted(reactions(outcome, S)) == approx([5 * x * bends, 20000 - 5 * x * bends], abs=1)


def test_a_wall_that_is_partly_over_a_support_is_divided():
    model = on_walls(4000)
    model.support("Half", (-50, 1000, -3000), (50, 2000, 0))
    model.wall("Upper", (0, 0, 160), (0, 2000, 160), 2500, 100, Layup="30-40-30", **CLT)
    outcome = solved(model, entry("line_load", "Upper", snow=10), permanent=0)
    assert sum(one.amount.full for one in outcome.loads if one.action == S) == approx(9200)
    assert sum(reactions(outcome, S)) == approx(20000)


def decked(start=-40, stop=1640, length=4000):
    """A deck of no timber over joists at 0, 600 and 1600."""
    model = askew()
    for number, y in enumerate((0, 600, 1600)):
        model.beam(f"J{number}", (0, y, -100), (4000, y, -100), 80, 200, **C24)
    for x in (0, 3900):
        model.support(f"W{x}", (x, -100, -3000), (x + 100, 1700, -200))
    model.slab("Deck", (0, start, 0), length, stop - start, 30, material="Screed")
    return model, entry("assign", "Deck", Role="surface") + entry(
        "floor_load", "Deck", snow=1, imposed=2, category="A"
    )


def test_a_deck_with_no_member_in_it_is_not_taken_to_span_between_walls():
    model = askew()
    for y in 0, 3000:
        model.wall(f"W{y}", (0, y, -2800), (4000, y, -2800), 2800, 100, Layup="30-40-30", **CLT)
    model.support("Base", (-100, -200, -3000), (4100, 3200, -2800))
    model.slab("Deck", (0, -50, 0), 4000, 3100, 30, material="Screed")
    report = check(
        model, project=entry("assign", "Deck", Role="surface") + entry("floor_load", "Deck", permanent=2)
    )
    assert [str(warning) for warning in report.warnings] == ["24.8 kN on Deck reach no support"]


def test_a_deck_spans_between_its_joists():
    model, project = decked()
    report = check(model, project=project)
    assert [totals(report, f"J{n}") / 4 for n in range(3)] == approx([0.34, 0.8, 0.54], rel=1e-4)
    part = part_of(report, "J1")
    (load,) = (one for one in report.derivation.outcomes[part].loads if one.action == S)
    assert (part.run.place(load.start), part.run.place(load.end)) == approx((0, 4000), abs=1)


@pytest.mark.parametrize(("overhang", "levered"), [(110, False), (130, True), (500, True)])
def test_an_overhanging_deck_levers_on_its_last_joist(overhang, levered):
    """From 100 mm of lever. The joist behind is not relieved."""
    model, project = decked(start=-40 - overhang)
    report = check(model, project=project)
    plain, more = 0.34 + overhang / 1000, overhang / 1000 * (40 + overhang / 2) / 600 * levered
    found = [totals(report, "J0", S, which) / 4 for which in ("full", "most", "least")]
    assert found == approx([plain, plain + more, plain], rel=1e-3)
    assert totals(report, "J1") / 4 == approx(0.8, rel=1e-4)


@pytest.mark.parametrize(("beyond", "lost"), [(900, 0), (1500, 0.5)])
def test_a_deck_beyond_the_ends_of_its_joists_goes_to_the_nearest_within_a_metre(beyond, lost):
    model, project = decked(length=4000 + beyond)
    report = check(model, project=project)
    assert report.balance.applied[S][2] == approx(-1.68 * (4000 + beyond), rel=1e-4)
    assert -report.balance.stranded[S][2] == approx(1680 * lost, rel=0.35)
    assert report.balance.supported[S][2] + report.balance.stranded[S][2] == approx(
        report.balance.applied[S][2]
    )
    assert totals(report, "J1", G) > 0


@pytest.mark.parametrize("x", [100, 1000])
def test_a_post_over_a_wall_passes_through_the_slab_and_one_in_the_span_does_not(x):
    model = on_walls(0, 4000)
    model.column("Post", (x, 700, 160), 2500, 100, 100, **C24)
    outcome = solved(model, entry("point_load", "Post", snow=8, at=1), permanent=0)
    assert sorted(reactions(outcome, S)) == approx([0, 8000] if x == 100 else [2000, 6000], abs=15)
    assert outcome.loading.plate == (x == 1000)


def test_one_short_wall_or_a_wall_over_part_of_the_width_makes_a_strip_a_plate():
    model = on_walls(0)
    model.support("Short", (3950, 300, -3000), (4050, 2000, 0))
    assert solved(model, snow=1).loading.plate
    for width, is_plate in (1950, False), (1800, True):
        model = on_walls(0, 4000)
        model.wall("Upper", (2000, 0, 160), (2000, width, 160), 2500, 100, Layup="30-40-30", **CLT)
        assert solved(model, snow=1).loading.plate == is_plate


def test_a_deck_on_a_slab_lies_on_it_where_it_is():
    model = on_walls(0, 4000)
    model.slab("Deck", (0, 0, 160), 2000, 2000, 30, material="Screed")
    more = entry("assign", "Deck", Role="surface") + entry("floor_load", "Deck", snow=2)
    assert sorted(reactions(solved(model, more, permanent=0), S)) == approx([2000, 6000], abs=10)


@pytest.mark.parametrize("sense", [1, -1])
def test_a_plate_takes_the_part_of_a_load_that_is_square_to_it_and_hands_on_the_whole(sense):
    """A load at 3 to 4 bends it with 0.8 of itself."""
    report = check(on_walls(0, 4000, short=105), project=entry("floor_load", "P", snow=2))
    before = report.derivation.outcomes[part_of(report)]
    askew_loads = [one._replace(direction=(0.6 * sense, 0.0, -0.8)) for one in before.loads]
    outcome = outcome_of(before.part, before.links, askew_loads)
    space = SimpleNamespace(outline=lambda _: before.own[0].area)
    solve_plates(space, [[outcome]], False, "DE")
    assert added(outcome, "m_Ed", GS) == approx(0.8 * 2e-3 * 4000**2 / 8, rel=0.03)
    handed = [one for loads in outcome.passed.values() for one in loads if one.action == S]
    assert sum(one.amount.full for one in handed) == approx(16400, rel=1e-3)
