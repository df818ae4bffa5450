"""The rules that need forces. Annex 5 of ETA-08/0184 gives 18.77, 14.53 and 5.71 kN as design values."""

from math import hypot, sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.hangers.hung import (
    GLULAM,
    K,
    Model,
    characteristic,
    entry,
    facing,
    hung,
    joint,
    on_wall,
    outcome,
    steps,
    verdicts,
)

COMPUTED = {"FastenerShearResistance": None, "FastenerWithdrawalResistance": None}
SCREW = {"InclinedScrewResistance": 9, "InclinedScrewAngle": 45}
UNGRADED = {"material": "Holz"}

CASES = [
    ("vertical", {"Fz_Ed": 18.7}, "pass"),
    ("vertical", {"Fz_Ed": 18.8}, "fail"),
    ("vertical", {"Fz_Ed": -14.5}, "pass"),
    ("vertical", {"Fz_Ed": -14.6}, "fail"),
    ("vertical", {"Fz_Ed": 0}, "forces"),
    ("vertical", {"Fz_Ed": "much"}, "Fz_Ed"),
    ("vertical", {"Fv_Ed": 5}, "Fz_Ed"),
    ("vertical", {"Fz_Ed": 5, "Fax_Ed": 5}, "review"),
    ("vertical", {"Fz_Ed": 5, "Fv_Ed": 30}, "review"),
    ("vertical", {"Fz_Ed": 9, "Nailing": None}, "pass"),
    ("vertical", {"Fz_Ed": 12, "Nailing": None}, "Nailing"),
    ("vertical", {"Fz_Ed": 19, "Nailing": None}, "fail"),
    ("vertical", {"Fz_Ed": 5, "Size": None}, "Size"),
    ("vertical", {"Fz_Ed": 5, "Size": "100x140"}, "Size"),
    ("vertical", {"Fz_Ed": 5, "HangerType": "2-A"}, "HangerCatalogue"),
    ("vertical", {"Fz_Ed": 5, "HangerCatalogue": "hangers.toml"}, "HangerCatalogue"),
    ("vertical", {"Fz_Ed": 5, "joist_is": UNGRADED}, "Grade"),
    ("vertical", {"Fz_Ed": 5, "FastenerShearResistance": 1967}, "FastenerShearResistance"),
    ("vertical", {"Fz_Ed": 5, **COMPUTED}, "FastenerWithdrawalResistance"),
    ("vertical", {"Fz_Ed": 5, "ThreadLength": 35, **COMPUTED}, "WithdrawalParameter"),
    ("vertical", {"Fz_Ed": 5, "header": (40, 400)}, "review"),
    ("vertical", {"Fz_Ed": 1, "drop": -130}, "fail"),
    ("vertical", {"Fz_Ed": 1, "ServiceClass": 3}, None),
    ("lateral", {"Fy_Ed": -5.7}, "pass"),
    ("lateral", {"Fy_Ed": -5.8}, "fail"),
    ("lateral", {"Fy_Ed": 5, "LateralLoadHeight": 200}, "fail"),
    ("lateral", {"Fy_Ed": 1, **COMPUTED}, "FastenerWithdrawalResistance"),
    ("lateral", {"Fz_Ed": 1}, None),
    ("axial", {"Fx_Ed": 0.1}, "fail"),
    ("axial", {"Fx_Ed": 3.9, **SCREW}, "review"),
    ("axial", {"Fx_Ed": 4, **SCREW}, "fail"),
    ("axial", {"Fx_Ed": 1, "InclinedScrewResistance": 9}, "InclinedScrewAngle"),
    ("combined", {"Fy_Ed": 2, "Fz_Ed": 15}, "pass"),
    ("combined", {"Fy_Ed": 3.5, "Fz_Ed": 15}, "fail"),
    ("combined", {"Fx_Ed": 1, "Fz_Ed": 1}, "fail"),
    ("combined", {"Fy_Ed": 2, "Fz_Ed": 15, "Nailing": None}, "Nailing"),
    ("combined", {"Fz_Ed": 15}, None),
    ("splitting", {"Fz_Ed": 18}, "pass"),
    ("splitting", {"Fz_Ed": 15, "drop": 240}, "fail"),
    ("splitting", {"Fz_Ed": -14}, "fail"),
    ("splitting", {"Fz_Ed": 15, "drop": 240, "CrossReinforcement": 30}, "pass"),
    ("splitting", {"Fz_Ed": 15, "drop": 240, "CrossReinforcement": 10}, "fail"),
    ("splitting", {"Fz_Ed": 1, "header": (180, 800), "drop": 640}, "fail"),
    ("splitting", {"Fz_Ed": 5, "drop": 240, "Fastener": None}, "Fastener"),
    ("joist-splitting", {"Fz_Ed": -14}, "pass"),
    ("joist-splitting", {"Fz_Ed": -14, "joist": (100, 300)}, "fail"),
    ("joist-splitting", {"Fz_Ed": -1, "joist": (100, 300), "joist_is": {"Product": "BauBuche S"}}, "review"),
    ("joist-splitting", {"Fz_Ed": -1, "joist": (100, 300), "joist_is": UNGRADED}, "Grade"),
    ("joist-splitting", {"Fz_Ed": 14, "joist": (100, 300)}, None),
    ("offset-moment", {"Fz_Ed": 18}, "pass"),
    ("offset-moment", {"Fz_Ed": 18, "header": (60, 200)}, "review"),
    ("offset-moment", {"Fz_Ed": 18, "header": (60, 200), "HeaderRestrained": True}, "pass"),
    ("offset-moment", {"Fz_Ed": 18, "header_is": GLULAM | {"Vz_Ed": 75}}, "review"),
    ("offset-moment", {"Fz_Ed": 18, "header_is": UNGRADED}, "Grade"),
]


@pytest.mark.parametrize(("rule", "varied", "expected"), CASES, ids=str)
def test_rule(rule, varied, expected):
    assert outcome(verdicts(hung(**varied)).get(rule)) == expected


BOLTS = {"BoltCount": 4, "BoltDiameter": 10, "BoltHeight": 110, "Fz_Ed": 15}
ANCHORS = {"BoltShearResistance": 8, "BoltTensionResistance": 4}


@pytest.mark.parametrize(
    ("rule", "varied", "expected"),
    [
        ("vertical", {}, "pass"),
        ("vertical", {"Fz_Ed": 16}, "fail"),
        ("vertical", {"Fz_Ed": 16, "BoltDiameter": None}, "BoltDiameter"),
        ("vertical", {"BoltCount": None}, "BoltCount"),
        ("vertical", {"Fz_Ed": -1}, "review"),
        ("lateral", {"Fy_Ed": 1}, "review"),
        ("axial", {"Fx_Ed": 1}, "review"),
        ("anchors", {}, "pass"),
        ("anchors", {"BoltTensionResistance": 2}, "review"),
        ("anchors", {"BoltTensionResistance": 1.9}, "fail"),
        ("anchors", {"BoltShearResistance": 3.7}, "fail"),
        ("anchors", {"BoltShearResistance": None}, "BoltShearResistance"),
        ("anchors", {"BoltHeight": 150}, "BoltHeight"),
    ],
    ids=str,
)
def test_bolted(rule, varied, expected):
    """15 kN put 3.75 kN of shear and 1.91 kN of tension into a top bolt; the sheet bears 15.84 kN."""
    assert outcome(verdicts(on_wall(**BOLTS | ANCHORS | varied))[rule]) == expected


@pytest.mark.parametrize(("force", "expected"), [(8, "pass"), (16, "LoadDuration"), (26, "fail")])
def test_an_unknown_load_duration_is_bounded(force, expected):
    assert outcome(verdicts(hung(Fz_Ed=force), defaults="")["vertical"]) == expected


def test_type_4_along_the_joist():
    def axial(force, further):
        listed = entry(kind="4-A", axial=further)
        return outcome(verdicts(hung(HangerType="4-A", Fx_Ed=force), catalogue=listed)["axial"])

    # (A.3.1.1.4): the sheet governs with 0.05 · 250 · 35 · 5 · 1.5² = 4922 N, so 3.03 kN.
    further = {"n_J_12d": 6, "n_H_p": 12, "a_1": 40}
    assert [axial(-3, further), axial(-3.1, further), axial(1, None)] == ["pass", "fail", "HangerCatalogue"]


def test_15_percent_of_the_second_row_of_type_4_count():
    listed = entry(kind="4-A", full={"n_J": 8, "second_row": 19})
    result = verdicts(hung(HangerType="4-A", Fz_Ed=-5), catalogue=listed)["vertical"]
    assert characteristic(result, 5) == approx(10 * 1.967)


def test_the_lateral_force_acts_where_it_is_said_to():
    # Annex 5.4 with e_z,J = 0: the force passes through the joist's fasteners.
    result = verdicts(hung(Fy_Ed=1, LateralLoadHeight=80))["lateral"]
    assert characteristic(result, 1) == approx(12 * 1.967 / hypot(2 * 28 / 100, 1967 / 1038))


def test_beech_counts_as_460_and_its_withdrawal_is_not_computed():
    beech = {"Product": "BauBuche S"}
    stated = {"Fz_Ed": 5, "joist_is": beech, "header_is": beech, "Predrilled": True, **COMPUTED}
    result = verdicts(hung(ThreadLength=35, WithdrawalParameter=7, **stated))["vertical"]
    assert outcome(result) == "FastenerWithdrawalResistance"
    result = verdicts(hung(**stated | {"FastenerWithdrawalResistance": 2}))["vertical"]
    assert steps(result)["f_h_k"] == approx(0.082 * (1 - 0.04) * 460)  # EN 1995-1-1 (8.16)


def test_screws_need_their_own_data():
    screws = {"Fz_Ed": 5, "Fastener": "5x50", "FastenerType": "screw", "drop": 50, **COMPUTED}
    screws |= {"ThreadLength": 40, "WithdrawalParameter": 11}
    assert outcome(verdicts(hung(**screws))["vertical"]) == "TensileResistance"
    result = verdicts(hung(TensileResistance=8, **screws))["vertical"]
    assert result.status == "pass"
    assert steps(result)["F_ax_Rk"] == approx(11 * 5 * 40 * (385 / 350) ** 0.8)  # EN 1995-1-1 (8.40a)


def test_splitting_by_the_german_annex():
    # (NA.104) to (NA.106). The nails at a depth of 115 mm lie 25 mm from the loaded edge and do not count.
    rows = [260 + depth for depth in (5, 15, 25, 35, 45, 55, 65, 75, 85, 95)]
    k_s, k_r = 0.7 + 1.4 * 160 / 400, 10 / sum((265 / row) ** 2 for row in rows)
    F_90_Rd = k_s * k_r * (6.5 + 18 * (135 / 400) ** 2) * (48 * 400) ** 0.8 * 0.5 * K
    assert verdicts(hung(Fz_Ed=10, drop=240))["splitting"].utilisation == approx(10_000 / F_90_Rd)


def test_splitting_by_the_standard():
    F_90_Rd = 14 * 48 * sqrt(135 / (1 - 135 / 400)) * K / 1000  # EN 1995-1-1 (8.4)

    def splitting(share, at):
        model = hung(header=(48, 400), drop=240, at=at, Fz_Ed=share * F_90_Rd)
        return verdicts(model, project='annex = "EN"\n')["splitting"]

    assert splitting(0.9, 0).utilisation == approx(0.9)
    found = [splitting(1.1, 0), splitting(2.1, 0), splitting(1.1, 1800)]
    assert [result.status for result in found] == ["review", "fail", "fail"]


def test_splitting_of_a_deep_joist_in_uplift():
    result = verdicts(hung(joist=(100, 300), Fz_Ed=-5))["joist-splitting"]
    assert characteristic(result, 5) == approx(14 * 100 * sqrt(120 / (1 - 120 / 300)) / 1000)


def test_the_joist_opposite_splits_the_header_too():
    def splitting(**behind):
        return verdicts(hung(header=(60, 800), Fz_Ed=-4, model=facing(Model(), 60, **behind), drop=30))

    alone, both = splitting(Fz_Ed=4)["splitting"], splitting(Fz_Ed=-4)["splitting"]
    assert both.utilisation / alone.utilisation == approx(2 * (48 / 60) ** 0.8)
    assert "ends opposite" in str(splitting()["splitting"].message)


@pytest.mark.parametrize("forces", [None, "name,duration,Vz,My\nH,medium,,5\n"], ids=["none", "blank"])
def test_the_offset_moment_needs_the_shear_force_of_the_header(forces):
    def found(**varied):
        return verdicts(hung(Fz_Ed=18, header_is=GLULAM, **varied), forces=forces)["offset-moment"]

    assert found().status == "incomplete"
    assert "header's shear forces" in str(found().message)
    assert found(header=(60, 200)).status == "review"
    assert found(HeaderRestrained=True).status == "pass"


def test_on_a_column_the_offset_moment_is_left_to_review():
    model = Model()
    model.column("H", (0, -100, -2000), 3000, 240, 200, **GLULAM)
    found = verdicts(hung(header=None, model=model, Fz_Ed=10))
    assert (found["vertical"].status, found["offset-moment"].status) == ("pass", "review")
    assert "1.30 kNm" in str(found["offset-moment"].message)


def test_the_offset_moments_of_all_joists_add_up():
    model = Model()
    model.beam("H", (-2000, -90, -200), (2000, -90, -200), 180, 400, **GLULAM)
    for x in -1900, 1900:
        model.support(f"W{x}", (x - 100, -180, -2000), (x + 100, 0, -400))
    for x in -1000, 0, 1000:
        model.beam(f"J{x}", (x, 0, -80), (x, 3000, -80), 100, 160, **GLULAM)
    result = verdicts(model, "J0", joint(Fz_Ed=10))["offset-moment"]
    assert steps(result)["M_tor_d"] == approx(1.5 * 10_000 * (90 + 30))


def test_combinations_of_a_table_are_not_mixed():
    table = "name,combination,duration,Fy,Fz\nS,wind,short,5,0\nS,live,medium,0,17\nS,both,medium,2,15\n"
    found = verdicts(hung(), forces=table)
    governing = {rule: found[rule].forces.combination for rule in ("vertical", "lateral", "combined")}
    assert governing == {"vertical": "live", "lateral": "wind", "combined": "both"}
    assert found["combined"].utilisation == approx(0.762, abs=0.001)


def summary(found):
    return {rule: (r.status, r.utilisation and round(r.utilisation, 3)) for rule, r in found.items()}


@settings(max_examples=8)
@given(
    st.sampled_from(["IFC2X3", "IFC4"]),
    st.sampled_from(["mm", "m", "ft"]),
    st.sampled_from(["extrusion", "brep"]),
    st.floats(0, 360),
    st.sampled_from([-20, 0, 240]),
)
def test_schema_unit_body_and_rotation_change_nothing(schema, unit, body, rotation, drop):
    stated = {"Fy_Ed": 2, "Fz_Ed": 10, "gap": 3, "drop": drop}
    model = Model(schema, unit, body=body, rotation=rotation, origin=(3e6, -2e6, 1e4))
    assert summary(verdicts(hung(model=model, **stated))) == summary(verdicts(hung(**stated)))


@settings(max_examples=15)
@given(
    st.floats(0.1, 8), st.floats(0.1, 25), st.sampled_from([1, -1]), st.floats(1, 2), st.integers(-40, 240)
)
def test_more_load_or_fewer_nails_never_help(F_y, F_z, way, more, drop):
    base = verdicts(hung(drop=drop, Fy_Ed=F_y, Fz_Ed=way * F_z))
    heavier = verdicts(hung(drop=drop, Fy_Ed=more * F_y, Fz_Ed=more * way * F_z))
    for rule, result in base.items():
        assert heavier[rule].status != "error"
        assert (heavier[rule].utilisation or 0) >= (result.utilisation or 0) - 1e-9
    partial = verdicts(hung(drop=drop, Fy_Ed=F_y, Fz_Ed=way * F_z, Nailing="partial"))
    assert partial["combined"].utilisation >= base["combined"].utilisation


@settings(max_examples=15)
@given(
    st.sets(st.sampled_from(["Size", "Nailing", "Fastener", *COMPUTED]), min_size=1, max_size=2),
    st.floats(5, 25),
    st.integers(-40, 240),
)
def test_leaving_an_input_out_never_turns_a_failure_into_a_pass(absent, force, drop):
    stated = {"Fy_Ed": 3, "Fz_Ed": force, "drop": drop}
    without = verdicts(hung(**stated, **dict.fromkeys(absent)))
    failing = {rule for rule, result in verdicts(hung(**stated)).items() if result.status == "fail"}
    assert not failing & {rule for rule, result in without.items() if result.status == "pass"}
    assert all(result.status != "error" for result in without.values())
