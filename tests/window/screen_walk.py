"""Walks through the window's states and dialogs on a given screen, and prints each fault.

A process has one screen and one system font, so `test_small_screen.py` runs this as a program:

    python tests/window/screen_walk.py WIDTH HEIGHT FONT_SCALE FOLDER [WALK ...]

FOLDER takes the settings, and with TIS_PICTURES set, a picture of each state.
"""

import json
import os
import sys
from pathlib import Path

import geometry
from conftest import User
from geometry import TITLE_BAR
from PySide6.QtCore import QPoint, QSettings
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QMenu, QTabWidget

from tis_gui.core.graphs.families import FAMILIES
from tis_gui.documents.arrangement import View
from tis_gui.questions import KINDS
from tis_gui.ui.widgets.dialog import message_box

LONG = "W" * 300
LEAST_PICTURE = 180


def questions(user, folder):
    yield "the first start"
    for key in *list(KINDS)[1:], "imbalance-set":
        user.choose(user.window.input.kind, key)
        yield key
    for text in "6, -10", "2.5", "201, 51, -99, -149", f"{2 * 10**30 + 2}, -6", "4, 2, -2":
        user.type(text)
        yield f"typed {text}"
    for view in View:
        user.do(view)
        yield view
    user.press("Ctrl+4", "R")
    yield "reversing"
    user.press("R", "Ctrl+1", "D")
    yield "vertices"
    user.press("I")
    yield "facts"
    user.press("I", "Home")
    for step in range(len(user.model.run.steps) - 1):
        yield f"step {step + 1}"
        user.press("Right")
    user.press("Left", "Left", "N", "Ctrl+2")
    yield "notes"
    user.press("N", "Ctrl+1")


def pages(user, folder):
    user.type("4, 2, -2")
    user.press("T")
    yield "an exercise"
    user.do("hint")
    yield "a hint"
    user.do("draw")
    yield "a drawing"
    user.open(_results(folder))
    yield "results"
    user.press("Ctrl+4")
    yield "results ranked"
    user.press("Ctrl+1")
    user.do(next(iter(FAMILIES)))
    user.dialog(QDialog).accept()
    user.activate()
    user.press("I")
    yield "a given graph with facts"
    user.press("I")
    user.do("lecture")
    if user.window.findChildren(QDialog):
        user.answer("Discard")
    user.wait()
    for page in range(len(user.pages)):
        user.model.document.turn_to(page)
        yield f"page {page + 1} of the lecture"
    user.model.document.turn_to(3)
    user.wait()
    user.press("Left")
    yield "away from the talk's step"
    user.press(*["Ctrl+D"] * 14)
    yield "many pages"
    user.do("practice")
    user.answer("Discard")
    user.wait()
    for picture in range(14):
        yield f"picture {picture + 1} of the practice"
        user.press("PgDown")
    user.press("Esc")
    for page in 0, 9:
        user.model.document.turn_to(page)
        yield f"page {page + 1} of the practice"


def talk(user, folder):
    user.do("lecture")
    if user.window.findChildren(QDialog):
        user.answer("Discard")
    user.wait()
    user.press("F5")
    for picture in range(24):
        yield f"picture {picture + 1} of the talk"
        user.press("Right")
    user.press("Esc")


def explore(user, folder):
    user.type("4, 2, -2")
    user.press("Ctrl+5")
    yield "the gallery"
    user.type("2, 0, -2")
    tab = user.window.area.explore.tournaments
    user.click(tab.strip.buttons[2])
    yield "several sequences"
    query = tab.gallery.query
    user.choose(query.sort, "-automorphisms")
    yield "sorted"
    for index in 1, query.only.count() - 1:
        user.choose(query.only, query.only.itemData(index))
        yield f"condition {index}"
    user.type("6, -10")
    yield "nothing to explore"
    tabs = user.window.area.explore.tabBar()
    user.click(tabs, tabs.tabRect(1).center())
    yield "the atlas"
    user.press("Right")
    yield "a cell of the atlas"
    atlas = user.window.area.explore.atlas
    for claim in "ord <= 2z", "ord/(x - 4) <= 2*x + y - 1":
        user.fill(atlas.claim, claim)
        yield f"the claim {len(claim)}"
    user.click(tabs, tabs.tabRect(0).center())
    user.press("Ctrl+1")


def dialogs(user, folder):
    user.type("4, 2, -2")
    user.press("Ctrl+D", "V")
    names = "terms", "about", "describe", "equal sums", "arc", "rename", "plan", "compare"
    for name in *names, "add words", *FAMILIES:
        user.do(name)
        yield name
        _close(user)
    user.do("shortcuts")
    tabs = user.dialog(QDialog).findChild(QTabWidget)
    for index in range(tabs.count()):
        tabs.setCurrentIndex(index)
        yield f"shortcuts {index}"
    _close(user)
    user.press("Ctrl+E")
    dialog = user.dialog(QDialog)
    for index in range(dialog.format.count()):
        user.choose(dialog.format, dialog.format.itemData(index))
        yield f"export {dialog.format.currentData()}"
    user.choose(dialog.format, "png")
    user.fill(dialog.path, folder / LONG / LONG)
    user.click(dialog.confirm)
    yield "export refused"
    if not geometry.in_view(dialog.remark).height():
        print("export refused: the reason is out of view")
    _close(user)
    user.press("T")
    user.do("targets")
    yield "targets"
    _close(user)
    user.open(_results(folder))
    user.do("read as")
    user.wait()
    dialog = user.dialog(QDialog)
    for kind in "games", "matrix":
        user.choose(dialog.boxes["table"], kind)
        yield f"read as {kind}"
    _close(user)
    messages = {"words": "Some words. " * 200, "lines": "A line\n" * 99, "name": LONG * 9}
    for name, text in messages.items():
        message_box(user.window, text, {"Save": print, "Discard": print, "Cancel": None})
        yield f"a message of long {name}"
        _close(user)
    user.window.report_crash(ValueError("Some words. " * 200))
    yield "a crash"
    user.click(next(one for one in user.dialog().buttons() if "Details" in one.text()))
    yield "the details of a crash"
    _close(user)


def long_names(user, folder):
    path = folder / f"{LONG[:100]}.csv"
    path.write_text(f"winner,loser,{LONG}\n{LONG},b,sunny\nb,c,wet\n")
    user.open(path)
    user.press("Ctrl+D", "V")
    yield "long names"
    for name in "arc", "rename", "plan", "compare", "targets", "read as", "export":
        user.do(name)
        yield f"{name} with long names"
        _close(user)


def menus(user, folder):
    user.type("4, 2, -2")
    user.press("Ctrl+D", "Ctrl+4", "V")
    for index, menu in enumerate(user.window.findChildren(QMenu)):
        menu.popup(user.window.mapToGlobal(QPoint(20, 20)))
        yield f"menu {index} {menu.title()}"
        menu.close()
    user.activate()


WALKS = {
    walk.__name__: walk for walk in (questions, pages, explore, dialogs, long_names, menus, talk)
}


def _results(folder):
    path = folder / "The results of the autumn league, second division.csv"
    teams = [f"Team {letter} of the county" for letter in "ABCDEFGH"]
    games = [
        f"{home},{away},{(3 * i + j) % 4},{(i + 2 * j) % 3}"
        for i, home in enumerate(teams)
        for j, away in enumerate(teams[:i])
    ]
    path.write_text("\n".join(["home,away,home goals,away goals", *games[2:]]))
    return path


def _close(user):
    user.dialog(QDialog).close()
    user.activate()


def _faults_of_main(user):
    window = user.window
    yield from geometry.faults_of(window)
    for bar in window.view_bar, window.transport, window.pages, window.status:
        yield from geometry.small_targets(bar)
    for part in window.input.field, window.input.verdict.headline, window.input.problem:
        if part.isVisible() and not geometry.is_whole(part):
            yield f"{geometry.name_of(part)} is out of view"
    words = window.explanation.text
    if words.isVisible() and geometry.in_view(words).height() < words.fontMetrics().height():
        yield "the step's words are out of view"
    for picture in *window.canvas.views, window.canvas.chart:
        if picture.isVisible() and min(picture.width(), picture.height()) < LEAST_PICTURE:
            yield f"the picture has only {picture.width()}×{picture.height()}"


def _check(user, state, folder):
    user.wait()
    for _ in range(5):  # each layout that changes asks the one around it
        QApplication.processEvents()
    dialogs = [one for one in user.window.findChildren(QDialog) if one.isVisible()]
    top = QApplication.activePopupWidget() or (dialogs[-1] if dialogs else user.window)
    faults = list(_faults_of_main(user) if top is user.window else geometry.faults_of(top))
    if "TIS_PICTURES" in os.environ:
        top.grab().save(str(folder / f"{state}.png"))
    if not isinstance(top, QMenu):
        faults += _round_with_tab(top)
    for fault in dict.fromkeys(faults):
        print(f"{state}: {fault}")


def _round_with_tab(top):
    """Afterwards all is as it was, so that the next state starts where a user would be."""
    top.activateWindow()
    QTest.qWaitForWindowActive(top)
    focused = top.focusWidget()
    bars = [area.verticalScrollBar() for area in geometry.shown_in(top, geometry.QScrollArea)]
    places = [bar.value() for bar in bars]
    faults = list(geometry.hidden_tab_stops(top))
    if focused:
        focused.setFocus()
    for bar, place in zip(bars, places, strict=True):
        bar.setValue(place)
    return faults


class _Waiter:
    """What `User` needs of pytest-qt."""

    def waitUntil(self, is_done):
        for _ in range(500):
            if is_done():
                return
            QTest.qWait(10)
        raise TimeoutError


def main(width, height, font_scale, folder, *walks):
    folder = Path(folder)
    screen = {"name": "small", "width": int(width), "height": int(height), "logicalDpi": 96}
    (folder / "screens.json").write_text(json.dumps({"screens": [screen]}))
    os.chdir(folder)  # a drive's colon in the path would end the option
    application = QApplication(["tis-gui", "-platform", "offscreen:configfile=screens.json"])
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(folder))
    font = application.font()
    font.setPointSizeF(font.pointSizeF() * float(font_scale))
    application.setFont(font)
    user = User(_Waiter())
    user.window.setGeometry(application.primaryScreen().geometry().adjusted(2, TITLE_BAR, -2, -2))
    for walk in walks or WALKS:
        for state in WALKS[walk](user, folder):
            _check(user, state, folder)
    user.quit()
    assert not user.crashes


if __name__ == "__main__":
    main(*sys.argv[1:])
