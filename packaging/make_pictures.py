"""Make the README's pictures again from the product: python3 packaging/make_pictures.py"""

import os
import sys
import tempfile
from pathlib import Path

import launcher

FOLDER = launcher.ROOT / "docs" / "pictures"


def draw() -> None:
    from PySide6.QtCore import QSettings
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QSpinBox

    import tis_gui as tis
    from tis_gui.documents.arrangement import SortBy, View
    from tis_gui.ui.start import open_window

    with tempfile.TemporaryDirectory() as settings:
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, settings)
        window = open_window("4, 2, −2")
        window.resize(1280, 760)
        FOLDER.mkdir(exist_ok=True)
        model = window.model

        def shoot(name: str) -> None:
            for _ in range(2):  # what is shown may ask for more work
                QTest.qWait(300)
                while not model.jobs.idle:
                    QTest.qWait(50)
            window.grab().save(str(FOLDER / f"{name}.png"))

        model.position.go_to(dict(model.run.stages)[tis.Stage.ADD_ARCS][2])
        shoot("window")
        model.entry.enter("11, −7")
        model.show_view(View.RANKING)
        model.editor.sort_by(SortBy.UPSETS)
        shoot("ranking")
        model.entry.enter("1, −1, 3, −3")
        model.explore(is_open=True)
        shoot("gallery")
        assert window.explore
        (order,) = window.explore.tournaments.findChildren(QSpinBox)
        order.setValue(8)
        order.editingFinished.emit()
        shoot("gallery")
        window.discard_and_close()
    tis.write(tis.realize({4, 2, -2}), FOLDER / "demonstration.gif", width=800)


if __name__ == "__main__":
    if Path(sys.prefix).resolve() == launcher.VENV.resolve():
        os.environ.update(QT_QPA_PLATFORM="offscreen", QT_SCALE_FACTOR="1.5")
        draw()
    else:
        launcher.prepare()
        sys.exit(launcher.call(launcher.PYTHON, __file__))
