"""The loads that a run was given, so that a later run can tell that one has been taken away."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

from bimcheck.engine.report import Report
from bimcheck.inputs.vocabulary import IMPOSED_LOAD, PERMANENT_LOAD, SNOW_LOAD
from bimcheck.model.elements import Element
from bimcheck.review.saved import SavedElement, SavedReport

_LOAD_KEY = re.compile("permanent|imposed|snow|wind")
_SYMBOLS = {"imposed": re.compile(r"\bQ\("), "snow": re.compile(r"\bS\b")}


def declared_loads(report: Report) -> list[str]:
    """Those of the project file, without their values: `floor_load imposed {"name": ["J*"]}`."""
    return sorted(
        f"{section} {kind} {_selector(table)}".rstrip()
        for section, _, table in report.project.tables()
        for kind in set(_kinds(table))
    )


def _kinds(table: Any) -> Iterator[str]:
    for key in type(table).model_fields:
        if (kind := _LOAD_KEY.match(key)) and getattr(table, key):
            yield kind[0]


def _selector(table: Any) -> str:
    where = getattr(table, "where", None)
    return json.dumps(where.patterns() | where.properties, ensure_ascii=False) if where else ""


def given_loads(element: Element) -> list[str]:
    return [prop.name for prop in (PERMANENT_LOAD, IMPOSED_LOAD, SNOW_LOAD) if prop.name in element.inputs]


def force_deleted(was: SavedElement, now: SavedElement) -> bool:
    return not set(was.get("given_forces", ())) <= set(now.get("given_forces", ()))


def load_deleted(old: SavedReport, new: SavedReport, pairs: dict[int, int]) -> bool:
    """Anywhere in the model, since a load travels. `pairs` maps the new elements to the old."""
    if "declared_loads" not in new:
        return False
    if "declared_loads" not in old:
        return _kind_vanished(old, new)
    return bool(Counter(old["declared_loads"]) - Counter(new["declared_loads"])) or any(
        set(old["elements"][was].get("given_loads", ())) - set(new["elements"][now].get("given_loads", ()))
        for now, was in pairs.items()
    )


def _kind_vanished(old: SavedReport, new: SavedReport) -> bool:
    """A report that does not list its loads still shows their kinds in its combinations."""
    derived = {element["guid"] for element in old["elements"] if not element.get("given_forces")}
    before = " ".join({r.get("combination", "") for r in old["results"] if r["element"] in derived})
    stated = {name for element in new["elements"] for name in element.get("given_loads", ())}
    after = " ".join([*(load.split()[1] for load in new["declared_loads"]), *stated]).lower()
    return any(symbol.search(before) and kind not in after for kind, symbol in _SYMBOLS.items())
