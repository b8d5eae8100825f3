"""A job may be in the middle of an import while the window, or another job, goes on."""

import ast
import re
import subprocess
import sys
from pathlib import Path
from types import ModuleType

import networkx as nx
import pytest

import tis_gui as tis
from tis_gui.core.graphs.from_networkx import is_networkx

_SOURCES = sorted(Path(tis.__file__).parent.rglob("*.py"))
_AT_ONCE = """
import sys
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier
import tis_gui.ui.application

statements = sys.argv[1:]
together = Barrier(len(statements))
sys.setswitchinterval(0.0002)

def run(statement):
    together.wait()
    exec(statement, {})

with ThreadPoolExecutor(len(statements)) as threads:
    list(threads.map(run, statements))
"""


def late_imports():
    """But for those of the start, which come before any job."""
    trees = (ast.parse(path.read_bytes()) for path in _SOURCES if path.name != "start.py")
    return {
        ast.unparse(node)
        for tree in trees
        for function in ast.walk(tree)
        if isinstance(function, ast.FunctionDef)
        for node in ast.walk(function)
        if isinstance(node, ast.Import | ast.ImportFrom)
    }


def test_a_graph_is_built_while_networkx_is_half_imported(monkeypatch):
    monkeypatch.setitem(sys.modules, "networkx", ModuleType("networkx"))
    assert tis.realize({3, -1}).order == 4


def test_a_networkx_graph_is_known_by_its_class():
    assert is_networkx(type("League", (nx.MultiDiGraph,), {})())
    assert not is_networkx(type("Graph", (), {})())


def test_no_module_is_taken_from_the_table_of_modules():
    """Only an import statement waits for another thread to finish the module."""
    taken = re.compile(rb"(?<! in )sys\.modules")
    assert not [path.name for path in _SOURCES if taken.search(path.read_bytes())]


@pytest.mark.slow
def test_all_late_imports_can_run_at_once():
    subprocess.run([sys.executable, "-c", _AT_ONCE, *sorted(late_imports())], check=True)
