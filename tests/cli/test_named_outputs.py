"""`requirements` and `schema` never replace a file that holds something else."""

from pathlib import Path

import pytest

from tests.support import run

COMMANDS = [
    ("requirements",),
    ("requirements", "--format", "ids"),
    ("schema", "report"),
    ("schema", "project"),
]


@pytest.mark.parametrize("command", COMMANDS)
def test_another_file_is_left_as_it_is(command):
    Path("house.ifc").write_text("ISO-10303-21;")
    ended = run(*command, "--out", "house.ifc")
    assert ended.status == 2 and "house.ifc: the file exists" in ended.err
    assert Path("house.ifc").read_text() == "ISO-10303-21;"


@pytest.mark.parametrize("command", [*COMMANDS, ("requirements", "--format", "revit")])
def test_the_same_command_can_be_run_again(command):
    assert [run(*command, "--out", "written").status for _ in range(2)] == [0, 0]


@pytest.mark.parametrize("command", COMMANDS)
def test_an_empty_file_as_from_mktemp_is_filled(command):
    Path("empty").touch()
    assert run(*command, "--out", "empty").status == 0
    assert Path("empty").stat().st_size > 1000


def test_neither_file_for_revit_is_written_if_one_was_edited():
    edited = Path("bimcheck-property-sets.txt")
    edited.write_text("mine")
    assert run("requirements", "--format", "revit").status == 2
    assert (list(Path().iterdir()), edited.read_text()) == ([edited], "mine")


def test_a_file_that_ends_in_ids_gets_an_ids():
    assert run("requirements", "--out", "house.ids").status == 0
    assert Path("house.ids").read_bytes().startswith(b"<?xml")
