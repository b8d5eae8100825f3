"""A few thousand seeded actions, with the window held against the model after each."""

import random
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication, QDialog

import tis_gui as tis
from tis_gui.core.basics.notation import signed
from tis_gui.documents.arrangement import View
from tis_gui.documents.page import Page
from tis_gui.documents.reading import read_document
from tis_gui.documents.sources import NoGraph
from tis_gui.documents.writing import document_bytes
from tis_gui.questions import IMBALANCE_SET
from tis_gui.render.figures.figure import Arrows, Cells, Node
from tis_gui.render.figures.look import Look
from tis_gui.render.scene import picture
from tis_gui.render.views.discs import caption_in_effect
from tis_gui.render.views.matrix import NEW_WIN, WIN
from tis_gui.render.views.seating import line_of
from tis_gui.replay.adding import table_of
from tis_gui.ui.dialogs.export import ExportDialog
from tis_gui.ui.inspector.inspector import FACTS
from tis_gui.ui.state.builder import Building

import oracles
import support

KEYS = [
    "Left", "Left", "Right", "Right", "Home", "End", "Up", "Down", "PgUp", "PgDown", "Space", "R",
    "A", "C", "Esc", "Ctrl+Z", "Ctrl+Z", "Ctrl+Y", "Ctrl+1", "Ctrl+2", "Ctrl+3", "Ctrl+=", "Ctrl+-",
    "Ctrl+0", "F5", "Ctrl+T", "Ctrl+Shift+C", "Ctrl+4", "Ctrl+4", "Ctrl+5", "V", "V", "M", "[", "]",
    "Alt+Left", "Ctrl+Backspace", "Ctrl+M", "Ctrl+PgUp", "Ctrl+PgDown", "Ctrl+Shift+PgUp", "N",
    "Shift+F5", "T", "T", "H", "H", "H", "F", "B", "Return", "Return", "Shift+A", "Del",
    "Ctrl+Shift+N",
]  # fmt: skip
TEXTS = [
    "4,2,-2",
    "0",
    "1,-1",
    "6,-10",
    "3,-2",
    "2,4",
    "4,-6",
    "31,-29",
    "x",
    "2.5",
    "3,-",
    "1,1,1",
    "999,-1^2",
    "2,-200",
    "99999999,-3",
]


def shown(matrix, measure):
    wins, losses = matrix.sum(1).tolist(), matrix.sum(0).tolist()
    return [
        str(w) if measure == "score" else signed(w - x) for w, x in zip(wins, losses, strict=True)
    ]


def picture_of(page):
    if page.has_only_words:
        return page.name
    run = page.run()
    settled = replace(page.arrangement, proved=False)  # what is proved is not stored
    figure = picture(page.frame(run), page.view, Look(arrangement=settled), True)
    return page.name, repr(list(support.placed_shapes(figure.shapes)))


def check_saving(user):
    pages = user.model.document.pages
    back = read_document(document_bytes(pages)).pages
    assert len(back) == len(pages)
    at = user.model.document.current
    assert picture_of(back[at]) == picture_of(pages[at])
    if not user.model.out_of_date and not user.model.display.presenting:
        assert pages[at].frame(user.model.run).index == user.model.frame.index


def check(user):
    model, window = user.model, user.window
    frame = model.frame
    assert frame.run is model.run
    words = window.area.caption if model.display.presenting else window.explanation
    title = "Stopped" if model.builder.state is Building.STOPPED else frame.words.title
    assert words.title.text().replace("\u200b", "") == title
    if not model.display.on_canvas:
        return
    assert window.inspector.table.model().rowCount() == frame.present
    if model.entry.problem:
        assert window.canvas.veil.isVisible()
    elif not model.out_of_date:
        assert not window.canvas.veil.isVisible()
        question = model.entry.question
        if question and question.kind is IMBALANCE_SET and model.run.graph:
            assert model.run.graph.imbalance_set == set(question.values)
            assert model.run.graph.is_tournament == question.verdict.realizable
    if not frame.present or window.canvas.chart.isVisible():
        return
    matrix = np.zeros((frame.graph.order,) * 2, int)
    matrix[: frame.present, : frame.present] = frame.graph_so_far().to_numpy()
    rows = window.inspector.table.model()
    assert rows.data(rows.index(0, 1)) == shown(matrix, frame.measure)[frame.classes.seated[0]]
    counted = matrix.copy()
    if (table := table_of(frame)) and not model.look.arrangement.old_arcs:
        pair = np.arange(table.n) // 2
        matrix[: table.n, : table.n] *= pair[:, None] == pair  # the old arcs are hidden
    if window.canvas.circle.isVisible() and len(matrix) <= 32:
        shapes = list(support.shapes_of(window.canvas.circle.figure()))
        nodes = [shape for shape in shapes if isinstance(shape, Node)]
        caption = caption_in_effect(frame, model.look.arrangement)
        if caption in ("score", "imbalance"):
            assert [node.text for node in nodes] == shown(counted, caption)[: frame.present]
        drawn = {
            end
            for shape in shapes
            if isinstance(shape, Arrows) and shape.head and shape.style not in ("hint", "next arc")
            for end in shape.ends
        }
        at_least, at_most = (
            {(nodes[i].name, nodes[j].name) for i, j in np.argwhere(arcs)}
            for arcs in (matrix, counted)
        )
        # Old arcs that are marked or pointed at are drawn even while the others are hidden.
        assert at_least <= drawn <= at_most
    if window.canvas.matrix.isVisible() and len(matrix) < 100:
        cells = support.shapes_of(window.canvas.matrix.figure(), Cells)[0]
        top, left, span = window.canvas.matrix.place()[0].viewport
        line = line_of(frame, model.look.arrangement, View.MATRIX)
        seen = np.ix_(line[top : top + span], line[left : left + span])
        assert (np.isin(cells.codes, (WIN, NEW_WIN)) == matrix[seen]).all()


def explore_controls(page):
    tab = page.tournaments
    lists = tab.sequences.viewport(), tab.gallery.list.viewport()
    return [page.tabBar(), page.atlas.grid, *lists, *tab.strip.buttons[:3], tab.gallery.go_on]


@pytest.mark.parametrize("seed", range(3))
def test_random_use(user, tmp_path, seed):
    rng, window = random.Random(seed), user.window
    user.tab(FACTS)
    user.details()
    files = [tmp_path / "named.csv", tmp_path / "many.txt", tmp_path / "bad.txt"]
    tis.write(
        tis.Tournament(oracles.random_matrix(40, seed), [f"<b>{i}" for i in range(40)]), files[0]
    )
    files[1].write_text("111\n101\n110111\n1\n")
    files[2].write_text("a b\nb c")

    def somewhere(widget):
        return QPoint(rng.randrange(max(widget.width(), 1)), rng.randrange(max(widget.height(), 1)))

    def key():
        window.canvas.setFocus()
        user.press(rng.choice(KEYS))

    def type_():
        numbers = [2 * rng.randint(-4, 4) + seed % 2 for _ in range(rng.randint(1, 4))]
        user.type(rng.choice([rng.choice(TEXTS), ", ".join(map(str, numbers))]), wait=False)

    def point():
        view = rng.choice([*window.canvas.views])
        if view.isVisible():
            rng.choice(
                [user.click, user.click, user.move, lambda w, p: user.drag(w, p, somewhere(w))]
            )(view, somewhere(view))

    def draw():
        if window.canvas.circle.isVisible() and user.model.sketcher.sketch_status:
            ends = (user.vertex(rng.randrange(user.graph.order)) for _ in range(2))
            user.drag(window.canvas.circle, *ends)

    def click():
        panel = window.input
        widget = rng.choice(
            [
                panel.number_line,
                panel.construction.smallest,
                panel.construction.paper,
                panel.file.take,
                panel.file.page,
                window.transport.timeline,
                window.inspector.table.viewport(),
                window.inspector.tabs.tabBar(),
                window.inspector.outline.viewport(),
                window.explanation.chart,
                window.canvas.old_arcs,
                window.status.cancel,
                *window.inspector.facts.buttons.values(),
                window.pages.tabs,
                window.view_bar.offer,
                *([] if window.area.explore is None else explore_controls(window.area.explore)),
            ]
        )
        if widget.isVisible():
            user.click(widget, somewhere(widget))

    def change_kind():
        if window.input.isVisible():
            window.input.kind.setFocus()
            user.press(rng.choice(["Up", "Up", "Up", "Down"]))

    def export():
        while popup := QApplication.activePopupWidget():  # an open list takes every key
            popup.close()
        user.press("Ctrl+E")
        dialog = user.dialog(ExportDialog)
        dialog.format.setCurrentIndex(rng.randrange(dialog.format.count()))
        dialog.controls["per_stage"].widget.setChecked(True)
        dialog.path.setText(str(tmp_path / f"{rng.getrandbits(60)}{dialog.entry.extensions[0]}"))
        user.click(dialog.confirm)

    def arrange():
        name = rng.choice(
            [
                "gaps",
                "every_arc",
                "sort_by hand",
                "sort_by upsets",
                "caption score",
                "caption name",
                "remove page",
            ]
        )
        window.commands.actions[name].trigger()
        if user.model.editor.can_arrange and rng.random() < 0.3:
            user.model.editor.rename(0, f"<{rng.getrandbits(30)}")

    def add_words():
        if window.commands.actions["add words"].isEnabled():
            user.model.document.add(Page(NoGraph(), title="Words, $t_1$"))

    def open_():
        user.window.files.open(rng.choice(files))

    def back_in_the_window():
        """A job that ends meanwhile can open another message."""
        dialogs = [dialog for dialog in window.findChildren(QDialog) if dialog.isVisible()]
        for dialog in dialogs:
            dialog.reject()
        if not window.isActiveWindow():
            window.activateWindow()
        return not dialogs and window.isActiveWindow()

    weights = {
        key: 45,
        type_: 8,
        point: 20,
        draw: 15,
        click: 18,
        change_kind: 2,
        export: 2,
        open_: 2,
        add_words: 1,
        arrange: 3,
        lambda: check_saving(user): 3,
        user.wait: 6,
    }
    for _ in range(600):
        rng.choices(list(weights), list(weights.values()))[0]()
        QApplication.processEvents()
        user.qtbot.waitUntil(back_in_the_window)
        assert not user.crashes
        check(user)
    user.wait()
    assert not list(tmp_path.glob(".*"))
    QApplication.clipboard().clear()
