"""Each recipe in the manual is all that it takes. It is followed in a copy of the source."""

import re
import shutil
import subprocess
import sys
import textwrap

import pytest

from support import ROOT

_START = """
from PySide6.QtCore import QSettings
QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, ".")
from tis_gui.ui.start import open_window
window = open_window("4, 2, -2")
model = window.model

from pathlib import Path
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
import states
import tis_gui as tis
from tis_gui import cli
from tis_gui.documents.reading import read_document
from tis_gui.documents.writing import document_bytes
from tis_gui.ui.dialogs.export import ExportDialog

def press(keys):
    QTest.keySequence(window, QKeySequence(keys))
    states.wait(model.jobs)

def click(widget):
    assert widget.isVisible()
    QTest.mouseClick(widget, Qt.MouseButton.LeftButton, pos=QPoint(10, widget.height() // 2))
    states.wait(model.jobs)

def reopened():
    return read_document(document_bytes([model.page])).pages[0]

window.resize(1280, 700)
window.activateWindow()
assert QTest.qWaitForWindowActive(window)
states.wait(model.jobs)
"""


def examples(heading):
    """The rows that a recipe gives, by the file that each goes in."""
    manual = (ROOT / "docs/recipes.md").read_text("utf-8")
    recipe = manual.split(f"## {heading}\n")[1].split("\n## ")[0]
    return dict(re.findall(r"```python\n *# in (\S+)\n *(.*)\n *```", recipe))


class SourceCopy:
    def __init__(self, folder):
        self.folder = folder
        for name in "tis_gui", "resources":
            shutil.copytree(ROOT / name, folder / name)
        shutil.copy(ROOT / "tests/states.py", folder)

    def add(self, name, row, after):
        """Put a row below the first line that has the text `after`."""
        file = self.folder / "tis_gui" / name
        text = file.read_text("utf-8")
        line = re.search(rf"(?m)^( *).*{re.escape(after)}.*\n", text)
        file.write_text(f"{text[: line.end()]}{line[1]}{row}\n{text[line.end() :]}", "utf-8")

    def run(self, trial):
        script = f"{_START}{textwrap.dedent(trial)}\nwindow.discard_and_close()"
        done = subprocess.run(
            [sys.executable, "-c", script], cwd=self.folder, capture_output=True, timeout=120
        )
        assert done.returncode == 0, done.stderr.decode()
        assert b"Traceback" not in done.stderr  # Qt only prints an error in a slot


@pytest.fixture
def source(tmp_path):
    return SourceCopy(tmp_path)


def add_view_row(source):
    name = "documents/arrangement.py"
    source.add(name, examples("Add a view")[name], after='CIRCLE = "circle"')


def test_a_view(source):
    add_view_row(source)
    name = "render/scene.py"
    source.add(name, examples("Add a view")[name], after="View.CIRCLE: ")
    source.run("""
        press("Ctrl+6")
        assert window.canvas.circle.isVisible()
        assert window.canvas.ranking.isVisible()
        assert not window.canvas.matrix.isVisible()
        assert model.page.arrangement.proved
        assert reopened().view == "duo"

        press("Ctrl+1")
        click(window.view_bar.buttons["duo"])
        assert model.view == "duo"

        assert cli.main(["solve", "3,-1", "--view", "duo", "-o", "a.svg"]) == 0
        pictures = set()
        for view in "circle", "ranking", "both", "duo":
            tis.write(tis.realize({3, -1}), "a.tex", view=view)
            pictures.add(Path("a.tex").read_bytes())
        assert len(pictures) == 4

        press("Ctrl+E")
        dialog = window.findChild(ExportDialog)
        assert dialog.controls["view"].widget.currentText() == "Duo"
        dialog.reject()
    """)


def test_a_view_with_no_picture_is_not_drawn_as_another(source):
    add_view_row(source)
    source.run("""
        with pytest.raises(AssertionError, match="duo needs an entry"):
            tis.write(tis.realize({3, -1}), "a.svg", view="duo")
    """)


def test_a_control_of_each_kind_in_each_place(source):
    name = "explore/gallery/query.py"
    source.add(name, examples("Add a control to Explore")[name], after="seed: Annotated")
    choice = 'ink: Annotated[str, Control(label="Ink", choices={"a": "A", "b": "B"})] = "a"'
    source.add("explore/atlas.py", choice, after="fixed: Annotated")
    number = 'tiles: Annotated[int, Control(label="Tiles", allowed=range(1, 9))] = 4'
    source.add("documents/exploration.py", number, after="on_atlas: Annotated")
    source.run("""
        press("Ctrl+5")
        explore = window.area.explore
        strong = explore.tournaments.gallery.query.controls.widgets["strong"]
        click(strong)
        assert reopened().exploration.query.strong

        tiles = explore.controls.widgets["tiles"]
        assert tiles.isVisible()
        QTest.keyClick(tiles, Qt.Key.Key_Up)
        assert reopened().exploration.tiles == 5

        explore.setCurrentIndex(1)
        ink = explore.atlas.controls.widgets["ink"]
        assert ink.isVisible()
        QTest.keyClick(ink, Qt.Key.Key_Down)
        assert reopened().exploration.atlas.ink == "b"

        saved = document_bytes([model.page])
        for good, bad in (b'"tiles": 5', b'"tiles": 9'), (b'"ink": "b"', b'"ink": "c"'):
            with pytest.raises(tis.InputError, match="cannot be"):
                read_document(saved.replace(good, bad))

        model.explore(**vars(type(model.page.exploration)(is_open=True, on_atlas=True)))
        assert not strong.isChecked()
        assert tiles.value() == 4
        assert ink.currentText() == "A"
    """)


def test_a_command(source):
    name = "ui/shell/menus/steps.py"
    source.add(name, examples("Add a command")[name], after='Command("last"')
    source.run("""
        action = window.commands.actions["second"]
        assert action in window.commands.menus["jump"].actions()
        assert not action.isEnabled()
        press("Home")
        assert action.isEnabled()
        press("Ctrl+J")
        assert model.frame.index == 1
    """)


def test_an_option(source):
    for name, row in examples("Add an option").items():
        source.add(name, row, after="] = False")
    choice = 'across: Annotated[int, ExportOption("Across", choices={2: "Two", 3: "Three"})] = 2'
    source.add("export/options.py", choice, after="] = False")
    source.run("""
        from tis_gui.cli.arguments import options_in, parse

        cli.main(["solve", "1,-1", "--ring", "-o", "a.tis"])
        tis.write(tis.realize({1, -1}), "b.tis", ring=True, border=True)
        for name in "a.tis", "b.tis":
            assert read_document(Path(name).read_bytes()).pages[0].arrangement.ring
        assert options_in(parse(["solve", "0", "--border"])).border
        assert options_in(parse(["solve", "0", "--across", "3"])).across == 3

        action = window.commands.actions["ring"]
        action.trigger()
        assert model.page.arrangement.ring
        assert action.isChecked()
        model.undo()
        assert not action.isChecked()

        window.export("png")
        dialog = window.findChild(ExportDialog)
        dialog.controls["border"].widget.click()
        dialog.controls["across"].widget.setCurrentIndex(1)
        assert dialog.options.border
        assert dialog.options.across == 3
        dialog.reject()
        window.export("png")
        assert window.findChildren(ExportDialog)[-1].options.border
        window.findChildren(ExportDialog)[-1].reject()
    """)
