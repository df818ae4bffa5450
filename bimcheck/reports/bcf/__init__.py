"""The findings as a BCF issue list, merged with the list that came back from the team."""

from pathlib import Path

from bimcheck.common.files import replacing
from bimcheck.common.text import Translate
from bimcheck.engine.report import Report
from bimcheck.reports.bcf.archive import Archive, write_archive
from bimcheck.reports.bcf.extensions import declare_extensions
from bimcheck.reports.bcf.history import read_history
from bimcheck.reports.bcf.markup import Version
from bimcheck.reports.bcf.roundtrip import RoundTrip

__all__ = ["read_history", "write"]


def write(
    report: Report,
    path: Path,
    translate: Translate = str,
    history: Archive | None = None,
    version: Version = "2.1",
) -> None:
    """`history` comes from `read_history`; else the file at `path` is read now, as `version`."""
    archive = history or read_history(None, path, version)
    RoundTrip(report, archive, translate).run()
    declare_extensions(archive)
    with replacing(path) as stream:
        write_archive(archive, stream)
