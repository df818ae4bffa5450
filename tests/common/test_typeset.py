import math
from importlib import import_module
from math import pi, sqrt

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from bimcheck.common.formula import FORMULAS, Document, Formula, cos
from bimcheck.common.typeset import formula_mathml, formula_text, number_mathml, number_text, symbol_text
from bimcheck.engine.plugins import load_plugins


def declared(function):
    return Formula(function, "y", "", Document("Test", "1").at("1"))


def shear(*, V_d, k_cr, b, h):
    """A docstring is no part of it."""
    return 1.5 * abs(V_d) / (k_cr * b * h)


def branches(*, lambda_rel):
    if lambda_rel <= 0.75:
        return 1.0
    return 1.56 - 0.75 * lambda_rel if lambda_rel <= 1.4 else 1 / lambda_rel**2


def nested(*, a, b, c):
    k = a - (b - c)
    return k / (b / c) - (a + b) ** 2 * -c + (a**2) ** 0.5


def layers(*, ts, alpha):
    return pi * sqrt(sum(t**2 for t in ts)) * min(cos(alpha) ** 2, 1)


def looping(*, a, n):
    for _ in range(n):
        a *= 2
    return a


@pytest.mark.parametrize(
    ("function", "arguments", "symbols", "numbers"),
    [
        (
            shear,
            {"V_d": -108e3, "k_cr": 1.0, "b": 120, "h": 400},
            "1.5 · |V_d| / (k_cr · b · h)",
            "1.5 · |−108000| / (1 · 120 · 400)",
        ),
        (
            branches,
            {"lambda_rel": 1.0},
            "1 if λ_rel ≤ 0.75; 1.56 − 0.75 · λ_rel if λ_rel ≤ 1.4; else 1 / λ_rel²",
            "1.56 − 0.75 · 1",
        ),
        (
            layers,
            {"ts": (3, 4), "alpha": 60},
            "π · √(Σ(t²)) · min(cos(α)², 1)",
            "π · √(9 + 16) · min(cos(60)², 1)",
        ),
        (layers, {"ts": (), "alpha": 0}, "π · √(Σ(t²)) · min(cos(α)², 1)", "π · √(0) · min(cos(0)², 1)"),
        (looping, {"a": 1.5, "n": 2}, "f(a, n)", "f(1.5, 2)"),
    ],
)
def test_a_formula_is_printed_from_its_source(function, arguments, symbols, numbers):
    assert formula_text(declared(function)) == symbols
    assert formula_text(declared(function), arguments) == numbers


@given(*[st.integers(-40, 40).filter(bool)] * 3)
def test_the_printed_numbers_give_the_result(a, b, c):
    printed = formula_text(declared(nested), {"a": a, "b": b, "c": c})
    python = printed.replace("−", "-").replace("·", "*").replace("²", "**2").replace("^", "**")
    assert math.isclose(eval(python), nested(a=a, b=b, c=c), abs_tol=1e-9)


def test_symbols_and_numbers():
    assert symbol_text("sigma_m_y_d") == "σ_m,y,d"
    assert symbol_text("k_c_alpha") == "k_c,α"
    shown = [number_text(value) for value in (0.86667, 3.375, 108000.0, 4.2e12, 5e-6, -0.0)]
    assert shown == ["0.8667", "3.375", "108000", "4.2e12", "5e-6", "0"]


@pytest.mark.parametrize("kind", [float, np.float64])
def test_a_number_is_set_with_a_true_minus_and_its_power_of_ten(kind):
    shown = [etree.fromstring(number_mathml(kind(value))) for value in (2.5, -2.5, -0.0, -3e-7)]
    assert ["".join(root.itertext()) for root in shown] == ["2.5", "−2.5", "0", "−3·10−7"]


def test_mathml_has_fractions_and_subscripts():
    root = etree.fromstring(formula_mathml(declared(shear)))
    assert root.tag == "mfrac"
    assert [index.text for index in root.iterfind(".//msub/mtext")] == ["d", "cr"]


def test_every_bundled_formula_can_be_set():
    load_plugins()
    import_module("bimcheck.eurocode.design")
    bundled = [f for f in FORMULAS.values() if f.function.__module__.startswith("bimcheck")]
    assert bundled
    for formula in bundled:
        assert not formula_text(formula).startswith("f("), formula.function
        etree.fromstring(formula_mathml(formula))
