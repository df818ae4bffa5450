import pytest

from bimcheck import InputError
from bimcheck.ifc import limits
from tests.ifc.small import TWO_BEAMS, changed, read
from tests.ifc.test_ordinary_files import zipped

PLACEMENTS = [f"#{n}=IFCLOCALPLACEMENT(#{n + 1},#6)" for n in range(1000, 1600)]

REFUSED = {
    "empty": (b"", "the file is empty"),
    "blank": (" \r\n", "the file is empty"),
    "cut between entries": (TWO_BEAMS[: TWO_BEAMS.index("#40=")], "line 32: the file is cut off"),
    "cut in a string": (TWO_BEAMS[: TWO_BEAMS.index("B2")], "line 33: the file is cut off"),
    "header only": (TWO_BEAMS[: TWO_BEAMS.index("#1=")] + "ENDSEC;\nEND-ISO-10303-21;", "only a header"),
    "LFS": ("version https://git-lfs.github.com/spec/v1\noid sha256:ab\nsize 5\n", "Git LFS pointer"),
    "conflict": (TWO_BEAMS.replace("#40=", "<<<<<<< HEAD\n#40="), "line 33: the file has merge conflict"),
    "half a conflict": (TWO_BEAMS.replace("#40=", "=======\n#40="), "line 33: this is not valid STEP"),
    "duplicate id": (TWO_BEAMS.replace("#44=", "#27="), "line 37: duplicate id: #27"),
    "ifcXML": ('<?xml version="1.0"?><ifcXML xmlns="x"/>', "ifcXML is not supported"),
    "zipped ifcXML": (zipped({"a.ifcXML": "<ifcXML/>"}), "ifcXML is not supported"),
    "other format": (b"%PDF-1.7\n\xff\xfe", "not an IFC file"),
    "old schema": (TWO_BEAMS.replace("'IFC4'", "'IFC2X2_FINAL'"), "'IFC2X2_FINAL' is not supported"),
    "withdrawn schema": (TWO_BEAMS.replace("'IFC4'", "'IFC4X1'"), "'IFC4X1' is not supported"),
    "no schema": (TWO_BEAMS.replace("FILE_SCHEMA(('IFC4'));", ""), "names no schema"),
    "no project": (changed("#1=IFCMATERIAL('x',$,$)"), "no IfcProject"),
    "no length unit": (changed("#4=IFCUNITASSIGNMENT((#3))"), "no usable unit of length"),
    "misspelt prefix": (TWO_BEAMS.replace(".MILLI.", ".MILI."), "no usable unit of length"),
    "lost semicolon": (TWO_BEAMS.replace("3000.);", "3000.)"), "line 28: this is not valid STEP"),
    "apostrophe": (TWO_BEAMS.replace("'B1'", "'B'1'"), "line 22: this is not valid STEP"),
    "two apostrophes": (TWO_BEAMS.replace("'B1'", "'B'1'").replace("'B2'", "'B'2'"), "line 22: this is not"),
    "two files in one": (TWO_BEAMS * 2, "this is not valid STEP"),
    "cut zip": (zipped({"a.ifc": TWO_BEAMS})[:-40], "the archive is damaged"),
    "two models zipped": (zipped({"a.ifc": TWO_BEAMS, "b.ifc": TWO_BEAMS}), "and holds 2"),
    "brackets": (changed(f"#5=IFCCARTESIANPOINT({'(' * 50_000}{')' * 50_000})"), "limit of 32"),
    "chain": (TWO_BEAMS.replace("#40=", ";\n".join(PLACEMENTS) + ";\n#40="), "limit of 500"),
    "huge id": (changed(f"#{10**30}=IFCMATERIAL('x',$,$)"), "an id is larger"),
}


@pytest.mark.parametrize(("content", "cause"), REFUSED.values(), ids=REFUSED)
def test_refusal_names_file_and_cause(content, cause):
    with pytest.raises(InputError) as refusal:
        read(content)
    assert "model.ifc" in str(refusal.value)
    assert cause in str(refusal.value)


@pytest.mark.parametrize("content", [TWO_BEAMS, zipped({"a.ifc": TWO_BEAMS})], ids=["plain", "zipped"])
def test_size_limit(content, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 1500)
    with pytest.raises(InputError, match="larger than the limit"):
        read(content)


def test_mapped_items_that_multiply_are_refused_before_meshing():
    entries, item = ["#99=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#5,$,$)"], 26
    for n in range(100, 220, 3):
        entries += [
            f"#{n}=IFCSHAPEREPRESENTATION(#7,'Body','MappedRepresentation',(#{item},#{item}))",
            f"#{n + 1}=IFCREPRESENTATIONMAP(#6,#{n})",
            f"#{n + 2}=IFCMAPPEDITEM(#{n + 1},#99)",
        ]
        item = n + 2
    model = read(changed(*entries, f"#25=IFCSHAPEREPRESENTATION(#7,'Body','MappedRepresentation',(#{item}))"))
    assert len(model.meshes(model.records[1:])) == 1
    with pytest.raises(InputError, match="line 22: an element has more than the limit"):
        model.meshes(model.records)


def test_limit_on_all_triangles(monkeypatch):
    monkeypatch.setattr(limits, "TRIANGLES", 10)
    model = read(TWO_BEAMS)
    with pytest.raises(InputError, match="the structure has more than the limit"):
        model.meshes(model.records)
