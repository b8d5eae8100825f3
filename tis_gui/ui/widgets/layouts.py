"""Rows and columns of widgets."""

from PySide6.QtWidgets import (
    QBoxLayout,
    QHBoxLayout,
    QLayout,
    QSizePolicy,
    QVBoxLayout,
    QWidget,
)

Item = QWidget | QLayout | None
"""None is a stretch."""


def row(*items: Item, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    return _filled(QHBoxLayout(), items, margin, spacing)


def column(*items: Item, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    return _filled(QVBoxLayout(), items, margin, spacing)


def holder(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def ignore_widths(*widgets: QWidget) -> None:
    """They take the width that they are given, whatever they hold."""
    for widget in widgets:
        widget.setSizePolicy(QSizePolicy.Policy.Ignored, widget.sizePolicy().verticalPolicy())


def at_least(widget: QWidget, height: int) -> QBoxLayout:
    """For what takes any spare height, and makes nothing scroll until it is down to this."""
    widget.setMinimumHeight(height)
    widget.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
    return column(widget)  # beside a wrapped label, Qt would count a bare one as nothing


def set_shown(widget: QWidget, shown: bool) -> None:
    """A widget that is shown before it has a parent would flash up as a window of its own."""
    if widget.parentWidget() is not None or not shown:
        widget.setVisible(shown)


def keep_room(widget: QWidget, keeps: bool = True) -> None:
    """While it is hidden its place stays empty, so that its neighbours do not move."""
    policy = widget.sizePolicy()
    policy.setRetainSizeWhenHidden(keeps)
    widget.setSizePolicy(policy)


def _filled(layout: QBoxLayout, items: tuple[Item, ...], margin: int, spacing: int) -> QBoxLayout:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for item in items:
        if item is None:
            layout.addStretch(1)
        elif isinstance(item, QLayout):
            layout.addLayout(item)
        else:
            layout.addWidget(item)
    return layout
