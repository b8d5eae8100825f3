"""The ways of looking at a page. Each is in the menu while it changes the picture."""

from functools import partial

from tis_gui.documents.arrangement import PAGE_OPTIONS, PageOption, VertexCaption
from tis_gui.render.views.discs import caption_in_effect
from tis_gui.ui.shell.commands import Command, Entry, Menu
from tis_gui.ui.shell.menus.parts import can_arrange
from tis_gui.ui.state.model import Model


def option_entries(model: Model) -> list[Entry]:
    def can_reset() -> bool:
        return can_arrange(model) and bool(model.editor.arrangement)

    return [
        *(_page_option(model, option) for option in PAGE_OPTIONS),
        Command(
            "reset",
            "Reset the &arrangement",
            model.editor.reset,
            ["Ctrl+Backspace"],
            enabled=can_reset,
            shown=can_reset,
        ),
    ]


def _page_option(model: Model, option: PageOption) -> Command | Menu:
    editor = model.editor

    def fits() -> bool:
        graph = model.run.graph
        return can_arrange(model) and graph is not None and option.fits(graph)

    def matters() -> bool:
        return option.in_menu and fits() and option.matters(model.view, model.frame.graph.order)

    def in_effect() -> object:
        """Two options have a value even while none is chosen."""
        if option.name == "sort_by":
            return editor.arrangement.sorting_in(model.view)
        if option.name == "caption":
            return caption_in_effect(model.frame, editor.arrangement)
        return getattr(editor.arrangement, option.name)

    def choice(value: object, label: str) -> Command:
        return Command(
            f"{option.name} {value}",
            label,
            partial(editor.choose, option, value),
            enabled=lambda: value is not VertexCaption.NEED or bool(model.frame.needs),
            checked=lambda: in_effect() == value,
            group=option.name,
        )

    if option.is_switch:
        return Command(
            option.name,
            option.label,
            partial(editor.toggle, option),
            enabled=fits,
            shown=matters,
            checked=lambda: bool(in_effect()),
        )
    choices = [choice(value, label) for value, label in option.choices.items()]
    return Menu(option.name, option.label, choices, shown=matters)
