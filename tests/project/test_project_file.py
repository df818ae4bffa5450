import pytest
from hypothesis import given
from hypothesis import strategies as st

from bimcheck.common.errors import InputError
from bimcheck.project.file import load_project
from bimcheck.project.matching import Matcher
from tests.project.supplied import CATALOGUE, project, record, selected

EXAMPLE = """annex = "en"  # Träger

[defaults]
ServiceClass = 1

[[assign]]
where = { name = "Träger*" }
Product = "baubuche gl 75"
Span = "4,5 m"

[[joint]]
where = { type = "*100/160*" }
to = { class = ["IfcBeam", "IfcColumn"] }
at = "lap"
Size = "100x140x1.5"
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_the_file_is_read_however_notepad_saved_it(encoding, line_end):
    read = project(EXAMPLE.replace("\n", line_end).encode(encoding))
    (assign,), (joint,) = read.assign, read.joints
    assert (read.annex, read.defaults.inputs["ServiceClass"].value) == ("EN", 1)
    assert assign.where.name == ("Träger*",)
    assert {name: found.value for name, found in assign.inputs.items()} == {
        "Product": "BauBuche GL75",
        "Span": 4500,
    }
    assert str(assign.inputs["Span"].origin) == "bimcheck.toml, line 6"
    assert (joint.to.ifc_class, joint.at) == (("IfcBeam", "IfcColumn"), ("lap",))


def test_no_file_and_an_empty_one_give_the_german_annex():
    assert load_project(None, CATALOGUE).annex == project("").annex == "DE"


ENTRY = '[[assign]]\nwhere = { name = "A" }\nGrade = "C24"\n\n[[assign]]\n'


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ('\nanex = "DE"', "line 2: unknown key 'anex'; did you mean 'annex'?"),
        ('annex = "AT"', "line 1: annex: 'AT' is not one of DE, EN"),
        ("\n[default]\nServiceClass = 1", "line 2: unknown key 'default'; did you mean 'defaults'?"),
        ("[defaults]\n\nServiceClas = 1", "line 3: unknown key 'ServiceClas'; did you mean 'ServiceClass'?"),
        ("[defaults]\nServiceClass = 4", "line 2: ServiceClass: 4 is not a whole number from 1 to 3"),
        ("[defaults]\nSpan = 4.5", "line 2: Span: 4.5 mm is less than 50"),
        ("[defaults]\nN_Ed = nan", "line 2: N_Ed: 'nan' is not a number"),
        ("[defaults]\nGrade = ['C24']", "line 2: Grade: give one text or number"),
        ('[defaults]\nannex = "EN"', "line 2: 'annex' belongs at the top of the file"),
        ("ServiceClass = 1", "line 1: 'ServiceClass' belongs under [defaults] or [[assign]]"),
        (ENTRY + 'where = { nam = "B" }', "line 6: unknown key 'nam'; did you mean 'name'?"),
        (ENTRY + 'Grade = "C24"\n[assign.where]\nclas = "B"', "line 8: unknown key 'clas'"),
        (ENTRY + 'where = { name = "B" }\nProduct = "Baubuch GL75"', "line 7: Product: no plugin knows"),
        (ENTRY + 'where = { name = "B" }\nProduct = "Baubuch GL75"', "did you mean 'BauBuche GL75'?"),
        (ENTRY + 'Grade = "C24"', "line 5: 'where' is missing"),
        (ENTRY + "where = {}", "line 6: where: the selector is empty"),
        (ENTRY + 'where = "B1"', "line 6: 'where' must be a table"),
        (ENTRY + "where = { name = [] }", "line 6: name: give a text or a list of texts"),
        ('\n[assign]\nwhere = { name = "B" }', "line 2: write each entry under [[assign]]"),
        ('[[joint]]\nwhere = { name = "B" }\nat = "top"', "line 3: at: 'top' is not one of end-to-side"),
        ("[defaults]\nGrade = C24", "line 2: this is not valid TOML (Invalid value); put text between"),
        ("[defaults]\nGrade = „C24“", "straight double quotes"),
        ("[defaults]\nN_Ed = 12,5", "write numbers with a decimal point"),
        ('[defaults]\nCatalogue = "C:\\Users\\x.csv"', "write a path with /"),
        ('[defaults]\nGrade = "C24', "line 2: this is not valid TOML"),
        ("a = " + "[" * 5000, "nested too deeply"),
    ],
    ids=lambda value: value[-30:],
)
def test_a_mistake_is_refused_with_its_line(text, said):
    with pytest.raises(InputError) as refusal:
        project(text)
    assert "bimcheck.toml" in str(refusal.value)
    assert said in str(refusal.value)


def test_a_path_is_relative_to_the_project_file():
    read = project("[defaults]\nCatalogue = 'data\\hangers.csv'")
    assert read.defaults.inputs["Catalogue"].value == read.path.parent / "data" / "hangers.csv"


RECORDS = [
    record("C24", "Joist [1]", type_name="80/160", storey="OG 1", guid="Ab", sets={"Pset_X": {"Mark": 7.0}}),
    record("C24", "Joist 12", "IfcBeamStandardCase", guid="aB", LoadBearing=True),
    record("", "Wand", "IfcWall", layers=[("Gips", 12), ("CLT", 100)], storey="EG"),
]


@pytest.mark.parametrize(
    ("where", "found"),
    [
        ('class = "ifcbeam"', [0, 1]),
        ('class = "IfcBeamStandardCase"', [1]),
        ('name = "joist*"', [0, 1]),
        ('name = "Joist"', []),
        ('name = "joist\u00a0 12"', [1]),
        ('name = "Joist ??"', [1]),
        ('name = "* [1]"', [0]),
        ('name = ["Wand", "Joist 1*"]', [1, 2]),
        ('material = "CLT"', [2]),
        ('material = "C24", storey = "OG*"', [0]),
        ('type = ""', [1, 2]),
        ('guid = "aB"', [1]),
        ('property = "Pset_X.Mark=7"', [0]),
        ('property = "Mark"', [0]),
        ('property = { "Pset_BeamStandardCaseCommon.LoadBearing" = true }', [1]),
        ("property = { Pset_X.Mark = [7, 8] }", [0]),
        ("property = { Pset_Y.Mark = 7 }", []),
    ],
)
def test_a_selector_finds_the_same_records_singly_and_in_bulk(where, found):
    selector = project(f"[[assign]]\nwhere = {{ {where} }}").assign[0].where
    assert [index for index, each in enumerate(RECORDS) if selector.matches(each)] == found
    assert Matcher(RECORDS).matching(selector) == {RECORDS[index] for index in found}


def test_a_selector_that_matches_nothing_is_a_warning_in_any_section():
    toml = '[[assign]]\nwhere = { name = "Jost*" }\n[[joint]]\nwhere = { name = "J*" }\nto = { type = "HEA" }'
    assert list(map(str, selected(*RECORDS, toml=toml).warnings)) == [
        'bimcheck.toml, line 1: no element matches name = "Jost*"',
        'bimcheck.toml, line 3: no element matches type = "HEA"',
    ]


@given(st.integers(0, len(EXAMPLE)), st.integers(0, 12), st.text('[]{}="\n.,#ab1 ', max_size=4))
def test_a_damaged_file_is_read_or_refused_with_a_line(start, lost, typed):
    try:
        assert project(EXAMPLE[:start] + typed + EXAMPLE[start + lost :]).annex in ("DE", "EN")
    except InputError as error:
        assert ", line " in str(error)
