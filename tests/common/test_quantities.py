import contextlib
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bimcheck.common.quantities import UNITS, Unreadable, parse_quantity


@pytest.mark.parametrize(
    ("text", "dimension", "value"),
    [
        ("12,5 kN", "force", 12_500),
        (" -3.2kN ", "force", -3200),
        ("\u22124 MN", "force", -4e6),
        ("1 kip", "force", 4448.2216),  # NIST SP 811, appendix B
        ("1 kip·ft", "moment", 1_355_818),  # NIST SP 811, appendix B
        ("250 kNcm", "moment", 2.5e6),
        ("2 kN m", "moment", 2e6),
        ("7 kNm/m", "force", 7000),
        ("5 kN/m", "line load", 5),
        ("2,4 kN/cm²", "stress", 24),
        ("1.5 kN/m^2", "stress", 0.0015),
        ("4,5\u00a0m", "length", 4500),
        (".5 m", "length", 500),
        ("1e3 mm", "length", 1000),
        ("0,125 m", "length", 125),
        ("30°", "angle", 30),
        ("60 %", "ratio", 0.6),
    ],
)
def test_a_quantity_comes_out_in_newtons_and_millimetres(text, dimension, value):
    assert parse_quantity(text, dimension) == pytest.approx(value, rel=1e-6)


def test_only_a_bare_number_takes_the_default_unit():
    assert (parse_quantity("2", "force", 1000), parse_quantity("2 N", "force", 1000)) == (2000, 2)


@pytest.mark.parametrize(
    "text",
    ["", "kN", "1,500", "1.234,5", "1 000", "12 m", "nan", "inf", "1e999", "3-4", "1/2", "١٢", "5 kN 3"],
)
def test_what_is_not_plainly_a_force_is_refused(text):
    with pytest.raises(Unreadable):
        parse_quantity(text, "force")


@given(st.text() | st.text("0123456789.,-+eE kNm/²%"), st.sampled_from(sorted(UNITS)))
def test_any_text_gives_a_finite_number_or_a_refusal(text, dimension):
    with contextlib.suppress(Unreadable):
        assert math.isfinite(parse_quantity(text, dimension))


@given(st.floats(-1e6, 1e6), st.sampled_from(sorted(UNITS["moment"])), st.sampled_from(".,"))
def test_what_is_written_is_read_back(value, unit, mark):
    written = f"{value:.4f} {unit}".replace(".", mark)
    assert parse_quantity(written, "moment") == pytest.approx(round(value, 4) * UNITS["moment"][unit])
