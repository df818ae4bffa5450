import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bimcheck.api import Unreadable
from bimcheck.checks.clt import Layup, parse_layup
from bimcheck.checks.clt.charring import char_depth_with_fall_off, residual

layups = st.builds(
    lambda first, second, rest: Layup.of([(first, True), (second, False), *rest]),
    st.integers(6, 80),
    st.integers(6, 80),
    st.lists(st.tuples(st.integers(12, 160).map(lambda half: half / 2), st.booleans()), max_size=9),
)


@pytest.mark.parametrize(
    "text",
    ["40-20-40", "40/20/40", " 40 – 20 – 40 mm", "40l-20c-40l", "40L 20Q 40L", "40,0|20.0|40", "40+20+40"],
)
def test_spellings(text):
    assert parse_layup(text).layers == ((40, True), (20, False), (40, True))


@pytest.mark.parametrize(
    "text",
    ["", "160", "CLT 160 5s", "40--20-40", "-40-20-40", "40-0-40", "40L-20-40L", "20C-40L-20C", "40L-40L-40L",
     "40-20-40-", "40-nan-40", "40-1e2-40", "٤٠-٢٠-٤٠", "40,20,40", "-".join(["20"] * 500)],
)  # fmt: skip
def test_refusals(text):
    with pytest.raises(Unreadable):
        parse_layup(text)


@settings(max_examples=600)
@given(st.text() | st.text("0123456789LCQ-/., m", max_size=24))
def test_any_text_is_a_sound_layup_or_is_refused(text):
    with contextlib.suppress(Unreadable):
        layup = parse_layup(text)
        assert layup.layers[0].longitudinal
        assert min(layup.net(True), layup.net(False), *(layer.thickness for layer in layup.layers)) > 0


@given(layups)
def test_a_layup_is_read_back_as_it_is_shown(layup):
    assert parse_layup(str(layup)) == layup
    assert layup.merged().thickness == layup.thickness


def test_charring_doubles_for_25_mm_after_a_layer_falls_off():
    # By hand: 40 mm take 61.5 min, 20 mm at 1.3 mm/min take 15.4, and 13.1 min are left at 1.3 mm/min.
    layup = parse_layup("40-20-40-20-40")
    assert char_depth_with_fall_off(layup, 0.65, 60) == pytest.approx(39)
    assert char_depth_with_fall_off(layup, 0.65, 90) == pytest.approx(77)
    # The third layer has its 25 mm at 96.2 min, and goes on at 0.65 mm/min.
    assert char_depth_with_fall_off(layup, 0.65, 110) == pytest.approx(94)


def test_charring_behind_cladding_is_that_of_en_1995_1_2_within_the_first_layer():
    # t_f = 10 min: t_a = 20 min by eq. (3.8), and from then on the depth is that of a bare face.
    assert char_depth_with_fall_off(parse_layup("40-20-40"), 0.65, 30, t_ch=10) == pytest.approx(19.5)


@given(layups, st.integers(15, 180))
def test_falling_off_never_slows_the_fire(layup, t):
    assert char_depth_with_fall_off(layup, 0.65, t) >= min(0.65 * t, layup.thickness) - 1e-9


def test_a_sliver_is_dropped():
    layup = parse_layup("40-20-40")
    assert residual(layup, 38, 0) == (40, Layup.of([(20, False), (40, True)]))
    assert residual(layup, 60, 60)[1].layers == ()
