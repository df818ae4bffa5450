"""What must hold for any built-up section, against closed forms and the rules for solid members."""

from math import pi

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.builtup import beams
from tests.builtup.beams import C24, HELD, S, section, verdicts
from tests.support import Model, check_member, results, steps

few = settings(max_examples=8)
GL75 = {"Product": "BauBuche GL75", "Lamellae": "flatwise"}
DESIGN = {"LoadDuration": "medium", "PositiveMoment": "sagging", "Preload": "none"} | HELD


def numbers(found):
    return {
        (name, rule): one.utilisation or 0 for name, rules in found.items() for rule, one in rules.items()
    }


def worst(found, rule):
    return max(rules[rule].utilisation for rules in found.values() if rule in rules)


def stack(b, h_1, h_2, timbers=(C24, C24), **whole):
    parts = {"low": (b, h_1, 0, 0, timbers[0]), "high": (b, h_2, 0, (h_1 + h_2) / 2, timbers[1])}
    return verdicts(section(5000, parts, DESIGN | whole))


@pytest.mark.parametrize(
    "build", [beams.box, beams.box_profile, beams.side_plates, beams.screwed_flange, beams.wall]
)
def test_schema_units_rotation_and_kind_of_body_change_nothing(build):
    other = Model("IFC2X3", "ft", body="brep", rotation=217)
    assert numbers(verdicts(build(model=other))) == approx(numbers(verdicts(build())), rel=1e-3)


@pytest.mark.parametrize(
    ("parts", "profile"), [(beams.box, beams.box_profile), (beams.i_beam, beams.i_profile)]
)
def test_one_profile_and_several_elements_agree(parts, profile):
    apart, whole = (verdicts(build(PositiveMoment="sagging")) for build in (parts, profile))
    for rule in ("built-up-bending", "built-up-shear", "web-buckling", "glue-line"):
        assert worst(whole, rule) == approx(worst(apart, rule), rel=1e-3)


@few
@given(
    h_1=st.sampled_from([80, 120, 280]),
    h_2=st.sampled_from([80, 120, 400]),
    N=st.sampled_from([0, 150, -150]),
    timber=st.sampled_from([C24, GL75]),
)
def test_a_glued_block_is_never_better_than_a_solid_member(h_1, h_2, N, timber):
    forces = {"My_Ed": 10, "Vz_Ed": 10, "N_Ed": N}
    glued = stack(80, h_1, h_2, (timber, timber), Composite="glued", **forces)
    solid = results(check_member(80, h_1 + h_2, ServiceClass=1, **timber | DESIGN | forces))
    solid = {rule.split(".")[1]: found.utilisation for rule, found in solid.items()}
    assert worst(glued, "built-up-bending") >= solid["axial-bending" if N else "bending"] * (1 - 1e-6)
    assert worst(glued, "built-up-shear") == approx(solid["shear"])


@few
@given(K=st.floats(200, 50_000), s=st.integers(50, 300), h_2=st.sampled_from([40, 60]))
def test_the_gamma_method_is_newmarks_solution_for_a_sine_load(K, s, h_2):
    """Newmark, Siess and Viest (1951): with α² = k EI_∞ / (EA* EI_0), the beam bends as if its
    stiffness were EI_∞ / (1 + (EI_∞ / EI_0 − 1) / (1 + (α l / π)²)).
    """
    nailed = {"FastenerType": "nail", "Size": "4x120", "Predrilled": True, "Spacing": s, "SlipModulus": K}
    found = stack(100, 200, h_2, (C24, S), Composite="fastened", Span=5000, My_Ed=5, Vz_Ed=4, **nailed)
    EA = 1 / (1 / (11_000 * 100 * 200) + 1 / (16_800 * 100 * h_2))
    EI_0 = 100 * (11_000 * 200**3 + 16_800 * h_2**3) / 12
    EI_rigid = EI_0 + EA * (100 + h_2 / 2) ** 2
    alpha_2 = 2 / 3 * K / s * EI_rigid / (EA * EI_0)
    EI = EI_rigid / (1 + (EI_rigid / EI_0 - 1) / (1 + alpha_2 * (5000 / pi) ** 2))
    assert steps(found["low"]["built-up-bending"], "EI_ef")[0] == approx(EI, rel=1e-6)


@few
@given(build=st.sampled_from([beams.box, beams.loose, beams.side_plates]), more=st.floats(1.01, 3))
def test_more_load_never_lowers_a_utilisation(build, more):
    low, high = (numbers(verdicts(build(My_Ed=10 * k, Vz_Ed=8 * k))) for k in (1, more))
    assert all(high[key] >= low[key] for key in low)


def test_an_existing_beam_that_keeps_all_its_load_gains_nothing():
    alone = results(check_member(100, 200, ServiceClass=1, **C24 | DESIGN, My_Ed=14.4, Vz_Ed=9.6))
    old = verdicts(beams.screwed_flange(Preload=1))["old"]
    for rule in ("bending", "shear"):
        assert old[f"built-up-{rule}"].utilisation == approx(alone[f"eurocode5.{rule}"].utilisation)


def test_a_section_turned_over_under_the_opposite_moment_is_the_same():
    def tee(up):
        parts = {"web": (60, 200, 0, 0, C24), "flange": (200, 60, 0, 130 * up, C24)}
        whole = {"Composite": "glued", "My_Ed": 8 * up, "Vz_Ed": 6, "LateralBucklingLength": 3000}
        return numbers(verdicts(section(5000, parts, DESIGN | whole)))

    assert tee(-1) == approx(tee(1))
