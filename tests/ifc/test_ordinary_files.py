import codecs
import io
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bimcheck.ifc.strings import quoted
from tests.ifc.small import TWO_BEAMS, changed, first_beam, read, volume

RAW = TWO_BEAMS.replace("'B1'", "'Träger €1'")
CLEAN = TWO_BEAMS.replace("'B1'", r"'Tr\X2\00E4\X0\ger \X2\20AC\X0\1'")


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


def everything(model):
    meshes = model.meshes(model.records)
    described = [(r.guid, r.name, r.storey, r.materials, r.properties, r.defect) for r in model.records]
    return described, [round(volume(meshes[r]), -2) for r in model.records], model.warnings


VARIANTS = {
    "byte-order mark": codecs.BOM_UTF8 + RAW.encode(),
    "raw UTF-8": RAW.encode(),
    "raw cp1252": RAW.encode("cp1252"),
    "UTF-16": RAW.encode("utf-16"),
    "UTF-16, big-endian, no mark": RAW.encode("utf-16-be"),
    "Windows line ends": CLEAN.replace("\n", "\r\n"),
    "one line": CLEAN.replace("\n", ""),
    "spaces": CLEAN.replace("=", " = ").replace(",", " ,\n\t").replace("(", " ( "),
    "comments": "/* it's; first */\n" + CLEAN.replace(";\n#2", "; /* Bob's #20=X; */\n#2") + "/* #1 */",
    "lower case": CLEAN.replace("IFCBEAM", "IfcBeam").replace(
        "IFCRECTANGLEPROFILEDEF", "IfcRectangleProfileDef"
    ),
    "padding": CLEAN + "\0\0\x1a\n",
    "two data sections": CLEAN.replace("#40=", "ENDSEC;\nDATA;\n#40="),
    "whole numbers": CLEAN.replace("100.,200.", "100,200").replace("3000.", "3000"),
    "path in the header": CLEAN.replace("two beams", r"C:\Users\x\model.ifc"),
    "zip named .ifc": zipped({"folder/MODEL.IFC": CLEAN, "notes.txt": "x"}),
    "zipped by macOS": zipped({"__MACOSX/._model.ifc": b"\0\5\26\7", "model.ifc": RAW}),
}


@pytest.mark.parametrize("content", VARIANTS.values(), ids=VARIANTS)
def test_a_file_as_people_save_it_reads_like_the_clean_one(content):
    assert everything(read(content, "Haus Müller.IFC")) == everything(read(CLEAN))


def test_what_the_clean_file_says():
    model = read(CLEAN)
    beam = model.records[0]
    assert (beam.name, beam.tag, beam.storey, beam.predefined_type) == ("Träger €1", "101", "Roof", "JOIST")
    file = model.file
    assert (file.schema, file.project_name, file.application) == ("IFC4", "House", "Modeller 1.0")
    assert file.date == "2025-03-01T12:00:00"


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (r"\X\E4 \S\d", "ä ä"),
        (r"\X2\00e4\X0\ ", "ä "),
        (r"\X2\D83DDE00\X0\ \X4\0001F600\X0\ ", "😀 😀 "),
        (r"C:\temp\\x", r"C:\temp\x"),
        (r"open \X2\00E4", r"open \X2\00E4"),
        (r"\S\' 5", "§ 5"),
        (r"\S\'' 5", "§ 5"),
        ("it''s; #20=(#21) /* no comment", "it's; #20=(#21) /* no comment"),
    ],
)
def test_escapes(written, meant):
    assert first_beam(f"#20=IFCBEAM(G,$,'{written}',$,$,#21,#24,$,$)").name == meant


@given(st.text(st.characters(exclude_categories=["Cs"], min_codepoint=1), max_size=12) | st.text("\\'SX20,)"))
def test_any_text_that_is_written_is_read_back(text):
    assert read(TWO_BEAMS.replace("'B1'", quoted(text))).records[0].name == text


@pytest.mark.parametrize("label", ["IFC4X3", "IFC4X3_RC4", "IFC4X3_TC1", "IFC4X3_ADD1"])
def test_editions_of_ifc4x3_are_read_with_a_warning(label):
    model = read(changed(text=TWO_BEAMS.replace("'IFC4'", f"'{label}'")))
    assert (model.file.schema, len(model.meshes(model.records))) == ("IFC4X3", 2)
    assert [str(w) for w in model.warnings] == [f"model.ifc: the schema {label} was read as IFC4X3_ADD2"]
