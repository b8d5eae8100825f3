"""What goes into a file besides the graph: its title, its timing, its pages and its refusals."""

import re
import sys

import pytest
from PySide6 import QtWidgets

import tis_gui as tis
from tis_gui.core.basics.progress import silent
from tis_gui.documents.arrangement import View
from tis_gui.documents.talk import Extent, TalkPlan
from tis_gui.explore.atlas import Atlas
from tis_gui.explore.gallery.pools import OfSet
from tis_gui.export import contents as exporting
from tis_gui.export import notebook, overview, qt_host, talk
from tis_gui.export.checks import PageAtStep
from tis_gui.export.contents import contents, document_contents
from tis_gui.export.options import Options
from tis_gui.export.overview import overview_of
from tis_gui.export.sheets import atlas_contents, gallery_contents, gallery_pages
from tis_gui.export.talk import page_figures, step_figures
from tis_gui.formats.writing.table import FORMATS
from tis_gui.render.figures.figure import Text
from tis_gui.render.figures.look import LIGHT, PRINT, Look
from tis_gui.render.slides import reading_seconds
from tis_gui.replay.frame import Frame

import support
from pages import CYCLE, given, transitive, typed

SVG, GIF, SLIDES = (FORMATS[key] for key in ("svg", "gif", "slides"))


def shown(page):
    return PageAtStep(page, page.frame(page.run()))


def exported(page, key, progress=silent, warn=None, **options):
    return b"".join(contents(shown(page), FORMATS[key], Options.of(**options), progress, warn))


def words(figure):
    return " ".join(text.text for text in support.shapes_of(figure, Text)).replace("\xa0", " ")


def fractions(work, message):
    reports = []
    work(lambda *both: reports.append(both))
    return [fraction for fraction, said in reports if said.startswith(message)]


def test_a_picture_has_a_title_that_is_true():
    for page, title in [
        (typed("1, -1"), "Tournament with imbalances {1, −1}"),
        (typed("2, -2"), "Not a tournament: near tournament with imbalances {2, −2}"),
        (typed(step=0), "Both signs?"),
    ]:
        assert f"<title>{title}</title>" in exported(page, "svg").decode()


def test_small_print_is_warned_of_only_when_it_is_small():
    for width, count in ("3cm", 1), ("16cm", 0), (300, 0):
        remarks = []
        exported(typed("17, -15"), "svg", warn=remarks.append, width=width)
        assert ["Make it wider" in remark for remark in remarks] == [True] * count


def test_the_style_chooses_the_palette():
    assert [Options.of(style=s).look().palette for s in ("colour", "print")] == [LIGHT, PRINT]


def test_a_graph_file_in_the_ranking_view_has_the_fewest_upsets(tmp_path):
    graph = tis.realize({4, 2, -2})
    tis.write(graph, tmp_path / "a.dot", view="ranking")
    places = re.findall(r'pos="([\d.]+),0.00!"', (tmp_path / "a.dot").read_text("utf-8"))
    upsets = sum(graph.matrix[a, b] for a in range(13) for b in range(13)
                 if float(places[a]) > float(places[b]))  # fmt: skip
    assert upsets == len(tis.fewest_upsets(graph).upsets)


def test_a_bad_target_is_refused_before_any_work(tmp_path):
    reports = []
    with pytest.raises(tis.ExportError):
        tis.write(CYCLE, tmp_path / "no" / "a.png", progress=lambda *both: reports.append(both))
    assert reports == []


def test_each_caller_is_refused_what_a_format_cannot_hold():
    wide, gallery = Options(width=2000), support.gallery_of([CYCLE])
    for chunks, cause in [
        (contents(shown(typed()), GIF, wide), "1,920"),
        (document_contents([typed()], "", GIF, wide), "1,920"),
        (gallery_contents(gallery, FORMATS["dot"], Options()), "A gallery cannot"),
        (atlas_contents(Atlas(), GIF, Options()), "The atlas cannot"),
    ]:
        with pytest.raises(tis.TisError, match=cause):
            next(chunks)


def test_exports_report_how_far_they_are():
    small, pair = typed("1, -1"), support.gallery_of([CYCLE, CYCLE])
    assert fractions(lambda p: exported(small, "svg", p), "Drawing") == [0]
    stages = fractions(lambda p: exported(small, "gif", p, per_stage=True, width=100), "Drawing")
    assert stages == [0, 0.2, 0.4, 0.6, 0.8]
    assert fractions(lambda p: exported(typed(step=5), "edges", p), "Adding arcs") == [None] * 3
    written = fractions(lambda p: exported(given(transitive(40)), "matrix", p), "Writing")
    assert (written[0], sorted(written), written[-1] > 0.9) == (0, written, True)
    listed = fractions(lambda p: [*gallery_contents(pair, FORMATS["d6"], Options(), p)], "Writing")
    assert listed == [0, 0.5]
    assert fractions(lambda p: [*gallery_pages(pair, SVG, Options(), p)], "Drawing")[-1:] == [0]


def test_a_frame_waits_for_all_that_is_new_on_it():
    own = "The lecturer has a good many words of her own to say about this page. " * 2
    page = shown(typed("1, -1", talk=TalkPlan(words=own)))
    first, second, *_, last = page.frame.run.steps
    figures = step_figures(page, [0, 1, 5], Options(notes=True, speed=2), silent)
    assert [2 * seconds for _, seconds, _ in figures] == pytest.approx(
        [
            reading_seconds(
                Frame(page.frame.run, 0).idea, first.title, first.explanation, first.note, own
            ),
            reading_seconds(second.title, second.explanation, second.note),
            reading_seconds(last.title, last.explanation, last.note) + 2,
        ]
    )


def test_slides_are_titled_by_their_talk_or_their_only_page(monkeypatch):
    monkeypatch.setattr(exporting, "picture_bytes", lambda figures, title, *_: title)
    for pages, title in ([given()], "a.csv"), ([given(name="")], "Talk"), ([given()] * 2, "Talk"):
        assert [*document_contents(pages, "Talk", SLIDES, Options())] == [title]


def test_a_page_has_a_slide_for_each_step_up_to_the_limit(monkeypatch):
    page = typed("1, -1", talk=TalkPlan(Extent.ALL))
    for most, count in (6, 6), (5, 5):
        monkeypatch.setattr(talk, "MOST_FRAMES", most)
        assert len([*page_figures(page, page.run(), GIF, Options(), silent)]) == count


def test_a_pdf_gallery_has_only_as_many_columns_as_a_page_can_show():
    gallery = support.gallery_of([CYCLE] * 60)
    widths = [
        next(gallery_pages(gallery, FORMATS[key], Options(width=width))).width
        for key, width in (("pdf", None), ("pdf", "482pt"), ("svg", None))
    ]
    assert widths[0] == widths[1] < widths[2]


def overview_words(page, has_run=True):
    found = overview_of(page, page.run() if has_run else None, silent)
    return found.subject, found.caption or words(found.draw(Look()))


def test_an_overview_with_nothing_to_show_says_why():
    assert overview_words(typed("0 0", "score-sequence"))[1].startswith("There is no tournament.")
    assert "limit is 20,000" in overview_words(typed("10001", "score-set"))[1]
    far = typed().exploring(on_atlas=True, atlas=Atlas(99_999, 99_999, 8))
    subject, why = overview_words(far)
    assert (subject, "±100,000" in why) == ("Atlas", True)
    assert "All 2 are shown" in overview_words(given(CYCLE, CYCLE), has_run=False)[1]


def test_an_overview_counts_only_where_that_is_quick(monkeypatch):
    page = typed("1, -1").exploring(sequence=((1, 4), (-1, 4)))
    for most in 8, 7:
        monkeypatch.setattr(overview, "_QUICKLY_COUNTED_ORDER", most)
        assert ("of 85" in overview_words(page)[1]) == (most == 8)
    monkeypatch.setattr(overview, "_QUICKLY_COUNTED_ORDER", 8)
    monkeypatch.setattr(OfSet, "countable", lambda *_: None)
    assert overview_words(page)[1].startswith("Shown: the first 16.")


def test_jupyter_shows_the_step_and_the_view_that_fit(monkeypatch):
    assert "One parity?" in list(tis.algorithm_steps({3, -1}))[1]._repr_svg_()
    monkeypatch.setattr(notebook, "_graph_picture", lambda graph, view, *_: view)
    views = [notebook._picture(tis.fewest_upsets(transitive(order))) for order in (200, 201)]
    assert views == [View.RANKING, View.MATRIX]


@pytest.mark.parametrize("system", ["win32", "darwin", "linux"])
def test_only_linux_draws_without_the_systems_own_platform(monkeypatch, system):
    class Application(list):
        instance = staticmethod(lambda: None)

    with monkeypatch.context() as patch:
        patch.setattr(QtWidgets, "QApplication", Application)
        patch.setattr(sys, "platform", system)
        patch.setattr(qt_host, "_application", None)
        qt_host._start_qt()
        assert ("offscreen" in qt_host._application) == (system == "linux")
