"""How the results differ from those of an earlier revision."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from bimcheck.common.text import Text
from bimcheck.engine.status import Status


class Change(StrEnum):
    NEW = "new"
    WORSE = "worse"
    LOST = "lost"
    """The element is still there, and a rule that gave a verdict on it no longer does."""
    PERSISTING = "persisting"
    FIXED = "fixed"
    GONE = "gone"
    """Gone with its element, or dropped without ever having been decided."""


class Verdict(NamedTuple):
    status: Status
    utilisation: float | None
    message: str | Text
    waived: bool


@dataclass(frozen=True, slots=True)
class Difference:
    """One rule on one element that has a finding now, had one before, or has lost its verdict."""

    change: Change
    guid: str
    name: str
    rule: str
    before: Verdict | None
    after: Verdict | None
