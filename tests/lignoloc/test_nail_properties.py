"""What must hold for any nails and any wall."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bimcheck.eurocode.durations import DURATIONS
from tests.fasteners.joints import lap_model
from tests.lignoloc.nailed import frame, lap, one_sheet, racked, sheet

FEW = settings(max_examples=10)
SIZES = st.sampled_from(["2.8x65", "3.7x65", "4.7x80", "5.3x100"])
EXPORTS = st.fixed_dictionaries(
    {
        "schema": st.sampled_from(["IFC2X3", "IFC4", "IFC4X3"]),
        "unit": st.sampled_from(["mm", "m", "ft"]),
        "body": st.sampled_from(["extrusion", "brep"]),
        "rotation": st.integers(0, 359),
        "origin": st.sampled_from([(0, 0, 0), (4e8, 5e9, 3e5)]),
    }
)


def outcome(found):
    return {name: (result.status, result.utilisation or 0) for name, result in found.items()}


def assert_alike(found, plain):
    assert outcome(found) == {
        name: (status, pytest.approx(utilisation, rel=1e-3))
        for name, (status, utilisation) in outcome(plain).items()
    }


@FEW
@given(EXPORTS, SIZES, st.integers(0, 90))
def test_the_export_changes_nothing_in_a_lap(export, size, angle):
    joint = {"Size": size, "LoadAngle": angle, "Fv_Ed": 0.3, "Fax_Ed": 0.2}
    assert_alike(lap(lap_model(t_1=35, **export), **joint), lap(**joint))


@FEW
@given(EXPORTS, st.sampled_from([50, 75, 100]))
def test_the_export_changes_nothing_in_a_wall(export, spacing):
    def found(**options):
        model = frame((0, 600, 1200, 1800, 2400), **options)
        for number, back in ((1, None), (3, 120)):
            sheet(model, f"Sheet {number}", end=1200, back=back)
            sheet(model, f"Sheet {number + 1}", 1200, 2430, back=back)
        return racked(model, Spacing=spacing, InnerSpacing=100)

    assert_alike(found(**export), found())


@FEW
@given(SIZES, st.floats(0.05, 2), st.floats(0.05, 2), st.floats(1.1, 3))
def test_utilisations_grow_in_step_with_the_forces(size, F_v, F_ax, factor):
    low, high = (lap(Size=size, Fv_Ed=k * F_v, Fax_Ed=k * F_ax) for k in (1, factor))
    for rule in ("lateral", "withdrawal", "combined"):
        assert high[rule].utilisation == pytest.approx(factor * low[rule].utilisation)


@FEW
@given(SIZES, st.sampled_from(DURATIONS), st.integers(0, 90), st.integers(24, 35))
def test_leaving_inputs_out_never_lowers_the_utilisation(size, duration, angle, t_1):
    joint = {"Size": size, "t_1": t_1, "Fv_Ed": 0.3}
    known = lap(**joint, LoadDuration=duration, LoadAngle=angle)["lateral"]
    unknown = lap(**joint, LoadDuration=None, LoadAngle=None)["lateral"]
    assert unknown.utilisation >= known.utilisation * (1 - 1e-9)


@FEW
@given(st.integers(30, 120), st.integers(15, 30))
def test_fewer_nails_never_strengthen_a_wall(spacing, wider):
    close, wide = (racked(one_sheet(), Spacing=a)["racking"].utilisation for a in (spacing, spacing + wider))
    assert wide >= close
