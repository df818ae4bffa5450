"""What passes through a contact, by statics and EN 1990, (6.10)."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from pytest import approx

from bimcheck.loads.actions import Amount
from bimcheck.statics.joints import Passing, greatest, open_joint, pressures, uplift
from bimcheck.structure.parts import DOWN
from tests.statics.bare import C24, askew, beam, part_of, post
from tests.statics.sketch import GQ, GS, G, Q, S, load, seat
from tests.support import check


def pushes(part, action, along=0, across=0, down=0):
    axes = part.run.direction, part.run.across, DOWN
    return [
        load(part, action, F, 0, direction=axis) for F, axis in zip((along, across, down), axes, strict=True)
    ]


def rows(link, loads, count=1, combination=GS):
    return [row for row in Passing(link, loads, (), "DE").rows(count) if row.combination == combination]


def test_a_seat_is_pressed_by_the_greatest_force_and_pulled_by_the_least():
    part = beam()
    loads = [load(part, G, 1000, 0), load(part, Q, 0, 0)._replace(amount=Amount(0, 2000, -3000))]
    assert (greatest(loads, "DE"), uplift(loads, "DE"), uplift(loads[:1], "DE")) == approx((4350, 3500, 0))
    assert uplift([load(part, G, 1000, 0), load(part, S, -0.5, 0)], "DE") == 0
    links = [seat(part, 0, area=shapely.box(0, 0, 50, y)) for y in (80, 20)]
    found = pressures(links, loads, "DE")
    assert [(row.values["Fc_Ed"], row.area) for row in found] == [(approx(1350), 5000), (approx(4350), 5000)]
    assert pressures(links, [load(part, G, -1000, 0)], "DE")[0].values == {"Fc_Ed": 0}
    assert pressures(links, [], "DE") == []


def test_a_hanger_gets_the_reaction_and_the_uplift():
    part = beam()
    loads = [load(part, G, 1000, 0), load(part, Q, 0, 0)._replace(amount=Amount(0, 2000, -3000))]
    down, up = rows(seat(part, 0, kind="hung", lower=post()), loads, 2, GQ)
    assert (down.values, down.lasting) == (approx({"Fz_Ed": 2175, "Fv_Ed": 2175}), approx(2250 / 4350))
    assert (up.values, up.lasting) == (approx({"Fz_Ed": -1750, "Fv_Ed": 1750}), None)


def test_a_connector_on_a_seat_takes_what_the_seat_does_not():
    part = beam()
    link = seat(part, 0, lower=post())
    (pressed,) = rows(link, pushes(part, S, -600, 800, 5000), 2)
    assert pressed.values == approx({"Fx_Ed": -450, "Fy_Ed": 600, "Fz_Ed": 0, "Fv_Ed": 750})
    _, lifted = rows(link, pushes(part, S, 600, -800, -2000))
    assert lifted.values == approx(
        {"Fx_Ed": 900, "Fy_Ed": -1200, "Fz_Ed": -3000, "Fv_Ed": 1500, "Fax_Ed": 3000}
    )


@pytest.mark.parametrize(("gap", "along", "F_x"), [(0, 400, 600), (0, -400, 0), (3, -400, -600)])
def test_a_hung_end_presses_on_what_it_touches_and_pulls_on_its_connector(gap, along, F_x):
    model = askew()
    model.beam("P", (gap, 0, 0), (3000, 0, 0), 80, 200, **C24)
    model.support("Wall", (-200, -1000, -2000), (0, 1000, 1000))
    model.support("Far", (2900, -1000, -2000), (3000, 1000, -100))
    part = part_of(check(model))
    link = next(link for link in part.links if link.kind == "hung")
    (row,) = rows(link, pushes(part, S, along, 600, 800))
    assert [row.values.get(name, 0) for name in ("Fx_Ed", "Fax_Ed", "Fv_Ed")] == approx([F_x, F_x, 1500])


@pytest.mark.parametrize(("across", "is_steady"), [(0, True), (160, True), (220, False)])
def test_a_force_has_a_direction_if_it_turns_by_less_than_5_degrees(across, is_steady):
    part = beam()
    loads = pushes(part, G, 600, 0, 800) + pushes(part, S, 600, across, 800)
    found = Passing(seat(part, 0, kind="hinge", lower=post()), loads, (), "DE").direction
    total = 2.85 * (600 * np.array(part.run.direction) + (0, 0, -800)) + 1.5 * across * np.array(
        part.run.across
    )
    assert found == (approx(total / np.linalg.norm(total)) if is_steady else None)


def gap(kind, forces, moment=0, lower=None, has_connector=False):
    part = beam()
    link = seat(part, 0, kind=kind, lower=lower or post())
    moments = pushes(part, S, 0.6 * moment / 1.5, -0.8 * moment / 1.5) if moment else ()
    loads = pushes(part, S, *np.divide(forces, 1.5))
    left = Passing(link, loads, moments, "DE").unchecked(has_connector)
    return left and open_joint(link, loads, *left, "DE")


def test_a_joint_needs_a_connector_from_half_a_kilonewton():
    assert gap("hung", (0, 0, 490)) is gap("hung", (0, 0, 5000), has_connector=True) is None
    assert gap("hung", (0, 306, 408)).force == approx(510)
    assert "with 2.5 kN" in str(gap("hung", (0, 0, 2500)).text)
    assert "carries 2.5 kN" in str(gap("hinge", (1500, 0, 2000)).text)
    wall = replace(post(), form="wall")
    assert gap("seat", (490, 0, -5000), lower=wall) is None
    assert gap("seat", (490, 0, -5000)) is not None
    assert "hold 2.5 kN sideways" in str(gap("seat", (1500, 2000, 9000), lower=wall).text)


def test_a_rigid_joint_is_told_whatever_connector_it_has():
    assert gap("rigid", (0, 0, 100), 4.9e4) is None
    assert gap("rigid", (0, 0, 100), 5.1e4).force == approx(100)
    assert "12.0 kNm and 2.5 kN" in str(gap("rigid", (0, 0, 2500), 12e6, has_connector=True).text)
