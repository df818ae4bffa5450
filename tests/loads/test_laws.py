"""The laws of the structural model, on seeded random buildings and on real ones."""

import random

import pytest
from pytest import approx

import bimcheck
from bimcheck.review.saving import as_saved
from tests.loads.floors import LOAD, TIMBER
from tests.loads.systems import is_balanced
from tests.support import Model, check

STRENGTH = ("bending", "compression", "tension", "shear", "rolling-shear")


class House:
    """Joists across masonry walls and a beam on posts, under rafters on purlins, with clutter on request."""

    def __init__(self, seed, **options):
        self.dice, self.model = random.Random(seed), Model(rotation=seed * 37, **options)
        dice, model = self.dice, self.model
        self.middle, self.length = dice.randrange(3000, 4500, 100), dice.randrange(6500, 8500, 100)
        self.rows = list(range(0, dice.randrange(3000, 5500, 500), dice.choice((500, 625, 800))))
        self.width, self.tip = self.rows[-1], self.length + dice.choice((100, 900))
        for x in (0, self.length):
            model.support(f"Wall{x}", (x - 100, -300, 0), (x + 100, self.width + 300, 3000), "Masonry")
        for y in self.rows:
            model.beam(f"J{y}", (-100, y, 3110), (self.tip, y, 3110), 100, 220, **TIMBER)
        model.beam(
            "Beam", (self.middle, -200, 2820), (self.middle, self.width + 200, 2820), 160, 360, **TIMBER
        )
        for y in (-120, self.width + 120):
            model.column(f"Post{y}", (self.middle, y, 0), 2640, 160, 160, **TIMBER)

    def clutter(self, seed):
        dice, model = random.Random(seed), self.model
        top = 3220
        if dice.random() < 0.7:
            model.slab("Boards", (-100, -50, top), self.tip + 100, self.width + 100, 22, material="OSB/3")
            model.slab(
                "Screed", (-100, -50, top + 22), self.tip + 100, self.width + 100, 50, material="Estrich"
            )
            top += 72
        for number in range(dice.randint(1, 3)):
            x, y = dice.uniform(300, self.tip - 100), dice.uniform(0, self.width)
            ends = dice.choice((((x, 0), (x, self.width)), ((0, y), (x, y))))
            material = dice.choice(("Gypsum", "Masonry", "Default wall"))
            model.wall(f"Partition{number}", (*ends[0], top), (*ends[1], top), 2400, 100, material=material)
        x = dice.uniform(500, self.middle - 500)
        model.beam("Runway", (x, 0, 2950), (x, self.width, 2950), 12, 100, material="Steel S235")
        x = dice.uniform(self.middle + 500, self.length - 500)
        model.support(
            "Drywall", (x, 0, 0), (x + 100, self.width, 3000), dice.choice(("Default wall", "Gypsum"))
        )
        model.slab("Ceiling", (100, 0, 2985), x - 100, self.width, 15, material="Plasterboard")
        for number, (a, b) in enumerate(zip(self.rows, self.rows[1:], strict=False)):
            material = dice.choice(("Mineral wool", "Fill"))
            model.slab(
                f"Infill{number}", (100, a + 50, 3000), self.length - 200, b - a - 100, 220, material=material
            )
        return self


def utilisations(report):
    return {
        (r.element.name, r.rule): r.utilisation
        for r in report.results
        if r.utilisation and "load-path" not in r.rule
    }


@pytest.mark.parametrize("seed", range(8))
def test_clutter_never_lowers_a_utilisation(seed):
    bare = utilisations(check(House(seed).model, project=LOAD))
    report = check(House(seed).clutter(seed).model, project=LOAD)
    cluttered = utilisations(report)
    assert len(bare) > 20
    assert {
        key: (before, cluttered.get(key))
        for key, before in bare.items()
        if cluttered.get(key, 0) < before - 1e-3
    } == {}
    assert is_balanced(report)


@pytest.mark.parametrize("seed", range(4))
def test_the_whole_floor_is_loaded_once_whether_its_joists_or_its_boards_are_named(seed):
    house = House(seed)
    house.model.slab("Boards", (-100, -50, 3220), house.tip + 100, house.width + 100, 22, material="OSB/3")
    by_joists, by_boards = (check(house.model, project=LOAD.replace("J*", name)) for name in ("J*", "Boards"))
    for report in (by_joists, by_boards):
        imposed = as_saved(report)["actions"][1]
        assert imposed["supported_kN"] == approx(
            (0, 0, -2e-6 * (house.tip + 100) * (house.width + 100)), abs=0.01
        )
    bent = [
        {key: u for key, u in utilisations(r).items() if "bending" in key[1]} for r in (by_joists, by_boards)
    ]
    assert bent[1] == approx(bent[0], rel=0.005)


@pytest.mark.parametrize("seed", range(3))
def test_schema_unit_and_place_change_nothing_in_a_cluttered_house(seed):
    options = {"schema": "IFC2X3", "unit": "ft", "body": "brep", "origin": (2.6e9, 1.2e9, 4e5)}
    plain, other = (check(House(seed, **given).clutter(seed).model, project=LOAD) for given in ({}, options))
    assert utilisations(other) == approx(utilisations(plain), rel=0.01, abs=2e-3)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("stated", ["Span = 2500", "LoadWidth = 200", "My_Ed = 0.1"])
def test_what_a_user_states_for_the_joists_hides_no_load_from_their_beam(seed, stated):
    entry = f'[[assign]]\nwhere = {{ name = "J*" }}\n{stated}\n'
    plain, other = (utilisations(check(House(seed).model, project=LOAD + more)) for more in ("", entry))
    assert other["Beam", "eurocode5.bending"] == approx(plain["Beam", "eurocode5.bending"])


@pytest.mark.parametrize(
    ("name", "share", "areas"),
    [
        ("archicad20-fzk-haus", 1, {"S": 0.68 * 143}),
        ("homeskz-2storey", 0.99, {"S": 0.6 * 118, "Q(A)": 1.8 * 136.6}),
        ("bonsai-wood-posts", 1, {}),
        ("revit15-bimcollab-str", 1, {}),
        ("cadwork30-building", 0.94, {}),
        ("revit21-timber-house", 1, {}),
        ("bonsai-clt-building", 0.95, {}),
    ],
)
def test_a_real_building_gets_its_verdicts_and_balances(reference, name, share, areas):
    report = bimcheck.check(
        reference / "models" / f"{name}.ifc", config=reference / "projects" / f"{name}.toml"
    )
    timber = [element for element in report.elements if element.kind != "connector"]
    decided = {
        r.element
        for r in report.results
        if r.rule.partition(".")[2] in STRENGTH and r.status in ("pass", "fail")
    }
    assert len(decided) >= share * len(timber)
    assert is_balanced(report)
    assert not report.broke
    applied = {action.name: -force[2] / 1e3 for action, force in report.balance.supported.items()}
    assert {key: applied[key] for key in areas} == approx(areas, rel=0.005)
