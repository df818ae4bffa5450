"""Damage of any input, as the command reports it."""

import errno
import io
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import bimcheck
from bimcheck.cli import main
from tests.ifc.small import changed
from tests.support import Model, Typed, check, element, run

LFS = "version https://git-lfs.github.com/spec/v1\noid sha256:ab\nsize 5\n"
BEAM = {
    "Grade": "C24",
    "ServiceClass": 1,
    "LoadDuration": "medium",
    "My_Ed": 5,
    "LateralBucklingLength": "held",
}


def two_beams(**first):
    model = Model()
    model.beam("B1", (0, 0, 0), (4000, 0, 0), 100, 200, **BEAM | first)
    model.beam("B2", (0, 900, 0), (4000, 900, 0), 100, 200, **BEAM)
    return model


def refusal(option, content):
    Path("given").write_bytes(content)
    ended = run("check", two_beams().write(Path("m.ifc")), option, "given")
    assert (ended.status, ended.err.count("\n")) == (2, 1)
    assert not Path("bimcheck-out").exists()
    return ended.err


@pytest.mark.parametrize("option", ["--config", "--forces", "--baseline", "--bcf-from"])
def test_a_git_lfs_pointer_is_named(option):
    assert "given: this is a Git LFS pointer" in refusal(option, LFS.encode())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("option", ["--config", "--forces", "--baseline"])
def test_the_two_sides_of_a_merge_conflict_are_not_read_as_one(option, encoding):
    text = "name,My_Ed\r\n<<<<<<< HEAD\r\nB2,1\r\n=======\r\nB2,2\r\n>>>>>>> other\r\n"
    assert "given, line 2: the file has merge conflict markers" in refusal(option, text.encode(encoding))


@pytest.mark.parametrize("option", ["--config", "--forces", "--baseline"])
def test_a_file_that_a_crash_filled_with_zeros(option):
    assert "not a text file, or it is damaged" in refusal(option, b"name,My_Ed\nB2,1" + bytes(500))


@pytest.mark.parametrize(
    ("name", "meant"),
    [
        ("Span", 4000),
        ("Span", 600),
        ("BucklingLengthY", 500),
        ("LoadWidth", 625),
        ("Camber", 10),
        ("NetWidth", 80),
    ],
)
def test_a_length_in_feet_costs_its_element(name, meant):
    report = check(two_beams(**{name: Typed("IfcLengthMeasure", meant * 304.8)}))
    assert [report.status_of(element(report, beam)) for beam in ("B1", "B2")] == ["incomplete", "pass"]
    (warning,) = map(str, report.warnings)
    assert all(words in warning for words in ("B1", name, f"{meant} mm taken for feet", "304.8"))


def test_a_long_member_may_have_a_longer_effective_length():
    model = Model()
    model.beam("B1", (0, 0, 0), (35000, 0, 0), 400, 1200, **BEAM, BucklingLengthY=70000)
    assert not check(model).warnings


@pytest.mark.parametrize("distance", ["1.E16", "1.E20", "1.E300"])
def test_an_element_placed_beyond_any_map_does_not_distort_the_other(distance):
    Path("m.ifc").write_text(changed(f"#23=IFCCARTESIANPOINT((0.,{distance},0.))"))
    run("check", "m.ifc", "--format", "json")
    report = json.loads(Path("bimcheck-out/report.json").read_text())
    sound = next(found for found in report["elements"] if found["name"] == "B2")
    assert (sound["length_mm"], sound["width_mm"], sound["depth_mm"]) == (2000, 80, 80)
    assert [warning.split()[0] for warning in report["warnings"]] == ["B1"]


def test_a_log_on_a_full_disk_is_no_internal_error(monkeypatch, capsys):
    class Full(io.FileIO):
        def write(self, data):
            if os.path.samestat(Path("log").stat(), os.fstat(self.fileno())):
                raise OSError(errno.ENOSPC, "No space left on device")
            return super().write(data)

    with io.TextIOWrapper(Full("log", "w")) as log, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", log)
        assert main(["rules"]) == 2
    assert capsys.readouterr().err == "bimcheck: stdout: cannot be written (No space left on device)\n"


def test_a_key_of_very_many_parts_is_refused_unread():
    assert "line 2: a key has more than the limit" in refusal("--config", b"\na" + b".a" * 100_000 + b" = 1")


@pytest.mark.skipif(os.name == "nt", reason="Windows ends a process without a signal")
def test_a_terminated_run_leaves_the_earlier_output_and_no_draft():
    two_beams().write(Path("m.ifc"))
    Path("out").mkdir()
    Path("out/report.json").write_text("earlier")
    script = (
        "import pathlib, signal, sys; from bimcheck.cli import main\n"
        "pathlib.Path.replace = lambda *_: signal.raise_signal(signal.SIGTERM)\n"
        "sys.exit(main())"
    )
    arguments = ["check", "m.ifc", "--format", "json", "--out", "out"]
    ended = subprocess.run([sys.executable, "-c", script, *arguments], capture_output=True, check=False)
    assert ended.returncode == 130
    assert [(path.name, path.read_text()) for path in Path("out").iterdir()] == [("report.json", "earlier")]


def test_a_beam_that_is_extruded_sideways_and_states_its_width_as_span():
    Path("m.ifc").write_text(
        changed(
            "#26=IFCEXTRUDEDAREASOLID(#27,#6,#8,71.)",
            "#27=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,4200.,196.)",
            "#31=IFCPROPERTYSET(G,$,'Pset_BeamCommon',$,(#32))",
            "#32=IFCPROPERTYSINGLEVALUE('Span',$,IFCPOSITIVELENGTHMEASURE(71.),$)",
        )
    )
    beam = element(bimcheck.check("m.ifc"), "B1")
    assert (beam.solid.length, beam.solid.width, beam.solid.depth) == (4200, 196, 71)
    assert "Span" not in beam.inputs
