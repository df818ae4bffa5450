"""Values are read as ifcopenshell reads them."""

import ifcopenshell
import pytest

from tests.ifc.small import changed, first_beam, read


@pytest.mark.parametrize(
    "written",
    [
        "IFCREAL(1)",
        "IFCREAL(-1.5E-3)",
        "IFCREAL(+1.e3)",
        "IFCINTEGER(99999999999999)",
        "IFCINTEGER(99999999999999999999999999)",
        "IFCBOOLEAN(.F.)",
        "ifclabel ( 'it''s, (so)' )",
        "IFCLABEL('#1, $')",
        "IFCLABEL('two\nlines')",
        r"IFCTEXT('\X\E4\S\d\\ \X2\67F1\X0\')",
    ],
)
def test_a_value_is_what_ifcopenshell_takes_it_for(written):
    text = changed(f"#32=IFCPROPERTYSINGLEVALUE( 'A)' , * ,\n{written} , $ )")
    file = ifcopenshell.file.from_string(text)
    expected = file.by_id(32).NominalValue.wrappedValue
    (found,) = read(text).records[0].properties["Timber_Forces"].items()
    assert found == ("A)", expected)
    assert type(found[1]) is type(expected)


def test_lists_of_values_keep_their_order():
    beam = first_beam("#32=IFCPROPERTYLISTVALUE('A',$,(IFCLABEL('x,y'),IFCCOMPLEXNUMBER((1.,2.))),$)")
    assert beam.properties["Timber_Forces"] == {"A": "x,y; (1.0, 2.0)"}


@pytest.mark.parametrize(("written", "kind"), [(".JOIST.", "JOIST"), (".joist.", "JOIST"), (".ODD.", "")])
def test_only_a_literal_of_the_schema_counts(written, kind):
    assert first_beam(f"#20=IFCBEAM(G,$,'B1',$,$,#21,#24,$,{written})").predefined_type == kind


def test_a_prefix_in_small_letters_is_not_lost():
    beam = first_beam("#3=IFCSIUNIT(*,.FORCEUNIT.,.kilo.,.NEWTON.)")
    assert beam.properties["Timber_Forces"]["N_Ed"].value == 12_500


def test_a_value_of_no_type_of_the_schema_is_damage():
    assert first_beam("#32=IFCPROPERTYSINGLEVALUE('N_Ed',$,IFCPOWER(12.5),$)").defect
