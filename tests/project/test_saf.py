import uuid

import ifcopenshell.guid
import pytest
from hypothesis import given
from hypothesis import strategies as st

import bimcheck
from bimcheck.common.errors import InputError
from tests.project.supplied import table, workbook
from tests.support import Model, result

FORCES = ["N [kN]", "Vy [kN]", "Vz [kN]", "Mx [kNm]", "My [kNm]", "Mz [kNm]"]
ABOUT = ["Result on", "Member", "Result for", "Load case", "Load combination", "Combination key"]
RESULTS = [*ABOUT, "Section at [m]", *FORCES]
POINT = [f"Coordinate {axis} [m]" for axis in "XYZ"]
MEMBER = ["Name", "Cross section", "Nodes", "LCS", "LCS Rotation [deg]", *POINT, "Id"]
TERMS = [f"{title} {n}" for n in (1, 2) for title in ("Load Factor", "Load Multiplier", "Load case name")]
ULS = "ULS (Ultimate Limit State)"
COMBINATIONS = [
    ["Name", "Category", "National standard", "Type", *TERMS],
    ["CO1", ULS, "", "Linear", 1.35, 1, "G", 1.5, 1, "Wind"],
    ["CO2", ULS, "", "Linear", 1.35, 1, "G", 1.5, 0, "Wind"],
    ["Envelope", ULS, "", "Envelope", 1.35, 1, "G", 1.5, 1, "Wind"],
    ["Code", "According national standard", "EN-ULS(STR/GEO) Set B", "", 1, 1, "G", 1, 1, "Wind"],
    ["Rare", "SLS (Serviceability Limit State)", "", "Linear", 1, 1, "G"],
    ["Odd", "Not defined", "", "Linear", 1, 1, "G"],
]


def row(combination="CO1", key="", member="B1", forces=(1, 2, 3, 0, 5, 6)):
    return ["On beam", member, "Load combination", "", combination, key, "2.000", *forces]


def saf(*rows, end=(4, 0, 0), section="200;100", lcs=("Z by vector", 0, 0, 0, 1), uid="", model=(), **sheets):
    return workbook(
        **{
            "Model": [["SAF Version", "2.2.0"], *model],
            "StructuralPointConnection": [["Name", *POINT], ["N1", 0, 0, 0], ["N2", *end]],
            "StructuralCrossSection": [["Name", "Shape", "Parameters [mm]"], ["CS", "Rectangle", section]],
            "StructuralCurveMember": [MEMBER, ["B1", "CS", "N1;N2", *lcs, uid]],
            "StructuralLoadCase": [
                ["Name", "Action type", "Duration"],
                ["G", "Permanent"],
                ["Wind", "Variable", "Short"],
            ],
            "StructuralLoadCombination": COMBINATIONS,
            "ResultInternalForce1D": [RESULTS, *(rows or [row()])],
        }
        | sheets
    )


@pytest.fixture
def checked(tmp_path):
    def check(content, name="B1", end=(4000, 0, 0), **described):
        model = Model()
        model.beam(name, (0, 0, 0), end, 100, 200, Grade="C24", ServiceClass=1, **described)
        (tmp_path / "results.saf").write_bytes(content)
        return bimcheck.check(model.write(tmp_path / "model.ifc"), forces=tmp_path / "results.saf")

    return check


def in_kn(report):
    """Vy, Vz, My and Mz of each row."""
    scales = {"Vy_Ed": 1e3, "Vz_Ed": 1e3, "My_Ed": 1e6, "Mz_Ed": 1e6}
    (element,) = report.elements
    return [tuple(f.values[name] / scale for name, scale in scales.items()) for f in element.loading.forces]


@pytest.mark.parametrize(
    ("combination", "key", "state", "duration"),
    [
        ("CO1", "", "ultimate", "short"),
        ("CO2", "", "ultimate", "permanent"),
        ("Envelope", "", "ultimate", None),
        ("Envelope", "1.35*G", "ultimate", "permanent"),
        ("Code", "", "ultimate", None),
        ("Code", "1.35*G + 1.5*0.6*Wind", "ultimate", "short"),
        ("Code", "1,35*G+0*Wind", "ultimate", "permanent"),
        ("Code", "1.35*G+1.5*Unknown", "ultimate", None),
        ("Rare", "", "service", "permanent"),
    ],
)
def test_the_duration_is_that_of_the_shortest_action_that_acts(combination, key, state, duration):
    (forces,) = table(saf(row(combination, key))).rows["B1"]
    assert (forces.state, forces.duration, forces.x) == (state, duration, 2000)


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, (2, 3, 5, 6)),
        ({"lcs": ("Y by point", 0, 1, 7, 0)}, (2, 3, 5, 6)),
        ({"model": [["Global coordinate system", "minus Z vertical"]]}, (-2, -3, -5, -6)),
        ({"lcs": ("Z by vector", 90, 0, 0, 1), "section": "100;200"}, (-3, 2, 6, -5)),
        (
            {"lcs": ("Y by vector", 0, 0, 0, 1), "model": [["LCS of cross-section", "YZMinusX"]]},
            (-3, 2, 6, -5),
        ),
        ({"lcs": ("Y by vector", 0, 0, 0, 1), "section": ""}, (-3, 2, 6, -5)),
        ({"end": (4.3, 0, 0)}, (2, 3, 5, 6)),
    ],
)
def test_forces_are_turned_into_the_axes_of_the_solid(checked, options, expected):
    assert in_kn(checked(saf(**options))) == [expected]


def test_a_columns_axes_follow_from_its_section_or_both_are_checked(checked):
    upright = {"end": (0, 0, 4), "lcs": ("Z by vector", 0, 1, 0, 0)}
    assert in_kn(checked(saf(section="100;200", **upright), end=(0, 0, 4000))) == [(-3, 2, 6, -5)]
    assert in_kn(checked(saf(section="", **upright), end=(0, 0, 4000))) == [(2, 3, 5, 6), (-3, 2, 6, -5)]


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"end": (3, 0, 0)}, "a length of 3000 mm, not 4000 mm"),
        ({"section": "240;100"}, "a section of 100 x 240 mm, not 100 x 200 mm"),
        ({"section": "100;200"}, "a section of 200 x 100 mm, not 100 x 200 mm"),
    ],
)
def test_stale_forces_are_not_used(checked, options, said):
    report = checked(saf(**options))
    assert in_kn(report) == []
    assert said in str(report.warnings[-1])
    assert said in str(result(report, "eurocode5.bending").message)


def test_an_id_matches_the_global_id_that_it_compresses_to(checked):
    uid = uuid.UUID(int=0xFEDCBA9876543210FEDCBA98765432FF)
    assert len(in_kn(checked(saf(uid=str(uid)), "Other", guid=ifcopenshell.guid.compress(uid.hex)))) == 1


def test_one_beam_may_be_several_analysis_members(checked):
    halves = [["Name", "Cross section", "Length [m]"], ["M1", "CS", 2], ["M2", "CS", 2]]
    content = saf(row(member="M1"), row(member="M2"), StructuralCurveMember=halves)
    assert len(in_kn(checked(content, AnalysisMember="M1; M2"))) == 2
    assert (
        in_kn(checked(content, AnalysisMember="M1"))
        == in_kn(checked(content, AnalysisMember="M1,M2,M3"))
        == []
    )


@pytest.mark.parametrize(
    "rows",
    [
        [["On beam", "B1", "Load case", "G", "", "", 2, 0, 0, 0, 0, 1, 0], row("Rare")],
        [row(forces=(0, 0, 1, 0, 1, 0)), row("Odd")],
        [row(forces=(0, 0, 1, 0, "", 0))],
    ],
)
def test_load_cases_unknown_combinations_and_blanks_give_no_pass(checked, rows):
    assert result(checked(saf(*rows)), "eurocode5.bending").status == "incomplete"


def test_tables_side_by_side_and_below_each_other_are_all_read():
    rows = [[*RESULTS, "", *RESULTS], [*row(), "", *row("CO2")], [], RESULTS, row("Code")]
    read = table(saf(ResultInternalForce1D=rows))
    assert [forces.combination for forces in read.rows["B1"]] == ["CO1", "Code", "CO2"]


def test_units_follow_the_model_sheet():
    imperial = [["System of units", "Imperial"]]
    bare = [[title.split(" [")[0] for title in RESULTS], row()]
    (forces,) = table(
        workbook(Model=imperial, StructuralLoadCombination=COMBINATIONS, ResultInternalForce1D=bare)
    ).rows["B1"]
    assert (forces.values["N_Ed"], forces.x) == pytest.approx((4448.22, 609.6))
    with pytest.raises(InputError, match="says Imperial"):
        table(saf(model=imperial))


def test_a_cell_that_is_no_number_is_refused():
    with pytest.raises(InputError, match="sheet ResultInternalForce1D, row 2: 'many' is not a number"):
        table(saf(row(forces=("many", 0, 0, 0, 0, 0))))


def test_workbooks_of_other_programs(reference):
    def read(name):
        return table((reference / "saf" / name).read_bytes())

    scia, karamba = read("saf-example1.xlsx"), read("SAF_steel_truss_first_import.xlsx")
    assert (len(scia.members), scia.members["B1"].length, scia.members["B1"].rise) == (31, 3000, (0, 0))
    assert scia.rows["B1"][0].values["N_Ed"] == pytest.approx(-2545.596)
    assert {forces.state for rows in scia.rows.values() for forces in rows} == {"service"}
    assert karamba.members["Beam24Diagonals"].rise == pytest.approx((0, 0.7152), abs=1e-4)
    assert (len(karamba.rows), any(karamba.rows.values())) == (25, False)
    assert all("no results of an ultimate combination" in str(each.warnings[0]) for each in (scia, karamba))
    with pytest.raises(InputError, match="holds no results"):
        read("import_test_saf.saf")


def test_a_library_section_is_known_by_its_area_and_inertias():
    header = ["Name", "Profile", "A [m2]", "Iy [m4]", "Iz [m4]"]
    rectangle = ["CS", "R 100/200", 0.1 * 0.2, 0.1 * 0.2**3 / 12, 0.2 * 0.1**3 / 12]
    sections = [
        table(saf(StructuralCrossSection=[header, section])).members["B1"].section
        for section in (rectangle, ["CS", "IPE 240", 0.00391, 3.892e-05, 2.84e-06])
    ]
    assert sections == [pytest.approx((100, 200)), None]


def test_a_beam_without_axes_is_taken_as_upright_and_says_so(checked):
    report = checked(saf(StructuralCurveMember=[["Name", "Length [m]"], ["B1", 4]]))
    assert in_kn(report) == [(2, 3, 5, 6)]
    assert "z axis is taken" in " ".join(map(str, result(report, "eurocode5.bending").assumptions))


CELL = st.text("0123456789.,;*+-eGN ", max_size=8) | st.floats(-1e9, 1e9) | st.booleans()


@given(st.lists(CELL, min_size=12, max_size=12), st.sets(st.integers(0, 11), max_size=3))
def test_any_cells_give_forces_or_a_refusal(noise, changed):
    sound = [4, 0, 0, "200;100", "Z by vector", 0, 0, 0, 1, "CO1", "1*G", 5]
    cells = [noise[at] if at in changed else cell for at, cell in enumerate(sound)]
    results = row(*cells[9:11], forces=(0, 0, 0, 0, cells[11], 0))
    try:
        assert list(table(saf(results, end=cells[:3], section=cells[3], lcs=cells[4:9])).rows) == ["B1"]
    except InputError as error:
        assert "sheet " in str(error)
