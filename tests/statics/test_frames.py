"""Small frames by virtual work and the known buckling loads of a cantilever, and how their nodes are held."""

import math

import numpy as np
import pytest
from pytest import approx

from bimcheck.analysis.bars import BRACING, FIRM, IF_NEEDED
from bimcheck.statics import buckling, frames, sagging
from bimcheck.statics.problems import Member
from tests.statics.bare import outcome_of, solve_bars
from tests.statics.sketch import G, Q, S, Sketch, W, local, peak, told, towards, world


def couple(span=8000, **foot):
    """The left rafter rises by 3 m over 4 m."""
    sketch = Sketch()
    left, right = sketch.beam(rise=3000), sketch.bar((span, 0, 0), (4000, 0, 3000))
    for rafter in left, right:
        sketch.link(rafter, 0, **{"slides": False} | foot)
        sketch.load(rafter, G, 0)
    sketch.link(left, 5000, kind="hinge", on=right)
    return sketch, left, right


@pytest.mark.parametrize(("action", "force"), [(Q, 12000), (S, -12000)])
def test_a_couple_sags_by_the_shortening_of_its_rafters(action, force):
    """N = F / (2 sin α) and w = 2 N² l / (F E A). The hinge takes N, and slips by 1 mm for 10 kN."""
    sketch, left, _ = couple()
    sketch.load(left, action, force, 5000)
    sketch.derive()
    whole = left.element.loading.spans[-1]
    w = 2 * 1e8 * 5000 / (12000 * 11000 * 16000) + 1e8 / 12000 * 1e-4
    (effect,) = (one for one in whole.actions if one.name == action.name)
    assert (whole.length, whole.support) == (approx(8000), "simple")
    assert (effect.psi_0, effect.psi_2, effect.line_load, effect.EI_w, effect.GA_w) == (
        *action.psi[::2],
        0,
        0,
        0,
    )
    assert effect.w == approx(w * (force > 0), rel=1e-4, abs=1e-6)
    assert sketch.derivation.outcomes[left].lengths == {}
    assert "system of 2 members" in str(left.element.loading.forces[0].origin)


@pytest.mark.parametrize(("span", "count"), [(16500, 2), (16800, 1)])
def test_a_bar_under_three_tenths_of_the_span_is_not_measured_against_it(span, count):
    sketch, left, _ = couple(span)
    sketch.derive()
    assert len(left.element.loading.spans) == count


def mast(*loads, kind="rigid", height=9000):
    """A post with a clamped foot, and a short arm along X at its head."""
    sketch = Sketch()
    post, arm = sketch.post(height), sketch.beam(300, z=height)
    sketch.link(post, 0, clamps=True)
    sketch.link(arm, 0, kind=kind, on=post)
    sketch.load(arm, G, 0)
    for one in loads:
        sketch.load(post, *one)
    return sketch.derive().outcomes[post].lengths


@pytest.mark.parametrize(
    ("loads", "beta"),
    [([(G, 5000, 9000)], 2), ([(S, 5000, 0, 9000)], 1.122), ([(G, 5, 0, 9000), (S, -4, 9000)], 1.122)],
)
def test_a_mast_buckles_as_eulers_cantilever_or_under_its_own_weight_as_greenhills(loads, beta):
    """q l = 7.837 E I / l². A pull that may be absent does not help, and 1.02 is for safety."""
    assert mast(*loads) == {"BucklingLengthY": (approx(beta * 9000 * 1.02**0.5, rel=4e-3),)}


def test_a_large_system_is_solved_in_parts_and_one_too_large_has_no_bounded_length(monkeypatch):
    monkeypatch.setattr(buckling, "_CELLS", 1000)
    assert mast((G, 5000, 9000)) == {"BucklingLengthY": (approx(18000 * 1.02**0.5, rel=4e-3),)}
    monkeypatch.setattr(buckling, "_MOST_POINTS", 5)
    assert mast((G, 5000, 9000)) == {"BucklingLengthY": (None,)}


def test_a_collar_roof_may_sway_though_it_has_only_hinges():
    """Swaying, each rafter bows over its whole length."""
    sketch, left, right = couple()
    collar = sketch.beam(x=2000, z=1500)
    sketch.link(collar, 0, kind="hinge", on=left)
    sketch.link(collar, 4000, kind="hinge", on=right)
    sketch.load(left, S, 12000, 5000)
    assert sketch.derive().outcomes[left].lengths == {"BucklingLengthY": (approx(5000, rel=0.025),)}


@pytest.mark.parametrize(("degrees", "names"), [(44, 1), (45, 2), (46, 1)])
def test_a_post_buckles_about_the_axes_that_its_frame_bends(degrees, names):
    sketch = Sketch()
    post, arm = sketch.post(roll=degrees), sketch.beam(300, z=3000)
    sketch.link(post, 0, clamps=True)
    sketch.link(arm, 0, kind="rigid", on=post)
    sketch.load(post, G, 5000, 3000)
    assert len(sketch.derive().outcomes[post].lengths) == names


@pytest.mark.parametrize(
    ("action", "force", "moves"),
    [(S, 900, 1), (S, -900, 1), (Q, 900, 1), (Q, -900, 1), (S, 300, 0), (W, 9000, 0)],
)
def test_a_hinged_bay_is_a_mechanism_under_a_level_load_other_than_wind(action, force, moves):
    sketch = Sketch()
    beam = sketch.beam(z=3000)
    for x in 0, 4000:
        post = sketch.post(x=x)
        sketch.link(post, 0)
        sketch.link(beam, x, kind="hinge", on=post)
    sketch.load(beam, action, abs(force), 0, direction=towards(np.sign(force), 0))
    sketch.derive()
    for part in sketch.parts:
        assert any("as a mechanism" in text for text in told(part)) == moves
        assert bool(part.element.loading.forces) != moves


def set_up(sketch, feet_held=False, sways=False):
    return frames.system([outcome_of(part, part.links, []) for part in sketch.parts], feet_held, sways)[0]


def bracing(problem):
    pairs = zip(problem.restraints, problem.owners, strict=True)
    return [r for r, owner in pairs if not (owner.bearing or owner.link or r.turns)]


@pytest.mark.parametrize(
    ("x", "other", "place"),
    [(150, None, 150), (350, 0, 350), (350, None, 100), (350, 1500, 100), (410, 0, 100)],
)
def test_a_seat_acts_at_a_node_over_it_or_at_one_near_it_where_the_other_bar_has_a_seat_too(x, other, place):
    sketch = Sketch()
    tie, rafter = sketch.beam(), sketch.beam(x=x, rise=3000)
    sketch.link(tie, 0, 200)
    sketch.link(tie, 4000)
    sketch.link(rafter, 0, kind="hinge", on=tie)
    sketch.seats(rafter, 5000, *[other] * (other is not None))
    assert set_up(sketch).members[0].bearings[0].points == approx((place,))


def test_the_foot_of_a_post_moves_no_seat_and_stays_where_it_is():
    sketch = Sketch()
    tie, post, other = sketch.beam(z=100), sketch.post(x=350), sketch.beam(x=350, z=3000)
    sketch.link(tie, 0, 200)
    sketch.link(tie, 4000)
    sketch.link(tie, 350, kind="hinge", on=post)
    sketch.link(post, 0)
    sketch.link(other, 0, kind="hinge", on=post)
    sketch.link(other, 4000)
    assert [member.bearings[0].points for member in set_up(sketch).members[:2]] == [(100,), (0,)]


@pytest.mark.parametrize(
    ("slides", "held", "rank"), [(None, True, FIRM), (None, False, IF_NEEDED), (False, True, IF_NEEDED)]
)
def test_feet_that_may_slide_are_held_only_in_pairs(slides, held, rank):
    sketch, _, right = couple(slides=None)
    right.links[0].slides = slides
    assert set_up(sketch, held).restraints[2].rank == rank


def test_the_ends_of_a_level_beam_are_no_feet():
    sketch = Sketch()
    first, second = sketch.beam(), sketch.beam(x=4000)
    sketch.link(first, 0)
    sketch.link(second, 4000)
    sketch.link(first, 4000, kind="rigid", on=second)
    assert set_up(sketch, True).restraints[2].rank == IF_NEEDED


def test_in_the_wind_timber_still_holds_the_foot_of_a_rafter():
    sketch, *_ = couple(on=Sketch().beam())
    assert set_up(sketch, sways=True).restraints[2].rank == FIRM


@pytest.mark.parametrize(("foot", "node", "held"), [(0, 1000, 3000), (None, 1490, 3000), (None, 1510, 0)])
def test_a_post_of_a_system_is_braced_at_its_far_end(foot, node, held):
    sketch = Sketch()
    post, beam = sketch.post(), sketch.beam(x=-1000, z=node)
    sketch.seats(beam, 0, 4000)
    sketch.seats(post, *[foot] * (foot is not None))
    sketch.link(post, node, kind="rigid", on=beam)
    found = [(r.x, r.rank, *r.direction) for r in bracing(set_up(sketch)) if r.bar == 0]
    assert found == [(held, BRACING, 1, 0, 0), (held, BRACING, 0, 1, 0)]


@pytest.mark.parametrize(("apart", "rank"), [(290, BRACING), (310, FIRM)])
def test_a_node_within_300_mm_of_a_crossing_beam_is_in_no_one_plane(apart, rank):
    sketch = Sketch()
    beam, strut = sketch.beam(), sketch.beam(x=2000, rise=3000)
    crossing = sketch.bar((2000 + apart, 0, 0), (2000 + apart, 3000, 0))
    sketch.seats(beam, 0, 4000)
    sketch.link(strut, 5000)
    sketch.link(crossing, 3000)
    sketch.link(strut, 0, kind="hinge", on=beam)
    sketch.link(crossing, 0, kind="hinge", on=beam)
    across, along, *_ = bracing(set_up(sketch))
    assert (across.rank, *across.direction, *along.direction) == approx(
        (rank, *towards(0, 1), *towards(1, 0))
    )


@pytest.mark.parametrize(("degrees", "rank"), [(0, FIRM), (7.5, FIRM), (8.5, BRACING), (90, BRACING)])
def test_a_post_lies_in_the_planes_of_all_its_beams(degrees, rank):
    sketch = Sketch()
    post, head = sketch.post(), sketch.beam(z=3000)
    rail = sketch.bar(
        (0, 0, 1500), (4000 * math.cos(math.radians(degrees)), 4000 * math.sin(math.radians(degrees)), 1500)
    )
    sketch.link(post, 0)
    for beam in head, rail:
        sketch.link(beam, 0, kind="hinge", on=post)
        sketch.link(beam, 4000)
    assert bracing(set_up(sketch))[0].rank == rank


def test_a_post_that_laps_a_beam_is_solved_in_the_plane_of_that():
    sketch = Sketch()
    post, beam = sketch.post(x=1000, y=120), sketch.beam(z=2000)
    sketch.seats(beam, 0, 4000)
    link = sketch.link(post, 2000, kind="hinge", on=beam)
    link.point = world(1000, 40, 2000)
    problem = set_up(sketch)
    joint = next(r for r, owner in zip(problem.restraints, problem.owners, strict=True) if owner.link)
    assert (*local(joint.point), *local(joint.other_point)) == approx((1000, 120, 2000, 1000, 0, 2000))


def test_beams_that_cross_are_joined_at_one_point():
    sketch = Sketch()
    upper, lower = sketch.beam(), sketch.bar((4040, -1000, 0), (4040, 3000, 0))
    sketch.link(upper, 0)
    sketch.seats(lower, 0, 4000)
    sketch.link(upper, 4000, kind="hinge", on=lower)
    assert {r.other_point for r in set_up(sketch).restraints} == {None}


def test_a_sloping_beam_on_another_hands_it_all_of_its_load():
    sketch = Sketch()
    upper, lower = sketch.beam(z=250, rise=3000), sketch.beam(rise=3000)
    bed = sketch.link(upper, 0, 5000, on=lower)
    sketch.seats(lower, 0, 5000)
    sketch.load(upper, G, 900, 2000, direction=towards(1, 0))
    outcomes = [outcome_of(part, part.links, sketch.loads.get(part, [])) for part in sketch.parts]
    solve_bars([frames.system(outcomes, False)[0]], "DE")
    found = sum(one.amount.full * np.array(one.direction) for one in outcomes[0].passed[bed])
    assert found == approx(towards(900, 0), abs=1)


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize(("push", "M"), [(-1, 2e5 + 16e4), (1, 16e4)])
def test_the_lap_of_a_tie_stretches_the_side_that_it_is_joined_on(side, push, M):
    """H = 8 kN enters 20 mm beside the axis. 100 N at midspan towards that side stretch it too."""
    sketch, left, right = couple(slides=True)
    tie = sketch.beam(8000, y=20 * side)
    for x, rafter in (0, left), (8000, right):
        sketch.link(tie, x, kind="hinge", on=rafter, aside=-10 * side)
    sketch.load(left, S, 12000, 5000)
    sketch.load(tie, S, 100, 4000, direction=towards(0, push * side))
    sketch.derive()
    assert peak(tie, "Mz_Ed") == approx(1.5 * M, rel=1e-3)


@pytest.mark.parametrize(("beyond", "is_overhang"), [(-0.5, False), (0.5, True)])
def test_a_member_whose_middle_lies_beyond_all_feet_overhangs(beyond, is_overhang):
    beam = Sketch().beam()
    member = Member(outcome_of(beam, [], []))
    for side in 1, -1:
        assert (
            sagging._span_around(member, [world(2000 + side * x, 0) for x in (beyond, 3000)])[1]
            == is_overhang
        )


def test_systems_of_one_form_keep_their_own_buckling_lengths():
    sketch, posts = Sketch(), []
    for y, height, stop in (0, 9000, 9000), (3000, 9000, 0), (6000, 9010, 9010):
        post, arm = sketch.post(height, y=y), sketch.beam(300, y=y, z=height)
        sketch.link(post, 0, clamps=True)
        sketch.link(arm, 0, kind="rigid", on=post)
        sketch.load(arm, G, 0)
        sketch.load(post, G, 5000, stop, height if stop < height else None)
        posts.append(post)
    outcomes = sketch.derive().outcomes
    first, second, third = (outcomes[post].lengths["BucklingLengthY"][0] for post in posts)
    assert (second / first, third - first) == (approx(1.122 / 2, rel=5e-3), approx(20, abs=1.5))
