from tests.support import Model, check
from tests.ties import ties


def warnings(*models):
    return " ".join(map(str, check(*models).warnings))


def test_files_in_other_units_and_schemas_form_one_graph():
    beams, posts = Model("IFC2X3", "ft", name="Beams"), Model("IFC4X3", "m", name="Posts")
    beams.beam("B1", (0, 0, 2100), (3000, 0, 2100), 100, 200, Grade="C24")
    posts.column("C1", (1500, 0, 0), 2000, 100, 100, Grade="C24")
    report = check(beams, posts)
    assert [{c.first.name, c.second.name} for c in report.connections] == [{"B1", "C1"}]
    assert not any("model2.ifc" in str(warning) for warning in report.warnings)


def test_shared_global_ids_are_noticed():
    assert "model1.ifc and model2.ifc share GlobalIds (1)" in warnings(ties({"B1": 0.5}), ties({"B1": 0.5}))


def test_files_far_apart_are_noticed_even_if_one_holds_no_timber():
    concrete = Model(origin=(1_003_000, 0, 0))
    concrete.support("Wall", (0, 0, 0), (200, 3000, 2500))
    assert "lie 1000 m apart" in warnings(ties({"B1": 0.5}), concrete)
