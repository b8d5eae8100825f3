"""Starting a talk, and the commands that only a talk has. Its own controls show those."""

from functools import partial

from tis_gui.ui.shell.commands import Command, Entry
from tis_gui.ui.shell.menus.parts import WindowParts


def talk_entries(window: WindowParts) -> list[Entry]:
    model = window.model
    display = model.display
    presenter = window.presenter

    def can_resume() -> bool:
        return not display.presenting and model.talk.stopped_at is not None

    return [
        Command(
            "present",
            "&Present",
            partial(presenter.toggle, from_start=True),
            ["F5"],
            mac_key="Ctrl+Shift+Return",
            icon="present",
        ),
        Command(
            "present here",
            "Present &from here",
            presenter.toggle,
            ["Shift+F5", "F11"],
            mac_key="Ctrl+Return",
        ),
        Command(
            "resume",
            "Resume the tal&k",
            presenter.resume,
            ["F6"],
            enabled=can_resume,
            shown=can_resume,
        ),
        Command(
            "choose page",
            "Go to any page of a talk",
            window.choose_page,
            ["Ctrl+G"],
            enabled=lambda: display.presenting and len(model.document.pages) > 1,
            in_menu=False,
        ),
        Command(
            "reveal",
            "Reveal a held verdict",
            model.talk.reveal,
            ["Ctrl+Shift+R"],
            enabled=lambda: display.holding,
            in_menu=False,
        ),
        # B and the full stop belong to other rows, and `TalkKeys` borrows them.
        Command(
            "blank",
            "Blank a talk, also by B or .",
            partial(display.set, blank=True, playing=False),
            ["Ctrl+B"],
            enabled=lambda: display.presenting,
            in_menu=False,
        ),
        Command(
            "leave question",
            "Back to the page",
            model.talk.leave_question,
            enabled=lambda: model.talk.is_question,
            in_menu=False,
        ),
        Command(
            "left drawing",
            "Back to the class's drawing",
            model.talk.return_to_drawing,
            ["Ctrl+Shift+T"],
            enabled=lambda: model.talk.left_drawing is not None,
            in_menu=False,
        ),
        Command(
            "leave",
            "Leave the talk",
            presenter.ask_to_leave,
            enabled=lambda: display.presenting,
            in_menu=False,
        ),
    ]
