"""A text field for lists of integers, and the message beside it that points at a fault."""

from collections.abc import Callable
from html import escape

from PySide6.QtCore import QEvent, Qt, QTimer, Signal
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QLabel, QLineEdit, QMenu

from tis_gui.core.basics.errors import InputError, TisError
from tis_gui.render.figures.look import Palette, ink_on
from tis_gui.ui.widgets.keys import is_shortcut_offer
from tis_gui.ui.widgets.layouts import set_shown
from tis_gui.ui.widgets.speech import Speaker
from tis_gui.ui.widgets.text import breakable

_LONGEST_SHOWN = 20_000  # Qt lays out the whole line at each keystroke
_PAUSE_MS = 700
_Key = QKeySequence.StandardKey


class NumbersField(QLineEdit):
    """A very long paste is passed on whole, and only summed up in the field."""

    typed = Signal(str)

    def __init__(self, name: str) -> None:
        super().__init__(maxLength=2**31 - 1)
        self.setAccessibleName(name)
        self.setAcceptDrops(False)  # a dropped file is for the window to open
        self.takes_paste: Callable[[str], bool] = lambda _: False
        """Has the first look at pasted text, and says whether it has dealt with it."""
        self._last_shown = ""
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._pass_on)
        self.textEdited.connect(self._edited)
        self.returnPressed.connect(self._end_pause)
        self.editingFinished.connect(self._end_pause)

    def start_typing(self, text: str = "") -> None:
        self.setFocus()
        self.selectAll()
        if text:
            self.insert(text)

    def _edited(self, text: str) -> None:
        # A sign is typed before its digits, and is no fault until they fail to come.
        if text.endswith(("-", "−", "+", "±", "^")):
            self._pause.start()
        else:
            self._pass_on()

    def _end_pause(self) -> None:
        if self._pause.isActive():
            self._pass_on()

    def _pass_on(self) -> None:
        self._pause.stop()
        self.typed.emit(self.text())

    def show_text(self, text: str, hint: str = "") -> None:
        if text == self._last_shown and self._pause.isActive():
            return
        self._last_shown = text
        self._pause.stop()
        if len(text) > _LONGEST_SHOWN:
            text, hint = "", f"{len(text):,} characters: {' '.join(text[:40].split())}…"
        self.setPlaceholderText(hint)
        if text != self.text():
            self.setText(text)
            self.setCursorPosition(len(text) if self.hasFocus() else 0)

    def event(self, event: QEvent) -> bool:
        if is_shortcut_offer(event) and (event.matches(_Key.Undo) or event.matches(_Key.Redo)):
            return self.window().parent() is not None  # the main window's history covers typing
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(_Key.Paste):
            self.paste_whole()
        else:
            super().keyPressEvent(event)

    def paste_whole(self) -> None:
        text = QApplication.clipboard().text()
        if self.takes_paste(text):
            return
        if len(text) > _LONGEST_SHOWN:
            self.show_text(text)
            self.typed.emit(text)
        else:
            self.paste()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for text, act in (
            ("Cut", self.cut),
            ("Copy", self.copy),
            ("Paste", self.paste_whole),
            ("Select all", self.selectAll),
        ):
            menu.addAction(text, act)
        menu.popup(event.globalPos())


class ProblemLabel(QLabel):
    def __init__(self) -> None:
        super().__init__(wordWrap=True, textFormat=Qt.TextFormat.RichText)
        self.setMinimumWidth(1)
        self._speaker = Speaker(self)
        self.hide()

    def show_problem(self, problem: TisError | None, text: str, palette: Palette) -> None:
        set_shown(self, problem is not None)
        self._speaker.offer(str(problem or ""))
        excerpt = ""
        if isinstance(problem, InputError) and problem.span and text.strip():
            start, stop = problem.span
            stop = min(stop, start + 12)
            before = ("…" if start > 8 else "") + text[max(start - 8, 0) : start]
            after = text[stop : stop + 6] + ("…" if len(text) > stop + 6 else "")
            marked = f"background:{palette.bad}; color:{ink_on(palette.bad)}"
            fault = f'<b style="{marked}"><u>{escape(text[start:stop])}</u></b>'
            excerpt = f"{escape(before)}{fault}{escape(after)}<br>"
        self.setText(
            f'{excerpt}<span style="color:{palette.bad}">⚠ '
            f"{escape(breakable(str(problem or '')))}</span>"
        )
