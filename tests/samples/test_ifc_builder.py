"""The builder is judged by ifcopenshell alone, so that it cannot share a mistake with our reader."""

import math

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.element
import ifcopenshell.util.shape
import ifcopenshell.validate
import pytest

from samples.ifc_builder import Model

NOTCHED = [(0, 60), (150, 60), (150, 0), (3000, 0), (3000, 200), (0, 200)]
VARIANTS = [("IFC2X3", "ft", "brep"), ("IFC4", "mm", "extrusion"), ("IFC4X3", "m", "tessellation")]


def everything(schema, unit, body):
    model = Model(schema, unit, body=body, origin=(10_000, 20_000, 0), rotation=90)
    model.storey("Upper", 3000)
    beam = model.beam(
        "Träger 'A'", (0, 0, 3000), (5000, 0, 3000), 80, 120, material="C24", on_type={"Grade": "C24"},
        type_name="80/120", tag="17", Span=3048, My_Ed=2, ServiceClass=1, EdgeGlued=True,
    )  # fmt: skip
    model.hole(beam, 1000, size=(100, 40))
    joist = model.beam("notched", (0, 0, 0), (0, 3000, 0), 100, 200, outline=NOTCHED, roll=10)
    model.column("column", (0, 0, 0), 2000, 100, 200)
    slab = model.slab("slab", (0, 0, 0), 4000, 2000, 100, slope=20, layers=[("Spruce", 60), ("Fir", 40)])
    model.vertical_hole(slab, 1000, 1000, size=(500, 400))
    model.wall("wall", (0, 0, 0), (3000, 0, 0), 2500, 100, psets={"Pset_WallCommon": {"LoadBearing": True}})
    model.support("pad", (0, 0, -300), (400, 500, 0), ifc_class="IfcFooting")
    hanger = model.hanger("hanger", (0, 0, 0), (0, 1, 0), 100, 140, sheet=2, type_name="Shoe")
    model.fastener("nail", (0, 0, 0), (0, 0, -80), 4.7, predefined_type="NAIL", type_name="Nail")
    model.connect(joist, beam, by=[hanger])
    model.connect(slab, beam)
    return model


@pytest.mark.parametrize("variant", VARIANTS)
def test_every_kind_of_element_is_valid_and_has_its_volume(variant):
    file = ifcopenshell.file.from_string(everything(*variant).text())
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, log)
    assert log.statements == []

    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shapes = {e.Name: ifcopenshell.geom.create_shape(settings, e) for e in file.by_type("IfcElement")}
    volumes = {
        name: ifcopenshell.util.shape.get_volume(shape.geometry) * 1e9 for name, shape in shapes.items()
    }
    del volumes["Opening"]
    assert volumes.pop("nail") == pytest.approx(math.pi * 4.7**2 / 4 * 80, rel=0.1)
    assert volumes == pytest.approx(
        {
            "Träger 'A'": 80 * (5000 * 120 - 100 * 40),
            "notched": 100 * (3000 * 200 - 150 * 60),
            "column": 100 * 200 * 2000,
            "slab": 100 * (4000 * 2000 - 500 * 400),
            "wall": 3000 * 2500 * 100,
            "pad": 400 * 500 * 300,
            "hanger": 42 * (104 * 142 - 100 * 140),
        },
        rel=1e-4,
    )
    vertices = ifcopenshell.util.shape.get_vertices(shapes["Träger 'A'"].geometry)
    assert vertices.min(axis=0) == pytest.approx((9.96, 20, 2.94))
    assert vertices.max(axis=0) == pytest.approx((10.04, 25, 3.06))


def test_properties_go_into_their_sets_in_the_unit_of_the_file():
    file = ifcopenshell.file.from_string(everything("IFC4", "ft", "extrusion").text())
    sets = ifcopenshell.util.element.get_psets(file.by_type("IfcBeam")[0])
    assert sets["Timber_Design"]["Span"] == pytest.approx(10)
    assert sets["Timber_Forces"]["My_Ed"] == 2
    assert sets["Timber_Product"]["Grade"] == "C24"


def test_a_global_id_depends_on_the_name_and_the_seed_only():
    def guid(model):
        return model.column("C", (0, 0, 0), 2000, 100, 100).guid

    assert guid(Model()) == guid(everything(*VARIANTS[0])) != guid(Model(seed="again"))
