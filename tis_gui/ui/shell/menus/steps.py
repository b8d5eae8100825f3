"""The Steps menu."""

from functools import partial

from tis_gui.render.slides import SPEEDS
from tis_gui.ui.shell.commands import SEPARATOR, Command, Entry, Menu
from tis_gui.ui.shell.menus.drawing import exercise_entries
from tis_gui.ui.shell.menus.parts import WindowParts, can_write


def steps_entries(window: WindowParts) -> list[Entry]:
    model = window.model
    display = model.display
    position = model.position

    def has_earlier() -> bool:
        return display.on_canvas and model.frame.index > 0

    def has_later() -> bool:
        return display.on_canvas and not model.frame.is_last

    def speed(factor: float) -> Command:
        return Command(
            f"speed {factor}",
            f"{factor:g}×",
            partial(display.set, speed=factor),
            checked=lambda: display.speed == factor,
            group="speed",
        )

    def is_off_the_talk() -> bool:
        is_looking = can_write(model) and display.on_canvas
        return is_looking and model.page.step != model.page.talk_step

    def pin_step() -> None:
        model.document.change("change of the talk's step", model.page.pinned())

    jumps = [
        Command("first", "F&irst step", partial(position.go_to, 0), ["Home"], enabled=has_earlier),
        Command("last", "&Last step", position.go_to_end, ["End"], enabled=has_later),
        Command(
            "previous stage",
            "P&revious stage",
            partial(position.jump_stage, -1),
            ["Ctrl+Left"],
            enabled=has_earlier,
        ),
        Command(
            "next stage",
            "&Next stage",
            partial(position.jump_stage, 1),
            ["Ctrl+Right"],
            enabled=has_later,
        ),
    ]
    return [
        Command(
            "play",
            "&Play or pause",
            partial(display.toggle, "playing"),
            ["Space"],
            enabled=lambda: display.on_canvas and model.run.has_construction,
            icon=lambda: "pause" if display.playing else "play",
        ),
        Command(
            "back",
            "&Back",
            partial(model.talk.advance, -1),
            ["Left", "PgUp"],
            enabled=partial(model.talk.can_advance, -1),
            icon="back",
        ),
        Command(
            "forward",
            "&Forward",
            partial(model.talk.advance, 1),
            ["Right", "PgDown"],
            enabled=partial(model.talk.can_advance, 1),
            icon="forward",
        ),
        Menu("jump", "&Go to", jumps),
        Command(
            "pin step",
            "&Use this step in the talk",
            pin_step,
            enabled=is_off_the_talk,
            shown=is_off_the_talk,
        ),
        Menu("speed", "&Speed", [speed(factor) for factor in SPEEDS]),
        Command(
            "motion",
            "&Animate new arcs",
            partial(display.toggle, "motion"),
            checked=lambda: display.motion,
        ),
        SEPARATOR,
        *exercise_entries(model),
        SEPARATOR,
        Command("equal sums", "&Equal sum sequences…", window.dialogs.equal_sums),
    ]
