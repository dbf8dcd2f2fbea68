"""Light and dark looks for the widgets and the canvas."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

from pgf_engine.figure.palette import DARK, LIGHT, Palette
from pgf_gui.model.preferences import Theme

_Role = QPalette.ColorRole


def palette_for(theme: Theme) -> Palette:
    system_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    return DARK if theme is Theme.DARK or (theme is Theme.SYSTEM and system_is_dark) else LIGHT


def accent(palette: Palette) -> str:
    """The colour of the selection and of handles, which no part of a figure has."""
    return "#b392ff" if palette is DARK else "#8250df"


def apply_theme(palette: Palette) -> None:
    dark = palette is DARK
    window, button = ("#262b33", "#323842") if dark else ("#f3f4f6", "#f3f4f6")
    widgets = QPalette(QColor(button), QColor(window))
    for roles, colour in (
        ((_Role.WindowText, _Role.Text, _Role.ButtonText, _Role.ToolTipText), palette.ink),
        ((_Role.Base, _Role.ToolTipBase), palette.paper),
        ((_Role.AlternateBase,), window),
        ((_Role.PlaceholderText,), "#9aa4af" if dark else "#5f6873"),
        ((_Role.Highlight, _Role.Accent), "#6b4fbb" if dark else accent(palette)),
        ((_Role.HighlightedText,), "#ffffff"),
    ):
        for role in roles:
            widgets.setColor(role, QColor(colour))
    for role in (_Role.WindowText, _Role.Text, _Role.ButtonText):
        widgets.setColor(QPalette.ColorGroup.Disabled, role, QColor("#6b737d" if dark else "#a2a9b1"))
    if widgets != QApplication.palette():
        QApplication.setStyle("Fusion")  # the one style that honours a palette on every system
        QApplication.setPalette(widgets)
