"""One topic's folder. Its markup is edited in place, so whatever we do not know stays as it is."""

import copy
from datetime import UTC, datetime
from typing import Literal

from lxml import etree

from bimcheck.reports.xmltree import XSI, Node, add, legal, parsed, serialised

Version = Literal["2.1", "3.0"]

MARKUP = "markup.bcf"

# The order of both versions' schemas; each has only some of these.
_ORDER = {
    "Markup": ["Header", "Topic", "Comment", "Viewpoints"],
    "Topic": [
        *("ReferenceLink", "ReferenceLinks", "Title", "Priority", "Index", "Labels", "CreationDate"),
        *(
            "CreationAuthor",
            "ModifiedDate",
            "ModifiedAuthor",
            "DueDate",
            "AssignedTo",
            "Stage",
            "Description",
        ),
        *("BimSnippet", "DocumentReference", "DocumentReferences", "RelatedTopic", "RelatedTopics"),
        *("Comments", "Viewpoints"),
    ],
}

LISTS = {
    "files": ("Header/File", "Header/Files/File"),
    "links": ("Topic/ReferenceLink", "Topic/ReferenceLinks/ReferenceLink"),
    "labels": ("Topic/Labels", "Topic/Labels/Label"),
    "documents": ("Topic/DocumentReference", "Topic/DocumentReferences/DocumentReference"),
    "related": ("Topic/RelatedTopic", "Topic/RelatedTopics/RelatedTopic"),
    "comments": ("Comment", "Topic/Comments/Comment"),
    "viewpoints": ("Viewpoints", "Topic/Viewpoints/ViewPoint"),
}
"""Where 2.1 and where 3.0 keeps the items of each list."""


def document(tag: str, schema: str, **attributes: str) -> Node:
    """A root element as Solibri writes it, which is known to be read everywhere."""
    root = etree.Element(tag, attributes, nsmap={"xsi": XSI})
    root.set(f"{{{XSI}}}noNamespaceSchemaLocation", schema)
    return root


def place(parent: Node, node: Node) -> Node:
    """Put a child where the schema wants it, after others of its kind."""
    order = _ORDER.get(parent.tag, [])
    later = order[order.index(node.tag) + 1 :] if node.tag in order else []
    follower = next((child for child in parent if child.tag in later), None)
    if follower is None:
        parent.append(node)
    else:
        follower.addprevious(node)
    return node


def guid_of(node: Node) -> str:
    return str(node.get("Guid", "")).strip().lower()


def moment(text: str | None) -> datetime:
    """A date of a BCF, for comparing. One that cannot be read comes before all others."""
    try:
        stated = datetime.fromisoformat((text or "").strip())
    except ValueError:
        stated = datetime(1900, 1, 1)
    return stated if stated.tzinfo else stated.replace(tzinfo=UTC)


class Topic:
    def __init__(self, folder: str, files: dict[str, bytes], version: Version = "2.1") -> None:
        self.folder = folder
        self.files = files
        self.version = version
        self.root = parsed(files[MARKUP])
        self.node = self.root.find("Topic")
        self._as_read = self.state()

    @classmethod
    def new(cls, guid: str, version: Version) -> "Topic":
        root = document("Markup", "markup.xsd")
        add(root, "Topic", Guid=guid)
        return cls(guid, {MARKUP: serialised(root)}, version)

    @property
    def guid(self) -> str:
        return guid_of(self.node) or self.folder.lower()

    @property
    def status(self) -> str:
        return str(self.node.get("TopicStatus", ""))

    @status.setter
    def status(self, status: str) -> None:
        self.node.set("TopicStatus", status)

    def __getitem__(self, tag: str) -> str:
        """The text of a field such as `Title`; empty if there is none."""
        return str(self.node.findtext(tag) or "").strip()

    def __setitem__(self, tag: str, text: str) -> None:
        field = self.node.find(tag)
        if field is None:
            field = place(self.node, etree.Element(tag))
        field.text = legal(text)

    def items(self, name: str) -> list[Node]:
        """The items of one of the `LISTS`."""
        return list(self.root.findall(LISTS[name][self.version == "3.0"]))

    def append(self, name: str, item: Node | None = None) -> Node:
        """Add an empty item, or a copy of one, to one of the `LISTS`."""
        *holders, tag = LISTS[name][self.version == "3.0"].split("/")
        parent = self.root
        for holder in holders:
            found = parent.find(holder)
            parent = place(parent, etree.Element(holder)) if found is None else found
        item = etree.Element(tag) if item is None else copy.deepcopy(item)
        item.tag = tag
        return place(parent, item)

    def labels(self) -> list[str]:
        return [(label.text or "").strip() for label in self.items("labels")]

    def set_label(self, label: str, present: bool = True) -> None:
        if present and label not in self.labels():
            self.append("labels").text = legal(label)
        for item in [] if present else self.items("labels"):
            if item.text == label:
                remove(item)

    def discussed_viewpoints(self) -> set[str]:
        """The GUIDs of the viewpoints that comments refer to."""
        return {guid_of(link) for comment in self.items("comments") for link in comment.iterfind("Viewpoint")}

    def store(self, name: str, data: bytes, guid: str) -> str:
        """Add a file under `name`, or under `guid` if another has that name. Gives the name."""
        if any(taken.lower() == name.lower() and held != data for taken, held in self.files.items()):
            name = f"{guid}.{name.rpartition('.')[2]}"
        self.files[name] = data
        return name

    def state(self) -> bytes:
        """The markup, for telling whether it has been edited."""
        return bytes(etree.tostring(self.root))

    def members(self) -> dict[str, bytes]:
        """The files of the folder. The markup of a topic that was not edited keeps its bytes."""
        if self.state() == self._as_read:
            return self.files
        return self.files | {MARKUP: serialised(self.root)}


def remove(node: Node) -> None:
    node.getparent().remove(node)
