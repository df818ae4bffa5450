import pytest
from xsdata.models.datatype import XmlDateTime

from tests.bcf.meeting import (
    COMPLETE,
    FAILS,
    PASSES,
    assert_valid,
    beams,
    checked,
    discuss,
    members,
    topic,
    topics,
    zipped,
)
from tests.support import Model

DUE = "2031-03-01T00:00:00Z"


@pytest.fixture
def returned(tmp_path):
    """B1 failed, and the team has discussed it."""

    def meet(model=None, version="2.1", **fields):
        first = checked(
            tmp_path, model or beams({"B1": FAILS, "B2": PASSES}), "--bcf-version", version, out="first"
        )
        return discuss(first, tmp_path / "meeting.bcf", "We will deepen it.", **fields)

    return meet


@pytest.mark.parametrize(
    ("before", "after"), [("2.1", "2.1"), ("3.0", "3.0"), ("2.1", "3.0"), ("3.0", "2.1")]
)
def test_a_topic_keeps_what_people_added(tmp_path, returned, reference, before, after):
    due = XmlDateTime.from_string(DUE)
    meeting = returned(version=before, assigned_to="joiner@example.com", due_date=due, topic_status="Active")
    path = checked(tmp_path, beams({"B1": FAILS, "B2": FAILS}), "--bcf-from", meeting, "--bcf-version", after)
    old, new = topic(meeting), topic(path)
    assert (new.guid, new.status) == (old.guid, "Active")
    assert (new.field("AssignedTo"), new.field("DueDate")) == ("joiner@example.com", DUE)
    assert new.comments == ["We will deepen it.", "B2: new in this topic"]
    assert (len(new.selected), new.views[0].findtext("Viewpoint")) == (2, "viewpoint.bcfv")
    assert new.files[new.views[1].findtext("Snapshot")] == old.files["snapshot.png"]
    assert_valid(path, reference)


@pytest.mark.parametrize(
    "revision",
    [
        {},
        {"seed": "new GlobalIds"},
        {"name": "Renamed"},
        {"seed": "moved", "tags": True, "origin": (9000, 0, 0)},
    ],
    ids=["by GlobalId", "by position", "renamed project", "by tag"],
)
def test_a_fixed_topic_is_closed_with_the_new_value(tmp_path, returned, revision):
    meeting = returned(beams({"B1": FAILS}, tags=revision.get("tags", False)))
    seen = topic(checked(tmp_path, beams({"B1": PASSES}, **revision), "--bcf-from", meeting))
    # 40 kN / 20,000 mm² = 2 N/mm² against 0.8 * 1.1 * 19.2 / 1.3 = 13.0
    assert seen.status == "Closed"
    assert seen.comments[-1].startswith("Fixed:\nB1: now pass") and "0.15" in seen.comments[-1]


def test_a_stronger_product_fixes_it_too(tmp_path, returned):
    model = Model()
    stronger = COMPLETE | {"Grade": None, "Product": "BauBuche GL75"}
    model.beam("B1", (0, 1000, 0), (4000, 1000, 0), 120, 280, N_Ed=FAILS, **stronger)
    assert topic(checked(tmp_path, model, "--bcf-from", returned()), "Tension").status == "Closed"


@pytest.mark.parametrize(
    ("revision", "words"), [({"B1": None, "B2": PASSES}, "B1: now incomplete"), ({"B2": PASSES}, "B1: gone")]
)
def test_losing_the_forces_or_the_element_fixes_nothing(tmp_path, returned, revision, words):
    seen = topic(checked(tmp_path, beams(revision), "--bcf-from", returned()), "Tension")
    assert seen.status == "Open"
    assert seen.comments[-1].startswith("Not shown to be fixed") and words in seen.comments[-1]


def test_an_element_that_a_large_topic_does_not_list_keeps_it_open(tmp_path, returned, monkeypatch):
    monkeypatch.setattr("bimcheck.reports.bcf.viewpoints.MOST_AFFECTED", 1)
    monkeypatch.setattr("bimcheck.reports.bcf.description.MOST_LISTED", 1)
    meeting = returned(beams({"B1": FAILS + 1, "B2": FAILS}))
    seen = topic(checked(tmp_path, beams({"B1": PASSES, "B2": None}), "--bcf-from", meeting), "Tension")
    assert (seen.status, "B2: now incomplete" in seen.comments[-1]) == ("Open", True)


def test_supplying_the_forces_closes_the_request_for_them(tmp_path, returned):
    meeting = returned(beams({"B1": None, "B2": None}))
    path = checked(tmp_path, beams({"B1": FAILS, "B2": PASSES}), "--bcf-from", meeting)
    assert (topic(path, "forces").status, topic(path, "Tension").status) == ("Closed", "Open")
    assert "B1: now fail" in topic(path, "forces").comments[-1]


@pytest.mark.parametrize("status", ["Closed", "RESOLVED", "Erledigt"])
def test_a_closed_topic_that_still_fails_is_reopened(tmp_path, returned, status):
    seen = topic(checked(tmp_path, beams({"B1": FAILS}), "--bcf-from", returned(topic_status=status)))
    assert (seen.status, seen.comments[-1][:12]) == ("Open", "Reopened: B1")


def test_a_waiver_closes_the_topic_and_its_end_reopens_it(tmp_path, returned):
    waiver = '[[waive]]\nrule = "*.tension"\nwhere = { name = "B1" }\nreason = "Propped"'
    meeting = returned()
    waived = topic(checked(tmp_path, beams({"B1": FAILS}), "--bcf-from", meeting, project=waiver))
    assert (waived.guid, waived.status) == (topic(meeting).guid, "Closed")
    assert "Propped" in waived.comments[-1]
    again = topic(checked(tmp_path, beams({"B1": FAILS}), project=""))
    assert (again.guid, again.status) == (waived.guid, "Open")


@pytest.mark.parametrize("revision", [{"B1": PASSES}, {"B1": FAILS}, {"B1": None}, {"B2": FAILS}], ids=str)
def test_running_again_adds_no_comment(tmp_path, returned, revision):
    meeting = returned(topic_status="Closed", title="Ask the engineer")

    def comments(*arguments, **options):
        return {
            seen.guid: seen.comments
            for seen in topics(checked(tmp_path, beams(revision), *arguments, **options))
        }

    first = comments("--bcf-from", meeting)
    assert len(first[topic(meeting).guid]) > 1
    assert comments("--bcf-from", meeting) == first
    assert comments() == first
    assert comments("--bcf-from", tmp_path / "out" / "issues.bcf", out="next") == first


def test_a_fault_that_returns_and_is_mended_again_is_told_each_time(tmp_path, returned):
    checked(tmp_path, beams({"B1": PASSES}), "--bcf-from", returned())
    for force in PASSES + 1, FAILS, PASSES:
        path = checked(tmp_path, beams({"B1": force}))
    assert [comment.split(":")[0] for comment in topic(path).comments[1:]] == ["Fixed", "Reopened", "Fixed"]


def test_an_edited_description_is_kept_as_a_comment(tmp_path, returned):
    meeting = returned(description="Agreed on site: steel flitch.")
    seen = topic(checked(tmp_path, beams({"B1": FAILS}), "--bcf-from", meeting))
    assert "steel flitch" in seen.comments[-1]


def test_a_commented_list_in_the_output_folder_is_merged(tmp_path, returned):
    meeting = returned()
    path = checked(tmp_path, beams({"B1": FAILS}))
    discuss(path, tmp_path / "edited.bcf", "Edited in place.", assigned_to="site@example.com").replace(path)
    for arguments in (), (), ("--bcf-from", meeting):
        seen = topic(checked(tmp_path, beams({"B1": FAILS}), *arguments))
        assert ("Edited in place." in seen.comments, seen.field("AssignedTo")) == (True, "site@example.com")
    assert len(seen.comments) == 2


def test_added_viewpoints_and_unknown_data_stay(tmp_path, returned):
    files = members(meeting := returned())
    guid, added = topic(meeting).guid, "11111111-2222-4333-8444-555555555555"
    entry = f'<Viewpoints Guid="{added}"><Viewpoint>mine.bcfv</Viewpoint></Viewpoints>'
    entry += '<Vendor cost="12"/></Markup>'
    files[f"{guid}/markup.bcf"] = files[f"{guid}/markup.bcf"].replace(b"</Markup>", entry.encode())
    extras = {
        f"{guid}/mine.bcfv": f'<VisualizationInfo Guid="{added}"/>'.encode(),
        f"{guid}/plan.pdf": b"%PDF",
        "vendor/x.bin": b"\0",
    }
    path = checked(tmp_path, beams({"B2": FAILS}), "--bcf-from", zipped(meeting, files | extras))
    assert extras.items() <= members(path).items()
    assert added in [view.get("Guid") for view in topic(path).views]
    assert topic(path).root.find("Vendor").get("cost") == "12"


def test_another_buildings_topics_pass_through(tmp_path, returned):
    meeting = returned(beams({"B7": FAILS}, name="Annex"))
    path = checked(tmp_path, beams({"B1": PASSES}), "--bcf-from", meeting)
    assert topic(path).files == topic(meeting).files


def test_a_topic_with_nothing_new_is_not_touched(tmp_path, returned):
    returned()
    first = tmp_path / "first" / "issues.bcf"
    path = checked(tmp_path, beams({"B1": FAILS, "B2": PASSES}), "--bcf-from", first)
    assert members(path) == members(first)
