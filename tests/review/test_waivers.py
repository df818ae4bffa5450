import pytest

from bimcheck import InputError
from bimcheck.review.gate import exit_status
from tests.support import check, result
from tests.ties import TENSION, ties


def waive(more="", rule=TENSION, reason='reason = "See calculation 14"'):
    return f'[[waive]]\nrule = "{rule}"\nwhere = {{ name = "B1" }}\n{reason}\n{more}\n'


def warnings(report):
    return [str(warning) for warning in report.warnings if "waiver" in str(warning)]


@pytest.mark.parametrize(
    "project", [waive(), waive(rule="*.Tens?on"), waive("up_to = 1.25"), waive("expires = 2999-01-01")]
)
def test_a_waived_failure_stays_visible_and_does_not_trip_the_gate(project):
    report = check(ties({"B1": 1.2}), project=project)
    assert (result(report, TENSION).status, result(report, TENSION).waiver) == ("fail", "See calculation 14")
    assert (exit_status(report), warnings(report)) == (0, [])


def test_a_waiver_covers_only_its_own_elements():
    assert exit_status(check(ties({"B1": 1.2, "B2": 1.2}), project=waive())) == 1


@pytest.mark.parametrize(
    ("project", "says"),
    [
        (waive("up_to = 1.15"), "up to a utilisation of 1.15, so not for eurocode5.tension on B1 (1.200)"),
        (waive('expires = "2020-01-31"'), "expired on 2020-01-31"),
        (waive(rule="eurocode5.shear"), "stale: it matches no finding"),
        (waive(rule="eurocode5.tensoin"), "did you mean 'eurocode5.tension'"),
    ],
)
def test_a_waiver_that_does_not_hold_is_reported(project, says):
    report = check(ties({"B1": 1.2}), project=project)
    (warning,) = warnings(report)
    assert says in warning and "line 1" in warning
    assert exit_status(report) == 1


def test_a_limit_does_not_cover_a_finding_without_utilisation():
    report = check(ties({"B1": None}), project=waive("up_to = 1.5", rule="*"))
    assert not any(found.waiver for found in report.results)


@pytest.mark.parametrize(
    ("project", "says"),
    [
        (waive(reason=""), "'reason' is missing"),
        (waive(reason='reason = " "'), "say why"),
        (waive("up_to = 105"), "more than 10"),
        (waive("up_to = 0"), "give a utilisation"),
        (waive('expires = "30.06.2027"'), "year-month-day"),
    ],
)
def test_a_careless_waiver_is_refused(project, says):
    with pytest.raises(InputError, match=says):
        check(ties({"B1": 1.2}), project=project)
