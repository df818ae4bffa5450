from bimcheck.reports.findings import findings, requests
from tests.support import check
from tests.ties import ties


def test_like_findings_share_a_group_with_the_worst_first():
    report = check(ties({"B1": 1.1, "B2": 1.4, "B3": 0.5, "B4": None, "B5": None}))
    failing, waiting = findings(report.results)
    assert [element.name for element in failing.elements] == ["B2", "B1"]
    assert (waiting.missing, len(waiting.elements)) == (("forces",), 2)
    assert len(waiting.rules) > 1


def test_a_group_keeps_its_key_when_its_elements_change():
    first, second = (findings(check(ties(loads)).results)[0] for loads in ({"B1": 1.1}, {"X": 2, "Y": 3}))
    assert first.key == second.key


def test_the_input_that_unlocks_most_checks_comes_first():
    report = check(ties({"B1": None, "B2": 1.0}, LoadDuration=None))
    asked = {request.name: request for request in requests(report)}
    assert next(iter(asked)) == "forces"
    assert [element.name for element in asked["LoadDuration"].elements] == ["B2"]
    assert "one of permanent, long, medium" in str(asked["LoadDuration"].how)
