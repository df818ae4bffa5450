import errno
import json
import os
import re
import subprocess
import sys
from importlib import metadata
from pathlib import Path

import jsonschema
import pytest
from lxml import etree

import bimcheck
from bimcheck.reports import report_json
from tests.support import Model, run
from tests.ties import TENSION, ties

OUT = Path("bimcheck-out")


def check(utilisations, *options, formats="json", **described):
    return run("check", ties(utilisations, **described).write(Path("m.ifc")), "--format", formats, *options)


def saved(name="report.json"):
    return json.loads((OUT / name).read_text(encoding="ascii"))


def process(*arguments, stdout=subprocess.PIPE, **environment):
    root = Path(bimcheck.__file__).parent.parent
    environment = (
        os.environ | {"PYTHONPATH": os.pathsep.join([str(root), str(root / "plugins")])} | environment
    )
    return subprocess.run(
        [sys.executable, *arguments], env=environment, stdout=stdout, stderr=subprocess.PIPE
    )


@pytest.mark.parametrize(
    ("utilisation", "fail_on", "status"),
    [(0.5, "review", 0), (1.2, "fail", 1), (1.2, "never", 0), (None, "fail", 0), (None, "incomplete", 1)],
)
def test_exit_status(utilisation, fail_on, status):
    assert check({"B1": utilisation}, "--fail-on", fail_on).status == status


def test_a_model_without_timber_gives_status_4():
    model = Model()
    model.support("Wall", (0, 0, 0), (3000, 200, 2500))
    ended = run("check", model.write(Path("m.ifc")))
    assert ended.status == 4 and "no structural timber" in ended.out


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["absent.ifc"], "absent.ifc: the file does not exist"),
        (["m.ifc", "--baseline", "m.ifc"], "m.ifc: this is not a whole report.json"),
        (["m.ifc", "--baseline", "other.json"], "other.json, format: this is not a report.json of format 1"),
        (["m.ifc", "--out", "m.ifc/out"], "the output folder cannot be made"),
        (["m.ifc", "--format", "pdf"], "'pdf' is not one of json"),
    ],
)
def test_bad_input_is_refused_and_nothing_is_written(arguments, says):
    ties({"B1": 0.5}).write(Path("m.ifc"))
    Path("other.json").write_text('{"format": 2}')
    ended = run("check", *arguments)
    assert ended.status == 2 and says in ended.err
    assert not OUT.exists()


def test_the_report_keeps_its_contract_and_its_schema():
    check({"Träger": 0.867}, tag="17", type_name="100/200")
    report = saved()
    jsonschema.validate(report, json.loads(run("schema", "report").out))
    (element,) = report["elements"]
    expected = {
        "name": "Träger",
        "ifc_class": "IfcBeam",
        "kind": "member",
        "plugin": "eurocode5",
        "tag": "17",
    }
    expected |= {"length_mm": 3000, "width_mm": 100, "depth_mm": 200, "status": "pass", "utilisation": 0.867}
    assert element.items() >= (expected | {"position_mm": [1500, 0, 0]}).items()
    (tension,) = (result for result in report["results"] if result["rule"] == TENSION)
    assert (tension["element"], tension["utilisation"], tension["missing"]) == (element["guid"], 0.867, [])
    assert "Timber_Forces" in tension["forces_from"] and "6.1.2" in tension["clause"]


def test_the_same_input_gives_the_same_bytes(monkeypatch):
    loads = {"B1": 1.2, 'x}, {"guid": ': None, "B3": 0.5}
    check(loads)
    first = (OUT / "report.json").read_bytes()
    monkeypatch.setattr(report_json, "_BATCH", 2)
    check(loads)
    assert (OUT / "report.json").read_bytes() == first
    assert [element["name"] for element in saved()["elements"]] == list(loads)


def test_the_screen_groups_findings_and_says_what_to_supply():
    out = check({f"B{n}": 1 + n / 100 for n in range(1, 40)} | {"Bare": None}).out
    assert "eurocode5.tension on B39 and 38 more" in out and "1.39" in out
    assert "Design forces" in out and "--forces" in out
    assert len(out.splitlines()) < 24


def test_names_stay_text():
    name = "[red]<b>*x*:smile:\x1b[2J\n{0}"
    ended = check({name: 1.2}, formats="json,junit,markdown")
    assert "[red]<b>*x*:smile: [2J {0}" in ended.out
    assert r"\[red\]\<b\>\*x\*" in (OUT / "summary.md").read_text(encoding="utf-8")
    assert etree.parse(OUT / "junit.xml").find(".//testcase").get("name").startswith("[red]<b>")
    assert saved()["elements"][0]["name"] == name


@pytest.mark.parametrize(
    ("fail_on", "failing"), [("never", set()), ("fail", {"F"}), ("incomplete", {"F", "I"})]
)
def test_junit_fails_what_the_gate_fails(fail_on, failing):
    check({"P": 0.5, "F": 1.2, "I": None}, "--fail-on", fail_on, formats="junit")
    root = etree.parse(OUT / "junit.xml").getroot()
    assert {name[0] for name in root.xpath("//testcase[failure]/@name")} == failing
    assert int(root.get("failures")) == len(root.xpath("//failure"))
    assert int(root.get("tests")) == len(root.xpath("//testcase"))


def test_two_models_with_one_file_name_get_a_copy_each():
    first = ties({"B1": 0.5}).write(Path("a/m.ifc"))
    second = ties({"B2": 0.5}, Model(origin=(0, 3000, 0))).write(Path("b/M.IFC"))
    assert run("check", first, second, "b/../a/m.ifc", "--format", "json,ifc").status == 0
    assert [element["file"] for element in saved()["elements"]] == ["m.ifc", "M.IFC"]
    assert "'B1'" in (OUT / "m.checked.ifc").read_text() and "'B2'" in (OUT / "M-2.checked.ifc").read_text()


def test_a_baseline_in_the_output_folder_is_not_overwritten():
    check({"B1": 0.5})
    accepted = (OUT / "report.json").read_bytes()
    for _ in range(2):
        ended = check({"B1": 1.2}, "--baseline", OUT / "report.json")
        assert ended.status == 1 and "report.new.json" in ended.out
    assert (OUT / "report.json").read_bytes() == accepted
    assert saved("report.new.json")["changes"][0]["change"] == "new"


@pytest.mark.parametrize(
    ("fault", "status", "says"),
    [
        (KeyboardInterrupt(), 130, "interrupted"),
        (OSError(errno.ENOSPC, "No space left on device"), 2, "No space left on device"),
        (ZeroDivisionError("oops"), 3, "internal error"),
    ],
)
def test_a_fault_while_writing_leaves_the_earlier_output_whole(monkeypatch, fault, status, says):
    def pieces(batches):
        yield b"half"
        raise fault

    check({"B1": 0.5})
    earlier = saved()
    monkeypatch.setattr(report_json, "_listed", pieces)
    ended = check({"B1": 1.2})
    assert ended.status == status and says in ended.err and "Traceback" not in ended.err
    assert saved() == earlier and [path.name for path in OUT.iterdir()] == ["report.json"]


def test_an_output_that_cannot_be_replaced_does_not_cost_the_others():
    (OUT / "report.json").mkdir(parents=True)
    ended = check({"B1": 1.2}, formats="json,markdown")
    assert ended.status == 2 and "report.json: cannot be written" in ended.err
    assert TENSION in ended.out and (OUT / "summary.md").exists()


def test_help_imports_nothing_heavy():
    ended = process("-X", "importtime", "-m", "bimcheck", "check", "--help")
    imported = {line.split("|")[-1].strip() for line in ended.stderr.decode().splitlines()}
    assert ended.returncode == 0 and "typer" in imported
    assert not imported & {
        "numpy",
        "scipy",
        "shapely",
        "networkx",
        "ifcopenshell",
        "ifclite_geom",
    }


def test_a_legacy_code_page_gets_symbols_spelled_out():
    ties({"Träger": 0.5}).write(Path("m.ifc"))
    ended = process("-m", "bimcheck", "explain", "m.ifc", "Träger", PYTHONIOENCODING="cp850")
    text = ended.stdout.decode("cp850")
    assert "Träger" in text and "sigma_t" in text and "<= 1" in text and "?" not in text


def test_a_closed_pipe_does_not_change_the_exit_status():
    reading, writing = os.pipe()
    os.close(reading)
    ended = process("-m", "bimcheck", "rules", stdout=writing)
    os.close(writing)
    assert (ended.returncode, ended.stderr) == (0, b"")


def test_a_real_export_fits_one_screen_and_says_what_to_do(reference):
    ended = run("check", reference / "models/revit21-timber-house.ifc", "--format", "json")
    assert "178 members, 2 panels" in ended.out and "Design forces" in ended.out
    assert sum(len(line) // 120 + 1 for line in ended.out.splitlines()) <= 30


def test_a_plugin_that_breaks_outranks_a_failure(monkeypatch):
    def entry_points(group):
        return [*metadata.entry_points(group=group), metadata.EntryPoint("absent", "no_such_module", group)]

    monkeypatch.setattr("bimcheck.engine.plugins.entry_points", entry_points)
    ended = check({"B1": 1.2}, "--fail-on", "never", formats="json,junit")
    assert ended.status == 3 and "plugin absent could not be loaded" in ended.out and TENSION in ended.out
    assert etree.parse(OUT / "junit.xml").getroot().get("errors") == "1"
    assert run("rules").status == 3

    Path("bimcheck.toml").write_text('[defaults]\nProduct = "Absent beam"\n')
    refused = check({"B1": 1.2})
    assert "line 2" in refused.err and "plugin absent could not be loaded" in refused.err


def test_a_terminal_gets_colours_and_wrapped_lines():
    plain = process("-m", "bimcheck", "explain", "eurocode5.bending").stdout
    styled = process(
        "-m", "bimcheck", "explain", "eurocode5.bending", FORCE_COLOR="1", COLUMNS="50", TERM="xterm"
    ).stdout
    bare = re.sub(rb"\x1b\[[\d;]*m", b"", styled)
    assert b"\x1b" not in plain
    assert bare != styled
    assert bare.split() == plain.split()
    assert max(map(len, bare.decode().splitlines())) <= 50 < max(map(len, plain.splitlines()))


def test_the_command_runs_what_was_to_run_at_its_exit():
    code = "import atexit; from bimcheck.cli import command; atexit.register(print, 'last'); command()"
    ended = process("-c", code, "--version")
    assert (ended.returncode, ended.stdout.split()[-1]) == (0, b"last")


def test_no_library_prints_before_the_summary(tmp_path):
    samples = Path(bimcheck.__file__).parent.parent / "samples"
    ended = process("-m", "bimcheck", "check", str(min(samples.rglob("*.ifc"))), "--out", str(tmp_path))
    assert b".ifc: " in ended.stdout.splitlines()[0]
    assert not ended.stderr
