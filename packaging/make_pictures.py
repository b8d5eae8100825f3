"""Make the README's pictures again from the product: python3 packaging/make_pictures.py"""

import os
import sys
import tempfile
from pathlib import Path

import launcher

FOLDER = launcher.ROOT / "docs" / "pictures"


def draw() -> None:
    from PySide6.QtCore import QSettings
    from PySide6.QtWidgets import QApplication

    import tis_gui as tis
    from tis_gui.ui.start import open_window

    with tempfile.TemporaryDirectory() as settings:
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, settings)
        window = open_window("4, 2, −2")
        window.resize(1280, 760)
        steps = window.model.run.steps
        window.model.go_to(
            next(i for i, s in enumerate(steps) if s.title == "Add Arcs, step 3 of 6")
        )
        QApplication.processEvents()
        FOLDER.mkdir(exist_ok=True)
        window.grab().save(str(FOLDER / "window.png"))
        window.close()
    tis.write(tis.realize({4, 2, -2}), FOLDER / "demonstration.gif", width=800)


if __name__ == "__main__":
    if Path(sys.prefix).resolve() == launcher.VENV.resolve():
        os.environ.update(QT_QPA_PLATFORM="offscreen", QT_SCALE_FACTOR="1.5")
        draw()
    else:
        launcher.prepare()
        sys.exit(launcher.call(launcher.PYTHON, __file__))
