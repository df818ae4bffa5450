"""Claims, bounds, verdicts and broken plugins, with small plugins made for the purpose."""

import math
from types import ModuleType

import pytest

from bimcheck.api import Claim, Document, Product, Property, formula, hookimpl, msg, rule, values
from bimcheck.api import vocabulary as v
from bimcheck.engine.plugins import load_plugins
from bimcheck.engine.trace import Compared, Computed, Given
from bimcheck.eurocode.design import k_mod
from tests.support import Model, check, result, results

DOCUMENT = Document("Test approval", "1")
STICK = Product("Stick", ("member",), DOCUMENT)
KNOTS = Property("Timber_Product", "Knots", values.whole_number(1, 9), msg("knots"))


def plugin(*checks, claim=lambda subject: Claim("Stick"), properties=(KNOTS,), **declared):
    module = ModuleType("plugin")
    described = {"title": msg("Test"), "source": DOCUMENT.at("1"), "fix": msg("Mend it.")} | declared
    rules = [rule(check.__name__, **described)(check) for check in checks]
    module.bimcheck_products = hookimpl(lambda: [STICK])
    module.bimcheck_properties = hookimpl(lambda: properties)
    module.bimcheck_rules = hookimpl(lambda: rules)
    module.bimcheck_claim = hookimpl(lambda subject: claim(subject))
    return module


def checked(plugins, forces=None, **described):
    model = Model()
    model.beam("B1", (0, 0, 0), (3000, 0, 0), 100, 100, **{"Product": "Stick"} | described)
    return check(model, plugins=plugins, forces=forces)


@formula("R_d", "N", DOCUMENT.at("2"))
def resistance(*, k_mod):
    return k_mod * 100e3


def pull(member, calc):
    R_d = calc(resistance, k_mod=k_mod(calc.service_class(), calc.duration()))
    calc.verify(calc.force(v.N_ED), at_most=R_d)


def fine(member, calc):
    calc.require(True, msg("never shown"))


@pytest.mark.parametrize(
    ("force", "status", "missing"),
    [
        (60, "pass", ()),
        (61, "incomplete", ("LoadDuration",)),
        (110, "incomplete", ("LoadDuration",)),
        (111, "fail", ()),
    ],
)
def test_bounds_decide_the_verdict_and_the_worst_utilisation_is_shown(force, status, missing):
    found = result(checked({"p": plugin(pull)}, N_Ed=force), "p.pull")
    assert (found.status, found.missing) == (status, missing)
    assert found.utilisation == pytest.approx(force / 60)
    assert "LoadDuration is not given: permanent is the worst case" in map(str, found.assumptions)


def test_a_given_input_is_not_bounded():
    found = result(checked({"p": plugin(pull)}, N_Ed=72, LoadDuration="medium", ServiceClass=1), "p.pull")
    assert (found.status, found.assumptions) == ("pass", ())
    assert found.utilisation == pytest.approx(0.9)


def test_without_forces_the_rule_is_incomplete():
    found = result(checked({"p": plugin(pull)}), "p.pull")
    assert (found.status, found.missing, found.utilisation) == ("incomplete", ("forces",), None)


def test_an_unreadable_input_is_not_replaced_by_its_bounds():
    found = result(checked({"p": plugin(pull)}, N_Ed=1, ServiceClass="wet"), "p.pull")
    assert (found.status, found.missing) == ("incomplete", ("ServiceClass",))
    assert "wet" in str(found.message)


def test_the_largest_force_need_not_govern():
    table = "element,combination,duration,N [kN]\nB1,wind,short,81\nB1,dead,permanent,57\n"
    found = result(checked({"p": plugin(pull)}, forces=table, ServiceClass=1), "p.pull")
    assert found.forces.combination == "dead"
    assert found.utilisation == pytest.approx(0.95)


def test_the_trace_is_that_of_the_governing_run():
    steps = result(checked({"p": plugin(pull)}, N_Ed=30), "p.pull").trace()
    (computed,) = (step for step in steps if isinstance(step, Computed))
    (given,) = (step for step in steps if isinstance(step, Given))
    (compared,) = (step for step in steps if isinstance(step, Compared))
    assert computed.arguments == {"k_mod": 0.6}
    assert "Timber_Forces" in str(given.origin)
    assert (compared.demand_symbol, compared.limit_symbol, compared.utilisation) == ("N_Ed", "R_d", 0.5)


def test_a_failure_stands_when_a_later_input_is_missing():
    def strict(member, calc):
        calc.require(False, msg("too small"))
        calc.need(KNOTS)

    found = result(checked({"p": plugin(strict)}), "p.strict")
    assert (found.status, str(found.message)) == ("fail", "too small")


def test_a_pass_does_not_stand_when_a_later_input_is_missing():
    def hasty(member, calc):
        calc.verify(0.1)
        try:  # noqa: SIM105
            calc.need(KNOTS)
        except Exception:
            pass

    found = result(checked({"p": plugin(hasty)}), "p.hasty")
    assert (found.status, found.missing, found.utilisation) == ("incomplete", ("Knots",), None)


@pytest.mark.parametrize(
    ("demand", "limit", "status"),
    [
        (math.nan, 1, "error"),
        (1, math.nan, "error"),
        (-1, 1, "error"),
        (1, 0, "fail"),
        (1, -2, "fail"),
        (0, 0, "pass"),
    ],
)
def test_numbers_that_are_no_utilisation_never_pass(demand, limit, status):
    def odd(member, calc):
        calc.verify(demand, at_most=limit)

    assert result(checked({"p": plugin(odd)}), "p.odd").status == status


def test_a_rule_that_raises_costs_only_its_own_result():
    def clumsy(member, calc):
        raise KeyError("oak")

    report = checked({"p": plugin(clumsy, fine)})
    assert {name: found.status for name, found in results(report).items()} == {
        "p.clumsy": "error",
        "p.fine": "pass",
    }
    assert report.broke
    assert "KeyError" in str(result(report, "p.clumsy").trace()[0].text)


def test_a_claim_that_raises_does_not_hide_another_plugin():
    report = checked({"p": plugin(fine), "q": plugin(claim=lambda subject: 1 / 0)})
    assert result(report, "p.fine").status == "pass"
    assert result(report, "bimcheck.claim").status == "error"


def test_a_product_goes_before_the_general_plugin():
    report = checked({"p": plugin(fine)}, Grade="C24")
    assert list(results(report)) == ["p.fine"]


def test_a_tie_is_reported_and_no_rule_runs():
    (found,) = checked({"p": plugin(fine), "q": plugin(fine)}).results
    assert (found.rule, found.status) == ("bimcheck.claim", "incomplete")
    assert "p, q" in str(found.message)


def test_an_element_without_a_verdict_does_not_pass():
    report = checked({"p": plugin(fine, applies=lambda member: False, otherwise=msg("nothing was asked"))})
    assert [(found.rule, found.status) for found in report.results] == [("bimcheck.claim", "incomplete")]
    assert report.not_checked == {msg("nothing was asked"): 1}


def test_a_plugin_that_cannot_be_loaded_is_named_and_the_others_run():
    misspelt = ModuleType("misspelt")
    misspelt.bimcheck_rule = hookimpl(lambda: [])
    report = checked({"p": plugin(fine), "q": misspelt})
    assert result(report, "p.fine").status == "pass"
    assert report.broke
    assert "plugin q could not be loaded" in str(report.warnings[0])


def test_a_plugin_cannot_give_a_property_another_meaning():
    span_as_text = Property("Timber_Design", "Span", values.TEXT, msg("span"))
    (failure,) = load_plugins({"p": plugin(properties=[span_as_text])}).failures
    assert "Span" in str(failure)


def test_the_bundled_plugins_load():
    plugins = load_plugins()
    assert plugins.failures == []
    assert {"baubuche", "bb-balkenschuh", "bestwood-clt", "eurocode5", "lignoloc", "merkle-xlam"} <= set(
        plugins.loaded
    )
