from bimcheck.reports.findings import findings, requests
from tests.support import Model, check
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


def test_one_cause_for_review_is_one_finding_whatever_the_rules():
    model = Model()
    panel = {"Product": "best wood CLT", "Layup": "40-20-40", "Grade": "C24", "ServiceClass": 1}
    forces = {"m_Ed": 2, "v_Ed": 2, "Span": 4000, "LoadDuration": "medium"}
    slab = model.slab("P", (0, 0, 0), 4000, 2400, 100, **panel, **forces)
    model.vertical_hole(slab, 2000, 1200, size=(900, 900))
    (doubt,) = findings(check(model).results)
    assert (doubt.status, doubt.rules) == ("review", ["bestwood-clt.bending", "bestwood-clt.rolling-shear"])
    assert doubt.title == doubt.message
    assert "[[waive]]" in str(doubt.fix)


def test_what_timber_waits_for_comes_before_the_data_of_many_fasteners():
    model = Model()
    model.beam("B", (0, 0, 0), (4000, 0, 0), 100, 200, material="C24", My_Ed=1, LoadDuration="medium")
    model.beam("Cleat", (0, 0, 140), (4000, 0, 140), 100, 80, material="C24", N_Ed=1, ServiceClass=1)
    for x in range(500, 3600, 500):
        model.fastener(f"Nail {x}", (x, 0, 180), (x, 0, 20), 6)
    asked = requests(check(model))
    assert (asked[0].elements[0].kind, asked[-1].elements[0].kind) == ("member", "connector")
    assert asked[0].checks < asked[-1].checks


def test_the_request_for_a_buckling_length_tells_that_a_deck_may_hold_the_member():
    model = Model()
    model.beam("B", (0, 0, 0), (4000, 0, 0), 80, 200, material="C24", ServiceClass=1, N_Ed=-10)
    asked = {request.name: str(request.how) for request in requests(check(model))}
    assert '"held"' in asked["BucklingLengthZ"]
    assert '"held"' not in asked["BucklingLengthY"]
