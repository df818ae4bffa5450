"""A user's file of further hanger sizes."""

import codecs
import re
from pathlib import Path

import pytest
from pytest import approx

from tests.hangers.hung import (
    DEFAULTS,
    FULL,
    INNER,
    characteristic,
    declared,
    entry,
    hung,
    not_passing,
    outcome,
    verdicts,
)
from tests.support import run

# The factors that ETA-08/0184 prints in annex 5.
FACTORS = {"header_holes": None, "n_H": 22, "k_H_1": 41.41, "k_H_2": 34.21, "I_p_H_v": 134310}
FACTORS |= {"H": 110, "W": 160, "z_top": 5, "z_H": 55.91}
SIZE = "100x140x2"


def test_tabulated_factors_give_what_the_holes_give():
    stated = {"Size": SIZE, "drop": 50, "Fy_Ed": 2}
    for force in 10, -10:
        by_holes, by_factors = (
            verdicts(hung(Fz_Ed=force, **stated), catalogue=entry(SIZE, full=full))
            for full in (FULL, FACTORS)
        )
        for rule in "vertical", "lateral", "combined":
            assert by_factors[rule].utilisation == approx(by_holes[rule].utilisation, rel=1e-3)


def test_factors_do_not_hold_where_a_fastener_drops_out():
    found = verdicts(hung(Size=SIZE, drop=-10, Fz_Ed=1), catalogue=entry(SIZE, full=FACTORS))
    assert (outcome(found["vertical"]), found["header-edges"].status) == ("HangerCatalogue", "review")


def test_an_entry_replaces_the_shipped_one():
    result = verdicts(hung(Fz_Ed=-5), catalogue=entry(full={"n_J": 10}))["vertical"]
    assert characteristic(result, 5) == approx(19.67)


def test_a_nailing_that_is_not_listed_is_asked_for():
    def vertical(nailing):
        return outcome(verdicts(hung(Size=SIZE, Nailing=nailing, Fz_Ed=1), catalogue=entry(SIZE))["vertical"])

    assert [vertical(None), vertical("partial"), vertical("full")] == ["Nailing", "HangerCatalogue", "pass"]


def test_one_size_in_two_types_is_bounded():
    weaker = entry(kind="2-A", full={"header_holes": INNER})
    found = [verdicts(hung(Fz_Ed=force), catalogue=weaker)["vertical"] for force in (5, 15)]
    assert list(map(outcome, found)) == ["pass", "HangerType"]


@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (b"", "cp1252"),
    ],
)
def test_as_notepad_saves_it(mark, encoding):
    text = "# Größen\n" + entry("100 × 140 × 2,0").replace("\\u00d7", "×")
    saved = mark + text.replace("\n", "\r\n").encode(encoding)
    assert not_passing(verdicts(hung(Size=SIZE, Fz_Ed=10), catalogue=saved)) == {}


def checked(folder, text, name="hangers.toml"):
    (folder / name).write_text(text, encoding="utf-8")
    (folder / "bimcheck.toml").write_text(DEFAULTS + 'HangerCatalogue = "hangers.toml"\n')
    model = hung(Size=SIZE, Fz_Ed=10).write(folder / "model.ifc")
    return run("check", model, "--out", folder / "out", "--format", "json")


def test_it_lies_beside_the_project_file_and_is_read_again_once_changed(tmp_path):
    assert checked(tmp_path, entry(SIZE)).status == 0
    assert checked(tmp_path, entry(SIZE, full={"n_J": 2})).status == 1


def test_the_ending_that_notepad_adds_is_pointed_out(tmp_path):
    refused = checked(tmp_path, entry(SIZE), "hangers.toml.txt")
    assert (refused.status, "hangers.toml.txt" in refused.err) == (2, True)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "empty"),
        ("# nothing yet\n", "'hanger' is missing"),
        (entry(SIZE).replace("[[hanger]]", "[hanger]"), "double brackets"),
        (entry(SIZE).replace("e_x", "ex"), "line 5: unknown key 'ex'"),
        (entry(SIZE).replace("28", "28,5"), "line 5: this is not valid TOML"),
        (entry(SIZE).replace("28", "nan"), "line 5: e_x"),
        (entry("100x140"), "line 2: size: '100x140' lacks the sheet"),
        (entry(SIZE, "5"), "line 3: type"),
        (entry(SIZE, e_x=0.028), "e_x must be 10 to 200 mm"),
        (entry(SIZE, full=None), "give [hanger.full]"),
        (entry(SIZE) * 2, "listed twice"),
        (entry(SIZE, full={"header_holes": [62, 15]}), "give each hole as"),
        (entry(SIZE, full={"header_holes": INNER * 2}), "a hole is listed twice"),
        (entry(SIZE, full={"header_holes": [[-62, 15]]}), "line 7: header_holes"),
        (entry(SIZE, full={"header_holes": [[62, 150]]}), "below the hanger's height"),
        (entry(SIZE, full={"n_H": 22}), "not both"),
        (entry(SIZE, full=FACTORS | {"k_H_2": None}), "or else also k_H_2"),
        (entry(SIZE, full=FACTORS | {"k_H_1": 414.1}), "k_H_1 cannot be more than"),
        (entry(SIZE, full={"second_row": 10}), "only type 4"),
    ],
    ids=lambda value: "file" if "\n" in value else value,
)
def test_a_mistake_is_refused_with_its_place(tmp_path, text, words):
    refused = checked(tmp_path, text)
    message = " ".join(refused.err.split())
    assert (refused.status, "hangers.toml" in message) == (2, True)
    assert words in message


def test_the_examples_of_the_manual():
    manual = (Path(__file__).parents[2] / "docs" / "bb-balkenschuh.md").read_text(encoding="utf-8")
    project, catalogue = re.findall(r"```toml\n(.*?)```", manual, re.DOTALL)
    found = verdicts(declared(), "J", project.replace("Joist*", "J").replace("Header*", "H"), defaults="")
    shown = re.search(r"`vertical` passes with (\d\.\d\d)", manual)[1]
    assert (f"{found['vertical'].utilisation:.2f}", not_passing(found)) == (shown, {})
    for nailing in "full", "partial":
        result = verdicts(hung(Nailing=nailing, Fz_Ed=5), catalogue=catalogue)["vertical"]
        shipped = verdicts(hung(Nailing=nailing, Fz_Ed=5))["vertical"]
        assert result.utilisation == approx(shipped.utilisation, rel=1e-3)
