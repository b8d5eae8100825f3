# PyInstaller's recipe. build_bundle.py runs it, after making the icon.
import re
import sys
from pathlib import Path

ROOT = Path(SPECPATH).parent
ICON = str(ROOT / "build" / "tis-gui.png")
UNUSED = re.compile(
    r"Qt6?(Network|OpenGL|Qml|Quick|Pdf|VirtualKeyboard|EglFS|EglFs|Test|Wl)|opengl32sw|/translations/"
    r"|/plugins/(egldeviceintegrations|generic|networkinformation|tls|xcbglintegrations"
    r"|iconengines|wayland-graphics[^/]*)/|/imageformats/(?!(lib)?qsvg)"
    r"|q(eglfs|linuxfb|minimal|vnc|vkkhrdisplay|gtk3)"
)

analysis = Analysis(
    [str(ROOT / "packaging" / "bundle_entry.py")],
    hiddenimports=[".".join(path.relative_to(ROOT).with_suffix("").parts)
                   for path in ROOT.glob("tis_gui/**/[a-z]*.py")],  # some load only when needed
    pathex=[str(ROOT)],
    datas=[(str(ROOT / "resources"), "tis_gui/resources")],
    excludes=["scipy", "pandas", "lxml", "igraph", "pytest", "tkinter", "matplotlib", "setuptools", "PySide6.QtNetwork", "PySide6.QtDBus",
              "PIL.AvifImagePlugin", "PIL._avif", "PIL._webp", "PIL._imagingft", "PIL._imagingcms",
              "PIL._imagingtk", "ssl", "_ssl", "_hashlib", "readline"],
)


def wanted(entry):
    name, source, kind = entry
    if UNUSED.search(name.replace("\\", "/")):
        return False
    # A Linux desktop has its own X11, GTK and font libraries, which must match its configuration.
    # Only the small helpers that Qt needs and desktops often lack are taken along.
    from_system = sys.platform == "linux" and kind == "BINARY" and re.match(r"/(usr/)?lib(64)?/", source)
    keep = r"lib(xcb-(cursor|icccm|image|keysyms|render-util|util)|python|ffi|bz2|lzma|mpdec|expat)"
    return not from_system or "/python3" in source or bool(re.match(keep, Path(name).name))


binaries = [entry for entry in analysis.binaries if wanted(entry)]
datas = [entry for entry in analysis.datas if wanted(entry)]
archive = PYZ(analysis.pure)
# The window comes last, since a macOS app is background-only if its last program has a console.
command, window = [
    EXE(archive, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=ICON if sys.platform != "linux" else None)
    for name, console in (("tis", True), ("tis-gui", False))
]
folder = COLLECT(command, window, binaries, datas, name="tis-gui")
if sys.platform == "darwin":
    # The app starts the first program that it is given, and the folder lists `tis` first.
    documents = {"CFBundleTypeName": "tis-gui document", "CFBundleTypeExtensions": ["tis"],
                 "CFBundleTypeRole": "Editor"}
    BUNDLE(window, folder, name="tis-gui.app", icon=ICON,
           info_plist={"CFBundleDocumentTypes": [documents]})
