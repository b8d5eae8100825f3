"""SVG and HTML as a tree, in which text can only ever be text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"})
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Element(NamedTuple):
    tag: str
    attributes: dict[str, str]
    children: list[Element | str]


def element(tag: str, *children: Element | str, **attributes: str | None) -> Element:
    """`class_` and `font_size` stand for class and font-size. What is None is left out."""
    named = {
        name.rstrip("_").replace("_", "-"): value
        for name, value in attributes.items()
        if value is not None
    }
    return Element(tag, named, list(children))


def descendants(root: Element) -> Iterator[Element]:
    yield root
    for child in root.children:
        if isinstance(child, Element):
            yield from descendants(child)


def escaped(text: str) -> str:
    return _NOT_IN_XML.sub("\ufffd", text).translate(_ENTITIES)


def as_xml(node: Element | str) -> str:
    """A group of groups or of many elements has a line for each.

    >>> as_xml(element("text", "a < b", font_size="9"))
    '<text font-size="9">a &lt; b</text>'
    """
    if isinstance(node, str):
        return escaped(node)
    attributes = "".join(f' {name}="{escaped(value)}"' for name, value in node.attributes.items())
    if not node.children:
        return f"<{node.tag}{attributes}/>"
    is_long = len(node.children) > 3 or any(one.tag == "g" for one in [*descendants(node)][1:])
    gap = "\n" if is_long else ""
    inside = gap.join(map(as_xml, node.children))
    return f"<{node.tag}{attributes}>{gap}{inside}{gap}</{node.tag}>"
