"""Gives elements and joints the design forces that the user supplied."""

from collections.abc import Sequence
from pathlib import Path

from bimcheck.common.text import Text
from bimcheck.model.elements import Element, Joint, Subject
from bimcheck.model.loading import Forces, Loading
from bimcheck.project import vocabulary as v
from bimcheck.project.file import Project

NAMES = {
    "member": tuple(prop.name for prop in v.MEMBER_FORCES),
    "panel": tuple(prop.name for prop in v.PANEL_FORCES),
    "joint": tuple(prop.name for prop in v.JOINT_FORCES),
}
_EVERY = (*NAMES["member"], *NAMES["panel"], *NAMES["joint"], v.FC_ED.name)


def apply_forces(
    elements: Sequence[Element], joints: Sequence[Joint], table: Path | None, project: Project
) -> list[Text]:
    """Set `loading` where forces are given, and return the warnings."""
    for element in elements:
        if element.kind in NAMES:
            _load(element, NAMES[element.kind])
    for joint in joints:
        _load(joint, NAMES["joint"])
    return []


def _load(subject: Subject, names: Sequence[str]) -> None:
    given = {name: subject.inputs[name] for name in names if name in subject.inputs}
    if given:
        origin = next(iter(given.values())).origin
        subject.loading = Loading([Forces({name: found.value for name, found in given.items()}, origin)])
