"""The rules that need no forces. The limits are those of ETA-08/0184, annexes 1 to 3."""

import pytest

from tests.hangers.hung import (
    GLULAM,
    INNER,
    OUTER,
    Model,
    declared,
    entry,
    facing,
    hung,
    joint,
    not_passing,
    on_wall,
    outcome,
    verdicts,
)

GL75 = {"Product": "BauBuche GL75"}
BOARD = {"Product": "BauBuche S"}
CLT = {"Product": "best wood CLT", "Grade": "C24"}
UNGRADED = {"material": "Holz"}
BOLTS = {"BoltCount": 4, "BoltDiameter": 10}

CASES = [
    ("gap", {"gap": 3}, "pass"),
    ("gap", {"gap": 3.5}, "fail"),
    ("gap", {"gap": 45}, "fail"),
    ("gap", {"gap": -1}, "pass"),
    ("gap", {"gap": -20}, "review"),
    ("gap", {"header": None}, "fail"),
    ("joist-width", {"joist": (97, 160)}, "pass"),
    ("joist-width", {"joist": (96, 160)}, "review"),
    ("joist-width", {"joist": (80, 160)}, "review"),
    ("joist-width", {"joist": (79, 160)}, "fail"),
    ("joist-width", {"joist": (101, 160)}, "fail"),
    ("joist-width", {"Size": "100 × 200"}, "pass"),
    ("joist-width", {"Size": None}, "Size"),
    ("joist-width", {"Size": "large"}, "Size"),
    ("joist-depth", {"joist": (100, 155)}, "pass"),
    ("joist-depth", {"joist": (100, 154)}, "fail"),
    ("joist-depth", {"Size": "100x120x2"}, "pass"),
    ("joist-depth", {"Size": "100x170x2"}, "fail"),
    ("joist-depth", {"Size": "100x150x2"}, "HangerCatalogue"),
    ("joist-depth", {"Size": None}, "Size"),
    ("seat", {"drop": 240}, "pass"),
    ("seat", {"drop": 260}, "review"),
    ("seat", {"Size": None}, "Size"),
    ("materials", {"joist_is": {"Grade": "C40"}}, "pass"),
    ("materials", {"joist_is": {"Grade": "C50"}}, "review"),
    ("materials", {"header_is": GLULAM | {"ChemicalTreatment": True}}, "review"),
    ("materials", {"header_is": UNGRADED}, "Grade"),
    ("materials", {"header_is": GL75 | {"Lamellae": "flatwise"}, "Predrilled": True}, "fail"),
    ("materials", {"joist_is": GL75 | {"Lamellae": "flatwise"}, "Predrilled": True}, "fail"),
    ("materials", {"header_is": GL75 | {"Lamellae": "edgewise"}, "Predrilled": True}, "review"),
    ("materials", {"header_is": GL75, "Predrilled": True}, "Lamellae"),
    ("materials", {"header": (60, 400), "header_is": BOARD, "Predrilled": True}, "pass"),
    ("materials", {"header": (60, 400), "header_is": BOARD, "HoleDiameter": 3.2}, "pass"),
    ("materials", {"header": (60, 400), "header_is": BOARD, "Predrilled": False}, "fail"),
    ("materials", {"header_is": BOARD, "Predrilled": False, "FastenerApproval": "ETA-13/0523"}, "review"),
    ("materials", {"header": (60, 400), "header_is": BOARD}, "Predrilled"),
    ("materials", {"header": (400, 60), "header_is": BOARD, "Predrilled": True}, "fail"),
    ("service-class", {"ServiceClass": 2}, "pass"),
    ("service-class", {"ServiceClass": 2, "CorrosionProtected": False}, "fail"),
    ("service-class", {"CorrosionProtected": False}, "pass"),
    ("service-class", {"ServiceClass": 3}, "fail"),
    ("service-class", {"ServiceClass": 1, "header_is": GLULAM | {"ServiceClass": 3}}, "fail"),
    ("fire", {"joist_is": GLULAM | {"FireRating": "R30"}}, "review"),
    ("fire", {"FireRating": "soon"}, "FireRating"),
    ("fire", {}, None),
    ("fasteners", {"Fastener": "5.0x100", "FastenerType": "screw"}, "pass"),
    ("fasteners", {"Fastener": "3.8x50"}, "fail"),
    ("fasteners", {"Fastener": "6x50"}, "fail"),
    ("fasteners", {"Fastener": "4x110"}, "fail"),
    ("fasteners", {"Fastener": "4x25"}, "fail"),
    ("fasteners", {"FastenerType": "smooth nail"}, "fail"),
    ("fasteners", {"Fastener": "LignoLoc 4.7x65"}, "fail"),
    ("fasteners", {"HoleDiameter": 3.2}, "pass"),
    ("fasteners", {"HoleDiameter": 3.5}, "fail"),
    ("fasteners", {"Fastener": None}, "Fastener"),
    ("fasteners", {"Fastener": "4"}, "Fastener"),
    ("header-width", {"header": (50, 400)}, "pass"),
    ("header-width", {"header": (45, 400)}, "review"),
    ("header-width", {"Size": None}, "Size"),
    ("header-edges", {"drop": -20}, "pass"),
    ("header-edges", {"drop": -90}, "review"),
    ("header-edges", {"drop": -130}, "fail"),
    ("header-edges", {"at": 1890}, "pass"),
    ("header-edges", {"at": 1920}, "fail"),
    ("header-edges", {"header_is": UNGRADED}, "Grade"),
    ("nailing", {"Nailing": "partial"}, "pass"),
    ("nailing", {"Nailing": None}, "pass"),
    ("nailing", {"Nailing": "some"}, "Nailing"),
]


@pytest.mark.parametrize(("rule", "varied", "expected"), CASES, ids=str)
def test_rule(rule, varied, expected):
    assert outcome(verdicts(hung(**varied)).get(rule)) == expected


def test_without_forces_only_the_resistance_is_open():
    assert not_passing(verdicts(hung())) == {"vertical": "incomplete"}


def test_an_unknown_size_gets_the_geometric_rules_and_no_resistance():
    found = verdicts(hung(Size="100x120x2", gap=5, Fz_Ed=1))
    assert not_passing(found) == {"gap": "fail", "vertical": "incomplete"}
    assert found["vertical"].missing == ("HangerCatalogue",)
    assert {"joist-width", "joist-depth", "seat", "materials", "fasteners"} < set(found)


def test_the_service_class_is_asked_for():
    assert verdicts(hung(), defaults="")["service-class"].missing == ("ServiceClass",)


CHAMFERED = [(-40, -80), (40, -80), (50, -70), (50, 80), (-50, 80), (-50, -70)]


@pytest.mark.parametrize(
    ("varied", "words"),
    [
        ({"end": (500, 3000, -80)}, "10° out of square"),
        ({"end": (5000, 3000, -80)}, "59° out of square"),
        ({"section": CHAMFERED}, "sharp"),
    ],
)
def test_a_seat_that_the_equations_do_not_describe(varied, words):
    result = verdicts(declared(**varied), "J", joint())["seat"]
    assert (result.status, words in str(result.message)) == ("review", True)


def test_a_hanger_that_misses_the_underside_of_its_joist():
    model = declared()
    model.hanger("S", (0, 0, -190), (0, 1, 0), 100, 140, Product="BB Balkenschuh", Size="100x140x1.5")
    assert "misses the joist's underside" in str(verdicts(model)["seat"].message)


def test_a_notch_leaves_less_depth_in_the_hanger():
    notched = [(0, 30), (200, 30), (200, 0), (3000, 0), (3000, 160), (0, 160)]
    assert verdicts(declared(outline=notched), "J", joint())["joist-depth"].status == "fail"


@pytest.mark.parametrize(
    ("apart", "where", "expected"),
    [(100, "J", "review"), (140, "J", "pass"), (140, "J*", "review"), (170, "J*", "pass")],
)
def test_flanges_need_room_beside_the_next_joist(apart, where, expected):
    model = declared()
    model.beam("J2", (apart, 0, -80), (apart, 3000, -80), 100, 160, **GLULAM)
    assert verdicts(model, "J", joint(where))["header-edges"].status == expected


@pytest.mark.parametrize(
    ("width", "theirs", "expected"), [(66, "4.0x50", "pass"), (65, "4.0x50", "fail"), (70, "4.0x60", "fail")]
)
def test_overlapping_fasteners_need_their_length_and_4_d(width, theirs, expected):
    model = hung(header=(width, 400), model=facing(Model(), width, Fastener=theirs))
    assert verdicts(model)["header-width"].status == expected


def test_the_wide_face_of_clt_is_left_to_review():
    def on_clt(**stated):
        model = Model()
        model.wall("H", (-2000, -60, -1500), (2000, -60, -1500), 2500, 120, Layup="40-40-40", **CLT)
        return verdicts(hung(header=None, model=model, Fz_Ed=10, **stated))

    assert on_clt()["materials"].status == "review"
    assert on_clt(Fastener="5x50", FastenerType="screw")["materials"].status == "fail"
    # Equation (3) of the CLT assessments gives 14 · 4^0.6 · 35 = 1126 N, and needs 8 d of profile.
    at_most = on_clt(ThreadLength=35, FastenerWithdrawalResistance=1.126)["vertical"].utilisation
    stronger = on_clt(ThreadLength=35, FastenerWithdrawalResistance=2)["vertical"].utilisation
    assert stronger == pytest.approx(at_most)
    assert on_clt(ThreadLength=30)["vertical"].status == "fail"


def test_the_narrow_face_of_clt_fails_and_gets_no_resistance():
    model = Model()
    model.slab("H", (-2000, -3000, -200), 4000, 3000, 200, Layup="40-40-40-40-40", **CLT)
    found = verdicts(hung(header=None, model=model, Fz_Ed=1))
    assert (not_passing(found), "vertical" in found) == ({"materials": "fail"}, False)


@pytest.mark.parametrize(
    ("rule", "varied", "expected"),
    [
        ("materials", {"material": "Steel"}, "pass"),
        ("materials", {"material": "Mauerwerk"}, "review"),
        ("gap", {"gap": 4}, "fail"),
        ("bolts", BOLTS, "pass"),
        ("bolts", BOLTS | {"BoltCount": 3}, "fail"),
        ("bolts", BOLTS | {"BoltDiameter": 8}, "fail"),
        ("bolts", BOLTS | {"BoltDiameter": 12}, "fail"),
        ("bolts", BOLTS | {"BoltWashers": False}, "fail"),
        ("bolts", {"BoltCount": 4}, "BoltDiameter"),
    ],
    ids=str,
)
def test_on_concrete_or_steel(rule, varied, expected):
    assert outcome(verdicts(on_wall(**varied))[rule]) == expected


JOIST_HOLES = {"n_J": None, "z_J": None, "joist_holes": [10, 30, 50, 70, 90, 110] * 2}


@pytest.mark.parametrize(
    ("header_holes", "joist_holes", "words"),
    [
        (INNER, [10, 30, 50, 70, 90, 110], "12 fasteners in the header and 6"),
        (INNER[:5], [10, 30, 50, 70, 90, 110], "at least half"),
        (INNER, [10, 50, 70, 110], "at least half"),
        (INNER, [10, 10, 50, 50, 90, 90], "top and bottom"),
        (INNER, [10, 10, 30, 30, 110, 110], "evenly"),
        (INNER[:2] + OUTER, [10, 30, 50, 70, 90, 110], "nearest the fold"),
    ],
)
def test_partial_nailing(header_holes, joist_holes, words):
    partial = JOIST_HOLES | {"header_holes": header_holes, "joist_holes": joist_holes}
    result = verdicts(hung(Nailing="partial"), catalogue=entry(full=JOIST_HOLES, partial=partial))["nailing"]
    assert words in str(result.message)
    assert result.status == ("pass" if words.startswith("12") else "fail")


@pytest.mark.parametrize(
    ("full", "further", "expected"),
    [
        ({"n_J": 18, "second_row": 20}, None, "pass"),
        ({"n_J": 19, "second_row": 20}, None, "fail"),
        ({}, {"n_H_p": 40}, "pass"),
        ({}, {"n_H_p": 42}, "fail"),
        ({}, {"header_holes": [[71, 35], [71, 75]]}, "pass"),
        ({}, {"header_holes": INNER[:2]}, "fail"),
    ],
)
def test_the_fasteners_of_type_4(full, further, expected):
    listed = entry(
        kind="4-A", full=full or {"n_J": 12}, axial=further and further | {"n_J_12d": 4, "a_1": 40}
    )
    assert verdicts(hung(HangerType="4-A", Fx_Ed=1), catalogue=listed)["nailing"].status == expected


@pytest.mark.parametrize(
    ("x", "nailing", "expected"), [(2000, "full", "pass"), (3000, "full", "fail"), (3000, "partial", "pass")]
)
def test_type_4_b_is_nailed_in_part_below_48_degrees(x, nailing, expected):
    listed = entry(kind="4-B", partial={"header_holes": INNER, "n_J": 6})
    stated = joint(HangerType="4-B", Nailing=nailing)
    assert verdicts(declared((x, 3000, -80)), "J", stated, catalogue=listed)["nailing"].status == expected
