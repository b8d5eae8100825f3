"""Settings and recovery files, whole and damaged."""

import json
import os
from pathlib import Path

import pytest
from PySide6.QtCore import QByteArray

from tis_gui.core.graphs.edits import Edits
from tis_gui.documents.arrangement import View
from tis_gui.documents.page import MAX_PAGES
from tis_gui.documents.reading import read_document
from tis_gui.documents.talk import Extent, TalkPlan
from tis_gui.documents.writing import document_bytes
from tis_gui.ui.state.document import stamp_of
from tis_gui.ui.state.jobs import Lane
from tis_gui.ui.state.recovery import RecoveryFile, RecoveryHeader, abandoned_files, harm_to
from tis_gui.ui.state.session import Session
from tis_gui.ui.state.settings import Settings

from pages import document, typed
from states import Gate, heard, show, wait

UNSAVED, NO_WORK = RecoveryHeader(True, 0, None, None), RecoveryHeader(False, 0, None, None)


def test_a_setting_of_the_wrong_kind_gives_the_default():
    settings = Settings()
    settings.put(speed=3.0, notes="yes", docks=QByteArray(b"\0\xff"))
    settings.flush()
    again = Settings()
    assert [again.get("speed", 1.0), again.get("speed", 1.0, (1.0, 2.0))] == [3.0, 1.0]
    assert again.get("speed", 1.0, (1.0, 3.0)) == 3.0
    assert (again.get("notes", False), again.get_bytes("docks").data()) == (False, b"\0\xff")


def test_recent_inputs_and_files_are_few_sound_and_newest_first(tmp_path):
    settings, kind = Settings(), "imbalance-set"
    settings.put(recent=[["no kind", "1"], [kind, 1], 7, [kind, "0"]], recent_files=[1])
    for text in "1" * 2000, "1" * 2001, " 0 ":
        settings.remember(kind, text)
    assert settings.recent() == [(kind, "0"), (kind, "1" * 2000)]
    assert settings.recent_files() == []
    for name in "abcdefghijkb":
        settings.remember_file(tmp_path / name)
    assert "".join(Path(path).name for path in settings.recent_files()) == "bkjihgfedc"


def test_a_folder_that_cannot_be_written_is_not_offered(tmp_path, monkeypatch):
    settings = Settings()
    settings.put(folder=str(tmp_path))
    assert settings.folder("folder") == tmp_path
    monkeypatch.setattr(os, "access", lambda folder, _: folder != tmp_path)
    assert settings.folder("folder") == Path.cwd()


def test_a_damaged_header_errs_towards_keeping_the_work():
    assert RecoveryHeader.of({"current": "1", "path": 3, "stamp": [1]}) == UNSAVED
    header = RecoveryHeader(False, 2, Path("a.tis"), (5, 6))
    assert RecoveryHeader.of(json.loads(json.dumps(header.members))) == header
    assert harm_to(Path("gone.tis"), None) == harm_to(None, (1, 2)) == ""


def left_behind(folder, header, *pages, name="left"):
    path = folder / f"{name}.tis"
    path.write_bytes(document_bytes(pages or [typed("1, -1")], extra=header.members))
    return RecoveryFile(path)


def test_of_sessions_with_no_work_only_the_latest_stays(tmp_path):
    for age, name in enumerate("abc"):
        os.utime(left_behind(tmp_path, NO_WORK, name=name).path, (9000 - age * 100,) * 2)
    assert abandoned_files(tmp_path, with_latest=False) == []
    assert [path.name for path in tmp_path.iterdir()] == ["a.tis"]
    os.utime(left_behind(tmp_path, UNSAVED).path, (1000, 1000))
    (kept,) = abandoned_files(tmp_path, with_latest=True)
    assert kept.path.stem == "left"
    kept.release()


def restored(model, file):
    session = Session(model, file.path.parent, file)
    assert file.claim() and session.restore()
    return session


def test_work_begun_while_a_session_comes_back_is_kept_beside_it(model, tmp_path):
    path = tmp_path / "saved.doc"
    path.write_bytes(b"")
    pages = typed(edits=Edits(converse=True)), typed()
    header = RecoveryHeader(False, 1, path, stamp_of(path))
    session = restored(model, left_behind(tmp_path, header, *pages))
    model.editor.rename(0, "Ann")
    wait(model.jobs)
    document = model.document
    assert (len(document.pages), document.current, document.is_changed) == (3, 1, True)
    assert document.pages[2].arrangement.names == ((0, "Ann"),)
    session.close()


@pytest.mark.parametrize(("count", "fits"), [(MAX_PAGES - 1, True), (MAX_PAGES, False)])
def test_a_session_that_does_not_fit_waits_for_the_next_start(model, tmp_path, count, fits):
    show(model, typed(title="Mine"))
    file = left_behind(tmp_path, UNSAVED, *[typed("0")] * count)
    before = file.path.read_bytes()
    session = restored(model, file)
    wait(model.jobs)
    assert len(model.document.pages) == (MAX_PAGES if fits else 1)
    other = RecoveryFile(file.path)
    assert other.claim() != fits
    other.release()
    session.close()
    assert (file.path.read_bytes() == before) != fits


def test_unsaved_pages_with_no_stamp_are_not_taken_for_the_document(model, tmp_path):
    said, page = heard(model.announced), typed(talk=TalkPlan(words="Mine"))
    file = left_behind(tmp_path, RecoveryHeader(True, 7, Path("a.tis"), None), page)
    session = restored(model, file)
    wait(model.jobs)
    session.close()
    assert (model.document.path, model.page.talk.words) == (None, "Mine")
    assert said[-1].startswith("Your unsaved work was recovered. It dates from")


def test_a_document_that_is_gone_is_not_opened_again(model, tmp_path):
    said = heard(model.announced)
    session = restored(
        model, left_behind(tmp_path, RecoveryHeader(False, 0, tmp_path / "a.tis", None))
    )
    wait(model.jobs)
    assert (model.document.path, model.entry.values) == (None, (1, -1))
    assert said[-1].startswith("a.tis was not opened again.")
    session.close()


def test_an_unreadable_session_is_not_written_over(model, tmp_path, monkeypatch):
    def refuse(*_):
        raise PermissionError

    file, refusals = left_behind(tmp_path, UNSAVED), heard(model.jobs.refused)
    file.path.write_bytes(b"{")
    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", refuse)
        session = restored(model, file)
    session.close()
    assert refusals[0].endswith(f"It is kept as {file.path}.")
    assert (file.path.read_bytes(), len(list(tmp_path.glob("*.tis")))) == (b"{", 2)


def test_discarding_keeps_the_question_and_drops_the_work(model, tmp_path):
    session = Session(model, tmp_path)
    show(model, typed("1, -1", edits=Edits(converse=True), view=View.BOTH))
    session.close(discard=True)
    model.editor.take_converse()
    assert not session._timer.isActive()
    (path,) = tmp_path.iterdir()
    (page,) = read_document(path.read_bytes()).pages
    assert (page.name, page.view, page.has_work) == ("Z = {1, −1}", View.BOTH, False)


def test_a_change_during_a_slow_autosave_is_written_after_it(model, tmp_path, qtbot):
    session, gate = Session(model, tmp_path), Gate()
    session._timer.setInterval(1)
    model.jobs.start(Lane.AUTOSAVE, gate, lambda _: None)
    model.editor.take_converse()
    qtbot.wait(30)
    assert not list(tmp_path.iterdir())
    gate.set()
    qtbot.waitUntil(lambda: bool(list(tmp_path.glob("*.tis"))))
    wait(model.jobs)
    assert read_document(next(tmp_path.glob("*.tis")).read_bytes()).pages[0].edits.converse
    session.close()


def test_a_failing_autosave_is_told_of_once_and_only_if_there_is_work(model, tmp_path, qtbot):
    (tmp_path / "file").touch()
    session, said = Session(model, tmp_path / "file" / "sessions"), heard(model.announced)
    session._timer.setInterval(0)
    for act, count in [
        (lambda: model.position.go_to(3), 0),
        (lambda: model.editor.mark(0), 1),
        (lambda: model.editor.mark(1), 1),
    ]:
        act()
        qtbot.waitUntil(lambda: not session._timer.isActive())
        wait(model.jobs)
        assert sum("not being kept" in text for text in said) == count
    session.close()


def test_a_folder_that_takes_no_lock_hides_no_work(tmp_path):
    assert RecoveryFile(tmp_path / "missing" / "a.tis").claim()


def test_a_lock_that_was_taken_over_is_held(tmp_path):
    (tmp_path / "a.lock").write_bytes(b"1\npython\nanother-host\n")
    first = RecoveryFile(tmp_path / "a.tis")
    assert first.claim()
    os.utime(tmp_path / "a.lock", (1000, 1000))
    assert not RecoveryFile(tmp_path / "a.tis").claim()
    first.release()


def test_a_document_that_was_changed_soundly_has_come_to_no_harm(tmp_path):
    (path := tmp_path / "a.tis").write_bytes(document_bytes([typed(title="é")]))
    assert harm_to(path, (0, 0)) == ""
    path.write_bytes(path.read_bytes().replace("é".encode(), b"\xff"))
    assert harm_to(path, (0, 0)) == "a.tis can no longer be opened"


def test_a_talk_of_version_1_keeps_every_step(model, tmp_path):
    file = RecoveryFile(tmp_path / "old.tis")
    file.path.write_bytes(document(*[{"question": {"numbers": [0]}}] * 2, version=1))
    restored(model, file).close()
    assert [page.talk.extent for page in model.document.pages] == [Extent.ALL] * 2


def test_discarding_recovered_work_leaves_a_session_that_opens_the_document(model, tmp_path):
    session = Session(model, tmp_path)
    show(model, typed(title="Unsaved"), path=Path("a.tis"), stamp=(1, 2), is_saved=False)
    session.close(discard=True)
    (path,) = tmp_path.iterdir()
    assert RecoveryFile(path).header == RecoveryHeader(False, 0, Path("a.tis"), None)
    assert [page.title for page in read_document(path.read_bytes()).pages] == [""]


def test_a_running_window_holds_its_new_session(model, tmp_path, qtbot):
    session = Session(model, tmp_path)
    model.editor.take_converse()
    qtbot.waitUntil(lambda: bool(list(tmp_path.glob("*.tis"))))
    wait(model.jobs)
    assert abandoned_files(tmp_path, with_latest=True) == []
    session.close()
