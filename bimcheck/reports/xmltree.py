"""Building XML that holds users' text, and reading XML that users send."""

import re
from typing import Any

from lxml import etree

Node = Any
"""An lxml element. lxml ships no types."""

XSI = "http://www.w3.org/2001/XMLSchema-instance"

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def legal(text: object) -> str:
    """Without the characters that an IFC string can hold and XML cannot."""
    said = str(text)
    return said if said.isprintable() else _NOT_XML.sub("", said)


def add(parent: Node, tag: str, text: object = None, /, **attributes: object) -> Node:
    """A new last child, in the namespace of its parent."""
    own = parent.tag
    node = etree.SubElement(parent, own[: own.find("}") + 1] + tag)
    for name, value in attributes.items():
        node.set(name, legal(value))
    if text is not None:
        node.text = legal(text)
    return node


def serialised(root: Node) -> bytes:
    etree.indent(root)
    body: bytes = etree.tostring(root.getroottree(), encoding="utf-8")
    return b'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n' + body + b"\n"


def parsed(data: bytes) -> Node:
    """The root element. Nothing is fetched or expanded; what is not plain XML raises ValueError."""
    parser = etree.XMLParser(resolve_entities=False, no_network=True, load_dtd=False, remove_blank_text=True)
    try:
        root = etree.fromstring(data.lstrip(b" \t\r\n") if data[1:2] != b"\0" else data, parser)
    except etree.XMLSyntaxError as error:
        raise ValueError(error.msg) from None
    if root.getroottree().docinfo.doctype:
        raise ValueError("DOCTYPE")
    return root
