"""Labels as plain text, for messages and lists that cannot set math."""

import re
import unicodedata
from collections import deque

from pgf_engine.drawing.math_symbols import MATH_COMPOUNDS, MATH_LETTERS, spelled

MATH = re.compile(r"(?<!\\)\$(?=\S)([^$]{1,200})(?<=\S)\$")

_SCRIPTS = {
    "_": dict(zip("0123456789+-=()aehijklmnoprstuvx,", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ,")),
    "^": dict(zip("0123456789+-=()ijkmntT*∗′∘†,", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁱʲᵏᵐⁿᵗᵀ**′°†,")),  # noqa: RUF001
}
_FURTHER_SIGNS = (
    "≤le ≥ge ≠ne →to ←gets ∧land ∨lor ¬lnot ⊥perp †dagger ‡ddagger …dots …ldots ∅varnothing □square □Box "  # noqa: RUF001
    "≤leqslant ≥geqslant ⊊subsetneq ∤nmid ⪯preceq ⪰succeq ⊔sqcup ⊓sqcap ⊎uplus ⊠boxtimes ⋃bigcup ⋂bigcap "  # noqa: RUF001
    "⟶longrightarrow ⟹implies ⟺iff ıimath ȷjmath |vert |lvert |rvert ‖Vert ‖| :colon \\backslash "  # noqa: RUF001
    "{{ }} __ ## %% &&"
)
_OPERATORS = "log ln lg exp sin cos tan min max inf sup lim deg dim det gcd ker arg"
_SIGNS = {
    **{name: sign for sign, name in (MATH_LETTERS | MATH_COMPOUNDS).items()},
    **{name: sign for word in _FURTHER_SIGNS.split() for sign, name in spelled(word, "\\%s").items()},
    **{f"\\{name}": name for name in _OPERATORS.split()},
    **dict.fromkeys(("~", "\\ ", r"\,", r"\;", r"\:", r"\quad", r"\qquad"), " "),
    **dict.fromkeys((r"\!", r"\left", r"\right", r"\big", r"\Big", r"\displaystyle", r"\textstyle"), ""),
    "'": "\N{PRIME}",
}
_FONT = re.compile(
    r"\\(?:math(?:cal|scr|frak|rm|bf|it|sf|tt)|text(?:rm|bf|it|sf|tt)?|boldsymbol|bm|mbox|operatorname)"
)
_DOUBLE_STRUCK = str.maketrans("CHNPQRZ", "ℂℍℕℙℚℝℤ")  # noqa: RUF001
_LINES = {r"\overline": "\u0305", r"\underline": "\u0332"}
_ACCENTS = {
    **{r"\hat": "\u0302", r"\widehat": "\u0302", r"\tilde": "\u0303", r"\widetilde": "\u0303"},
    **{r"\bar": "\u0304", r"\dot": "\u0307", r"\ddot": "\u0308", r"\check": "\u030c", r"\breve": "\u0306"},
    **{r"\acute": "\u0301", r"\grave": "\u0300", r"\vec": "\u20d7", r"\not": "\u0338"},
}
# The space after a command only ends its name, unless there is one before it too or it is a word.
_NAME_END = re.compile(rf"(?<! )(\\(?!(?:{_OPERATORS.replace(' ', '|')}) )[A-Za-z]+) ")
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)


class _NoPlainFormError(Exception):
    """A formula cannot be spelled in Unicode."""

    pass


def plain_text(label: str) -> str:
    """Turn $v_{i+1}$ into vᵢ₊₁. Math that has no plain form stays as it was typed."""
    return MATH.sub(_plain_math, label) if "$" in label else label


def _plain_math(match: re.Match[str]) -> str:
    parts = _NAME_END.sub("\\1\0", match[1]).split("\0")
    tokens = deque(token for part in (*parts, "}") for token in _TOKEN.findall(part))
    try:
        text = _group(tokens)
    except _NoPlainFormError:
        return match[0]
    return match[0] if tokens or not text.strip() else unicodedata.normalize("NFC", text)


def _group(tokens: deque[str]) -> str:
    """Spell out tokens up to the closing brace, and consume it."""
    text = ""
    while not tokens or tokens[0] != "}":
        text += _atom(tokens)
    tokens.popleft()
    return text


def _argument(tokens: deque[str]) -> str:
    while tokens and tokens[0] == " ":
        tokens.popleft()
    return _atom(tokens)


def _atom(tokens: deque[str]) -> str:
    """Spell out the next token, with its arguments."""
    if not tokens or (token := tokens.popleft()) == "}":
        raise _NoPlainFormError
    if token == "{":
        return _group(tokens)
    if token in _SCRIPTS:
        letters, small = _argument(tokens).replace(" ", ""), _SCRIPTS[token]
        return (
            "".join(map(small.__getitem__, letters))
            if set(letters) <= small.keys()
            else token + _one(letters)
        )
    if token in _SIGNS or not token.startswith("\\"):
        return _SIGNS.get(token, token)
    return _command(token, tokens)


def _command(name: str, tokens: deque[str]) -> str:
    if _FONT.fullmatch(name):
        return _argument(tokens)
    if name == r"\mathbb":
        return _argument(tokens).translate(_DOUBLE_STRUCK)
    if name in _LINES:
        return "".join(letter + _LINES[name] for letter in _argument(tokens))
    if name in _ACCENTS and (text := _argument(tokens)) and not re.search("[A-Za-z0-9]", text[1:]):
        return text[0] + _ACCENTS[name] + text[1:]
    if name in (r"\frac", r"\tfrac", r"\dfrac"):
        fraction = f"{_one(_argument(tokens))}/{_one(_argument(tokens))}"
        return fraction if tokens and tokens[0] in "} +-=,)" else f"({fraction})"
    if name == r"\sqrt" and tokens and tokens[0] != "[":
        return "√" + _one(_argument(tokens))
    try:  # such as \Alpha and \omicron, which TeX itself lacks
        return unicodedata.lookup(f"GREEK {'CAPITAL' if name.istitle() else 'SMALL'} LETTER {name[1:]}")
    except KeyError:
        raise _NoPlainFormError from None


def _one(text: str) -> str:
    """Put text in brackets, unless it is a single sign or a number."""
    return text if len(text) == 1 or text.isdecimal() else f"({text})"
