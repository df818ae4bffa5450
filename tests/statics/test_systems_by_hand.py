"""Systems with links put on by hand: a couple roof of 8 by 3 m by statics, and sway by Euler's formula."""

import math
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

from bimcheck.analysis.bars import BRACING, FIRM
from bimcheck.statics import buckling, frames, sagging
from bimcheck.statics.bearings import Bearing
from bimcheck.statics.problems import Member, Problem
from bimcheck.structure.parts import UP, Link
from tests.statics.bare import bar, beam, outcome_of, post, reactions, solve_bars, values
from tests.statics.sketch import GS, G, S, at, load, seat


def hinged(a, x, b, kind="hinge", aside=0.0, **more):
    return Link(a, b, kind, at(a, x, aside), x, x, **more)


def couple(tie=None, force=12000, **foot):
    """With a load on its apex. `tie` is how far beside the rafters that lies."""
    a, b = bar((0, 0, 0), (4000, 0, 3000)), bar((8000, 0, 0), (4000, 0, 3000))
    found = [
        outcome_of(a, [seat(a, 0, **foot), hinged(a, 5000, b)], [load(a, G, 0, 0), load(a, S, force, 5000)]),
        outcome_of(b, [seat(b, 0, **foot)], [load(b, G, 0, 0)]),
    ]
    if tie is not None:
        c = bar((0, tie, 0), (8000, tie, 0), 60)
        links = [hinged(c, 0, a, aside=-tie / 2), hinged(c, 8000, b, aside=-tie / 2)]
        found.append(outcome_of(c, links, [load(c, G, 0, 0)]))
    for outcome in found:
        outcome.system = tuple(o.part for o in found)
    return found


def test_a_couple_on_held_feet_is_a_three_hinged_arch():
    """N = F / (2 sin α)."""
    roof = couple()
    problem, open_feet = frames.system(roof, feet_held=True)
    solve_bars([problem], "DE")
    assert open_feet == [roof[0].links[0], roof[1].links[0]]
    assert min(values(roof[1], "N_Ed", GS)) == approx(-1.5 * 10000, rel=1e-3)
    assert reactions(roof[1], S) == approx([6000], rel=1e-3)
    assert frames.system(couple(slides=False), feet_held=True)[1] == []


@pytest.mark.parametrize(("aside", "lap"), [(0, 0), (1.9, 0), (2.1, 2.1), (-20, 20), (70, 30), (-70, 30)])
def test_a_tie_takes_the_thrust_and_the_moment_of_its_lap(aside, lap):
    """H = F / (2 tan α), which enters no further out than the face of the tie."""
    roof = couple(aside)
    problem, open_feet = frames.system(roof, feet_held=True)
    assert (open_feet, [member.lap for member in problem.members]) == (
        [],
        approx([0, 0, -np.sign(aside) * lap], abs=0.01),
    )
    solve_bars([problem], "DE")
    assert max(values(roof[2], "N_Ed", GS)) == approx(12000, rel=1e-3)
    assert max(map(abs, values(roof[2], "Mz_Ed", GS))) == approx(12000 * lap, rel=2e-3, abs=50)


def test_a_plane_frame_is_held_at_each_node_firmly_across_and_by_bracing_along():
    roof = couple(0)
    problem, _ = frames.system(roof, feet_held=False)
    held = [
        r
        for r, owner in zip(problem.restraints, problem.owners, strict=True)
        if not (owner.bearing or owner.link or r.turns)
    ]
    tie = roof[2].part.run
    found = [abs(np.dot(r.direction, tie.across if r.rank == FIRM else tie.direction)) for r in held]
    assert (found, [r.rank for r in held]) == (approx([1] * 6), [FIRM, BRACING] * 3)
    assert sorted(r.x for r in held) == approx([0, 0, 0, 0, 5000, 5000], abs=0.01)


def test_where_two_planes_cross_only_bracing_holds():
    a, b = beam(), bar((2000, -1000, 0), (2000, 3000, 0))
    both = [outcome_of(a, [0, hinged(a, 2000, b)], []), outcome_of(b, [0, 4000], [])]
    problem, _ = frames.system(both, feet_held=False)
    pairs = zip(problem.restraints, problem.owners, strict=True)
    assert [r.rank for r, owner in pairs if not (owner.bearing or owner.link or r.turns)] == [BRACING] * 2


def test_a_beam_on_the_middle_of_an_equal_one_takes_half_of_a_load_there():
    """Both sag alike where they cross."""
    a, b = beam(), bar((2000, -2000, 0), (2000, 2000, 0))
    both = [
        outcome_of(a, [0, 4000, hinged(a, 2000, b, "hung")], [load(a, G, 0, 0), load(a, S, 8000, 2000)]),
        outcome_of(b, [0, 4000], [load(b, G, 0, 0)]),
    ]
    solve_bars([frames.system(both, feet_held=False)[0]], "DE")
    assert reactions(both[1], S) == approx([2000, 2000], rel=1e-3)


def test_two_equal_beams_on_each_other_share_the_moment():
    """Nothing joins them in shear: each takes F l / 8."""
    a, b = bar((0, 0, 200), (4000, 0, 200)), beam()
    bed = seat(a, 0, 4000, lower=b)
    both = [
        outcome_of(a, [bed], [load(a, G, 0, 0), load(a, S, 8000, 0, 4000)]),
        outcome_of(b, [0, 4000], [load(b, G, 0, 0)]),
    ]
    problem, _ = frames.system(both, feet_held=False)
    assert problem.members[0].nodes == approx(np.linspace(0, 4000, 8), abs=0.01)
    assert sum(owner.link is bed for owner in problem.owners) == 3 + 2 * 7
    solve_bars([problem], "DE")
    assert sum(max(values(one, "My_Ed", GS)) for one in both) == approx(1.5 * 8000 * 4000 / 8, rel=0.04)
    assert reactions(both[1], S) == approx([4000, 4000], rel=1e-3)


@pytest.mark.parametrize(("length", "count"), [(1200, 3), (1201, 4)])
def test_a_bed_is_joined_at_least_every_600_mm(length, count):
    part = beam()
    found = [part.run.place(link.point) for link in frames._along(seat(part, 500, 500 + length))]
    assert found == approx(np.linspace(500, 500 + length, count))


def test_a_joint_lies_on_its_bar_and_slides_only_along_a_beam():
    part = beam()
    assert [frames._place(part, at(part, x, 50)) for x in (-90, 1234.5678, 4100)] == [0, 1234.568, 4000]
    for link in (hinged(part, 0, post(), slides=True), hinged(post(), 0, part, slides=True)):
        assert frames._directions(link) == (UP, part.run.across)
    assert len(frames._directions(hinged(part, 0, post()))) == 3
    assert len(frames._directions(hinged(post(), 0, post(), slides=True))) == 3


def test_a_hung_end_is_a_hinge_on_the_axis_of_its_beam():
    part = beam()
    x, y, z = at(part, 300, 25)
    on_a_post = frames._as_hinge(Link(part, post(), "hung", (x, y, z - 70), 300, 300))
    on_a_beam = frames._as_hinge(Link(part, beam(3000), "hung", (x, y, z - 70), 300, 300))
    assert (on_a_post.kind, on_a_post.point) == ("hinge", approx((x, y, z)))
    assert on_a_beam.point == approx(at(part, 300))
    assert frames._as_hinge(Link(post(), post(2000), "seat", (x, y, z), 0, 0)).point == (x, y, z)


def member(part, *points, nodes=()):
    bearings = [Bearing(x - 50, x + 50, [seat(part, x)], (x,)) for x in points]
    return Member(outcome_of(part, [], []), bearings, list(nodes))


def test_a_node_within_one_depth_of_a_seat_is_at_that_seat():
    own = member(beam(), 1000)
    assert [frames._is_near(own, own.bearings[0], x) for x in (749, 750, 1250, 1251)] == [0, 1, 1, 0]


@pytest.mark.parametrize(("node", "count"), [(999, 1), (1001, 0), (2999, 0), (3001, 1)])
def test_a_foot_with_a_joint_near_it_is_held_by_that(node, count):
    assert len(list(frames._open_feet(member(beam(rise=3000), 2000, nodes=[node])))) == count


@pytest.mark.parametrize(
    ("feet", "span"),
    [
        ([(-3000, 0), (-1000, 0), (7000, 990), (9000, 0)], (8000, False)),
        ([(-1000, 0), (5000, 1010), (6000, -1010), (9000, 0)], (10000, False)),
        ([(1600, 0), (2410, 0)], (810, False)),
        ([(1600, 0), (2390, 0)], None),
        ([(-3000, 0), (-500, 0)], (4500, True)),
        ([(4500, 0), (7000, 0)], (4500, True)),
        ([], None),
    ],
)
def test_the_span_of_a_system_is_measured_in_plan_between_its_feet(feet, span):
    rafter = member(beam(rise=3000), 0, 5000)
    assert sagging._span_around(rafter, [at(beam(), *foot) for foot in feet]) == (span and approx(span))


def test_a_chord_on_three_supports_has_its_own_spans():
    assert sagging._span_around(member(beam(), 0, 1000, 4000), [at(beam(), 0), at(beam(), 4000)]) is None


@pytest.mark.parametrize(("force", "slip"), [(1000, 1e-4), (10000, 1e-4), (40000, 2.5e-5)])
def test_a_joint_slips_by_1_mm_for_10_kilonewtons_and_by_no_more(force, slip):
    problem, _ = frames.system(couple(), feet_held=True)
    joint = [n for n, owner in enumerate(problem.owners) if owner.link]
    at_rest = np.zeros(len(problem.owners))
    at_rest[joint] = np.array([2, -3, 6]) / 7 * force
    assert [sagging._slips(problem, at_rest)[n] for n in joint] == approx([slip] * 3)


def buckling_length(axis, factor, depths=(), share=1.0):
    """Of the first of two bars, where the second is pressed by 10 kN."""
    problem = Problem([member(beam(), 0, 4000), member(beam(), 0, 4000)])
    problem.bars[0] = problem.bars[0]._replace(depths=depths)
    pressed = np.array([[0, 1e4 * share], [1e4, 1e4]])
    system = buckling._Pressed(problem, [buckling._Line(0, axis, None)], None, pressed)
    return {buckling._NAMES[line.axis]: (length,) for line, length in buckling._lengths(system, factor)}


@pytest.mark.parametrize(("axis", "name", "power"), [(2, "BucklingLengthY", 3), (1, "BucklingLengthZ", 1)])
def test_a_buckling_length_is_eulers_for_the_critical_force(axis, name, power):
    """A taper counts by virtual work: the mean of M² / EI under a parabola."""
    inertia = 80 * 200**3 / 12 if axis == 2 else 200 * 80**3 / 12
    euler = math.pi * math.sqrt(11000 * inertia / 3e4)
    assert buckling_length(axis, 3) == {name: (round(euler),)}
    x = np.linspace(0, 1, 1001)
    softer = np.mean(30 * (x - x * x) ** 2 / (0.4 + 0.6 * x) ** power) * 1.001
    (tapered,) = buckling_length(axis, 3, ((0, 0.4), (4000, 1)))[name]
    assert tapered == approx(euler / math.sqrt(softer), abs=1.5)
    assert buckling_length(axis, 0) == {name: (None,)}
    assert buckling_length(axis, math.inf) == buckling_length(axis, 3, share=0.0099) == {}
    assert name in buckling_length(axis, 3, share=0.0101)


@pytest.mark.parametrize(("supports", "points"), [(2, 9), (3, 9), (5, 17)])
def test_a_beam_buckles_in_its_plane_with_four_segments_to_a_span(supports, points):
    (line,) = buckling._lines(Problem([member(beam(), *np.linspace(0, 4000, supports))]))
    assert (line.axis, line.x) == (2, approx(np.linspace(0, 4000, points)))


@pytest.mark.parametrize(("node", "sways"), [(4000, True), (2000, True), (1820, False)])
def test_a_cantilever_buckles_at_eulers_first_load(node, sways):
    """π² EI / 4 l². Its mode, 1 - cos(π x / 2 l), is a quarter of the tip's at 0.46 l."""
    x = np.linspace(0, 4000, 41)
    near, far = np.minimum.outer(x, x), np.maximum.outer(x, x)
    problem = SimpleNamespace(members=[SimpleNamespace(supports=[0, node])])
    system = buckling._Pressed(problem, [buckling._Line(0, 2, x)], x[None], np.full((1, 41), 1e4))
    growth, nodes = buckling._growth(system, near**2 * (3 * far - near) / 6e11), buckling._nodes(system)
    factor = buckling._critical_factor(growth, nodes)
    assert buckling._least_factor(growth, nodes) <= factor
    assert 1.02 * factor == approx(math.pi**2 * 1e11 / 64e6 / 1e4 * (1 if sways else 9), rel=2e-3)


def test_a_rigid_link_keeps_a_bar_from_spinning():
    part = beam()
    rigid = hinged(part, 0, post(), "rigid")
    assert frames._twist(part, [rigid]) == BRACING
    assert frames._twist(part, [replace(rigid, kind="hinge")]) == frames._twist(beam(3000), [rigid]) == FIRM
