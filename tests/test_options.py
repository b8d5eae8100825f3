"""The manual's recipe for an option is all that it takes, and bad options are named."""

import re
import shutil
import subprocess
import sys
import textwrap

import pytest

import tis_gui as tis
from tis_gui.documents.reading import read_document

from support import ROOT

_TRIAL = """
import sys
from PySide6.QtCore import QSettings
QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, ".")
from tis_gui.ui.start import open_window
window = open_window(None)
from pathlib import Path
import tis_gui as tis
from tis_gui import cli
from tis_gui.cli.arguments import options_in, parse
from tis_gui.documents.reading import read_document
from tis_gui.ui.dialogs.export import ExportDialog

cli.main(["solve", "1,-1", "--ring", "-o", "a.tis"])
tis.write(tis.realize({1, -1}), "b.tis", ring=True, border=True)
for name in "a.tis", "b.tis":
    assert read_document(Path(name).read_bytes()).pages[0].arrangement.ring
assert options_in(parse(["solve", "0", "--border"])).border
assert options_in(parse(["solve", "0", "--across", "3"])).across == 3

action = window.commands.actions["ring"]
action.trigger()
assert window.model.page.arrangement.ring and action.isChecked()
window.model.undo()
assert not action.isChecked()

window.export("png")
dialog = window.findChild(ExportDialog)
dialog.controls["border"].widget.click()
dialog.controls["across"].widget.setCurrentIndex(1)
assert dialog.options.border and dialog.options.across == 3
dialog.reject()
window.export("png")
assert window.findChildren(ExportDialog)[-1].options.border
window.findChildren(ExportDialog)[-1].reject()
window.discard_and_close()
"""


def test_the_recipe_for_an_option(tmp_path):
    for folder in "tis_gui", "resources":
        shutil.copytree(ROOT / folder, tmp_path / folder)
    recipe = (ROOT / "docs/architecture.md").read_text("utf-8")
    rows = re.findall(r"(?s)```python\n# in (\S+)\n(.*?)```", recipe)
    assert len(rows) == 2
    choice = 'across: Annotated[int, ExportOption("Across", choices={2: "Two", 3: "Three"})] = 2\n'
    rows.append(("export/options.py", choice))
    for name, row in rows:
        file = tmp_path / "tis_gui" / name
        before, end, after = file.read_text("utf-8").partition("    ] = False\n")
        file.write_text(before + end + textwrap.indent(row, "    ") + after, "utf-8")
    done = subprocess.run([sys.executable, "-c", _TRIAL], cwd=tmp_path, capture_output=True)
    assert done.returncode == 0, done.stderr.decode()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"view": "side"}, "view must be circle, ranking, matrix or both, not 'side'"),
        ({"style": None}, "style must be colour or print, not None"),
        ({"rank": "hand"}, "rank must be upsets or imbalance, not 'hand'"),
        ({"vertices": ""}, "vertices must be imbalance, score, name or nothing"),
        ({"dpi": 35}, "dpi must be a whole number from 36 to 2400"),
        ({"dpi": 300.0}, "dpi must be a whole number"),
        ({"width": 10_001}, "width must be a whole number from 100 to 10000"),
        ({"width": "121cm"}, "from 2 to 120 cm"),
        ({"speed": 0}, "speed must be a number from 0.1 to 20"),
    ],
)
def test_bad_options_are_named(tmp_path, options, message):
    with pytest.raises(tis.InputError, match=message):
        tis.write(tis.realize({0}), tmp_path / "a.txt", **options)


def test_the_limits_themselves_are_allowed(tmp_path):
    for options in (
        {"dpi": 36, "width": "2cm", "speed": 20},
        {"dpi": 2400, "width": "120cm"},
        {"dpi": None},
    ):
        tis.write(tis.realize({1, -1}), tmp_path / "a.txt", **options)
        assert (tmp_path / "a.txt").read_text() == "v1 v2\n"


def test_any_true_value_turns_a_switch_on(tmp_path):
    tis.write(tis.realize({1, -1}), tmp_path / "a.tis", gaps=1)
    assert read_document((tmp_path / "a.tis").read_bytes()).pages[0].arrangement.gaps is True
