"""How a background export has Qt objects made and destroyed on the window's thread.

Qt locks a shared mutex for that, while PySide keeps the interpreter lock. The window's
thread takes the two in the other order when it deletes a widget, so the threads could deadlock.
"""

from collections.abc import Callable
from contextvars import ContextVar

Errand = Callable[[], None]

messenger: ContextVar[Callable[[Errand], None] | None] = ContextVar("messenger", default=None)
"""Set in a thread of the window's; it returns once the window's thread has run the errand."""


def on_gui_thread(errand: Errand) -> None:
    send = messenger.get()
    if send:
        send(errand)
    else:
        errand()
