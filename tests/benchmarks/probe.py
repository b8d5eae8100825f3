"""Times the real window, and prints JSON."""

import json
import random
import statistics
import time
from itertools import pairwise

from tis_gui.documents.arrangement import View
from tis_gui.ui.start import open_window

from measuring import seconds, set_of_order

SETS = [
    {4, 2, -2},
    {17, -15},
    {9, 5, 1, -3, -7},
    {201, 51, -99, -149},
    {2, -3332},
    set_of_order(5000),
]
RANKED = [{4, 2, -2}, {17, -15}, {33, 5, -11}, set_of_order(100)]


class Driver:
    def __init__(self, window):
        self.window, self.model = window, window.model
        self.enter, self.show = self.model.entry.enter_values, self.model.show_view
        self.go_to, self.point_at = self.model.position.go_to, self.model.selection.point_at

    def longest_stall(self, act):
        """Act, and run the event loop until all work is done. The longest gap in a 1 ms timer."""
        from PySide6.QtCore import QEventLoop, Qt, QTimer

        loop, ticks = QEventLoop(), []
        timer = QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer)

        def tick():
            ticks.append(time.perf_counter())
            if len(ticks) == 1:
                act()
            elif self.model.jobs.idle and ticks[-1] - ticks[0] > 0.2 > 70 * (ticks[-1] - ticks[-2]):
                loop.quit()

        timer.timeout.connect(tick)
        timer.start()
        loop.exec()
        timer.stop()
        timer.timeout.disconnect()
        return max(later - earlier for earlier, later in pairwise(ticks))

    def median(self, act, arguments):
        from PySide6.QtWidgets import QApplication

        def once(argument):
            taken = seconds(lambda: (act(argument), QApplication.processEvents()))
            QApplication.processEvents()
            time.sleep(0.004)  # as between key presses; a job gets going again
            return taken

        return statistics.median(map(once, arguments))

    def steps_and_hovers(self, sets, views):
        """Yields (what, seconds, where). Steps are runs of five from random places."""
        rng = random.Random(0)
        for z in sets:
            self.longest_stall(lambda z=z: self.enter(z))
            order, count = self.model.run.graph.order, len(self.model.run.steps)
            for view in views:
                self.longest_stall(lambda view=view: self.show(view))
                where = f"order {order:,}, {view}"
                starts = [*(rng.randrange(3, count - 5) for _ in range(6)), count - 5]
                places = [start + i for start in starts for i in range(5)]
                yield "step", self.median(self.go_to, places), where
                pointed = [i * 7 % order for i in range(25)]
                yield "hover", self.median(self.point_at, pointed), where
                self.point_at(None)
                if view == View.RANKING:
                    yield "drag", self.drag(order), where

    def drag(self, order):
        """A vertex carried along the line, to a new seat at each move."""
        from PySide6.QtCore import QPointF

        view = self.window.canvas.ranking
        moves = {
            view.carried(0, QPointF(view.width() * i / 60, view.height() * i / 60)): None
            for i in range(60)
        }
        assert len(moves) > min(order, 30) / 2
        taken = self.median(self.model.selection.drag, moves)
        self.model.selection.drag(None)
        return taken

    def steps_beside_a_count(self):
        """The same steps in turn with and without a count that runs in the background."""
        from tis_gui.core.numbers.counting import Census
        from tis_gui.explore.sequences import total_of_order
        from tis_gui.ui.state.jobs import Lane

        def count(progress):
            while True:
                total_of_order((3, 1, -1, -3), 14, Census(progress))

        self.longest_stall(lambda: self.enter({17, -15}))
        jobs, idle, busy = self.model.jobs, [], []
        for _ in range(5):
            idle.append(self.median(self.go_to, range(5, 25)))
            jobs.start(Lane.STRIP_COUNTS, count, print)
            busy.append(self.median(self.go_to, range(5, 25)))
            assert jobs.is_busy(Lane.STRIP_COUNTS)
            self.longest_stall(lambda: jobs.cancel(Lane.STRIP_COUNTS))
        yield "idle step", statistics.median(idle), ""
        yield "busy step", statistics.median(busy), ""

    def moves_and_steps(self, z):
        """A construction's steps, and then random moves towards its targets, dead ends included."""
        from tis_gui.core.graphs.sketch import arcs_of

        self.longest_stall(lambda: self.enter(z))
        run, rng = self.model.run, random.Random(0)
        where = f"order {run.graph.order}"
        turns = [i for i, step in enumerate(run.steps) if step.arcs is not None]
        yield f"steps, {where}", self.median(self.go_to, turns * 2), ""
        self.model.position.go_to_end()
        self.longest_stall(self.model.sketcher.take_over)
        pairs = [pair for pair in arcs_of(self.model.page.sketch.open_pairs) if pair[0] < pair[1]]
        moves = [tuple(rng.sample(pair, 2)) for pair in rng.sample(pairs, len(pairs))]
        yield f"moves, {where}", self.median(self.model.sketcher.draw, moves), ""
        assert not self.model.page.sketch.open_count
        self.model.document.remove_page(self.model.document.current)

    def scroll_gallery(self):
        """Wheel clicks, each of which may call for new tiles, in three kinds of gallery."""
        from tis_gui.explore.gallery.query import Query, Which

        self.longest_stall(lambda: self.enter({1, -1}))
        sequence, stalls = ((1, 6), (-1, 6)), []
        for which in Which.ALL, Which.SYMMETRIC, Which.RANDOM:
            asked = {"is_open": True, "sequence": sequence, "query": Query(which)}
            self.longest_stall(lambda asked=asked: self.model.explore(**asked))
            tiles = self.window.area.explore.tournaments.gallery.list
            bar = tiles.verticalScrollBar()
            for _ in range(12):
                stalls.append(self.longest_stall(lambda b=bar: b.setValue(b.value() + 300)))
            assert len(tiles.exhibits) > 48
        self.longest_stall(lambda: self.model.explore(is_open=False, query=Query()))
        return max(stalls)

    def fill_atlas(self):
        from tis_gui.explore.atlas import Atlas

        self.longest_stall(lambda: self.enter({3, -1}))
        self.longest_stall(lambda: self.model.explore(is_open=True, on_atlas=True))
        return max(
            self.longest_stall(lambda a=atlas: self.model.explore(atlas=a))
            for atlas in (Atlas(1, 1, 32), Atlas(1001, 2001, 32, (501, -7)))
        )


def main():
    driver = Driver(open_window(None))
    driver.window.resize(1280, 720)
    driver.model.display.set(motion=False)
    found = list(driver.steps_and_hovers(SETS, (View.CIRCLE, View.MATRIX, View.BOTH)))
    found += driver.steps_and_hovers(RANKED, [View.RANKING])
    driver.show(View.CIRCLE)
    found += driver.steps_beside_a_count()
    for z in {4, 2, -2}, {17, -15}:
        found += driver.moves_and_steps(z)
    for z in set_of_order(10_000), {2, -6664}:
        found.append(("stall", driver.longest_stall(lambda z=z: driver.enter(z)), ""))
    found.append(("gallery", driver.scroll_gallery(), ""))
    found.append(("atlas", driver.fill_atlas(), ""))
    print(json.dumps(found), flush=True)
    driver.model.jobs.shut_down()


if __name__ == "__main__":
    main()
