"""A message box without Qt, for when Qt is what failed and there is no console to say so."""

import ctypes
import shutil
import subprocess
import sys


def alert(text: str) -> None:
    if sys.platform == "win32":
        ctypes.windll.user32.MessageBoxW(None, text, "tis-gui", 0x10)
        return
    script = 'on run argv\ndisplay alert "tis-gui" message (item 1 of argv) as critical\nend run'
    for command in (
        ["osascript", "-e", script, text],
        ["zenity", "--error", "--no-markup", "--text", text],
        ["kdialog", "--error", text],
        ["xmessage", text],
    ):
        if shutil.which(command[0]):
            subprocess.run(command, check=False)
            return
