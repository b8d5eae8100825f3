"""What an export is called, what it warns of, and what it refuses."""

import numpy as np
import pytest

import tis_gui as tis
from tis_gui.core.graphs.edits import Edits
from tis_gui.core.graphs.sketch import BLANK
from tis_gui.documents.arrangement import VertexCaption, View
from tis_gui.export import advice as advising
from tis_gui.export.advice import advice, graph_advice, size_text
from tis_gui.export.checks import PageAtStep, TooManyFrames, check
from tis_gui.export.file_names import stem_of_text, suggested_stem
from tis_gui.export.options import Options
from tis_gui.export.sheets import check_list_size
from tis_gui.formats.writing.table import FORMATS
from tis_gui.replay.frame import frame_at

from pages import CYCLE, arranged, given, picked, sketched, transitive, typed


def shown(page, step=None):
    return PageAtStep(page, frame_at(page.run(), step))


def said(page, key, step=None, **options):
    return advice(shown(page, step), FORMATS[key], Options(**options))


def one_arc(order):
    matrix = np.zeros((order, order), "u1")
    matrix[0, 1] = 1
    return tis.OrientedGraph(matrix)


@pytest.mark.parametrize(
    ("page", "key", "step", "stem"),
    [
        (typed(), "png", None, "Z_4_2_m2"),
        (typed(smallest=True), "png", None, "Z_4_2_m2-smallest"),
        (typed(), "png", 5, "Z_4_2_m2-step5"),
        (typed(), "gif", 5, "Z_4_2_m2"),
        (typed(), "edges", 5, "Z_4_2_m2-step5"),
        (given(one_arc(3).as_results(0)), "edges", None, "a-not-a-tournament"),
        (given(one_arc(3).as_results(0)), "png", None, "a"),
        (typed(edits=Edits(converse=True)), "png", None, "Z_4_2_m2-edited"),
        (typed("2, -6"), "png", None, "Z_2_m6-not-a-tournament"),
        (typed("1 1 1", "score-sequence"), "png", None, "score-sequence_1_1_1"),
        (typed("1 2 3 4 5 6 7 8"), "gif", None, "Z_8_7_6_5_4_3_2_1"),
        (typed("1 2 3 4 5 6 7 8 9"), "gif", None, "Z_9_8_7_6_5_4_3_2_etc"),
        (given(name="my league.csv"), "png", None, "my_league"),
        (given(CYCLE, CYCLE), "png", None, "a-1"),
        (picked(number=7), "png", None, "order_3_no_7"),
        (sketched(BLANK, "a.csv"), "edges", None, "a_drawing-not-a-tournament"),
    ],
)
def test_suggested_names(page, key, step, stem):
    assert suggested_stem(shown(page, step), FORMATS[key]) == stem


def test_a_suggested_name_is_never_empty_or_a_device():
    assert [stem_of_text(text) for text in ("?", "con", "cone")] == ["tournament", "con_", "cone"]


def test_sizes_in_words():
    sizes = 999, 1000, 9900, 9990, 999_999
    assert [*map(size_text, sizes)] == ["999 bytes", "1.0 kB", "9.9 kB", "10 kB", "1.0 MB"]


def test_a_plain_tournament_needs_no_advice():
    for page in typed(), given(transitive(1)):
        assert {said(page, key) for key in FORMATS} == {""}


def test_a_large_file_is_announced(monkeypatch):
    size = FORMATS["matrix"].estimated_bytes(tis.realize({4, 2, -2}))
    monkeypatch.setattr(advising, "LARGE_FILE_BYTES", size)
    assert said(typed(), "matrix") == f"This file will take about {size} bytes."
    assert said(typed(), "matrix", 5) == f"This file will take up to {size} bytes."


def test_what_digraph6_cannot_say():
    no_room = "This is not a tournament, and digraph6 has no room to say so."
    assert said(typed(), "d6", 5) == said(typed("2, -6"), "d6") == no_room
    assert said(typed("2, -6"), "dot") == ""
    assert said(given(transitive(2, "ab")), "d6").startswith("The names are left out")


def test_either_kind_of_mark_is_missed():
    for marks in {"marked_vertices": {0}}, {"marked_pairs": {(0, 1)}}:
        page = arranged(given(), **marks)
        assert ("marks" in said(page, "edges"), said(page, "dot")) == (True, "")


def test_a_vertex_that_only_loses_has_an_arc():
    assert "1 vertex with no arc: v3." in graph_advice(one_arc(3), FORMATS["edges"])
    assert graph_advice(one_arc(3), FORMATS["matrix"]) == ""


def test_a_file_that_will_not_open_again_says_so(monkeypatch):
    matrix, d6 = FORMATS["matrix"], FORMATS["d6"]
    assert graph_advice(transitive(1, ["x" * 1000]), matrix) == ""
    assert "names of up to" in graph_advice(transitive(1, ["x" * 1001]), matrix)
    assert "names of up to" not in graph_advice(transitive(1, ["x" * 1001]), d6)
    monkeypatch.setattr(advising, "MAX_UNDECIDED_ORDER", 3)
    assert graph_advice(one_arc(3), matrix) == graph_advice(transitive(4), matrix) == ""
    assert "up to order 3" in graph_advice(one_arc(4), matrix)
    monkeypatch.setattr(advising, "MAX_FILE_BYTES", 30)
    assert graph_advice(transitive(4), matrix).startswith("Past 30 bytes")


def test_tex_warns_of_foreign_names_only_where_they_are_printed():
    page = given(transitive(2, ["李", "b"]))
    assert "李" in said(page, "tex")
    assert said(page, "tex", labels=False) == said(page, "svg") == ""
    assert "李" in said(arranged(page, caption=VertexCaption.NAME), "tex", labels=False)
    assert said(typed("1, 2"), "tex") == ""


@pytest.mark.parametrize(
    ("page", "key", "options", "cause"),
    [
        (given(transitive(200), view=View.RANKING), "png", {}, None),
        (given(transitive(201), view=View.RANKING), "png", {}, "Single arcs"),
        (given(transitive(201)), "png", {}, None),
        (given(transitive(201)), "png", {"every_arc": True}, "Single arcs"),
        (given(transitive(201), view=View.MATRIX), "png", {"every_arc": True}, None),
        (given(transitive(151)), "tex", {}, None),
        (given(transitive(151), view=View.MATRIX), "tex", {}, "TeX can draw"),
        (given(), "png", {"width": 10_000}, None),
        (given(), "png", {"width": "40in"}, "wider than"),
        (given(), "svg", {"width": "40in"}, None),
        (given(), "gif", {"width": 1921}, "A GIF can be"),
        (typed("1, 2"), "png", {}, None),
    ],
)
def test_what_makes_no_sense_at_its_size(page, key, options, cause):
    asked = shown(page), FORMATS[key], Options.of(**options)
    if cause:
        with pytest.raises(tis.LimitError, match=cause):
            check(*asked)
    else:
        assert check(*asked) is None


def test_the_most_frames():
    most, more = shown(typed("1, -195")), shown(typed("1, -197"))
    assert len(most.frame.run.steps) == 200
    check(most, FORMATS["gif"], Options())
    check(more, FORMATS["png"], Options())
    with pytest.raises(TooManyFrames, match="202 steps"):
        check(more, FORMATS["gif"], Options())


def test_steps_count_from_1():
    run = typed("3, -1").run()
    assert [frame_at(run, step).index for step in (1, 8)] == [0, 7]
    with pytest.raises(tis.InputError, match="no vertices yet at step 2"):
        check(shown(typed(), 2), FORMATS["edges"], Options())


def test_a_list_must_be_known_to_be_short_enough():
    check_list_size(1_000_000)
    for count in None, 1_000_001:
        with pytest.raises(tis.LimitError):
            check_list_size(count)


def test_a_graph_file_is_checked_and_its_losses_are_logged(tmp_path, caplog):
    with pytest.raises(tis.LimitError, match="Graphviz"):
        tis.write(transitive(2001), tmp_path / "a.dot")
    with pytest.raises(tis.LimitError, match="Graphviz"):
        check(shown(given(transitive(2001))), FORMATS["dot"], Options())
    tis.write(CYCLE, tmp_path / "a.d6")
    assert not caplog.messages
    tis.write(transitive(2, "ab"), tmp_path / "a.d6")
    tis.write(tis.realize({3, -1}), tmp_path / "a.d6", step=4)
    assert ["names" in caplog.messages[0], "not a tournament" in caplog.messages[1]] == [True] * 2


def test_pixels_and_ground():
    png, gif = FORMATS["png"], FORMATS["gif"]
    assert [Options(width="2in").pixels(entry) for entry in (png, gif)] == [600, 192]
    assert [Options().pixels(FORMATS[key]) for key in ("png", "svg")] == [1600, 0]
    grounds = [Options(transparent=True).ground(entry) for entry in (png, gif)]
    assert grounds == [None, Options().ground(png)]
    assert [Options.of(width=width).points for width in ("2cm", "120cm")] == pytest.approx(
        [2 / 2.54 * 72, 120 / 2.54 * 72]
    )


def test_another_sorting_drops_the_pages_ranking():
    page = arranged(given(view=View.MATRIX), line=(2, 1, 0), proved=True)
    assert Options().applied_to(page).arrangement == page.arrangement
    changed = Options.of(rank="imbalance").applied_to(page)
    assert (changed.arrangement.line, changed.view) == ((), View.MATRIX)
    assert Options.of(view="both").applied_to(page).view == View.BOTH
