"""The exit status of a run. The command imports this at its start, so it imports nothing heavy."""

from enum import IntEnum, StrEnum
from typing import TYPE_CHECKING

from bimcheck.engine.changes import Change, Difference
from bimcheck.engine.status import SEVERITY, Status

if TYPE_CHECKING:
    from bimcheck.engine.report import Report


class ExitStatus(IntEnum):
    OK = 0
    FAILED = 1
    REFUSED = 2
    BROKE = 3
    NO_TIMBER = 4
    INTERRUPTED = 130


class FailOn(StrEnum):
    """The mildest status that fails the run."""

    FAIL = "fail"
    INCOMPLETE = "incomplete"
    REVIEW = "review"
    NEVER = "never"

    def covers(self, status: Status) -> bool:
        return self is not FailOn.NEVER and SEVERITY[status] >= SEVERITY[Status(self.value)]

    def tripped_by(self, difference: Difference) -> bool:
        after = difference.after
        if self is FailOn.NEVER or (after and after.waived):
            return False
        if difference.change in (Change.NEW, Change.WORSE):
            return after is not None and self.covers(after.status)
        return difference.change is Change.LOST


def exit_status(report: "Report", fail_on: FailOn = FailOn.FAIL) -> ExitStatus:
    if report.broke:
        return ExitStatus.BROKE
    if all(element.kind == "connector" for element in report.elements):
        return ExitStatus.NO_TIMBER
    if report.differences is not None:
        tripped = any(map(fail_on.tripped_by, report.differences))
    else:
        tripped = any(map(fail_on.covers, {r.status for r in report.results if r.waiver is None}))
    return ExitStatus.FAILED if tripped else ExitStatus.OK
