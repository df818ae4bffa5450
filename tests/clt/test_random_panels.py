"""Seeded panels of any layup, shape and load, with inputs left out at random."""

import random

import pytest

from tests.clt.panels import BEST_WOOD, MERKLE
from tests.support import Model, check

OPTIONS = {
    "Grade": ["C16", "C24", "T14", "C50", "GL24h"],
    "ServiceClass": [1, 2, 3],
    "LoadDuration": ["permanent", "short"],
    "GrainDirection": ["long", "short", "vertical", "horizontal"],
    "Span": [60, 2300, 4000, 90000],
    "BoardWidth": [0.16, 80, 200],
    "EdgeGlued": [True, False],
    "RollingShearStrength": [0.7, 11],
    "BucklingLengthY": ["held", 60, 3000],
    "FireRating": ["R30", "R90"],
    "ExposedSides": [1, 2, 4],
    "FireReduction": [0.6],
    "LayersFallOff": [True, False],
    "Cladding": ["gypsum"],
    "CladdingThickness": [12.5],
}


def random_model(count, load):
    pick, model = random.Random(1), Model()
    for number in range(count):
        layers = [
            f"{pick.choice([6, 20, 40, 80])}{way}"
            for way in ("L", "C", *pick.choices("LC", k=pick.randrange(8)))
        ]
        t = sum(int(layer[:-1]) for layer in layers)
        given = {name: pick.choice(options) for name, options in OPTIONS.items() if pick.random() < 0.7}
        given |= {
            name: load * pick.uniform(-30, 30)
            for name in ("m_Ed", "v_Ed", "n_Ed", "nxy_Ed")
            if pick.random() < 0.6
        }
        given |= {"Product": pick.choice([MERKLE, BEST_WOOD]), "Layup": "-".join(layers)}
        x, width = 9000 * number, pick.choice([800, 2400, 4000])
        if pick.random() < 0.5:
            part = model.slab(f"P{number}", (x, 0, 0), 4000, width, t, slope=pick.choice([0, 40]), **given)
            if pick.random() < 0.2:
                model.vertical_hole(part, 2000, 400, diameter=pick.choice([50, 500]))
        else:
            model.wall(f"P{number}", (x, 0, 0), (x + width, 0, 0), 2800, t, **given)
    return model


@pytest.fixture(scope="module")
def report():
    return check(random_model(80, 1))


def test_no_rule_breaks_and_every_result_has_its_calculation(report):
    assert [str(found.message) for found in report.results if found.status == "error"] == []
    assert all(found.trace() for found in report.results)


def test_more_load_never_helps(report):
    heavier = check(random_model(80, 1.5))
    for light, heavy in zip(report.results, heavier.results, strict=True):
        assert heavy.status != "pass" or light.status == "pass"
        assert (heavy.utilisation or 0) >= (light.utilisation or 0)
