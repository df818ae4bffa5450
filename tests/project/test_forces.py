import csv

import openpyxl
import pytest

import bimcheck
from tests.support import Model, check, check_member, element, result, run

HEADER = "element,combination,duration,N [kN],My [kNm]\n"
C24 = {"Grade": "C24", "ServiceClass": 1}


def beams(*names, **described):
    model = Model()
    for row, name in enumerate(names):
        model.beam(name, (0, 1000 * row, 0), (4000, 1000 * row, 0), 100, 200, **C24 | described)
    return model


def values(subject):
    return [dict(forces.values) for forces in subject.loading.forces]


def warnings(report):
    return "\n".join(map(str, report.warnings))


def test_properties_and_the_project_file_give_one_set_of_forces():
    report = check_member(100, 200, My_Ed=2, Vz_Ed=0, project="[defaults]\nN_Ed = '-3 kN'", **C24)
    assert values(element(report, "B1")) == [{"N_Ed": -3000, "My_Ed": 2e6}]


def test_forces_that_are_all_zero_are_missing():
    for report in (
        check(beams("B1", N_Ed=0, My_Ed=0)),
        check(beams("B1"), forces=HEADER + "B1,CO1,short,0,0"),
    ):
        assert "forces" in result(report, "eurocode5.bending").missing


def test_an_unreadable_force_is_not_zero():
    bending = result(check(beams("B1", My_Ed="lots", Vz_Ed=1)), "eurocode5.bending")
    assert (bending.status, bending.missing) == ("incomplete", ("My_Ed",))


def test_a_panels_force_on_a_member_is_not_passed_over():
    report = check(beams("B1", n_Ed=900, My_Ed=1))
    assert values(element(report, "B1"))[0]["N_Ed"] is None
    assert "wrong kind are not used on B1" in warnings(report)


def test_the_largest_force_need_not_govern():
    """EN 1995-1-1 (6.11) with W = 100 · 200² / 6, f_m,k = 24, γ_M = 1.3: 6 kNm at k_mod 0.6, 8 kNm at 0.9."""
    report = check(beams("B1"), forces=HEADER + "B1,wind,short,0,8\nB1,dead,permanent,0,6")
    bending = result(report, "eurocode5.bending")
    assert bending.utilisation == pytest.approx(6e6 / (100 * 200**2 / 6) / (0.6 * 24 / 1.3))
    assert (bending.forces.combination, str(bending.forces.origin)) == ("dead", "forces.csv, row 3")


@pytest.mark.parametrize("row", ["B1,CO2,short,0,", "B1,CO2,short,,"])
def test_an_empty_cell_prevents_a_pass(row):
    report = check(beams("B1"), forces=f"{HEADER}B1,CO1,short,0,1\n{row}")
    assert result(report, "eurocode5.bending").status == "incomplete"


def test_service_rows_are_no_design_forces():
    bending = result(check(beams("B1"), forces="element,limit state,My [kNm]\nB1,SLS,1"), "eurocode5.bending")
    assert bending.status == "incomplete"
    assert "no ultimate combination" in str(bending.message)


def test_rows_find_their_element_by_guid_tag_name_or_map():
    model = beams("By name", "Twin", "Twin", "Forgotten")
    model.beam("A", (0, 0, 900), (4000, 0, 900), 100, 200, guid="1" * 22, **C24)
    model.beam("B", (0, 0, 1900), (4000, 0, 1900), 100, 200, tag="4711", **C24)
    model.beam("C", (0, 0, 2900), (4000, 0, 2900), 100, 200, AnalysisMember="M1, M2", **C24)
    keys = ["BY\u00a0NAME", "1" * 22, "4711", "M1", "M2", "Twin", "Ghost"]
    report = check(model, forces="element,N [N]\n" + "".join(f"{key},{n}\n" for n, key in enumerate(keys, 1)))
    found = {each.name: [row["N_Ed"] for row in values(each)] for each in report.elements}
    assert found == {"By name": [1], "A": [2], "B": [3], "C": [4, 5], "Twin": [], "Forgotten": []}
    for said in ("no timber element: 1 (Ghost)", "not used: 1 (Twin)", "without a filled row: 1 (Forgotten)"):
        assert said in warnings(report)


def test_forces_from_properties_and_from_the_table_are_both_checked():
    report = check(beams("B1", My_Ed=50), forces=HEADER + "B1,CO1,short,0,1")
    assert result(report, "eurocode5.bending").status == "fail"
    assert "both are checked" in warnings(report)


def test_a_position_beyond_the_member_is_reported():
    assert "beyond the end of B1" in warnings(check(beams("B1"), forces="element,x [m],N [kN]\nB1,6,1"))


def test_along_a_cut_member_a_position_counts_from_either_end():
    notched = [(0, 50), (200, 50), (200, 0), (4000, 0), (4000, 200), (0, 200)]
    report = check(beams("B1", outline=notched), forces="element,x [m],Vz [kN]\nB1,0.5,1")
    assert [forces.x for forces in element(report, "B1").loading.forces] == pytest.approx(
        [500, 3500], abs=0.1
    )


JOINT = '[[joint]]\nwhere = { name = "Joist" }\nSize = "4x60"'


def joist_on_a_beam(**described):
    model = beams("Beam")
    model.beam("Joist", (2000, 50, 0), (2000, 3000, 0), 80, 200, **C24 | described)
    return model


def test_a_members_rows_carry_the_forces_of_its_joints():
    forces = "element,combination,My [kNm],Fz [kN]\nJoist,CO1,3,\nJoist,CO1,,7\nJoist,CO2,4,"
    report = check(joist_on_a_beam(), project=JOINT, forces=forces)
    (joint,) = report.joints
    assert [row["My_Ed"] for row in values(element(report, "Joist"))] == [3e6, 4e6]
    assert [(f.combination, f.values["Fz_Ed"]) for f in joint.loading.forces] == [
        ("CO1", 7000),
        ("CO2", None),
    ]


def test_a_joints_force_does_not_make_its_member_unloaded():
    report = check(joist_on_a_beam(Fz_Ed=7), project=JOINT)
    assert (values(report.joints[0]), values(element(report, "Joist"))) == ([{"Fz_Ed": 7000}], [])


def test_a_bearing_force_is_a_reaction():
    loading = element(check(beams("B1", Fc_Ed=7)), "B1").loading
    assert (list(loading.forces), loading.reactions[0].values) == ([], {"Fc_Ed": 7000})


@pytest.mark.parametrize("suffix", [".csv", ".tsv", ".XLSX"])
def test_the_written_table_is_read_as_it_is_and_never_overwritten(tmp_path, suffix):
    model, out = beams("B1", "Träger").write(tmp_path / "model.ifc"), tmp_path / f"forces{suffix}"
    assert run("force-table", model, "--out", out).status == 0
    assert (
        warnings(bimcheck.check(model, forces=out))
        == f"{out.name}: elements without a filled row: 2 (B1, Träger)"
    )
    written = out.read_bytes()
    assert (run("force-table", model, "--out", out).status, out.read_bytes()) == (2, written)


def test_the_written_workbook_keeps_names_as_text_and_can_be_filled_in(tmp_path):
    model, out = beams("=1+1", "=1+1").write(tmp_path / "model.ifc"), tmp_path / "forces.xlsx"
    run("force-table", model, "--out", out)
    book = openpyxl.load_workbook(out)
    assert (book.active["B2"].value, book.active["B2"].data_type) == ("=1+1", "s")
    for column, value in zip("FGJKLMNO", ("CO1", "medium", 0, 0, 0, 0, 2, 0), strict=True):
        book.active[f"{column}3"] = value
    book.save(out)
    first, second = bimcheck.check(model, forces=out).elements
    assert (values(first), values(second)[0]["My_Ed"]) == ([], 2e6)


def test_the_written_text_holds_no_formula(tmp_path):
    model, out = beams("=1+1;@SUM(A1)").write(tmp_path / "model.ifc"), tmp_path / "forces.csv"
    run("force-table", model, "--out", out)
    assert list(csv.reader(out.read_text("utf-8-sig").splitlines()))[1][1] == "'=1+1;'@SUM(A1)"


def test_panels_and_members_share_a_table():
    model = beams("B1")
    model.slab("S1", (0, 3000, 0), 4000, 2000, 100, Product="Merkle X-Lam", Layup="30-40-30", ServiceClass=1)
    report = check(
        model, forces="element,duration,My [kNm],Mz [kNm],m [kNm/m]\nB1,medium,1,0,\nS1,medium,,,2"
    )
    assert values(element(report, "S1")) == [{"My_Ed": None, "m_Ed": 2000}]
    assert [result(report, f"{plugin}.bending").status for plugin in ("eurocode5", "merkle-xlam")] == [
        "pass"
    ] * 2
    assert report.warnings == []
