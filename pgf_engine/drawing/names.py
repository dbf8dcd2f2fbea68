"""Labels as plain text, for messages and lists that cannot set math."""

import re
import unicodedata

MATH = re.compile(r"(?<!\\)\$(?=\S)([^$]{1,200})(?<=\S)\$")

_SCRIPTS = {
    "_": dict(zip("0123456789+-=()aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ")),
    "^": dict(zip("0123456789+-=()ijkmn*", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁱʲᵏᵐⁿ*")),
}
_SYMBOLS = {"ell": "\N{SCRIPT SMALL L}", "infty": "∞", "le": "≤", "ge": "≥", "times": "×", "lambda": "λ"}


def plain_text(label: str) -> str:
    """Turn $v_{i+1}$ into vᵢ₊₁. Math that has no plain form stays as it was typed."""
    return MATH.sub(_plain_math, label) if "$" in label else label


def _plain_math(match: re.Match[str]) -> str:
    text = re.sub(r"\\math(?:cal|rm|bf|bb|it|sf)\{(\w+)\}", r"\1", match[1])
    text = re.sub(r"\\([A-Za-z]+) ?", _symbol, text)
    text = re.sub(r"([_^])(?:\{([^{}]+)\}|(\w))", _script, text)
    return match[0] if re.search(r"[\\{}]", text) else text


def _symbol(match: re.Match[str]) -> str:
    size = "CAPITAL" if match[1][0].isupper() else "SMALL"
    try:
        return _SYMBOLS.get(match[1]) or unicodedata.lookup(f"GREEK {size} LETTER {match[1]}")
    except KeyError:
        return match[0]


def _script(match: re.Match[str]) -> str:
    small, letters = _SCRIPTS[match[1]], match[2] or match[3]
    return "".join(map(small.__getitem__, letters)) if set(letters) <= small.keys() else match[0]
