"""Seeded clicks, drags, keys, saves, talks and restarts, against a plain list of what was made."""

import random
from itertools import count

import pytest
from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QApplication, QMessageBox, QTabBar

from tis_gui.documents.reading import read_document
from tis_gui.documents.talk import Extent

SETS = "3, -1", "1, -1", "2, 0, -2", "3, 1, -1", "2, -2, 4", "0, 2, -4"


def work_on(page):
    """What the user can have made on a page, each thing with the arcs that it was made on."""
    run, arranged = page.run(), page.arrangement
    graph = run.graph and run.graph.matrix.tobytes()
    things = {("title", page.title), ("words", page.talk.words)} - {("title", ""), ("words", "")}
    if page.talk.words:
        things.add(("words", page.talk))
    things |= {("name", graph, name) for name in arranged.names}
    things |= {("mark", graph, vertex) for vertex in arranged.marked_vertices}
    things |= {("place", graph, place) for place in arranged.places}
    if page.edits:
        things.add(("arcs", graph, run.result.matrix.tobytes()))
    return frozenset(things)


class Lecturer:
    """`made` has a set of things for each page that has any, in order. Only making changes it."""

    def __init__(self, user, rng, path):
        self.user, self.rng, self.path = user, rng, path
        self.made, self.on_disk, self.numbers = [], None, count()
        self.results = path.with_name("league.txt")
        self.results.write_text("a b\nb c\nc a\nd a\nd b\nc d\n")

    def found(self, pages=None):
        return [work for work in map(work_on, pages or self.user.pages) if work]

    def slot(self, index):
        """The part of `made` that is this page's."""
        start = len([page for page in self.user.pages[:index] if work_on(page)])
        return slice(start, start + bool(work_on(self.user.pages[index])))

    def make(self, act, kind):
        user = self.user
        user.press("Ctrl+1", "End")
        if not user.model.editor.can_edit or user.graph.order < 2:
            return
        slot, before = self.slot(user.model.document.current), work_on(user.model.page)
        act()
        user.wait()
        after = work_on(user.model.page)
        assert {thing[0] for thing in before ^ after} == {kind}
        self.made[slot] = [after] if after else []

    def rename(self):
        self.make(lambda: self.user.rename(f"n{next(self.numbers)}"), "name")

    def mark(self):
        self.make(lambda: self.user.press("V", "M"), "mark")

    def edit(self):
        self.make(lambda: self.user.press("C"), "arcs")

    def drag_vertex(self):
        def drag():
            circle, near = self.user.window.canvas.circle, QPointF(next(self.numbers) % 40, 0)
            QApplication.processEvents()
            self.user.drag(circle, self.user.vertex(0), circle.origin_and_scale()[0] + near)

        if not self.user.model.page.arrangement.places:
            self.make(drag, "place")

    def title(self):
        self.make(lambda: self.user.plan(f"t{next(self.numbers)}"), "title")

    def words(self):
        extent, hold = self.rng.choice(list(Extent)), self.rng.random() < 0.3
        self.make(lambda: self.user.plan(None, f"w{next(self.numbers)}", extent, hold), "words")

    def type(self):
        self.user.type(self.rng.choice(SETS))

    def type_and_undo(self):
        source = self.user.model.page.source
        self.user.type("5, -1")
        self.user.press("Ctrl+Z")
        assert self.user.model.page.source is source

    def open(self):
        self.user.open(self.results)

    def click_input(self):
        panel = self.user.window.input
        controls = panel.construction.smallest, panel.construction.paper, panel.file.take
        if visible := [control for control in controls if control.isVisible()]:
            self.user.click(self.rng.choice(visible))

    def pick(self):
        user = self.user
        user.press("Ctrl+1", "Ctrl+5")
        user.wait()
        user.click_row(user.window.area.explore.tournaments.gallery.list, 0)

    def look(self):
        keys = "Left", "Home", "Ctrl+2", "Ctrl+4", "Ctrl+5", "Ctrl+PgUp", "Ctrl+PgDown", "Esc"
        self.user.press(*self.rng.choices(keys, k=3))

    def add_page(self):
        self.user.press("Ctrl+M", "Return")

    def tabs_in_view(self):
        tabs = self.user.window.pages.tabs
        QApplication.processEvents()
        count = tabs.count() if tabs.isVisible() else 0
        inside = tabs.rect().adjusted(0, -2, -40, 2)
        return [index for index in range(count) if inside.contains(tabs.tabRect(index))]

    def drag_tab(self):
        if len(tabs := self.tabs_in_view()) > 1:
            index, to = self.rng.sample(tabs, 2)
            pages = list(self.user.pages)
            pages.insert(to, pages.pop(index))
            self.made = self.found(pages)
            self.user.drag_tab(index, to)
            assert [page.key for page in self.user.pages] == [page.key for page in pages]

    def remove_page(self):
        if len(in_view := self.tabs_in_view()) > 1:
            index, tabs = self.rng.choice(in_view), self.user.window.pages.tabs
            del self.made[self.slot(index)]
            if tabs.tabsClosable():
                buttons = (tabs.tabButton(index, side) for side in QTabBar.ButtonPosition)
                self.user.click(next(filter(None, buttons)))
            else:  # narrow tabs have no cross
                self.user.click(tabs, tabs.tabRect(index).center())
                self.user.do("remove page")

    def save(self):
        self.user.press("Ctrl+S")
        self.user.wait()
        self.on_disk = list(self.made)

    def present(self):
        user, pages = self.user, self.user.pages
        keys = "PgDown PgDown PgUp C A V M ] Home Ctrl+Z Ctrl+Z Ctrl+Y Ctrl+M Ctrl+4 Ctrl+PgDown"
        user.press(self.rng.choice(["F5", "Shift+F5"]))
        for key in self.rng.choices([*keys.split(), "3"], k=12):
            user.press(*[key, "Return"] if key == "3" else [key])
        user.press("F5")
        assert [(p.source, p.step, p.view, p.exploration) for p in user.pages] == [
            (p.source, p.step, p.view, p.exploration) for p in pages
        ]

    def close_and_start(self):
        user = self.user
        if not user.window.close():
            if self.rng.random() < 0.7:
                user.answer("Save")
                self.on_disk = list(self.made)
            else:
                user.answer("Discard")
                self.made = list(self.on_disk or [])
        user.qtbot.waitUntil(user.window.isHidden)
        user.restart()

    def lose_power_while_saving(self):
        """The document is cut short, and the user saves what comes back."""
        if self.on_disk is not None:
            self.user.crash()
            self.path.write_bytes(self.path.read_bytes()[:60])
            self.user.start()
            self.user.wait()
            for box in self.user.window.findChildren(QMessageBox):
                box.reject()
            self.user.activate()
            self.user.press("Ctrl+S")
            self.user.answer("Replace it")
            self.on_disk = list(self.made)

    def crash_and_start(self):
        self.user.crash()
        self.user.start()


@pytest.mark.parametrize("seed", range(4))
def test_nothing_is_gone_unless_it_was_removed_or_discarded(user, path, seed):
    rng = random.Random(seed)
    lecturer = Lecturer(user, rng, path)
    weights = {
        "rename": 2, "mark": 2, "edit": 2, "drag_vertex": 2, "title": 2, "words": 1, "type": 5,
        "type_and_undo": 1, "open": 2, "click_input": 2, "pick": 2, "look": 4, "add_page": 1,
        "drag_tab": 3, "remove_page": 5, "save": 1, "present": 2, "close_and_start": 1,
        "crash_and_start": 1, "lose_power_while_saving": 1,
    }  # fmt: skip
    done = []
    for name in rng.choices(list(weights), list(weights.values()), k=90):
        done.append(name)
        user.window.canvas.setFocus()
        getattr(lecturer, name)()
        user.wait()
        assert not [box.text() for box in user.window.findChildren(QMessageBox) if box.isVisible()]
        assert lecturer.found() == lecturer.made, done
        if lecturer.on_disk is not None:
            assert lecturer.found(read_document(path.read_bytes()).pages) == lecturer.on_disk, done
        if lecturer.made != (lecturer.on_disk or []):
            assert user.window.isWindowModified(), done
