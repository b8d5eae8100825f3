"""Opens the dialogs of the menus. Each is imported when first needed, to keep the start quick."""

from PySide6.QtWidgets import QMainWindow

from tis_gui.core.basics.errors import TisError
from tis_gui.core.graphs.families import Family
from tis_gui.documents.page import Page
from tis_gui.documents.sources import NoGraph
from tis_gui.ui.shell.shortcut_list import Lines
from tis_gui.ui.state.model import Model


class DialogOpener:
    def __init__(self, window: QMainWindow, model: Model) -> None:
        self._window, self._model = window, model

    def rename(self, vertex: int) -> None:
        from tis_gui.ui.dialogs.names import RenameDialog

        RenameDialog(self._model, self._window, vertex).open()

    def arc_by_name(self) -> None:
        from tis_gui.ui.dialogs.names import ArcDialog

        ArcDialog(self._model, self._window).open()

    def family(self, family: Family) -> None:
        from tis_gui.ui.dialogs.family import FamilyDialog

        FamilyDialog(self._model, self._window, family).open()

    def targets(self) -> None:
        from tis_gui.ui.dialogs.targets import TargetsDialog

        model = self._model
        model.display.set(playing=False)
        try:
            TargetsDialog(model, self._window, model.sketcher.sketch_on_screen()).open()
        except TisError as error:
            model.jobs.refused.emit(str(error))

    def plan_page(self) -> None:
        from tis_gui.ui.dialogs.talk_plan import TalkPlanDialog

        TalkPlanDialog(self._model, self._window).open()

    def add_words(self) -> None:
        from tis_gui.ui.dialogs.talk_plan import TalkPlanDialog

        TalkPlanDialog(self._model, self._window, Page(NoGraph())).open()

    def compare(self) -> None:
        from tis_gui.ui.dialogs.compare import CompareDialog

        CompareDialog(self._model, self._window).open()

    def equal_sums(self) -> None:
        from tis_gui.ui.dialogs.equal_sums import EqualSumsDialog

        for older in self._window.findChildren(EqualSumsDialog):
            older.close()  # it started from another Z
        EqualSumsDialog(self._model, self._window).show()

    def describe(self) -> None:
        from tis_gui.ui.dialogs.description import DescriptionDialog

        self._model.display.set(playing=False)
        DescriptionDialog(self._model, self._window).open()

    def terms(self) -> None:
        from tis_gui.ui.dialogs.help import show_terms

        show_terms(self._window)

    def shortcuts(self, lists: dict[str, Lines]) -> None:
        from tis_gui.ui.dialogs.help import show_shortcuts

        show_shortcuts(self._window, lists)

    def about(self) -> None:
        from tis_gui.ui.dialogs.help import show_about

        show_about(self._window)
