"""The `tis` command: everything the window answers and exports, with no screen."""

from tis_gui.cli.running import main

__all__ = ["main"]
