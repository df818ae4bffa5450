import pytest

from bimcheck.engine.plugins import load_plugins
from tests.support import run


@pytest.fixture(scope="module")
def tables(tmp_path_factory):
    folder = tmp_path_factory.mktemp("revit")
    assert run("requirements", "--format", "revit", "--out", folder).status == 0
    texts = (folder / f"bimcheck-{name}.txt" for name in ("shared-parameters", "property-sets"))
    return [[line.split("\t") for line in path.read_text(encoding="ascii").splitlines()] for path in texts]


def test_every_property_is_mapped_from_a_parameter_of_its_own(tables):
    parameters, sets = tables
    declared = [row for row in parameters if row[0] == "PARAM"]
    assert {len(row) for row in declared} == {9}
    assert len({row[1] for row in declared}) == len({row[2].lower() for row in declared}) == len(declared)
    mapped = {}
    for row in sets[1:]:
        if row[0] == "PropertySet:":
            set_name = row[1]
            assert {"IfcBeam", "IfcBeamType"} <= set(row[3].split(","))
        else:
            mapped[set_name, row[1]] = row[3]
    assert set(mapped) == {(p.set_name, p.name) for p in load_plugins().catalogue.properties.values()}
    assert sorted(mapped.values()) == sorted(row[2] for row in declared)


def test_types_agree_and_a_published_guid_never_changes(tables):
    parameters, sets = tables
    assert ["", "Span", "Length", "Timber_Span"] in sets
    assert ["PARAM", "da8c743d-e500-5530-b3be-a29f09223c5e", "Timber_Span", "LENGTH"] in [
        row[:4] for row in parameters
    ]
    assert ["", "n_Ed", "Real", "Timber_Panel_n_Ed"] in sets
    assert any(row[-2].endswith("[kN/m]") for row in parameters if "Timber_Panel_n_Ed" in row)


def test_the_reference_lists_every_product_and_property():
    page, catalogue = run("requirements", "--format", "markdown").out, load_plugins().catalogue
    assert [
        name for name in (*catalogue.products, *catalogue.properties) if f"| `{name}` |" not in page
    ] == []
