"""The beam solver against closed forms, and against the finite elements of anaStruct."""

import random

import numpy as np
import pytest
from anastruct import SystemElements

from bimcheck.eurocode.actions import combinations, imposed, snow
from bimcheck.loads.beam import solve


def solved(supports, ends, *loads):
    starts, stops, totals = map(np.array, zip(*loads, strict=True))
    unit = solve(supports, ends, starts.astype(float), stops.astype(float))
    return unit.x, *(table @ totals for table in (unit.M, unit.V, unit.EI_w, unit.GA_w, unit.R))


def test_single_span():
    _, M, V, EI_w, GA_w, R = solved([0, 6000], (0, 6000), (0, 6000, 6000))
    assert (M.max(), V.max(), GA_w.max()) == pytest.approx((6000**2 / 8, 3000, 6000**2 / 8))
    assert EI_w.max() == pytest.approx(5 * 6000**4 / 384)
    assert list(R) == pytest.approx([3000, 3000])


def test_two_spans():
    _, M, V, _, _, R = solved([0, 4000, 8000], (0, 8000), (0, 8000, 8000))
    assert (M.min(), V.max()) == pytest.approx((-(4000**2) / 8, 2500), rel=1e-5)
    assert M.max() == pytest.approx(9 / 128 * 4000**2)
    assert list(R) == pytest.approx([1500, 5000, 1500])


def test_point_load_at_the_tip_of_an_overhang():
    _, M, _, EI_w, _, R = solved([0, 4000], (0, 5000), (5000, 5000, 1))
    assert M.min() == pytest.approx(-1000, rel=1e-5)
    assert EI_w[-1] == pytest.approx(1000**2 * (4000 + 1000) / 3)
    assert list(R) == pytest.approx([-0.25, 1.25])


@pytest.mark.parametrize("seed", range(8))
def test_against_anastruct(seed):
    """In metres. Loads and supports sit on whole metres, which are anaStruct's nodes."""
    dice = random.Random(seed)
    supports = sorted(dice.sample(range(13), dice.randint(2, 5)))
    lines = [(x, x + 1, dice.uniform(1, 5)) for x in range(12)]
    points = [(x, x, dice.uniform(1, 9)) for x in dice.sample([x for x in range(13) if x not in supports], 2)]
    peer = SystemElements(EI=1.0, EA=1e6)
    for start, stop, q in lines:
        peer.q_load(-q, peer.add_element([[start, 0], [stop, 0]]))
    for x, _, force in points:
        peer.point_load(x + 1, Fy=-force)
    for x in supports:
        peer.add_support_hinged(x + 1)
    peer.solve()

    in_mm = [(1000 * start, 1000 * stop, total) for start, stop, total in lines + points]
    x, _, _, EI_w, _, R = solved([1000 * x for x in supports], (0, 12000), *in_mm)
    assert list(abs(R)) == pytest.approx(
        [abs(peer.get_node_results_system(s + 1)["Fy"]) for s in supports], rel=1e-4
    )
    for node, _, _ in points:
        theirs = abs(peer.get_node_displacements(node + 1)["uy"])
        assert abs(np.interp(1000 * node, x, EI_w)) / 1e9 == pytest.approx(theirs, rel=1e-3)


def test_combinations_of_en_1990():
    """Equation (6.10) with table A1.1, and (6.11b) with ψ2."""
    found = combinations((imposed("A", "DE"), snow(False, "DE")), "DE")
    assert [(c.state, c.name, c.duration) for c in found] == [
        ("ultimate", "1.35 G", "permanent"),
        ("ultimate", "1.35 G + 1.5 Q(A)", "medium"),
        ("ultimate", "1.35 G + 1.5 Q(A) + 0.75 S", "short"),
        ("ultimate", "1.35 G + 1.05 Q(A) + 1.5 S", "short"),
        ("fire", "G + 0.3 Q(A)", "instantaneous"),
    ]
