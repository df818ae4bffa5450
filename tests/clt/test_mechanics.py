import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bimcheck.checks.clt import Layup, parse_layup
from bimcheck.checks.clt.layered_beam import layered_section, plies
from tests.clt.panels import both


def alternating(thicknesses):
    return Layup.of((t, index % 2 == 0) for index, t in enumerate(thicknesses))


@given(
    st.sampled_from([3, 5]).flatmap(lambda n: st.lists(st.integers(6, 80), min_size=n, max_size=n)),
    st.integers(300, 12000),
)
def test_the_gamma_method_and_the_layered_beam_agree(thicknesses, l):
    gamma, layered = both(alternating(thicknesses), 11000, l)
    assert (gamma.I_ef, gamma.z_ef, gamma.S_ef) == pytest.approx((layered.I_ef, layered.z_ef, layered.S_ef))


def test_three_layers_are_the_two_part_beam_of_annex_b():
    # EN 1995-1-1 (B.1), (B.5) and (B.6), with the whole cross layer as the one joint.
    A, gamma_1 = 40_000, 1 / (1 + math.pi**2 * 11000 * 40_000 * 40 / (50 * 1000 * 4000**2))
    a_2 = gamma_1 * A * 80 / (gamma_1 * A + A)
    I_ef = 2 * 1000 * 40**3 / 12 + gamma_1 * A * (80 - a_2) ** 2 + A * a_2**2
    assert both(parse_layup("40-40-40"), 11000, 4000)[0].I_ef == pytest.approx(I_ef)


@pytest.mark.parametrize("count", [7, 9])
@pytest.mark.parametrize("l", [5000, 8000])
def test_many_layers_agree_with_the_shear_analogy(count, l):
    # Kreuzinger's two coupled beams under a sine load, with shear deformation in the cross layers.
    layup = alternating([40, 20] * (count // 2) + [40])
    h, z = np.array(plies(layup, True)).T
    I_A, I_B = sum(h**3 / 12), sum(h * (z - layup.thickness / 2) ** 2)
    S = (z[-1] - z[0]) ** 2 / (layup.net(False) / 50)
    I_ef = 1000 * (I_A + I_B / (1 + math.pi**2 * 11000 * I_B / (S * l**2)))
    assert layered_section(plies(layup, True), 11000, l).I_ef == pytest.approx(I_ef, rel=0.01)


def test_one_layer_is_a_plain_beam():
    section = layered_section(plies(parse_layup("30-40-30"), False), 11000, 3000)
    assert (section.I_ef, section.z_ef, section.S_ef) == pytest.approx((1000 * 40**3 / 12, 20, 0))
    assert section.S_0 / section.I_ef == pytest.approx(1.5 / 40)


def test_the_rigid_section():
    section = layered_section(plies(parse_layup("40-20-40-20-40"), True), 11000, math.inf)
    assert (section.I_ef, section.z_ef, section.S_ef) == pytest.approx((304e6, 80, 2.4e6))
    assert pytest.approx(2.4e6 + 1000 * 20 * 10) == section.S_0


@given(st.lists(st.integers(10, 60), min_size=1, max_size=4), st.integers(10, 60), st.integers(1500, 9000))
def test_a_longer_span_is_stiffer(half, middle, l):
    parts = plies(alternating([*half, middle, *half[::-1]]), True)
    assert layered_section(parts, 11000, l).I_ef < layered_section(parts, 11000, 2 * l).I_ef
