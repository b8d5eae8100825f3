"""Make the README's pictures again from the product: python3 packaging/make_pictures.py

The web page needs Chromium on the PATH, and the handout poppler's pdftoppm.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import launcher

FOLDER = launcher.ROOT / "docs" / "pictures"


def draw() -> None:
    from PySide6.QtCore import QSettings, Qt
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QWidget

    import tis_gui as tis
    from tis_gui.documents.arrangement import View
    from tis_gui.explore.fact_table import UPSETS
    from tis_gui.explore.gallery.query import Query
    from tis_gui.ui.dialogs.export import ExportDialog
    from tis_gui.ui.start import open_window
    from tis_gui.ui.state.settings import Settings

    with tempfile.TemporaryDirectory() as settings:
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, settings)
        Settings().note_start()  # or the first start's offer would be in each picture
        window = open_window("4, 2, −2")
        window.resize(1280, 760)
        FOLDER.mkdir(exist_ok=True)
        model = window.model

        def settle() -> None:
            for _ in range(2):  # what is shown may ask for more work
                QTest.qWait(300)
                while not model.jobs.idle:
                    QTest.qWait(50)

        def shoot(name: str, widget: QWidget = window) -> None:
            settle()
            widget.grab().save(str(FOLDER / f"{name}.png"))

        model.position.go_to(dict(model.run.stages)[tis.Stage.ADD_ARCS][4])
        shoot("window")

        model.entry.enter("4, 2, −2", smallest=True)
        model.sketcher.take_over()
        for arc in (0, 1), (0, 2), (2, 3), (1, 4), (4, 3):
            model.sketcher.draw(arc)
        shoot("drawing")
        model.document.remove_page(1)

        model.entry.enter("3, 1, −1, −3", smallest=False)
        eight = (3, 1), (1, 3), (-1, 3), (-3, 1)
        model.explore(is_open=True, sequence=eight, whole_order=True, query=Query(sort=UPSETS.key))
        shoot("gallery")

        model.entry.enter("7, −5")
        model.show_view(View.RANKING)
        settle()
        window.export("tikz")
        (dialog,) = window.findChildren(ExportDialog)
        style = dialog.controls["style"].widget
        QTest.keyClick(style, Qt.Key.Key_Down)
        dialog.path.setText("figure.tikz")
        shoot("export", dialog)
        dialog.reject()
        window.discard_and_close()
    tis.write(tis.realize({4, 2, -2}), FOLDER / "demonstration.gif", width=800)


def draw_practice(work: Path) -> None:
    """The web page on a phone, beside two sheets of the handout."""
    from PIL import Image, ImageOps
    from playwright.sync_api import sync_playwright

    import tis_gui as tis

    practice = launcher.ROOT / "resources" / "practice.tis"
    tis.write(practice, work / "practice.html")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 390, "height": 800}, device_scale_factor=1.25)
        page.goto((work / "practice.html").as_uri() + "#page-4")
        for vertex in "v1", "v2", "v1", "v3", "v1", "v4", "v2", "v3":
            page.click(f".picture #{vertex}")
        page.screenshot(path=work / "part-0.png")
    tis.write(practice, work / "practice.pdf", handout=True)
    sheets = "-png", "-l", "2", "-scale-to", "1000", "practice.pdf", "part"
    subprocess.run(["pdftoppm", *sheets], cwd=work, check=True)
    parts = [ImageOps.expand(Image.open(path), 1, "grey") for path in sorted(work.glob("part-*"))]
    gap = 24
    whole = Image.new("RGB", (sum(part.width + gap for part in parts) - gap, 1002), "white")
    left = 0
    for part in parts:
        whole.paste(part, (left, 0))
        left += part.width + gap
    whole.save(FOLDER / "practice.png")


if __name__ == "__main__":
    if Path(sys.prefix).resolve() == launcher.VENV.resolve():
        os.environ.update(QT_QPA_PLATFORM="offscreen", QT_SCALE_FACTOR="1.5")
        draw()
        with tempfile.TemporaryDirectory() as folder:
            draw_practice(Path(folder))
    else:
        launcher.prepare("test")
        sys.exit(launcher.call(launcher.PYTHON, __file__))
