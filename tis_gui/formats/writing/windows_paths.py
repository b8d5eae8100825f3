"""What Windows does not allow in a path. It would otherwise write elsewhere, or not say why not."""

import re
from pathlib import PureWindowsPath

LONGEST = 259
_DEVICES = re.compile(r"(?i)(con|conin\$|conout\$|prn|aux|nul|(com|lpt)[0-9¹²³]) *(\..*)?")


def is_device(name: str) -> bool:
    return _DEVICES.fullmatch(name) is not None


def fault_in(path: PureWindowsPath) -> str:
    """Empty if Windows can have a file of this name."""
    name = path.name
    if sign := re.search(r'[<>:"|?*\x00-\x1f]', name):
        return f"Windows does not allow {sign[0]!r} in a file's name"
    if is_device(name):
        return f"Windows keeps the name {name.partition('.')[0]} for a device"
    if name.endswith((".", " ")):
        return "Windows does not allow a name that ends with a dot or a space"
    return ""


def without_limit(path: PureWindowsPath) -> str:
    r"""An absolute path in the form that may be longer than LONGEST.

    >>> print(without_limit(PureWindowsPath("C:/a")), without_limit(PureWindowsPath("//host/b/c")))
    \\?\C:\a \\?\UNC\host\b\c
    """
    text = str(path)
    if text.startswith("\\\\?\\"):
        return text
    return "\\\\?\\" + ("UNC" + text[1:] if text.startswith("\\\\") else text)
