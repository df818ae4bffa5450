"""The five verdicts."""

from enum import StrEnum


class Status(StrEnum):
    """Worst first."""

    FAIL = "fail"
    ERROR = "error"
    INCOMPLETE = "incomplete"
    REVIEW = "review"
    PASS = "pass"


SEVERITY = {status: rank for rank, status in enumerate(reversed(Status))}
"""0 for a pass; the worse, the higher."""
