import codecs
import io

import ifcopenshell
import ifcopenshell.util.element as helpers
import ifcopenshell.validate
import pytest

import bimcheck
from bimcheck.ifc.writer import write_with_sets
from bimcheck.reports import checked_ifc
from tests.ifc.small import TWO_BEAMS, changed, read
from tests.support import Model

SETS = {"BimCheck_Result": {"Status": "pass", "Utilisation": 0.5}, "BimCheck_Rules": {"a.b": "pass 0.500"}}


def with_sets(content, sets=SETS):
    model, stream = read(content), io.BytesIO()
    write_with_sets(stream, model.source, [(record, sets) for record in model.records], "1.0")
    return stream.getvalue()


def checked(path):
    report, output = bimcheck.check(path), path.with_suffix(".checked.ifc")
    checked_ifc.write(report, output, file=report.files[0])
    return report, output


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
def test_results_are_appended_validly_and_replaced_by_the_next_check(schema, tmp_path):
    model = Model(schema)
    given = {"Grade": "C24", "ServiceClass": 1, "LoadDuration": "medium"}
    model.beam("Strong", (0, 0, 0), (3000, 0, 0), 100, 200, N_Ed=10, **given)
    model.beam("Weak", (0, 900, 0), (3000, 900, 0), 100, 200, N_Ed=900, **given)
    model.support("Wall", (0, 5000, 0), (3000, 5200, 2000))
    report, output = checked(model.write(tmp_path / "model.ifc"))

    file, findings = ifcopenshell.open(output), ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, findings)
    assert findings.statements == []
    for element in report.elements:
        sets = helpers.get_psets(file.by_guid(element.guid))
        result = sets["BimCheck_Result"]
        assert result["Status"] == report.status_of(element)
        assert result["GoverningRule"] == report.governing[element].rule
        assert result["Utilisation"] == pytest.approx(report.utilisation_of(element), abs=1e-4)
        assert sets["BimCheck_Rules"].keys() - {"id"} == {r.rule for r in report.by_element[element]}
    assert sets["BimCheck_Rules"]["eurocode5.tension"].startswith("fail ")
    assert helpers.get_psets(file.by_type("IfcWall")[0]) == {}
    if schema == "IFC2X3":
        assert file.by_id(result["id"]).OwnerHistory.OwningApplication.ApplicationFullName == "bimcheck"
    assert checked(output)[1].read_bytes() == output.read_bytes()


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_every_byte_of_the_model_is_kept(encoding):
    text = TWO_BEAMS.replace("'B1'", "'Träger' /* it's old */").replace("\n", "\r\n")
    original = text.encode(encoding)
    end = original.rindex(b"\r\nENDSEC;")
    written = with_sets(original)
    assert written.startswith(original[:end])
    assert written.endswith(original[end:])
    assert written.count(b"\n") == written.count(b"\r\n")


@pytest.mark.parametrize("original", [codecs.BOM_UTF8 + TWO_BEAMS.encode(), TWO_BEAMS.encode("utf-16")])
def test_encodings_that_viewers_refuse_are_not_kept(original):
    assert with_sets(original) == with_sets(TWO_BEAMS)


def test_earlier_results_are_no_inputs_and_leave_nothing_behind():
    once = with_sets(TWO_BEAMS)
    assert [list(record.properties) for record in read(once).records] == [["Timber_Forces"], []]
    assert with_sets(once, {}) == TWO_BEAMS.encode()


def test_a_property_that_the_author_also_uses_is_kept():
    shared = changed(
        "#50=IFCRELDEFINESBYPROPERTIES(G,$,$,$,(#40),#51)", "#51=IFCPROPERTYSET(G,$,'BimCheck_Old',$,(#32))"
    )
    assert with_sets(shared, {}) == TWO_BEAMS.encode()


def test_a_new_entry_never_takes_the_id_of_a_missing_one():
    written = with_sets(changed("#31=IFCPROPERTYSET(G,$,'Timber_Forces',$,(#45))"))
    assert read(written).records[0].defect


def test_values_arrive_as_they_were_meant():
    values = {"Message": "it's σ > 1;\n#1=\\X2\\ 😀", "Long": "x" * 300, "Tiny": 1e-7, "No": float("inf")}
    file = ifcopenshell.file.from_string(with_sets(TWO_BEAMS, {"BimCheck_Result": values}).decode("ascii"))
    first, second = (s for s in file.by_type("IfcPropertySet") if s.Name == "BimCheck_Result")
    assert {p.Name: p.NominalValue[0] for p in first.HasProperties} | {"No": float("inf")} == values
    assert [p.NominalValue.is_a() for p in first.HasProperties] == ["IfcText", "IfcText", "IfcReal"]
    assert not {p.id() for p in first.HasProperties} & {p.id() for p in second.HasProperties}
