"""What a talk shows, and what an export takes."""

from dataclasses import replace
from pathlib import Path

import pytest
from PySide6.QtGui import QGuiApplication

import tis_gui as tis
from tis_gui.core.basics.progress import silent
from tis_gui.core.graphs.sketch import BLANK
from tis_gui.documents.arrangement import View
from tis_gui.documents.reading import read_document
from tis_gui.documents.talk import Extent, TalkPlan
from tis_gui.export.options import Options
from tis_gui.formats.writing.table import FORMATS
from tis_gui.render.figures.figure import Text
from tis_gui.ui.state import exporting
from tis_gui.ui.state.exporting import PageSubject, Scope, copy_as, export_file
from tis_gui.ui.state.jobs import Lane

import support
from pages import arranged, given, sketched, typed
from states import Gate, finished, heard, job_in, show, wait

GIF, SLIDES, EDGES, PNG = (FORMATS[key] for key in ("gif", "slides", "edges", "png"))
HELD = TalkPlan(Extent.PICTURE, holds_verdict=True)


def test_a_talk_ends_playing_and_reversing_at_each_turn(model):
    show(model, typed(), typed())
    for act in lambda: model.talk.start(0), lambda: model.talk.turn_to(1), model.talk.end:
        model.display.set(playing=True, reversing=True)
        model.jobs.start(Lane.OPEN, Gate(), print)
        act()
        assert (model.display.playing, model.display.reversing) == (False, False)
        assert not model.jobs.is_busy(Lane.OPEN)


def test_a_question_from_the_audience_sets_a_held_verdict_aside(model):
    show(model, typed(talk=HELD))
    talk, display = model.talk, model.display
    talk.start(0)
    assert (display.asking, talk.can_advance(-1), talk.can_advance(1)) == (True, False, True)
    model.entry.enter("1, -1")
    model.entry.enter("3, -1")
    assert (display.asking, talk.is_question) == (False, True)
    talk.advance(-1)
    assert model.frame.index == 6
    talk.advance(1)
    talk.advance(1)
    assert (display.asking, model.entry.values) == (True, (4, 2, -2))
    talk.end()
    assert not (display.asking or talk.is_question)


def test_the_clicker_waits_for_a_build_and_passes_one_that_was_stopped(model):
    show(model, typed(), typed("1, -301"), typed("1, -1"))
    model.talk.start(1)
    assert not model.talk.can_advance(1)
    model.jobs.stop(job_in(model.jobs, Lane.BUILD))
    model.talk.advance(-1)
    assert model.talk.place == 0


def test_a_gallery_is_one_slide(model):
    show(model, typed(), typed("1, -301", step=0).exploring(is_open=True), typed())
    model.talk.start(1)
    model.talk.advance(1)
    assert model.talk.place == 2


def test_one_page_follows_its_plan_unless_it_has_none(model):
    for plan, goes_back in (TalkPlan(), True), (TalkPlan(Extent.PICTURE), False):
        show(model, typed(step=5, talk=plan))
        model.talk.start(0)
        assert model.talk.can_advance(-1) == goes_back
        model.talk.end()
    show(model, typed(step=5, talk=TalkPlan(holds_verdict=True)))
    model.talk.start(0)
    model.talk.advance(1)
    model.talk.advance(-1)
    assert model.display.asking


def test_only_moves_last_through_a_talk_and_none_beyond_it(model):
    show(model, sketched(BLANK), typed())
    talk = model.talk
    talk.start(0)
    talk.turn_to(1)
    model.entry.enter("1, -1")
    talk.turn_to(0)
    assert model.workspace.active.undo_text == ""
    model.sketcher.draw((0, 1))
    talk.turn_to(1)
    assert model.entry.values == (4, 2, -2)
    model.sketcher.take_over()
    assert (model.page.sketch is not None, len(model.document.pages)) == (True, 2)
    talk.end()
    talk.start(0)
    assert model.page.sketch == BLANK


@pytest.mark.parametrize(
    ("pages", "entry", "scopes"),
    [
        ([typed()], PNG, [Scope.SHOWN]),
        ([typed(step=4)], EDGES, [Scope.SHOWN, Scope.RESULT]),
        ([typed()], GIF, [Scope.EVERY_STEP, Scope.PAGE_OF_TALK]),
        ([typed(step=4)], GIF, [Scope.PAGE_OF_TALK, Scope.EVERY_STEP]),
        ([typed(title="A")], GIF, [Scope.PAGE_OF_TALK, Scope.EVERY_STEP]),
        ([typed().exploring(is_open=True)], GIF, [Scope.PAGE_OF_TALK, Scope.EVERY_STEP]),
        ([typed(), typed()], GIF, [Scope.TALK, Scope.PAGE_OF_TALK, Scope.EVERY_STEP]),
    ],
)
def test_the_likeliest_scope_comes_first(model, pages, entry, scopes):
    show(model, *pages)
    assert list(PageSubject(model).scopes(entry)) == scopes


def subject_of(model, scope):
    subject = PageSubject(model)
    subject.scope = scope
    return subject


def test_each_scope_has_its_name_its_remark_and_its_contents(model):
    show(model, typed("3, -1", step=3), typed(), path=Path("lecture.tis"))
    assert PageSubject(model).scopes(PNG)[Scope.SHOWN] == "Step 4, as on screen"
    for scope, entry, stem, remark in [
        (Scope.SHOWN, PNG, "Z_3_m1-step4", ""),
        (Scope.SHOWN, EDGES, "Z_3_m1-step4", "This step is not a tournament yet."),
        (Scope.RESULT, EDGES, "Z_3_m1", ""),
        (Scope.EVERY_STEP, GIF, "Z_3_m1", "8 steps, each like this one."),
        (Scope.EVERY_STEP, SLIDES, "Z_3_m1", "A title page and 8 steps, each like this one."),
    ]:
        subject = subject_of(model, scope)
        assert (subject.stem(entry), subject.check(entry, Options())) == (stem, remark)
    assert subject_of(model, Scope.TALK).stem(SLIDES) == "lecture"
    for scope, count in (Scope.TALK, 2), (Scope.PAGE_OF_TALK, 1):
        subject = subject_of(model, scope)
        data = b"".join(subject.contents(FORMATS["tis"], Options(), silent))
        assert len(read_document(data).pages) == count
    for scope in Scope.TALK, Scope.EVERY_STEP:
        with pytest.raises(tis.LimitError, match="1,920"):
            subject_of(model, scope).check(GIF, Options(width=2000))


def test_the_picture_on_show_is_what_is_exported(model):
    model.show_view(View.MATRIX)
    suggestions = PageSubject(model).suggestions
    assert suggestions == {"view": View.MATRIX, "notes": False, "answers": False}
    assert FORMATS["tis"] not in PageSubject(model).formats
    model.entry.enter("1, -301")
    assert PageSubject(model).stem(PNG) == "Z_4_2_m2"
    wait(model.jobs)
    assert PageSubject(model).suggestions["per_stage"]
    model.workspace.amend(replace(model.page, title="Mine", talk=HELD))
    figure = subject_of(model, Scope.PAGE_OF_TALK).figure(SLIDES, Options(), silent)
    texts = [text.text for text in support.shapes_of(figure, Text)]
    assert "Mine" in texts and any("Is there" in text for text in texts)


def test_a_ranking_that_waits_for_its_proof_is_exported_as_it_stands(model):
    model.document.load((arranged(given(view=View.RANKING), line=(2, 1, 0)),))
    subject = PageSubject(model)
    dot = b"".join(subject.contents(FORMATS["dot"], Options(), silent)).decode()
    assert 'pos="2.22,0.00!"' in next(line for line in dot.splitlines() if "v1" in line)


def test_an_export_says_how_it_ended(model, tmp_path):
    said, subject = heard(model.announced), PageSubject(model)
    export_file(model, subject, tmp_path / "a.txt", EDGES, Options())
    wait(model.jobs)
    subject.contents = lambda entry, options, progress: map(Gate(), [progress])
    export_file(model, subject, tmp_path / "b.txt", EDGES, Options())
    model.jobs.stop(job_in(model.jobs, Lane.EXPORT))
    wait(model.jobs)
    assert said == [f"Wrote {tmp_path / 'a.txt'}", "The export of b.txt was cancelled."]
    assert [path.name for path in tmp_path.iterdir()] == ["a.txt"]


def test_an_export_that_is_stopped_too_late_is_not_called_cancelled(model, tmp_path):
    said, path = heard(model.announced), tmp_path / "a.txt"
    export_file(model, PageSubject(model), path, EDGES, Options())
    model.jobs.stop(finished(model.jobs, Lane.EXPORT))
    wait(model.jobs)
    assert (said, path.exists()) == ([f"Wrote {path}"], True)


def test_the_clipboard_takes_a_picture_of_any_graph_but_only_so_much_text(model, monkeypatch):
    said, refusals = heard(model.announced), heard(model.jobs.refused)
    size = EDGES.estimated_bytes(model.run.graph)
    for most in size, size - 1:
        monkeypatch.setattr(exporting, "_MOST_CLIPBOARD_BYTES", most)
        copy_as(model, "edges")
        wait(model.jobs)
    copy_as(model, "png")
    wait(model.jobs)
    assert said == ["Copied: Edge list.", "Copied: PNG image."]
    assert refusals == [f"{size} bytes is too much for the clipboard. Export a file."]
    assert QGuiApplication.clipboard().image().width() == 1600
