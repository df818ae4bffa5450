import io
import re

import numpy as np
import pytest
from lxml import etree
from PIL import Image

from tests.bcf.meeting import (
    COMPLETE,
    FAILS,
    PASSES,
    assert_valid,
    attempt,
    beams,
    checked,
    members,
    topic,
    topics,
)
from tests.support import Model, check

VERSIONS = pytest.mark.parametrize("version", ["2.1", "3.0"])
WAIVER = '[[waive]]\nrule = "*.tension"\nwhere = { name = "B1" }\nreason = "Propped"\n'


def vector(node):
    return np.array([float(node.findtext(axis)) for axis in "XYZ"])


def red_share(png):
    red, green, _ = np.asarray(Image.open(io.BytesIO(png)).convert("RGB")).astype(int).transpose(2, 0, 1)
    return (red - green > 80).mean()


def floor():
    model = Model()
    girder = model.beam("Girder", (0, 0, 0), (4000, 0, 0), 200, 400, N_Ed=PASSES, **COMPLETE)
    ends = [((x, 100, 100), (x, 3000, 100)) for x in (1000, 2000)]
    return model, girder, [model.beam("Joist", *end, 100, 200, N_Ed=PASSES, **COMPLETE) for end in ends]


@VERSIONS
def test_every_file_is_valid_whatever_the_model_holds(tmp_path, reference, version):
    model, _, _ = floor()
    model.beam("<B&\x01ü> • [x]", (0, 9000, 0), (4000, 9000, 0), 100, 200, N_Ed=FAILS, tag="\x02", **COMPLETE)
    model.beam("B1", (0, 8000, 0), (4000, 8000, 0), 100, 200, N_Ed=FAILS, guid="malformed", **COMPLETE)
    model.beam("", (0, 7000, 0), (4000, 7000, 0), 100, 200, material="Timber")
    path = checked(tmp_path, model, "--bcf-version", version, project=WAIVER)
    assert len(topics(path)) >= 4
    assert_valid(path, reference)


@VERSIONS
def test_the_rules_of_the_viewers(tmp_path, version):
    path = checked(tmp_path, beams({"B1": FAILS}, tags=True), "--bcf-version", version)
    seen = topic(path)
    assert set(seen.files) == {"markup.bcf", "viewpoint.bcfv", "snapshot.png"}
    assert f"{seen.guid.lower()}/markup.bcf" in members(path)
    assert ("extensions.xml" in members(path)) == (version == "3.0")
    assert list(seen.root.nsmap) == ["xsi"]
    assert seen.field("CreationDate").endswith("Z")
    assert seen.root.findtext(".//File/Filename") == "model.ifc"
    assert seen.view.get("Guid") == seen.views[0].get("Guid")
    assert seen.view.find("Components/Visibility").get("DefaultVisibility") == "true"
    assert seen.view.findtext(".//AuthoringToolId") == "71000"
    assert float(seen.view.findtext(".//FieldOfView")) == 60


def test_like_failures_share_a_topic_and_passes_have_none(tmp_path):
    seen = topic(checked(tmp_path, beams({"B1": FAILS, "B2": PASSES, "B3": FAILS + 5})))
    assert (seen.status, len(seen.selected)) == ("Open", 2)
    assert re.findall(r"• (\w+)", seen.field("Description")) == ["B3", "B1"]
    assert topics(checked(tmp_path, beams({"B1": PASSES}))) == []


def test_a_model_without_forces_has_one_topic(tmp_path):
    path = checked(tmp_path, beams({f"B{number}": None for number in range(30)}))
    assert len(topic(path, "forces").selected) == 30
    assert len(topics(path)) == 1


def test_a_large_finding_stays_small(tmp_path):
    path = checked(tmp_path, beams({f"B{number}": FAILS for number in range(1100)}))
    assert len(topic(path, "1100 elements").selected) < 1000
    assert path.stat().st_size < 100_000


def test_the_guid_outlasts_new_members_and_new_global_ids_but_is_the_projects_own(tmp_path):
    first = topic(checked(tmp_path, beams({"B1": FAILS, "B2": PASSES})))
    second = topic(checked(tmp_path, beams({"B1": PASSES, "B2": FAILS, "B3": FAILS}, seed="again")))
    other = topic(checked(tmp_path, beams({"B1": FAILS}, name="Another building")))
    assert first.guid == second.guid != other.guid
    assert first.view.get("Guid") != second.view.get("Guid")


def test_the_same_model_gives_the_same_list_apart_from_dates(tmp_path):
    def undated(out):
        files = members(checked(tmp_path, beams({"B1": FAILS, "B2": None}), out=out))
        return {name: re.sub(rb"<CreationDate>.*?<", b"", data) for name, data in files.items()}

    assert undated("one") == undated("two")


@pytest.mark.parametrize("unit", ["mm", "ft"])
def test_the_camera_looks_at_the_element_on_a_distant_turned_site(tmp_path, unit):
    model = beams({"B2": FAILS, "B9": PASSES}, unit=unit, origin=(2.6e9, 1.2e9, 4e5), rotation=90)
    seen = topic(checked(tmp_path, model))
    position, direction, up = map(vector, seen.view.find("PerspectiveCamera")[:3])
    assert direction @ up == pytest.approx(0, abs=1e-5)
    for along in 0, 4:
        end = np.array([2.6e6 - 2, 1.2e6 + along, 400]) - position
        assert 1 < end @ direction < 10
        assert max(abs(end @ up), abs(end @ np.cross(direction, up))) < np.tan(np.pi / 6) * (end @ direction)
    assert red_share(seen.files["snapshot.png"]) > 0.02


def test_an_element_inside_the_building_is_as_visible_as_one_in_the_open(tmp_path):
    model = beams({"B1": FAILS})
    in_the_open = red_share(topic(checked(tmp_path, model)).files["snapshot.png"])
    model.support("Core", (-500, 0, -800), (4500, 2000, 800))
    model.support("Ceiling", (-9000, -9000, 100), (9000, 9000, 300), ifc_class="IfcSlab")
    picture = topic(checked(tmp_path, model)).files["snapshot.png"]
    assert red_share(picture) == pytest.approx(in_the_open, rel=0.25)


def test_open_joist_ends_are_one_topic_with_both_members_selected(tmp_path):
    model, girder, joists = floor()
    seen = topic(checked(tmp_path, model), "no connector")
    assert seen.selected == [*(joist.guid for joist in joists), girder.guid]
    affected, causing = (colour.xpath(".//@IfcGuid") for colour in seen.view.iterfind(".//Color"))
    assert (len(affected), causing) == (2, [girder.guid])


def test_a_waived_finding_is_visible_and_closed(tmp_path):
    path = checked(tmp_path, beams({"B1": FAILS, "B2": FAILS}), project=WAIVER)
    assert topic(path, "B2").status == "Open"
    assert topic(path, "Waived").status == "Closed"
    assert "Propped" in topic(path, "Waived").field("Description")


def test_topics_are_assigned_by_rule_and_by_storey(tmp_path):
    model = beams({"B1": FAILS, "B2": None})
    model.storey("Attic", 3000)
    model.beam("B3", (0, 0, 3000), (4000, 0, 3000), 100, 200, N_Ed=FAILS, **COMPLETE)
    project = """
        [[topic]]
        rule = "*.tension"
        assigned_to = "statics@example.com"
        [[topic]]
        where = { storey = "attic" }
        assigned_to = "roofer@example.com"
    """
    path = checked(tmp_path, model, project=project)
    assert topic(path, "B1").field("AssignedTo") == "statics@example.com"
    assert topic(path, "B3").field("AssignedTo") == "roofer@example.com"
    assert b"B3" not in etree.tostring(topic(path, "B1").root)


def test_a_topic_entry_needs_an_assignee(tmp_path):
    outcome = attempt(tmp_path, beams({"B1": FAILS}), project='[[topic]]\nrule = "*"')
    assert (outcome.status, "assigned_to" in outcome.err) == (2, True)


def test_a_misspelt_rule_in_a_topic_entry_is_reported():
    report = check(beams({"B1": FAILS}), project='[[topic]]\nrule = "eurocode5.tenson"\nassigned_to = "a"')
    (warning,) = map(str, report.warnings)
    assert "line 1" in warning and "eurocode5.tension" in warning


def test_a_hanger_is_seen_from_the_side_of_its_joist(tmp_path):
    model, _, _ = floor()
    model.hanger("Shoe", (1000, 100, 0), (0, 1, 0), 100, 140)
    seen = topic(checked(tmp_path, model), "Shoe")
    assert float(seen.view.findtext(".//CameraViewPoint/Y")) > 0.1
