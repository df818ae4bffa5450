"""ETA-18/1002, annex 5, 1.4. The resistances are worked by hand from eq. (6) to (13)."""

import pytest

from tests.clt.panels import BEST_WOOD, MERKLE, described
from tests.support import Model, by_short_name, check

F_D = 0.9 / 1.3
L = {
    "Size": "L 160x40x100",
    "Count": 3,
    "Spacing": 900,
    "EndDistance": 500,
    "LvlShearStrength": 8.0,
    "Tongues": 0,
}
Q = {"Size": "Q 160x40x100", "Count": 1, "EndDistance": 400, "LvlCompressionStrength": 10}
S = {"Size": "S 300x8x100", "Count": 1, "EndDistance": 400, "PlateSteel": "S235JR", "JointGap": 40}


def two_walls(product=MERKLE, **given):
    model = Model()
    stated = described(
        product, "40-20-40-20-40", **{"GrainDirection": "vertical", "LoadDuration": "short"} | given
    )
    model.wall("A", (0, 0, 0), (2000, 0, 0), 2800, 160, **stated)
    model.wall("B", (2000, 0, 0), (4000, 0, 0), 2800, 160, **stated)
    return model


def declared(model=None, **given):
    lines = "".join(f"{name} = {value!r}\n" for name, value in given.items() if value is not None)
    project = f'[[joint]]\nwhere = {{ name = "A" }}\nProduct = "Merkle XL-Connect"\n{lines}'
    return by_short_name(check(model or two_walls(), project=project), "A")


def modelled(heights, shift=0, **given):
    model = two_walls()
    stated = {
        "Product": "Merkle XL-Connect",
        "type_name": "XL-Connect L-100",
        "LoadDuration": "short",
    } | given
    for number, z in enumerate(heights):
        model.slab(
            f"K{number}",
            (1980 + shift, -80, z - 80),
            40,
            100,
            160,
            ifc_class="IfcDiscreteAccessory",
            **stated,
        )
    return by_short_name(check(model), "K0")


def test_type_l():
    found = declared(Fv_Ed=75, TieResistance=8, **L)
    assert {result.status for name, result in found.items() if name.startswith("connector")} == {"pass"}
    assert found["connector-shear"].utilisation == pytest.approx(25 / (44.8 * F_D))
    assert found["connector-tie"].utilisation == pytest.approx(4.6875 / (8 * F_D))
    assert "44800" in str(found["connector-slip"].message)
    assert declared(two_walls(ServiceClass=2), Fv_Ed=75, **L)["connector-shear"].status == "fail"


def test_a_wall_and_its_joint_can_pass_whole():
    found = declared(two_walls(nxy_Ed=30), Fv_Ed=75, TieResistance=8, **L)
    assert {name for name, result in found.items() if result.status != "pass"} == set()


def test_type_l_asks_for_its_ties():
    found = declared(Fv_Ed=75, **L)["connector-tie"]
    assert (found.missing, "4.69 kN" in str(found.message)) == (("TieResistance",), True)


def test_type_x_needs_no_ties():
    found = declared(Fv_Ed=120, **L | {"Size": "X 140x56x100"})
    assert found["connector-shear"].utilisation == pytest.approx(40 / (62.72 * F_D))
    assert "connector-tie" not in found


def test_only_the_layers_along_the_joint_bear():
    found = declared(two_walls(GrainDirection="horizontal"), Fv_Ed=15, **L)["connector-shear"]
    assert found.utilisation == pytest.approx(5000 / (0.5 * 20 * 40 * 28 * F_D))


def test_types_q_and_s():
    assert declared(Fv_Ed=35, **Q)["connector-shear"].utilisation == pytest.approx(35 / (54.4 * F_D))
    found = declared(Fv_Ed=15, **S)
    assert found["connector-shear"].utilisation == pytest.approx(15 / (22.9312 * F_D), 1e-5)
    assert (found["connector-geometry"].status, "8190" in str(found["connector-slip"].message)) == (
        "pass",
        True,
    )
    assert declared(Fv_Ed=15, **S | {"JointGap": None})["connector-shear"].missing == ("JointGap",)


@pytest.mark.parametrize(
    "given",
    [
        L | {"Size": "L 150x40x100"},
        L | {"Size": "X 140x40x100"},
        L | {"Size": "L 160x40x170"},
        L | {"Spacing": 160},
        L | {"Count": 4},
        Q | {"Size": "Q 140x40x100"},
        Q | {"EndDistance": 380},
        S | {"Size": "S 260x8x100"},
        S | {"Size": "S 900x8x100", "JointGap": 90},
        S | {"Size": "S 300x5x100"},
    ],
    ids=str,
)
def test_geometry_outside_the_assessment_fails(given):
    assert declared(**given)["connector-geometry"].status == "fail"


def test_missing_inputs():
    assert declared(Fv_Ed=10, Size="L-100")["connector-shear"].missing == ("Size",)
    assert declared(Fv_Ed=10, **L | {"Tongues": None})["connector-shear"].missing == ("Tongues",)


def test_a_profiled_joint_is_reviewed():
    assert declared(Fv_Ed=10, **L | {"Tongues": 1})["connector-shear"].status == "review"


def test_use():
    assert declared(two_walls(None, material="CLT"), **L)["connector-use"].missing == ("Product",)
    other = declared(two_walls(BEST_WOOD), Fv_Ed=10, **L)
    assert (other["connector-use"].status, "connector-shear" in other) == ("fail", False)
    assert declared(DuctilityClass="DCH", **L)["connector-use"].status == "fail"
    assert declared(DuctilityClass="DCH", **S)["connector-use"].status == "pass"
    assert declared(Fax_Ed=5, **S)["connector-use"].status == "review"


def test_modelled_connectors_are_measured():
    given = {"Fv_Ed": 15, "LvlShearStrength": 8.0, "Tongues": 0}
    assert modelled([500, 1500], **given)["connector-shear"].utilisation == pytest.approx(
        15 / (44.8 * F_D), 1e-3
    )
    # 190 mm of panel are left between two keys, and 70 mm beyond a key near the end.
    assert modelled([500, 850], **given)["connector-shear"].utilisation == pytest.approx(
        15 / (38 * F_D), 1e-3
    )
    assert modelled([150], **given)["connector-shear"].utilisation == pytest.approx(15 / (14 * F_D), 1e-3)
    assert modelled([500], **given)["connector-geometry"].status == "pass"
    assert modelled([500], shift=10, **given)["connector-geometry"].status == "fail"


@pytest.mark.parametrize("rated", ["A", "B"])
def test_a_fire_rating_on_either_panel_leaves_the_joint_to_review(rated):
    project = (
        f'[[assign]]\nwhere = {{ name = "{rated}" }}\nFireRating = "R30"\n'
        '[[joint]]\nwhere = { name = "A" }\nProduct = "Merkle XL-Connect"\n'
    )
    assert by_short_name(check(two_walls(), project=project), "A")["connector-use"].status == "review"
