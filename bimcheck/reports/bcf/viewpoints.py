"""A topic's viewpoint: the camera, the selection and the snapshot."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from lxml import etree

from bimcheck.model.elements import Element
from bimcheck.model.solid import Solid
from bimcheck.reports.bcf.camera import FIELD_OF_VIEW, Camera
from bimcheck.reports.bcf.markup import Topic, Version, document, guid_of, remove
from bimcheck.reports.bcf.snapshot import CAUSE_COLOUR, MOST_AFFECTED, Scene
from bimcheck.reports.bcf.stamps import is_ours, stamp
from bimcheck.reports.xmltree import Node, add, parsed, serialised

MOST_CAUSES = 90

GLOBAL_ID = re.compile(r"[0-9A-Za-z_$]{22}")

_FIRST_NAMES = {"Viewpoint": "viewpoint.bcfv", "Snapshot": "snapshot.png"}


class Photographer:
    """Gives topics their viewpoints in one model."""

    def __init__(self, elements: Sequence[Element]) -> None:
        self._scene = Scene(_solids(elements))
        self._tags = Counter(element.record.tag for element in elements)

    def show(self, topic: Topic, affected: Sequence[Element], causes: Sequence[Element], colour: str) -> None:
        """Make this the topic's first viewpoint, in place of our earlier one."""
        solids, causing = _solids(affected), _solids(causes)
        camera = self._scene.camera(solids, causing)
        root = document("VisualizationInfo", "visinfo.xsd")
        coloured = {colour: affected[:MOST_AFFECTED], CAUSE_COLOUR: causes[:MOST_CAUSES]}
        self._add_components(root, coloured, topic.version)
        _add_camera(root, camera, topic.version)
        # A viewpoint never changes: another content is another viewpoint.
        content = etree.tostring(root, encoding="unicode")
        guid = stamp(content, topic.guid)
        root.set("Guid", guid)
        if guid == next(map(guid_of, own_viewpoints(topic)), None):
            return
        _retire(topic, guid)
        picture = self._scene.picture(camera, solids, causing, colour)
        entry = topic.append("viewpoints")
        entry.set("Guid", guid)
        for tag, data in (("Viewpoint", serialised(root)), ("Snapshot", picture)):
            add(entry, tag, topic.store(_FIRST_NAMES[tag], data, guid))
        first = topic.items("viewpoints")[0]
        if first is not entry:
            first.addprevious(entry)

    def _add_components(self, root: Node, coloured: dict[str, Sequence[Element]], version: Version) -> None:
        usable = {
            colour: valid
            for colour, elements in coloured.items()
            if (valid := [element for element in elements if GLOBAL_ID.fullmatch(element.guid)])
        }
        components = add(root, "Components")
        if usable:
            selection = add(components, "Selection")
            for elements in usable.values():
                self._add_selected(selection, elements)
        visibility = add(components, "Visibility", DefaultVisibility="true")
        hidden = dict.fromkeys(("SpacesVisible", "SpaceBoundariesVisible", "OpeningsVisible"), "false")
        (components if version == "2.1" else visibility).insert(0, etree.Element("ViewSetupHints", hidden))
        if usable:
            colouring = add(components, "Coloring")
            for colour, elements in usable.items():
                holder = add(colouring, "Color", Color=colour)
                holder = add(holder, "Components") if version == "3.0" else holder
                for element in elements:
                    add(holder, "Component", IfcGuid=element.guid)

    def _add_selected(self, selection: Node, elements: Iterable[Element]) -> None:
        for element in elements:
            record = element.record
            component = add(selection, "Component", IfcGuid=record.guid)
            if record.tag.strip() and record.tag.isprintable() and self._tags[record.tag] == 1:
                if record.file.application.strip():
                    add(component, "OriginatingSystem", record.file.application)
                add(component, "AuthoringToolId", record.tag)


def own_viewpoints(topic: Topic) -> list[Node]:
    """The entries of our viewpoints, the latest first."""
    return [entry for entry in topic.items("viewpoints") if is_ours(guid_of(entry))]


def affected_in(topic: Topic) -> dict[str, str]:
    """The GlobalIds of the elements that our latest viewpoint shows as affected, each with its tag."""
    names = (entry.findtext("Viewpoint", "").strip() for entry in own_viewpoints(topic))
    name = next(names, "")
    if not name.endswith(".bcfv") or name not in topic.files:
        return {}
    root = parsed(topic.files[name])
    colours = root.iterfind("Components/Coloring/Color")
    blue = (colour for colour in colours if colour.get("Color", "").upper().endswith(CAUSE_COLOUR))
    causes = {component.get("IfcGuid") for colour in blue for component in colour.iter("Component")}
    return {
        component.get("IfcGuid"): component.findtext("AuthoringToolId", "").strip()
        for component in root.iterfind("Components/Selection/Component[@IfcGuid]")
        if component.get("IfcGuid") not in causes
    }


def _retire(topic: Topic, successor: str) -> None:
    """Remove our viewpoints. One that a comment refers to stays, and gives up the names that viewers need."""
    discussed = topic.discussed_viewpoints() - {successor}
    for entry in own_viewpoints(topic):
        guid = guid_of(entry)
        for file in entry.iterchildren(*_FIRST_NAMES):
            name = (file.text or "").strip()
            if guid not in discussed:
                topic.files.pop(name, None)
            elif name == _FIRST_NAMES[file.tag] and name in topic.files:
                file.text = f"{guid}.{name.partition('.')[2]}"
                topic.files[file.text] = topic.files.pop(name)
        if guid not in discussed:
            remove(entry)


def _add_camera(root: Node, camera: Camera, version: Version) -> None:
    node = add(root, "PerspectiveCamera")
    vectors = (
        ("CameraViewPoint", camera.position / 1000, 3),
        ("CameraDirection", camera.direction, 6),
        ("CameraUpVector", camera.up, 6),
    )
    for tag, vector, digits in vectors:
        holder = add(node, tag)
        for axis, value in zip("XYZ", vector, strict=True):
            add(holder, axis, f"{value:z.{digits}f}")
    add(node, "FieldOfView", FIELD_OF_VIEW)
    if version == "3.0":
        add(node, "AspectRatio", 1.0)


def _solids(elements: Iterable[Element]) -> list[Solid]:
    return [element.measured for element in elements if element.measured]
