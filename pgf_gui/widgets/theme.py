"""Light and dark looks for the widgets and the canvas."""

from string import Template

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

from pgf_engine.figure.palette import DARK, LIGHT, Palette
from pgf_gui.model.preferences import Theme
from pgf_gui.widgets.assets import RESOURCES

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
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.setStyleSheet("")  # widgets under a style sheet would keep their old palette
        QApplication.setStyle("Fusion")  # the one style that honours a palette on every system
        QApplication.setPalette(widgets)
        application.setStyleSheet(_style_sheet(palette, window))


def _style_sheet(palette: Palette, window: str) -> str:
    """Flat bars, buttons and lists in place of Fusion's bevels, and our own icons in place of Qt's."""
    dark = palette is DARK
    sheet = Template((RESOURCES / "editor.qss").read_text("utf-8"))
    return sheet.substitute(
        window=window,
        paper=palette.paper,
        ink=palette.ink,
        warning=palette.warning,
        accent=accent(palette),
        muted="#9aa4af" if dark else "#5f6873",
        line="#3a414c" if dark else "#dcdfe4",
        hover="#343a45" if dark else "#e6e8ec",
        chosen="#453a6e" if dark else "#e2d9f8",
        alarm=palette.tint(palette.warning, 0.12),
        icons=(RESOURCES / "icons").as_posix(),
    )
