"""Keys as this platform writes them. Hints and messages are written with Ctrl, Alt and Shift."""

import re
import sys

# In the order in which macOS lists them. Qt gives the role of Ctrl to the Command key there.
_MAC_SYMBOLS = {"Alt": "⌥", "Shift": "⇧", "Ctrl": "⌘"}
_MODIFIER = "|".join(_MAC_SYMBOLS)
_CHORD = re.compile(rf"\b(?P<held>(?:{_MODIFIER})(?:\+(?:{_MODIFIER}))*)\b(?:\+(?P<then>[a-z]{{2}}|\S))?")


def native_keys(text: str) -> str:
    """Rewrite the keys in a text for this platform: on macOS, Ctrl+Shift+Z is ⇧⌘Z and Alt+drag is ⌥-drag."""
    return _CHORD.sub(_for_mac, text) if sys.platform == "darwin" else text


def _for_mac(chord: re.Match[str]) -> str:
    symbols = "".join(symbol for name, symbol in _MAC_SYMBOLS.items() if name in chord["held"])
    then = chord["then"] or ""
    return f"{symbols}-{then}" if len(then) > 1 else symbols + then
