"""The sample building through two revisions and a meeting, by the command. bcf-client plays the team."""

import json
import re
from types import SimpleNamespace

import ifcopenshell
import ifcopenshell.util.element
import pytest

from samples import building
from tests.bcf.meeting import assert_valid, discuss, topic, topics
from tests.support import run

MENDED, ADDED = "Post B2", "Hanger AB09-A"
COMMENT = "Agreed on site: the engineer looks at this by Friday."
ENGINEER = "engineer@example.com"


def check(revision, out, *options, formats="json,ifc,bcf"):
    return run("check", building.path(revision), "--out", out, "--format", formats, *options)


@pytest.fixture(scope="module")
def story(tmp_path_factory):
    folder = tmp_path_factory.mktemp("story")
    one, two = folder / "rev1", folder / "rev2"
    first = check(1, one)
    meeting = discuss(one / "issues.bcf", folder / "meeting.bcf", COMMENT, assigned_to=ENGINEER)
    second = check(2, two, "--baseline", one / "report.json", "--bcf-from", meeting)
    return SimpleNamespace(one=one, two=two, first=first, second=second, meeting=meeting)


def saved(folder):
    return json.loads((folder / "report.json").read_text(encoding="ascii"))


def test_the_first_check_fails_and_shows_every_fault_on_the_screen(story):
    assert (story.first.status, story.first.err) == (1, "")
    failed = [e["name"] for e in saved(story.one)["elements"] if e["status"] == "fail"]
    assert MENDED in failed and ADDED not in failed
    issues = topics(story.one / "issues.bcf")
    for name in failed:
        assert name in story.first.out
        assert {seen.status for seen in issues if name in seen.field("Title")} == {"Open"}


def test_the_second_check_fails_for_the_new_fault_alone(story):
    assert story.second.status == 1
    changes = {(c["change"], c["name"]) for c in saved(story.two)["changes"] if c["change"] != "persisting"}
    assert changes == {("fixed", MENDED), ("new", ADDED)}


def test_the_mended_fault_is_closed_with_its_new_value(story):
    before, after = (topic(path, MENDED) for path in (story.meeting, story.two / "issues.bcf"))
    assert (after.guid, after.status, after.field("AssignedTo")) == (before.guid, "Closed", ENGINEER)
    (element,) = (e for e in saved(story.two)["elements"] if e["name"] == MENDED)
    said, closing = after.comments
    assert said == COMMENT
    assert f"{element['utilisation']:.2f}" in closing


def test_the_other_topics_carry_on_and_the_new_fault_gets_its_own(story):
    after = {seen.guid: seen for seen in topics(story.two / "issues.bcf")}
    for before in topics(story.meeting):
        now = after.pop(before.guid)
        if MENDED not in now.field("Title"):
            assert (now.status, now.comments, now.field("AssignedTo")) == (before.status, [COMMENT], ENGINEER)
    (new,) = after.values()
    assert ADDED in new.field("Title")
    assert (new.status, new.comments) == ("Open", [])


def test_the_checked_models_carry_the_verdicts(story):
    def statuses(path):
        model = ifcopenshell.open(path)
        by_name = {element.Name: element for element in model.by_type("IfcElement")}
        read = ifcopenshell.util.element.get_pset
        return [read(by_name[name], "BimCheck_Result", "Status") for name in (MENDED, ADDED)]

    assert statuses(story.one / "building-rev1.checked.ifc") == ["fail", "pass"]
    assert statuses(story.two / "building-rev2.checked.ifc") == ["pass", "fail"]


def test_once_the_revision_is_accepted_the_gate_opens_and_no_comment_is_added(story, tmp_path):
    issues = story.two / "issues.bcf"
    again = check(2, tmp_path, "--baseline", story.two / "report.json", "--bcf-from", issues, formats="bcf")
    assert again.status == 0
    before, after = (
        {seen.guid: (seen.status, seen.comments) for seen in topics(path)}
        for path in (issues, tmp_path / "issues.bcf")
    )
    assert after == before


def test_deleting_the_loads_does_not_open_the_gate(story, tmp_path):
    project = tmp_path / "bare.toml"
    project.write_text("[defaults]\nServiceClass = 1\n")
    bare = check(2, tmp_path, "--config", project, "--baseline", story.two / "report.json", formats="")
    assert bare.status == 1
    assert re.search(r"Against the baseline: .*\d+ lost", bare.out)


def test_both_issue_lists_are_valid(story, reference):
    for folder in (story.one, story.two):
        assert_valid(folder / "issues.bcf", reference)
