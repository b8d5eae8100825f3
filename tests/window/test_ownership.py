"""The garbage collector can run in a job. Qt crashes if it destroys a `QObject` there."""

import gc

import shiboken6
from PySide6.QtCore import QObject


def owned_by_python():
    return [
        thing
        for thing in gc.get_objects()
        if issubclass(type(thing), QObject)
        and shiboken6.isValid(thing)
        and shiboken6.ownedByPython(thing)
    ]


def test_a_closed_window_leaves_no_qt_object_to_the_collector(user, tmp_path):
    user.quit()
    before = owned_by_python()
    user.start()
    user.type("3, -1")
    user.details()
    user.rename("Ada")
    user.plan("First")
    user.export("svg", tmp_path / "picture.svg")
    user.press("Ctrl+5")
    user.wait()
    assert user.window.area.explore.isVisible()
    user.quit()
    left = [type(thing) for thing in owned_by_python() if thing not in before]
    user.start()
    assert not left
