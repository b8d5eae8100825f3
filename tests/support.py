"""What tests need from outside: programs and public files. In CI, no program may be missing."""

import os
import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest

from tis_gui.explore.gallery.findings import Findings
from tis_gui.explore.gallery.pools import OfFile
from tis_gui.explore.gallery.query import Query
from tis_gui.render.figures.figure import Layer, Placed

ROOT = Path(__file__).parent.parent
PUBLIC_FILES = Path(os.environ.get("TIS_PUBLIC_FILES", ROOT.parent / "shared" / "data" / "real"))


def missing(what):
    if os.environ.get("CI"):
        pytest.fail(f"{what}, and CI may not skip")
    pytest.skip(what)


def program(*names):
    return next(filter(None, map(shutil.which, names)), None) or missing(f"needs {names[0]}")


def run(name, *arguments, **options):
    """The output of an outside program. Debian puts nauty- before the names of nauty's."""
    command = [program(name, name.removeprefix("nauty-")), *map(str, arguments)]
    done = subprocess.run(
        command, capture_output=True, text=True, errors="replace", timeout=300, **options
    )
    assert done.returncode == 0, done.stdout[-1500:] + done.stderr[-1500:]
    return done.stdout


@contextmanager
def running(*command, **options):
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


def public_file(name):
    """Other people's data, which we may not pass on. Without the folder, even CI skips."""
    if not PUBLIC_FILES.is_dir():
        pytest.skip("needs the folder of public files; see docs/CONTRIBUTING.md")
    return PUBLIC_FILES / name


def placed_shapes(shapes, x=0, y=0, scale=1):
    """Each plain shape of a figure, with its origin and scale."""
    for shape in shapes:
        if isinstance(shape, Placed):
            inner = shape.figure.shapes
            yield from placed_shapes(
                inner, x + shape.x * scale, y + shape.y * scale, scale * shape.scale
            )
        elif isinstance(shape, Layer):
            yield from placed_shapes(shape.make(), x, y, scale)
        else:
            yield shape, np.array([x, y]), scale


def shapes_of(figure, kind=object):
    return [shape for shape, _, _ in placed_shapes(figure.shapes) if isinstance(shape, kind)]


def data(name):
    return ROOT / "tests" / "data" / name


def gallery_of(graphs, title=""):
    """As an export gets the graphs of a file."""
    return Findings(OfFile(title, graphs), Query(), len(graphs)).for_export


def node_file(name):
    path = ROOT / "build" / "node" / "node_modules" / name
    return path if path.exists() else missing(f"needs {name}; run .ci/web-tools")
