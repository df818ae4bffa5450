"""A value that is looked up does to its run all that working it out would."""

from unittest.mock import Mock

import pytest

from bimcheck.api import msg
from bimcheck.api import vocabulary as v
from bimcheck.engine.trace import Compared
from bimcheck.eurocode.design import k_mod
from tests.engine.test_engine import KNOTS, plugin
from tests.kit.test_members import assorted
from tests.support import Model, check

ROWS = [("medium", 0), ("medium", 30), ("permanent", 40), ("short", 70)]


def by_duration(calc):
    calc.assume(msg("it is dry"))
    return 1e5 * k_mod(calc.service_class(), calc.duration())


def by_two_choices(calc):
    knots = calc.bounded(KNOTS, (3, 1))
    return 1e5 / knots if knots > 1 else 1e5 / calc.service_class()


def with_a_verdict(calc):
    if calc.service_class() == 2:
        calc.review(msg("it is damp"))
    return 1e5


def needing_an_input(calc):
    return 1e5 / calc.need(KNOTS)


def by_a_force(calc):
    return 1e5 - calc.force(v.N_ED)


def by_the_combination(calc):
    return 1e5 / (1 + int(calc.forces.combination))


def outcomes(resistance, through):
    def pull(member, calc):
        calc.verify(calc.force(v.N_ED), through(calc, resistance))

    model, table = Model(), ["element,combination,duration,N [kN]"]
    for n in range(12):
        beam = model.beam(
            f"B{n}", (0, 500 * n, 0), (3000, 500 * n, 0), 100, 100,
            Product="Stick", ServiceClass=(1, 2, None)[n % 3],
        )  # fmt: skip
        rows = enumerate(ROWS[: 1 + n // 3])
        table += [f"{beam.guid},{number},{duration},{N}" for number, (duration, N) in rows]
    report = check(model, plugins={"p": plugin(pull)}, forces="\n".join(table))
    return [
        (r.rule, r.status, r.utilisation, r.message, r.missing, r.assumptions, r.forces and r.forces.values)
        for r in report.results
    ]


def recalled(calc, function):
    return calc.recall(function)


@pytest.mark.parametrize(
    "resistance",
    [by_duration, by_two_choices, with_a_verdict, needing_an_input, by_a_force, by_the_combination],
)
def test_it_gives_the_same_results(resistance):
    assert outcomes(resistance, recalled) == outcomes(resistance, lambda calc, function: function(calc))


def test_it_is_worked_out_once_for_each_service_class_and_duration():
    counted = Mock(wraps=by_duration)
    outcomes(counted, recalled)
    assert counted.call_count == (1 + 1 + 2) * 3


def test_a_unit_force_gives_the_utilisations_that_are_shown():
    report = check(assorted(Grade="GL24h"))
    decided = [r for r in report.results if r.utilisation and r.status in ("pass", "fail")]
    assert len(decided) > 50
    for found in decided:
        shown = max(step.utilisation for step in found.trace() if isinstance(step, Compared))
        assert found.utilisation == pytest.approx(shown, rel=1e-12)
