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


def _colours(palette: Palette) -> dict[str, str]:
    """The colours of the widgets, by the names that the style sheet uses."""
    light_and_dark = {
        "window": ("#f3f4f6", "#262b33"),
        "raised": ("#ffffff", "#323842"),
        "line": ("#dcdfe4", "#414955"),
        "hover": ("#e6e8ec", "#343a45"),
        "muted": ("#5f6873", "#9aa4af"),
        "faint": ("#a2a9b1", "#6b737d"),
        "chosen": ("#e2d9f8", "#4b3e7a"),
        "strong": (accent(LIGHT), "#6b4fbb"),
    }
    return {name: pair[palette is DARK] for name, pair in light_and_dark.items()} | {
        "paper": palette.paper,
        "ink": palette.ink,
        "accent": accent(palette),
        "warning": palette.warning,
        "alarm": palette.tint(palette.warning, 0.12),
    }


def apply_theme(palette: Palette) -> None:
    colours = _colours(palette)
    widgets = QPalette(QColor(colours["raised" if palette is DARK else "window"]), QColor(colours["window"]))
    for roles, colour in (
        ((_Role.WindowText, _Role.Text, _Role.ButtonText, _Role.ToolTipText), palette.ink),
        ((_Role.Base, _Role.ToolTipBase), palette.paper),
        ((_Role.AlternateBase,), colours["window"]),
        ((_Role.PlaceholderText,), colours["muted"]),
        ((_Role.Highlight, _Role.Accent), colours["strong"]),
        ((_Role.HighlightedText,), "#ffffff"),
    ):
        for role in roles:
            widgets.setColor(role, QColor(colour))
    for role in (_Role.WindowText, _Role.Text, _Role.ButtonText):
        widgets.setColor(QPalette.ColorGroup.Disabled, role, QColor(colours["faint"]))
    application = QApplication.instance()
    if widgets != QApplication.palette() and isinstance(application, QApplication):
        sheet = Template((RESOURCES / "editor.qss").read_text("utf-8"))
        application.setStyleSheet("")  # widgets under a style sheet would keep their old palette
        QApplication.setStyle("Fusion")  # the one style that honours a palette on every system
        QApplication.setPalette(widgets)
        application.setStyleSheet(sheet.substitute(colours, icons=(RESOURCES / "icons").as_posix()))
