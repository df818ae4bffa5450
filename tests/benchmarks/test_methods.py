"""The quick methods agree with the libraries and the plain ways that they stand in for."""

import inspect
import random

import networkx
import numpy as np
import pytest

from bimcheck.common import typeset
from bimcheck.common.expression import substituted, values_in
from bimcheck.common.formula import FORMULAS
from bimcheck.engine.plugins import load_plugins
from bimcheck.model.arrays import components
from bimcheck.structure.graphs import circles


@pytest.mark.parametrize("seed", range(30))
def test_circles_and_components_are_those_of_networkx(seed):
    chance = random.Random(seed)
    edges = [(chance.randrange(40), chance.randrange(40)) for _ in range(chance.randrange(10, 90))]
    graph = networkx.DiGraph(edges)
    assert circles(sorted(graph), edges) == sorted(map(sorted, networkx.strongly_connected_components(graph)))
    labels = components(*np.transpose(edges))
    for group in networkx.weakly_connected_components(graph):
        assert set(labels[list(group)]) == {min(group)}


def test_a_formula_that_is_filled_in_reads_as_one_that_is_set_anew():
    load_plugins(None)
    chance, numbers = random.Random(1), (0, 2, -3, 0.25, -0.5, 1234.5, 3e-7, -2e12, 5e11)
    compared = 0
    for formula in list(FORMULAS.values()) * 3:
        arguments = {name: chance.choice(numbers) for name in inspect.signature(formula.function).parameters}
        try:
            anew = substituted(formula, values_in(formula, arguments))
        except (TypeError, AttributeError, LookupError, ArithmeticError, ValueError):
            continue  # it takes more than numbers, or not these
        markup, values = typeset.with_blanks(formula, arguments)
        filled = typeset.filled(markup, map(typeset.number_mathml, values))
        assert filled == typeset._Printer(typeset._MathML()).show(anew)
        compared += 1
    assert compared > 300
