"""From loads to design values by EN 1990, (6.10): γ_G = 1.35 or 1.0, γ_Q = 1.5 or 0."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from bimcheck.eurocode.actions import imposed, snow, wind
from bimcheck.loads.actions import (
    Amount,
    Load,
    combinations_of,
    design_range,
    design_ranges,
    enveloped,
    lasting_share,
    listed,
    summed,
    totals_of,
)
from bimcheck.model.elements import Forces, Loading
from bimcheck.statics import given
from bimcheck.statics.outcome import possibly
from bimcheck.statics.patterns import EXTRA, FIXED, FREE, Cases, effects, portions, resting, side_by_side
from tests.statics.bare import beam
from tests.statics.sketch import GQ, Q_K, G, Q, S, seat

HERE = (0, 0, 0)
LEFT, RIGHT = (replace(S, name=name, case_of=S) for name in ("S+x", "S-x"))


def combination(name, *variable):
    return next(one for one in combinations_of(dict.fromkeys(variable), "DE") if one.name == name)


def put(action, *amount, direction=(0, 0, -1)):
    return Load(action, Amount(*amount), HERE, HERE, "given", direction)


@pytest.mark.parametrize(
    ("permanent", "imposed", "expected"),
    [
        ((10, 10, 10), (1, 4, -2), (13.5 + 6, 10 - 3)),
        ((-10, -10, -10), (-1, -1, -2), (-10, -13.5 - 3)),
        ((10, 10, -4), (3, 3, 2), (13.5 + 4.5, -5.4)),
    ],
)
def test_each_action_takes_its_unfavourable_factor(permanent, imposed, expected):
    assert design_range({G: Amount(*permanent), Q: Amount(*imposed)}, combination(GQ, Q)) == approx(expected)
    assert design_range({}, combination(GQ, Q)) == (0, 0)


def test_the_lasting_share_is_that_of_psi_2():
    acting = {G: Amount(0, -10, 0), Q: Amount(0, 20, 0), S: Amount(0, 8, 0)}
    assert lasting_share(acting, combination(GQ, Q)) == approx((13.5 + 9) / 43.5)
    assert lasting_share(acting, combination("1.35 G + 1.05 Q(A) + 1.5 S", Q, S)) == approx((13.5 + 9) / 46.5)
    assert lasting_share(acting | {Q: Amount(0, -5, 0)}, combination(GQ, Q)) == approx(1)
    assert lasting_share({}, combination(GQ, Q)) == 1


def test_loads_add_up_but_a_concentrated_one_is_in_one_place():
    parts = [(Q, (1, 2, 3)), (Q_K, (0, 5, -1)), (G, (7, 7, 7)), (Q, (10, 20, 30)), (Q_K, (0, 4, -2))]
    totals = summed((action, Amount(*amount)) for action, amount in parts)
    assert list(totals.items()) == [(G, (7, 7, 7)), (Q, (11, 22, 33)), (Q_K, (0, 5, -2))]
    assert list(summed([(Q, Amount(1, 1, 1)), (G, Amount(1, 1, 1))])) == [G, Q]
    assert [Amount.of(action, 3) for action in (G, Q, S)] == [(3, 3, 3), (3, 3, 0), (3, 3, 3)]
    assert listed({G: Amount(1, 2500, 3)}) == "G = 2.5 kN"


def test_a_load_against_a_direction_swaps_its_extremes():
    skew = [put(Q, 9, 18, -27, direction=(2 / 3, 1 / 3, -2 / 3))]
    assert totals_of(skew, (6 / 7, 2 / 7, -3 / 7))[Q] == approx(np.multiply((9, 18, -27), 20 / 21))
    assert totals_of(skew, (0, -1, 0))[Q] == approx((-3, 9, -6))


def test_cases_that_exclude_each_other_are_enveloped():
    assert enveloped({LEFT: Amount(3, 3, 1), RIGHT: Amount(5, 5, 2)}) == {S: (5, 5, 1)}


def test_a_load_is_split_into_what_stays_what_may_go_and_what_may_come():
    assert list(portions(put(Q, 5, 9, -2))) == [(FIXED, -2), (FREE, 7), (EXTRA, 4)]
    assert list(portions(put(G, 5, 5, 5))) == [(FIXED, 5)]
    assert list(portions(put(Q_K, 0, 9, -2))) == [(EXTRA, -2), (EXTRA, 9)]
    assert possibly(put(Q, 5, 9, 2), seat(beam(), 0)).amount == (0, 9, 0)
    assert possibly(put(Q, -5, -2, -9), seat(beam(), 0)).amount == (0, 0, 0)


def test_patterns_take_each_field_where_it_is_unfavourable():
    cases = [
        (G, FIXED),
        (G, FIXED),
        (Q, FREE),
        (Q, FREE),
        (Q, EXTRA),
        (Q_K, EXTRA),
        (Q_K, EXTRA),
        (Q_K, EXTRA),
    ]
    found = effects(cases, np.array([2, -7, 0.5, -3, 11, 4, -6, 1]))
    assert found == {G: (-5, -5, -5), Q: (-2.5, 11.5, -3), Q_K: (0, 4, -6)}


def test_at_rest_all_gravity_loads_act_once():
    wind = replace(S, name="W", kind="wind")
    cases = [
        (G, FIXED),
        (G, FREE),
        (Q, FREE),
        (Q, EXTRA),
        (LEFT, FIXED),
        (LEFT, EXTRA),
        (RIGHT, FIXED),
        (wind, FIXED),
    ]
    assert resting(cases).tolist() == [1, 0, 1, 0, 0.5, 0, 0.5, 0]


def test_fixed_loads_share_a_case_and_free_ones_have_one_for_each_field():
    cases = Cases()
    for portion, field in (FREE, 1), (FREE, 2), (FREE, 1):
        cases.number(Q, portion, field)
    cases.number(G, FIXED, 1)
    assert cases.found == [(G, FIXED), (Q, FREE), (Q, FREE)]


def loading(**values):
    return Loading([Forces(values, "origin"), Forces(dict.fromkeys(values, -1e9), "origin", state="fire")])


@pytest.mark.parametrize(
    ("stated", "derived", "short"),
    [
        ({"My_Ed": -100}, {"My_Ed": 109}, False),
        ({"My_Ed": 100}, {"My_Ed": -111}, True),
        ({"N_Ed": -100}, {"N_Ed": -109}, False),
        ({"N_Ed": 100}, {"N_Ed": -0.05}, True),
        ({"N_Ed": -100}, {"N_Ed": 0.05}, True),
        ({"My_Ed": 100}, {"Vz_Ed": 0.05}, True),
    ],
)
def test_a_given_force_is_questioned_where_the_loads_cause_a_tenth_more(stated, derived, short):
    found = given.beside_given(beam().element, loading(**stated), loading(**derived))
    assert found.forces[0].values == stated
    assert (found.modelled and found.modelled.name) == (next(iter(derived)) if short else None)


def test_a_given_force_on_a_joint_or_a_post_is_compared_too():
    found = [given.beside_given_on_joint(loading(Fv_Ed=100), loading(Fz_Ed=F)).modelled for F in (109, 111)]
    assert (found[0], found[1].name) == (None, "Fv_Ed")
    assert given.beside_given_on_joint(loading(Fx_Ed=1), loading(Fv_Ed=1)).modelled.name == "Fz_Ed"
    more = [given.exceeds("post", loading(N_Ed=N), loading(N_Ed=-100)) for N in (-109, -111, 500)]
    assert more == [False, True, False]


@pytest.mark.parametrize("kind", [float, np.atleast_1d])
@pytest.mark.parametrize("order", [1, -1])
def test_an_envelope_keeps_the_extremes_whichever_case_has_them(kind, order):
    cases = [(LEFT, Amount(*map(kind, (3, 7, -4)))), (RIGHT, Amount(*map(kind, (5, 6, -2))))][::order]
    assert enveloped(dict(cases)) == {S: (7, 7, -4)}
    assert summed((Q_K, amount) for _, amount in cases) == {Q_K: (0, 7, -4)}


def test_variable_actions_are_in_the_order_of_their_names():
    assert list(summed((action, Amount(1, 1, 1)) for action in (S, Q_K, Q))) == [Q, Q_K, S]


@pytest.mark.parametrize("annex", ["DE", "EN"])
def test_all_combinations_at_once_give_what_each_gives_by_itself(annex):
    chance = np.random.default_rng(1)
    actions = G, imposed("A", annex), snow(False, annex), wind(annex)
    found = {action: Amount(None, *np.sort(chance.normal(size=(2, 50)), axis=0)[::-1]) for action in actions}
    wanted = combinations_of(found, annex)
    each = [design_range(found, one) for one in wanted]
    assert np.array(design_ranges(found, wanted)) == approx(np.swapaxes(each, 0, 1))


def test_problems_with_unlike_cases_each_get_places_of_their_own():
    first, second = ((G, FIXED), (Q, FREE), (G, EXTRA), (Q, FREE)), ((G, FIXED), (Q, FREE))
    cases, places = side_by_side([first, second, first])
    assert cases == ((G, FIXED), (G, EXTRA), (Q, FREE), (Q, FREE))
    assert places.tolist() == [[0, 2, 1, 3], [0, 2, 4, 4], [0, 2, 1, 3]]
