"""Build the standalone bundle in dist/tis-gui: python3 packaging/build_bundle.py"""

import shutil
import sys

import launcher

BUNDLE = launcher.ROOT / "dist" / "tis-gui"
HERE = launcher.ROOT / "packaging"
DRAW_ICON = """
import sys
from PySide6.QtGui import QGuiApplication
from tis_gui.ui import assets
application = QGuiApplication(["icon", "-platform", "offscreen"])
sys.exit(not assets.pixmap("tis-gui", 256).save(sys.argv[1]))
"""


def main() -> int:
    launcher.prepare("package")
    icon = launcher.ROOT / "build" / "tis-gui.png"
    icon.parent.mkdir(exist_ok=True)
    for arguments in (
        ["-c", DRAW_ICON, str(icon)],
        ["-m", "PyInstaller", "--noconfirm", "--log-level=WARN", str(HERE / "tis-gui.spec")],
        [str(HERE / "notices.py"), str(BUNDLE)],
    ):
        if status := launcher.call(launcher.PYTHON, *arguments, cwd=launcher.ROOT):
            return status
    shutil.copy(icon, BUNDLE)
    if sys.platform == "linux":
        for name in "tis-gui.desktop", "tis-gui.xml":
            shutil.copy(HERE / name, BUNDLE)
    print(f"The bundle is in {BUNDLE}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
