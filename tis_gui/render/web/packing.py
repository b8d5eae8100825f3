"""All the screens in one file. What several of them share, down to one arc, is stored once."""

import json
from string import Template
from typing import Any

from tis_gui import resource_files
from tis_gui.render.backends.markup import Element, escaped
from tis_gui.render.figures.figure import FONT_FAMILIES
from tis_gui.render.figures.look import DARK, LIGHT, Palette


class Store:
    """Each distinct element is a row: its tag, its attributes, and its children or their rows.

    An element comes in both themes. Where their colours differ, it gets a class for that pair.
    """

    def __init__(self) -> None:
        self._rows: dict[str, int] = {}
        self._classes: dict[tuple[str, str, str], str] = {}

    def add(self, light: Element, dark: Element) -> int:
        attributes = dict(light.attributes)
        for name in "fill", "stroke":
            if attributes.get(name) != dark.attributes.get(name):
                paint = name, attributes.pop(name), dark.attributes[name]
                themed = self._classes.setdefault(paint, f"c{len(self._classes)}")
                attributes["class"] = f"{attributes.get('class', '')} {themed}".strip()
        row: list[object] = [light.tag, attributes]
        for child, twin in zip(light.children, dark.children, strict=True):
            if isinstance(child, Element) and isinstance(twin, Element):
                row.append(self.add(child, twin))
            else:
                row.append(child)
        return self._rows.setdefault(_json(row), len(self._rows))

    def rows(self) -> str:
        return "[" + ",\n".join(self._rows) + "]"

    def style(self) -> str:
        light = [_variables(LIGHT)]
        dark = [_variables(DARK)]
        for (attribute, in_light, in_dark), name in self._classes.items():
            light.append(f".{name}{{{attribute}:{in_light}}}")
            dark.append(f".{name}{{{attribute}:{in_dark}}}")
        return (
            f"{''.join(light)}\n@media screen and (prefers-color-scheme: dark){{{''.join(dark)}}}"
        )


def _variables(palette: Palette) -> str:
    names = "ground", "ink", "muted", "accent", "good", "bad", "wins", "losses"
    values = {name: getattr(palette, name) for name in names}
    values["line"] = palette.line(palette.arc, 0)
    values["wash"] = palette.wash(palette.accent)
    values["figure-font"] = ", ".join(FONT_FAMILIES)
    return ":root{" + ";".join(f"--{name}:{value}" for name, value in values.items()) + "}"


def _json(value: object) -> str:
    """With no <, so that no text can end the script that holds it."""
    text = json.dumps(value, ensure_ascii=False, separators=(",", ":"))
    return text.replace("<", "\\u003c").encode("utf-8", "backslashreplace").decode()


def html_file(title: str, store: Store, pages: list[str], screens: list[dict[str, Any]]) -> str:
    data = f'{{"pages":{_json(pages)},\n"screens":{_json(screens)},\n"rows":{store.rows()}}}'
    return Template(resource_files.text("web/page.html")).substitute(
        title=escaped(title),
        colours=store.style(),
        style=resource_files.text("web/page.css"),
        data=data,
        script=resource_files.text("web/page.js"),
    )
